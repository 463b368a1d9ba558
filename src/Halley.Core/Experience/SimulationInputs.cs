using Halley.Core.Liabilities;
using Halley.Core.Valuations;

namespace Halley.Core.Experience;

/// <summary>All that a simulation of the census needs, read and checked.</summary>
/// <param name="Valuation">Its first program is a pension with a census.</param>
/// <param name="Years">How many years to move on.</param>
/// <param name="Seed">The same seed gives the same years.</param>
/// <param name="PayNoise">The standard deviation of the logarithm of each raise.</param>
internal sealed record SimulationInputs(Valuation Valuation, int Years, int Seed, double PayNoise)
{
    public BoundCensus Start => Valuation.First.Census!;
}
