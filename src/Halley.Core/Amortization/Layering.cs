using Halley.Core.Contributions;

namespace Halley.Core.Amortization;

/// <summary>Makes a group's layers for the year from those that earlier years left.</summary>
internal static class Layering
{
    public const string GainToOldest = "Investment gain used to pay the oldest layers";

    /// <summary>With <paramref name="uaal"/> the layers add to it, the rest being the year's experience. Without, there is no such layer.</summary>
    public static ArraySegment<Layer> Of(AmortizationPolicy policy, AmortizationFactors factors, int year, in GroupState state, double? uaal, FundingRoom? room, int group)
    {
        int count = state.Layers.Count;
        Layer[] layers = FundingRoom.Layers(room, group, state.Layers, count + state.Changes.Count + 3);
        if (state.Restart is { Through: { } through } restart)
        {
            count = Merge(layers, count, through, new Layer("Merged layers", year, 0, restart.Amortization));
        }

        double investmentGain = 0;
        foreach (ref readonly Change change in state.Changes.AsSpan())
        {
            investmentGain -= change.Source == Source.Investment ? change.Amount : 0;
        }

        double applied = PayOldest(layers.AsSpan(0, count), Math.Clamp(investmentGain, 0, policy.GainsToOldest * (1 + state.HurdleRise)), factors);
        if (policy.EmptiedLayersPay is { } years)
        {
            EndEmptied(layers.AsSpan(0, count), years);
        }

        foreach (ref readonly Change change in state.Changes.AsSpan())
        {
            layers[count++] = new Layer(change.Name, year, change.Amount, policy.RuleFor(change.Source, year));
        }

        if (applied > 0)
        {
            layers[count++] = new Layer(GainToOldest, year, applied, policy.RuleFor(Source.Investment, year));
        }

        double sum = Balance(layers.AsSpan(0, count)), total = uaal ?? sum;
        if (policy.SingleLayer || state.Restart is { Through: null })
        {
            layers[0] = new Layer("Unfunded liability", year, total, state.Restart?.Amortization ?? policy.RuleIn(year));
            count = 1;
        }
        else if (Math.Abs(total - sum) >= 0.005)
        {
            layers[count] = new Layer(count == 0 ? "Unfunded liability" : "Experience, and all else", year, total - sum, policy.RuleFor(Source.Experience, year));
            count++;
        }

        return new ArraySegment<Layer>(layers, 0, count);
    }

    public static ArraySegment<Layer> OfSurplus(SurplusRule rule, int year, double aal, double assets, FundingRoom? room, int group)
    {
        double used = Math.Max(assets - (rule.Above * aal), 0), held = Math.Min(assets, rule.Above * aal) - aal;
        Layer[] layers = FundingRoom.Layers(room, group, [], 2);
        layers[0] = new Layer("Surplus", year, -used, rule.Amortization);
        layers[1] = new Layer("Surplus that is not amortized", year, -held, rule.Amortization) { FixedPayment = 0 };
        return new ArraySegment<Layer>(layers, 0, held > 0 ? 2 : 1);
    }

    public static double Balance(ReadOnlySpan<Layer> layers)
    {
        double sum = 0;
        foreach (ref readonly Layer layer in layers)
        {
            sum += layer.Balance;
        }

        return sum;
    }

    /// <summary>The layers a year on, after their payments.</summary>
    public static ArraySegment<Layer> Next(ReadOnlySpan<Layer> layers, AmortizationFactors factors, FundingRoom? room = null, int group = 0)
    {
        Layer[] next = FundingRoom.Layers(room, group, layers, layers.Length);
        int count = 0;
        for (int at = 0; at < layers.Length; at++)
        {
            if (!next[at].IsInLastYear)
            {
                if (count < at)
                {
                    next[count] = next[at];
                }

                Layer.PayDown(ref next[count++], factors);
            }
        }

        return new ArraySegment<Layer>(next, 0, count);
    }

    // Those set up in or before a year go into one, which comes last. Gives the number left.
    private static int Merge(Layer[] layers, int count, int through, Layer merged)
    {
        int kept = 0;
        foreach (Layer layer in layers.AsSpan(0, count))
        {
            if (layer.Year <= through)
            {
                merged.Balance += layer.Balance;
            }
            else
            {
                layers[kept++] = layer;
            }
        }

        layers[kept] = merged;
        return kept + 1;
    }

    private static void EndEmptied(Span<Layer> layers, int years)
    {
        foreach (ref Layer layer in layers)
        {
            if (layer is { Balance: 0, FixedPayment: > 0 })
            {
                layer.Amortization = layer.Amortization with { Years = Math.Min(layer.Amortization.Years, Math.Max(years, 1)), Open = false };
                layer.FixedPayment = years == 0 ? 0 : layer.FixedPayment;
            }
        }
    }

    private static double PayOldest(Span<Layer> layers, double gain, AmortizationFactors factors)
    {
        double left = gain;
        while (left > 0)
        {
            int oldest = -1;
            for (int at = 0; at < layers.Length; at++)
            {
                oldest = layers[at].Balance > 0 && (oldest < 0 || layers[at].Year < layers[oldest].Year) ? at : oldest;
            }

            if (oldest < 0)
            {
                break;
            }

            Layer layer = layers[oldest];
            double paid = Math.Min(left, layer.Balance);
            layers[oldest] = layer with { Balance = layer.Balance - paid, FixedPayment = layer.Payment(factors) };
            left -= paid;
        }

        return gain - left;
    }
}
