using System.Collections;
using System.Collections.Immutable;
using System.Runtime.InteropServices;

namespace Halley.Core.Amortization;

/// <summary>The layers of one valuation: those brought forward from earlier years, and then its own.</summary>
internal readonly struct LayerList(ImmutableArray<Layer> broughtForward, ImmutableArray<Layer> added)
    : IReadOnlyList<Layer>
{
    public static LayerList None => new([], []);

    public int Count => broughtForward.Length + added.Length;

    public Layer this[int at] => at < broughtForward.Length ? broughtForward[at] : added[at - broughtForward.Length];

    public double Balance() => AddBalances(AddBalances(0, broughtForward), added);

    /// <summary>The payments on all of them, at the start of the year.</summary>
    public double Payment(AmortizationFactors factors) =>
        AddPayments(AddPayments(0, broughtForward, factors), added, factors);

    /// <summary>The same a year on, if no layer is added.</summary>
    public double PaymentNextYear(AmortizationFactors factors) =>
        AddNextPayments(AddNextPayments(0, broughtForward, factors), added, factors);

    /// <summary>The layers a year on, after their payments, with none added. Those whose schedules have ended are gone.</summary>
    public ImmutableArray<Layer> Next(AmortizationFactors factors)
    {
        int older = CountContinuing(broughtForward);
        var next = new Layer[older + CountContinuing(added)];
        PayDown(broughtForward, factors, next);
        PayDown(added, factors, next.AsSpan(older));
        return ImmutableCollectionsMarshal.AsImmutableArray(next);
    }

    public IEnumerator<Layer> GetEnumerator() => broughtForward.Concat(added).GetEnumerator();

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();

    private static double AddBalances(double sum, ImmutableArray<Layer> layers)
    {
        foreach (ref readonly Layer layer in layers.AsSpan())
        {
            sum += layer.Balance;
        }

        return sum;
    }

    private static double AddPayments(double sum, ImmutableArray<Layer> layers, AmortizationFactors factors)
    {
        foreach (ref readonly Layer layer in layers.AsSpan())
        {
            sum += layer.Payment(factors);
        }

        return sum;
    }

    private static double AddNextPayments(double sum, ImmutableArray<Layer> layers, AmortizationFactors factors)
    {
        foreach (ref readonly Layer layer in layers.AsSpan())
        {
            sum += layer.IsInLastYear ? 0 : layer.Next(factors).Payment(factors);
        }

        return sum;
    }

    private static int CountContinuing(ImmutableArray<Layer> layers)
    {
        int count = 0;
        foreach (ref readonly Layer layer in layers.AsSpan())
        {
            count += layer.IsInLastYear ? 0 : 1;
        }

        return count;
    }

    private static void PayDown(ImmutableArray<Layer> layers, AmortizationFactors factors, Span<Layer> next)
    {
        int filled = 0;
        foreach (ref readonly Layer layer in layers.AsSpan())
        {
            if (!layer.IsInLastYear)
            {
                next[filled++] = layer.Next(factors);
            }
        }
    }
}
