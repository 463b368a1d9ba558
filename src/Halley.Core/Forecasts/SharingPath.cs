using Halley.Core.Contributions;
using Halley.Core.Valuations;

namespace Halley.Core.Forecasts;

/// <summary>A gain-sharing account as the years of one trial pass.</summary>
/// <remarks><c>covered</c> is the share of the value of pensions that a COLA applies to.</remarks>
internal sealed class SharingPath(GainSharing rules, AccountYear today, int year, double covered)
{
    private int? lastGranted = today.Facts.Spent > 0 ? year : rules.Cola.LastGranted;

    public AccountYear Latest { get; private set; } = today;

    /// <summary>The hurdle's rise since the first valuation.</summary>
    public double HurdleRise { get; private set; }

    /// <summary>The COLA granted at the latest future valuation.</summary>
    public double Cola { get; private set; }

    /// <summary>Of the value of today's pensions, the share that is within the rules of age and benefit cap. The program was valued by member.</summary>
    public static double Covered(ProgramResult program, GainSharing rules)
    {
        (double covered, double all, ColaRules cola) = (0, 0, rules.Cola);
        if (program.Census is { Bound: var bound, Members: { } values })
        {
            (double[] ages, double[] benefits) = (bound.Census["age"], bound.Census["benefit"]);
            foreach ((Status status, int member) in bound.Segments.Where(segment => segment.Model.Status >= Status.Retired).SelectMany(segment => segment.Members.Select(member => (segment.Model.Status, member))))
            {
                bool isOldEnough = ages[member] >= cola.FromAge || (cola.DisabledAtAnyAge && status == Status.Disabled);
                covered += isOldEnough ? values.Pvb[member] * (benefits[member] > cola.BenefitCap ? cola.BenefitCap / benefits[member] : 1) : 0;
                all += values.Pvb[member];
            }
        }

        return covered > 0 ? covered / all : throw new InputException(rules.Place, "Gain-sharing can be forecast only for a census with pensioners whom its COLA covers.", "Value the census, or take out 'gain_sharing'.");
    }

    /// <summary>Moves on to the next valuation, and gives the rise that it grants as a share of all pensions.</summary>
    /// <remarks>The gain, return and growth are of the actuarial assets. <c>pensions</c> is the present value of those being paid.</remarks>
    public double Advance(double gain, double actuarialReturn, double assetGrowth, double fundedRatio, double inflation, double pensions)
    {
        (SharingLimit limit, ColaRules cola, double cost) = (rules.LimitAt(fundedRatio), rules.Cola, covered * pensions);
        double most = cola.UpToInflation ? Math.Clamp(inflation, 0, limit.Cola) : limit.Cola;
        most = cola.LowReturn is { } low && Latest.Facts.Return < low.Below ? Math.Min(most, low.Cola) : most;
        year++;
        Cola = year - lastGranted < cola.EveryYears || cost <= 0 ? 0 : most * cost <= Latest.Balance ? most : cola.IsPartial ? Latest.Balance / cost : 0;
        lastGranted = Cola * cost >= 0.01 ? year : lastGranted;
        HurdleRise = rules.IsIndexed && assetGrowth > 1 ? ((1 + HurdleRise) * assetGrowth) - 1 : HurdleRise;
        Latest = rules.Year(new AccountFacts(Latest.Balance, Cola * cost, actuarialReturn, limit.AccountHolds * limit.Cola * cost), gain, rules.Hurdle * (1 + HurdleRise));
        return Cola * covered;
    }
}
