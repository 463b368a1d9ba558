using System.Collections;
using System.Collections.Immutable;
using System.Runtime.InteropServices;

namespace Halley.Core.Amortization;

/// <summary>The layers of one valuation: those brought forward from earlier years, and then its own.</summary>
internal readonly struct LayerList(ImmutableArray<Layer> broughtForward, ImmutableArray<Layer> added) : IReadOnlyList<Layer>
{
    public static LayerList None => new([], []);

    public int Count => broughtForward.Length + added.Length;

    public Layer this[int at] => at < broughtForward.Length ? broughtForward[at] : added[at - broughtForward.Length];

    public double Balance()
    {
        double sum = 0;
        for (int at = 0; at < Count; at++)
        {
            sum += this[at].Balance;
        }

        return sum;
    }

    /// <summary>The payments on all of them, at the start of the year.</summary>
    public double Payment(AmortizationFactors factors)
    {
        double sum = 0;
        for (int at = 0; at < Count; at++)
        {
            sum += this[at].Payment(factors);
        }

        return sum;
    }

    /// <summary>The layers a year on, after their payments, with none added. Those whose schedules have ended are gone.</summary>
    public ImmutableArray<Layer> Next(AmortizationFactors factors)
    {
        int continuing = 0;
        for (int at = 0; at < Count; at++)
        {
            continuing += this[at].IsInLastYear ? 0 : 1;
        }

        var next = new Layer[continuing];
        int filled = 0;
        for (int at = 0; at < Count; at++)
        {
            Layer layer = this[at];
            if (!layer.IsInLastYear)
            {
                next[filled++] = layer.Next(factors);
            }
        }

        return ImmutableCollectionsMarshal.AsImmutableArray(next);
    }

    public IEnumerator<Layer> GetEnumerator() => broughtForward.Concat(added).GetEnumerator();

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();
}
