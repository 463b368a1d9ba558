using System.Numerics;
using System.Runtime.CompilerServices;
using Halley.Core.Liabilities.Annuities;
using static Halley.Core.Liabilities.Engine.Masks;

namespace Halley.Core.Liabilities.Engine;

// An annuity whose members have the same probability of each payment, and differ only in its amount, as under a COLA that is
// prorated by service. A member's value is the sum, over the years, of his or her amount times the value of 1 in that year.
internal sealed partial class AnnuityKernel
{
    /// <summary>Takes up an annuity's amounts alone, for those who leave in a year and may be paid until another.</summary>
    public void BeginAmounts(AnnuityUse use, int year, int endYear)
    {
        TakeAnnuity(use, use.TermsOnLeaving, year);
        TakeTerms(year);
        TakeRatesOfAmounts(year, use.HasAmounts);
        foreach (RateVectors each in ratesInUse)
        {
            while (each.Until < endYear)
            {
                rates.Extend(each, endYear);
            }
        }
    }

    /// <summary>The value on leaving for one vector of the block.</summary>
    /// <param name="number">Which vector.</param>
    /// <param name="wanted">A mask of the members to value. The others are given zero.</param>
    /// <param name="dollars">How much of the annuity each is expected to take.</param>
    /// <param name="years">The years of payment.</param>
    /// <param name="dollarsByYear">Takes, for each of those years, the dollars times the year's amount.</param>
    public Vector<double> ValueOfAmounts(int number, Vector<double> wanted, Vector<double> dollars, PaidYears years, Span<Vector<double>> dollarsByYear)
    {
        TakeMembers(number, wanted);
        Vector<double> firstRises = Vector.ConditionalSelect(wanted, firstRiseYear, new Vector<double>(Limits.Horizon));
        int year = Math.Max(firstYear, Math.Min(years.First, (int)Least(firstRises)));
        for (; year < years.End; year++)
        {
            bool allHaveRisen = !Any(IsAtLeast(firstRiseYear, new Vector<double>(year)) & wanted);
            if (hasPlainAmounts && allHaveRisen && year >= years.First)
            {
                AddCompoundYears(year, wanted, dollars, years.Worth[(year - years.First)..], dollarsByYear[(year - years.First)..]);
                break;
            }

            RaiseIn(year);

            // An amount may be missing in a year in which nothing is paid.
            if (year >= years.First && years.Worth[year - years.First] is not 0 and double worth)
            {
                Vector<double> amount = YearlyAmount(level, year) & wanted;
                value += amount * worth;
                dollarsByYear[year - years.First] += amount * dollars;
            }
        }

        return value;
    }

    // The rest of a pension that has a whole year's compound increase in every year.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void AddCompoundYears(int year, Vector<double> wanted, Vector<double> dollars, ReadOnlySpan<double> worth, Span<Vector<double>> dollarsByYear)
    {
        ref Vector<double> increase = ref colaRate.At(vector, year);
        nint increaseStride = colaRate.YearStride;
        Vector<double> amount = level & wanted, sum = Vector<double>.Zero;
        dollarsByYear = dollarsByYear[..worth.Length];
        for (int passed = 0; passed < worth.Length; passed++)
        {
            amount *= Vector<double>.One + (increase & wanted);
            sum = Vector.FusedMultiplyAdd(amount, new Vector<double>(worth[passed]), sum);
            dollarsByYear[passed] = Vector.FusedMultiplyAdd(amount, dollars, dollarsByYear[passed]);
            increase = ref Unsafe.Add(ref increase, increaseStride);
        }

        value += sum;
    }
}

/// <summary>The years in which an annuity that a cell shares makes payments, and the value on leaving of each year's.</summary>
internal readonly ref struct PaidYears(int first, ReadOnlySpan<double> worth)
{
    public int First { get; } = first;

    public ReadOnlySpan<double> Worth { get; } = worth;

    /// <summary>The year after the last.</summary>
    public int End => First + Worth.Length;
}
