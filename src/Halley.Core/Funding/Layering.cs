namespace Halley.Core.Funding;

/// <summary>Makes a group's layers for the year from those that earlier years left.</summary>
internal static class Layering
{
    public const string GainToOldest = "Investment gain used to pay the oldest layers";

    /// <summary>With <paramref name="uaal"/> the layers add to it, the rest being the year's experience. Without, there is no such layer.</summary>
    public static ArraySegment<Layer> Of(AmortizationPolicy policy, AmortizationFactors factors, int year, in GroupState state, double? uaal)
    {
        var layers = new Layer[state.Layers.Length + state.Changes.Length + 3];
        int count = KeepOrMerge(state, year, layers);
        double investmentGain = 0;
        foreach (Change change in state.Changes)
        {
            investmentGain -= change.Source == Source.Investment ? change.Amount : 0;
        }

        double applied = PayOldest(layers.AsSpan(0, count), Math.Clamp(investmentGain, 0, policy.GainsToOldest * (1 + state.HurdleRise)), factors);
        if (policy.EmptiedLayersPay is { } years)
        {
            EndEmptied(layers.AsSpan(0, count), years);
        }

        foreach (Change change in state.Changes)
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

    public static ArraySegment<Layer> OfSurplus(SurplusRule rule, int year, double aal, double assets)
    {
        double used = Math.Max(assets - (rule.Above * aal), 0), held = Math.Min(assets, rule.Above * aal) - aal;
        Layer[] layers = [new("Surplus", year, -used, rule.Amortization), new("Surplus that is not amortized", year, -held, rule.Amortization) { FixedPayment = 0 }];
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
    public static Layer[] Next(ReadOnlySpan<Layer> layers, AmortizationFactors factors)
    {
        int count = 0;
        foreach (ref readonly Layer layer in layers)
        {
            count += layer.IsInLastYear ? 0 : 1;
        }

        var next = new Layer[count];
        count = 0;
        foreach (ref readonly Layer layer in layers)
        {
            if (!layer.IsInLastYear)
            {
                next[count] = layer;
                Layer.PayDown(ref next[count++], factors);
            }
        }

        return next;
    }

    private static int KeepOrMerge(in GroupState state, int year, Layer[] layers)
    {
        if (state.Restart is not { Through: { } through } restart)
        {
            state.Layers.CopyTo(layers, 0);
            return state.Layers.Length;
        }

        int count = 0;
        double merged = 0;
        foreach (Layer layer in state.Layers)
        {
            if (layer.Year <= through)
            {
                merged += layer.Balance;
            }
            else
            {
                layers[count++] = layer;
            }
        }

        layers[count] = new Layer("Merged layers", year, merged, restart.Amortization);
        return count + 1;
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
