using System.Collections.Immutable;

namespace Halley.Core.Contributions;

/// <summary>What a year brought, as far as a gain-sharing account depends on it.</summary>
/// <param name="Gain">Of the actuarial assets, over the assumed return.</param>
/// <param name="Return">On the actuarial assets.</param>
/// <param name="AssetGrowth">The closing actuarial assets as a multiple of the opening.</param>
/// <param name="FundedRatio">At the year's end, before the account is counted as a liability.</param>
/// <param name="Inflation">The year's.</param>
/// <param name="Pensions">The present value of the pensions being paid at the year's end.</param>
internal readonly record struct SharingYear(
    double Gain,
    double Return,
    double AssetGrowth,
    double FundedRatio,
    double Inflation,
    double Pensions
);

/// <summary>A gain-sharing account at one valuation.</summary>
/// <param name="Rules">What goes in and comes out.</param>
/// <param name="Latest">The year that the valuation ends.</param>
/// <param name="Year">The valuation's.</param>
/// <param name="Covered">The share of the value of pensions that a COLA applies to.</param>
internal sealed record SharingAccount(GainSharing Rules, AccountYear Latest, int Year, double Covered)
{
    // A COLA that costs less than this does not start the wait for the next.
    private const double Cent = 0.01;

    public int? LastGranted { get; private init; } = Latest.Facts.Spent > 0 ? Year : Rules.Cola.LastGranted;

    /// <summary>The hurdle's rise since the first valuation.</summary>
    public double HurdleRise { get; private init; }

    /// <summary>The COLA granted at this valuation, if it is a future one.</summary>
    public double Cola { get; private init; }

    /// <summary>The same as a share of all pensions, covered or not.</summary>
    public double RiseInPensions => Cola * Covered;

    /// <summary>Each cost group's share of the balance, and of each transfer.</summary>
    public ImmutableArray<double> GroupShares { get; init; } = [1];

    /// <summary>The account at the next valuation.</summary>
    public SharingAccount Next(SharingYear passed)
    {
        int year = Year + 1;
        SharingLimit limit = Rules.LimitAt(passed.FundedRatio);
        double coveredPensions = Covered * passed.Pensions;
        double cola = ColaGranted(year, LargestCola(limit, passed.Inflation), coveredPensions);
        double spent = cola * coveredPensions;

        bool hurdleRises = Rules.IsIndexed && passed.AssetGrowth > 1;
        double hurdleRise = hurdleRises ? ((1 + HurdleRise) * passed.AssetGrowth) - 1 : HurdleRise;
        var facts = new AccountFacts(
            Latest.Balance,
            spent,
            passed.Return,
            Limit: limit.AccountHolds * limit.Cola * coveredPensions
        );
        return this with
        {
            Year = year,
            Latest = Rules.Year(facts, passed.Gain, Rules.Hurdle * (1 + hurdleRise)),
            Cola = cola,
            LastGranted = spent >= Cent ? year : LastGranted,
            HurdleRise = hurdleRise,
        };
    }

    private double LargestCola(SharingLimit limit, double inflation)
    {
        double largest = Rules.Cola.UpToInflation ? Math.Clamp(inflation, 0, limit.Cola) : limit.Cola;
        if (Rules.Cola.LowReturn is { } low && Latest.Facts.Return < low.Below)
        {
            return Math.Min(largest, low.Cola);
        }

        return largest;
    }

    private double ColaGranted(int year, double largest, double coveredPensions)
    {
        bool isTooSoon = year - LastGranted < Rules.Cola.EveryYears;
        if (isTooSoon || coveredPensions <= 0)
        {
            return 0;
        }

        if (largest * coveredPensions <= Latest.Balance)
        {
            return largest;
        }

        return Rules.Cola.IsPartial ? Latest.Balance / coveredPensions : 0;
    }
}
