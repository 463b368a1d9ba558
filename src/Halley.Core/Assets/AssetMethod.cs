using System.Collections.Immutable;

namespace Halley.Core.Assets;

/// <summary>The asset valuation method: market value, less the gains that smoothing holds back, and then any corridor.</summary>
internal sealed record AssetMethod(Smoothing Smoothing, Corridor? Corridor)
{
    /// <param name="market">With any contributions receivable.</param>
    /// <param name="gains">Those that the valuation carries.</param>
    /// <param name="valuationYear">The year of the valuation date.</param>
    public AssetValue Value(double market, ImmutableArray<DeferredGain> gains, int valuationYear)
    {
        double deferred = 0;
        foreach (DeferredGain gain in gains)
        {
            deferred += Smoothing.Deferred(gain, valuationYear);
        }

        double smoothed = market - deferred;
        double actuarial = Corridor?.Apply(smoothed, market) ?? smoothed;
        return new AssetValue(market, Receivable: 0, deferred, actuarial);
    }
}
