using System.Runtime.CompilerServices;
using Halley.Core.Formulas;

namespace Halley.Core.Liabilities;

internal enum RateKind
{
    Chance,
    Increase,
    Amount,
}

/// <summary>A rate for each year of payment.</summary>
/// <param name="values">The rates; NaN where one is missing or not worked out yet.</param>
/// <param name="yearZero">Where the coming year's is.</param>
/// <param name="workOut">Gives a rate when it is first needed, so that a table need cover no more.</param>
internal sealed class YearlyRates(double[] values, int yearZero, Func<int, double>? workOut = null)
{
    /// <summary>The earliest year: entry may be a lifetime before the valuation date.</summary>
    public const int FirstYear = -Limits.LastAge - Limits.YearsBack - 2;

    public double this[int year] => values[yearZero + year] is var rate && double.IsNaN(rate) && workOut is not null ? values[yearZero + year] = workOut(year) : rate;

    /// <summary>Rates that the evaluator works out one at a time, with an error for any that is missing or impossible.</summary>
    public static YearlyRates Of(Term term, RateKind kind, ScalarEvaluator evaluator)
    {
        double[] unknown = new double[Limits.Horizon - FirstYear];
        Array.Fill(unknown, double.NaN);
        return new YearlyRates(unknown, -FirstYear, year => evaluator.Require(term, year) is var rate && IsPossible(rate, kind) ? rate : throw evaluator.Refuse(
            new Fault(term.Place, Invariant($"This gives a yearly rate of {rate:0.####}, which is not possible."), "Write 2% or 0.02, not 2; for a table, add 'in: percent'.")));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool IsPossible(double rate, RateKind kind) => kind == RateKind.Chance ? rate is >= 0 and <= 1 : kind == RateKind.Amount || rate is > -1 and < 1;

    /// <summary>The rates of some years, as far as they are known already.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ReadOnlySpan<double> Known(int firstYear, int years) => values.AsSpan(yearZero + firstYear, years);
}

/// <summary>The rates that an <see cref="Annuity"/> runs on.</summary>
internal sealed class LifeRates(Annuity annuity, Func<Term, RateKind, YearlyRates> yearly)
{
    public YearlyRates DeferredDeath { get; } = yearly(annuity.DeferredDeath, RateKind.Chance);

    public YearlyRates Death { get; } = yearly(annuity.Death, RateKind.Chance);

    public YearlyRates SpouseDeath { get; } = yearly(annuity.SpouseDeath, RateKind.Chance);

    public YearlyRates SurvivorDeath { get; } = yearly(annuity.SurvivorDeath, RateKind.Chance);

    public YearlyRates Cola { get; } = yearly(annuity.ColaRate, RateKind.Increase);
}
