using System.Runtime.CompilerServices;
using Halley.Core.Formulas;
using Halley.Core.Plans;

namespace Halley.Core.Liabilities;

/// <summary>
/// The expected payments of one annuity for members who leave in one year. Deaths are spread evenly over each year.
/// </summary>
internal sealed class PaymentStream
{
    private readonly Annuity annuity;
    private readonly double from, start, end, certainEnd, marriedAt, colaStart, firstCola, colaLimit;
    private readonly YearlyRates deferredDeath, death, spouseDeath, survivorDeath, cola;
    private readonly YearlyRates? amounts;

    public PaymentStream(Annuity annuity, ScalarEvaluator leaving, Func<Term, RateKind, YearlyRates> yearly)
    {
        this.annuity = annuity;
        (from, start, end) = (leaving.Require(annuity.From), leaving.Require(annuity.Start), leaving.Require(annuity.End));
        (certainEnd, marriedAt) = (leaving.Require(annuity.CertainEnd), leaving.Require(annuity.MarriedAt));
        (colaStart, firstCola, colaLimit) = (leaving.Require(annuity.ColaStart), leaving.Require(annuity.FirstCola), leaving.Require(annuity.ColaLimit));
        (deferredDeath, death) = (yearly(annuity.DeferredDeath, RateKind.Chance), yearly(annuity.Death, RateKind.Chance));
        (spouseDeath, survivorDeath, cola) = (yearly(annuity.SpouseDeath, RateKind.Chance), yearly(annuity.SurvivorDeath, RateKind.Chance), yearly(annuity.ColaRate, RateKind.Increase));
        amounts = annuity.Yearly.Is(1) ? null : yearly(annuity.Yearly, RateKind.Amount);
    }

    public Counted? Counts => annuity.Counts;

    /// <summary>The plan year of leaving.</summary>
    public int FirstYear => (int)Math.Floor(from);

    /// <summary>How far into that year members leave.</summary>
    public double PartYear => from - FirstYear;

    /// <summary>When payments start and end, in years from the valuation date.</summary>
    public (double Start, double End) Period => (start, end);

    /// <summary>The value on leaving.</summary>
    public double Value { get; set; }

    /// <summary>The expected amount that members will take, over the whole cohort.</summary>
    public double Taken { get; set; }

    /// <summary>The values of its annuity's varying terms.</summary>
    public required double[] Key { get; init; }

    /// <summary>Another stream of the same annuity and year.</summary>
    public PaymentStream? Sibling { get; init; }

    /// <summary>For one who has left already or leaves in the coming year, the chance of dying in the rest of it.</summary>
    public double FirstDeath => Math.Clamp(start, from, 1) is var waits && waits == 1 ? 1 - Survival(deferredDeath[0], from, 1)
        : 1 - ((waits == from ? 1 : Survival(deferredDeath[0], from, waits)) * Survival(death[0], waits, 1));

    /// <summary>The same for a spouse who is covered already; null if there is none yet.</summary>
    public double? FirstSpouseDeath => marriedAt == from ? 1 - Survival(spouseDeath[0], from, 1) : null;

    /// <summary>The same member's pension a year on, as a multiple of today's.</summary>
    public double FirstIncrease => colaStart < 1 && firstCola <= 1 ? Math.Min(1 + (cola[1] * (annuity.ProratedCola ? 1 - colaStart : 1)), 1 + colaLimit) : 1;

    /// <summary>
    /// Adds a multiple of the payments to slots that start with <see cref="FirstYear"/>, as in <see cref="CashFlows"/>.
    /// Returns the years used, or -1 if the payments run past the horizon. With <paramref name="diesFirst"/>, the
    /// member is known to die in the year of leaving.
    /// </summary>
    [MethodImpl(Hot.Path)]
    public int Project(Span<double> slots, double multiple, bool diesFirst = false)
    {
        int first = FirstYear;
        Lives lives = annuity.Lives;
        double one = 1, both = 0, survivor = 0, atStart = 1, level = 1;
        double endShare = EndShare(annuity.Payments, 1);
        for (double time = from; time < end || annuity.LumpSum;)
        {
            int year = (int)Math.Floor(time);
            if (year >= Limits.Horizon)
            {
                return -1;
            }

            both = time == marriedAt ? one : both;
            atStart = time == start ? one : atStart;
            bool paying = time >= start, certain = paying && time < certainEnd;
            if ((lives == Lives.One || time < marriedAt ? one : lives == Lives.Both ? both : both + survivor) == 0 && !certain)
            {
                return year - first + 1;
            }

            if (time == year && time > colaStart && time >= firstCola)
            {
                double increase = cola[year] * (annuity.ProratedCola ? Math.Min(time - colaStart, 1) : 1);
                level = Math.Min(annuity.SimpleCola ? level + increase : level * (1 + increase), 1 + colaLimit);
            }

            Span<double> slot = slots.Slice((year - first) * CashFlows.PerYear, CashFlows.PerYear);
            if (paying && annuity.LumpSum)
            {
                Pay(slot, time - year, multiple * level * one);
                return year - first + 1;
            }

            // A step is a plan year, or the part of one before something changes.
            double next = Math.Min(year + 1, !paying ? start : certain ? Math.Min(certainEnd, end) : end);
            double before = lives == Lives.One ? one : lives == Lives.Both ? both : survivor;
            double lasts = one == 0 ? 0 : Survival(diesFirst ? 1 : (paying ? death : deferredDeath)[year], time - year, next - year);
            survivor = survivor == 0 ? 0 : survivor * Survival(survivorDeath[year], time - year, next - year);
            if (both != 0)
            {
                both *= Survival(spouseDeath[year], time - year, next - year);
                survivor += both * (1 - lasts);
                both *= lasts;
            }

            one *= lasts;
            double after = lives == Lives.One ? one : lives == Lives.Both ? both : survivor;
            if (certain)
            {
                // The certain payments are the member's, so a survivor's begin when they end.
                before = after = lives == Lives.One ? atStart : 0;
            }

            double amount = paying && amounts is not null && before + after > 0 ? multiple * level * amounts[year] : multiple * level;
            if (paying && next - time == 1)
            {
                slot[0] += amount * (1 - endShare) * before;
                slot[2] += amount * endShare * after;
            }
            else if (paying)
            {
                double length = next - time, atEnd = EndShare(annuity.Payments, length);
                Pay(slot, time - year, amount * length * (1 - atEnd) * before);
                Pay(slot, next - year, amount * length * atEnd * after);
            }

            time = next;
        }

        return Math.Clamp((int)Math.Ceiling(end) - first, 0, slots.Length / CashFlows.PerYear);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static double Survival(double rate, double from, double to) => from == 0 ? 1 - (to * rate) : (1 - (to * rate)) / (1 - (from * rate));

    // A payment between two slots is shared between them.
    private static void Pay(Span<double> slot, double partYear, double amount)
    {
        int earlier = partYear < 0.5 ? 0 : 1;
        double later = (partYear * 2) - earlier;
        slot[earlier] += amount * (1 - later);
        slot[earlier + 1] += amount * later;
    }

    /// <summary>Payments through a step are valued as some at its start and this share at its end: 11/24 of a year's, if monthly.</summary>
    public static double EndShare(Frequency frequency, double length)
    {
        double payments = frequency is Frequency.Monthly or Frequency.MonthlyInArrears ? Math.Max(12 * length, 1) : 1;
        return (payments + (frequency is Frequency.Monthly or Frequency.Yearly ? -1 : 1)) / (2 * payments);
    }
}
