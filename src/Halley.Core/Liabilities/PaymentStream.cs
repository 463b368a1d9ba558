using System.Runtime.CompilerServices;
using Halley.Core.Plans;

namespace Halley.Core.Liabilities;

/// <summary>
/// The expected payments of one annuity for members who leave in one year. Deaths are spread evenly over each year.
/// </summary>
internal readonly struct PaymentStream
{
    private readonly Annuity annuity;
    private readonly LifeRates rates;
    private readonly double from, start, end, certainEnd, marriedAt, colaStart, firstCola, colaLimit;

    /// <param name="annuity">The annuity.</param>
    /// <param name="times">The values on leaving of its <see cref="Annuity.Times"/>.</param>
    /// <param name="rates">Its rates.</param>
    public PaymentStream(Annuity annuity, ReadOnlySpan<double> times, LifeRates rates)
    {
        (this.annuity, this.rates) = (annuity, rates);
        (from, start, end, certainEnd) = (times[0], times[1], times[2], times[3]);
        (marriedAt, colaStart, firstCola, colaLimit) = (times[4], times[5], times[6], times[7]);
    }

    /// <summary>The plan year of leaving.</summary>
    public int FirstYear => (int)Math.Floor(from);

    /// <summary>How far into that year members leave.</summary>
    public double PartYear => from - FirstYear;

    /// <summary>When payments start and end, in years from the valuation date.</summary>
    public (double Start, double End) Period => (start, end);

    /// <summary>For one who has left already or leaves in the coming year, the chance of dying in the rest of it.</summary>
    public double FirstDeath => Math.Clamp(start, from, 1) is var waits && waits == 1 ? 1 - Survival(rates.DeferredDeath[0], from, 1)
        : 1 - ((waits == from ? 1 : Survival(rates.DeferredDeath[0], from, waits)) * Survival(rates.Death[0], waits, 1));

    /// <summary>The same for a spouse who is covered already; null if there is none yet.</summary>
    public double? FirstSpouseDeath => marriedAt == from ? 1 - Survival(rates.SpouseDeath[0], from, 1) : null;

    /// <summary>The same member's pension a year on, as a multiple of today's.</summary>
    public double FirstIncrease => colaStart < 1 && firstCola <= 1 ? Math.Min(1 + (rates.Cola[1] * (annuity.ProratedCola ? 1 - colaStart : 1)), 1 + colaLimit) : 1;

    /// <summary>Payments through a step are valued as some at its start and this share at its end: 11/24 of a year's, if monthly.</summary>
    public static double EndShare(Frequency frequency, double length)
    {
        double payments = frequency is Frequency.Monthly or Frequency.MonthlyInArrears ? Math.Max(12 * length, 1) : 1;
        return (payments + (frequency is Frequency.Monthly or Frequency.Yearly ? -1 : 1)) / (2 * payments);
    }

    /// <summary>Adds payments to slots that start with <see cref="FirstYear"/>, as in <see cref="CashFlows"/>.</summary>
    /// <param name="slots">The slots.</param>
    /// <param name="multiple">How many of the annuity to add.</param>
    /// <param name="amounts">What each pays in each year; by default 1.</param>
    /// <param name="diesFirst">The member is known to die in the year of leaving.</param>
    /// <returns>The years used, or -1 if the payments run past the horizon.</returns>
    public int Project(Span<double> slots, double multiple, YearlyRates? amounts = null, bool diesFirst = false)
    {
        int first = FirstYear;
        Lives lives = annuity.Lives;
        var now = new State { One = 1, Level = 1 };
        double atStart = 1;
        for (double time = from; time < end || annuity.LumpSum;)
        {
            int year = (int)Math.Floor(time);
            if (year >= Limits.Horizon)
            {
                return -1;
            }

            if (time == year && !diesFirst && QuietYears(year, ref now, slots[((year - first) * CashFlows.PerYear)..], multiple, amounts) is > 0 and int passed)
            {
                time += passed;
                continue;
            }

            now.Both = time == marriedAt ? now.One : now.Both;
            atStart = time == start ? now.One : atStart;
            bool paying = time >= start, certain = paying && time < certainEnd;
            if (now.Left(time < marriedAt ? Lives.One : lives) == 0 && !certain)
            {
                return year - first + 1;
            }

            if (time == year && time > colaStart && time >= firstCola)
            {
                now.Level = Raised(now.Level, rates.Cola[year] * (annuity.ProratedCola ? Math.Min(time - colaStart, 1) : 1));
            }

            Span<double> slot = slots.Slice((year - first) * CashFlows.PerYear, CashFlows.PerYear);
            if (paying && annuity.LumpSum)
            {
                Pay(slot, time - year, multiple * now.Level * now.One);
                return year - first + 1;
            }

            // A step is a plan year, or the part of one before something changes.
            double next = Math.Min(year + 1, !paying ? start : certain ? Math.Min(certainEnd, end) : end), before = now.Paid(lives);
            now.Age(
                now.One == 0 ? 0 : Survival(diesFirst ? 1 : (paying ? rates.Death : rates.DeferredDeath)[year], time - year, next - year),
                now.Both == 0 ? 0 : Survival(rates.SpouseDeath[year], time - year, next - year),
                now.Survivor == 0 ? 0 : Survival(rates.SurvivorDeath[year], time - year, next - year));
            double after = now.Paid(lives);
            if (certain)
            {
                // The certain payments are the member's, so a survivor's begin when they end.
                before = after = lives == Lives.One ? atStart : 0;
            }

            if (paying && before + after != 0)
            {
                double length = next - time, atEnd = EndShare(annuity.Payments, length), amount = multiple * now.Level * (amounts?[year] ?? 1) * length;
                Pay(slot, time - year, amount * (1 - atEnd) * before);
                Pay(slot, next - year, amount * atEnd * after);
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

    // The same steps, faster, for the whole years in which nothing starts or ends and the rates are known. Returns how many it took.
    private int QuietYears(int year, ref State state, Span<double> slots, double multiple, YearlyRates? amounts)
    {
        double firstRise = firstCola > colaStart ? firstCola : colaStart;
        int years = (int)Math.Floor(Sooner(Sooner(Sooner(Sooner(Limits.Horizon, end), start), marriedAt), firstRise)) - year;
        bool paying = year > start, rising = year > firstRise;
        if (years <= 0 || (paying && (year < certainEnd || annuity.LumpSum)) || (rising && annuity.ProratedCola && year < colaStart + 1))
        {
            return 0;
        }

        ReadOnlySpan<double> death = (paying ? rates.Death : rates.DeferredDeath).Known(year, years), cola = rates.Cola.Known(year, years);
        ReadOnlySpan<double> spouseDeath = rates.SpouseDeath.Known(year, years), survivorDeath = rates.SurvivorDeath.Known(year, years);
        ReadOnlySpan<double> yearly = amounts is null || !paying ? [] : amounts.Known(year, years);
        (Lives lives, Lives needed, State now) = (annuity.Lives, year < marriedAt ? Lives.One : annuity.Lives, state);
        double atEnd = multiple * EndShare(annuity.Payments, 1), atStart = multiple - atEnd;
        int at = 0;
        for (; at < years && now.Left(needed) != 0; at++)
        {
            double amount = yearly.IsEmpty ? 1 : yearly[at], rise = rising ? cola[at] : 0, before = now.Paid(lives);
            double spouseLasts = needed == Lives.One ? 0 : 1 - spouseDeath[at], survivorLasts = needed == Lives.One ? 0 : 1 - survivorDeath[at];
            if (double.IsNaN(amount + rise + death[at] + spouseLasts + survivorLasts))
            {
                break;
            }

            now.Level = rising ? Raised(now.Level, rise) : now.Level;
            now.Age(1 - death[at], spouseLasts, survivorLasts);
            if (paying)
            {
                slots[at * CashFlows.PerYear] += amount * now.Level * atStart * before;
                slots[(at * CashFlows.PerYear) + 2] += amount * now.Level * atEnd * now.Paid(lives);
            }
        }

        state = now;
        return at;

        double Sooner(double known, double change) => change >= year && change < known ? change : known;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double Raised(double level, double increase) => (annuity.SimpleCola ? level + increase : level * (1 + increase)) is var raised && raised > 1 + colaLimit ? 1 + colaLimit : raised;

    // The chances that the member, the couple, and the spouse alone are alive, and what a pension of 1 has risen to.
    private struct State
    {
        public double One, Both, Survivor, Level;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public readonly double Paid(Lives lives) => lives == Lives.One ? One : lives == Lives.Both ? Both : Survivor;

        /// <summary>Zero once no payment can come.</summary>
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public readonly double Left(Lives lives) => lives == Lives.One ? One : lives == Lives.Both ? Both : Both + Survivor;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public void Age(double lasts, double spouseLasts, double survivorLasts)
        {
            double spouse = Both * spouseLasts;
            (One, Both, Survivor) = (One * lasts, spouse * lasts, (Survivor * survivorLasts) + (spouse * (1 - lasts)));
        }
    }
}
