using Halley.Core.Amortization;
using Halley.Core.Assets;
using Halley.Core.Contributions;

namespace Halley.Core.Valuations;

/// <summary>The part of the deferred gains that one later valuation will recognise.</summary>
internal sealed record GainToRecognise(int Year, double Amount);

/// <summary>What the gains and losses that smoothing holds back will do.</summary>
internal static class DeferredGains
{
    /// <summary>What each later valuation will recognise, until nothing is left.</summary>
    public static IEnumerable<GainToRecognise> ByYear(Fund fund, int valuationYear)
    {
        Smoothing smoothing = fund.Method.Smoothing;
        for (int year = valuationYear; fund.Gains.Any(gain => smoothing.Deferred(gain, year) != 0); year++)
        {
            double recognised = fund.Gains.Sum(gain =>
                smoothing.Deferred(gain, year) - smoothing.Deferred(gain, year + 1)
            );
            yield return new GainToRecognise(year + 1, recognised);
        }
    }

    /// <summary>The funding on market value. The difference from the actuarial value is an investment gain.</summary>
    public static FundingResult TakenAtOnce(ProgramResult program, FundingResult funding, double market)
    {
        double[] assets = [.. program.Program.AssetShares.Select(share => share * market)];
        return funding.With([.. funding.Groups.Select(GainOf)], assets);

        // A method that spreads costs over pay spreads this gain too, so it has no layer.
        Change[] GainOf(GroupFunding group, int at) =>
            funding.Step.Policy.Method == FundingMethod.Individual
                ? [new Change("Deferred gains", Source.Investment, group.Assets - assets[at])]
                : [];
    }
}
