using Halley.Core.Amortization;
using Halley.Core.Assets;
using Halley.Core.Contributions;

namespace Halley.Core.Valuations;

/// <summary>What the gains and losses that smoothing holds back will do.</summary>
internal static class DeferredGains
{
    /// <summary>What each later valuation will recognise, until nothing is left.</summary>
    public static IEnumerable<(int Year, double Amount)> ByYear(Fund fund, int valuationYear)
    {
        for (int year = valuationYear; fund.Gains.Any(gain => gain.Deferred(year) != 0); year++)
        {
            yield return (year + 1, fund.Gains.Sum(gain => gain.Deferred(year) - gain.Deferred(year + 1)));
        }
    }

    /// <summary>The funding on market value. The difference is an investment gain, which a method that spreads costs over pay spreads too.</summary>
    public static FundingResult TakenAtOnce(ProgramResult program, FundingResult funding, double market)
    {
        double[] assets = [.. program.Program.AssetShares.Select(share => share * market)];
        bool isLayered = funding.Step.Policy.Method == FundingMethod.Individual;
        return funding.With([.. funding.Groups.Select((group, at) => isLayered ? [new Change("Deferred gains", Source.Investment, group.Assets - assets[at])] : Array.Empty<Change>())], assets);
    }
}
