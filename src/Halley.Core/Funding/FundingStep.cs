using Halley.Core.Liabilities;
using Halley.Core.Plans;
using Halley.Core.Rates;

namespace Halley.Core.Funding;

/// <summary>What earlier years have left: the layers, brought to the valuation date, and this year's known changes.</summary>
internal sealed record FundingState(IReadOnlyList<Layer> Layers, IReadOnlyList<Change> Changes);

/// <summary>The parts of a year's contribution, each at the start of the year.</summary>
internal sealed record Contribution(double Payroll, double NormalCost, double MemberContributions, double Amortization, double Expenses, double OtherRevenue)
{
    /// <summary>The payment on the year before's shortfall, when the rate applies a year late.</summary>
    public double Shortfall { get; init; }

    public double AtStart => NormalCost - MemberContributions + Amortization + Shortfall + Expenses - OtherRevenue;

    /// <summary>What the employer pays. A surplus can bring it to nothing, but is not paid back.</summary>
    public double At(PaymentTiming timing, double interest) => Math.Max(AtStart, 0) * Interest.Accumulation(interest, timing.Years);
}

/// <summary>A year's funding. <c>Shortfall</c> is what the rate in force will leave unpaid.</summary>
internal sealed record FundingResult(double Assets, double Uaal, IReadOnlyList<Layer> Layers, Contribution Contribution, Contribution? NextYear, double Shortfall);

/// <summary>Sets the contribution from the liabilities, the assets and what earlier years have left. It changes nothing.</summary>
internal static class FundingStep
{
    public static FundingResult Run(FundingPolicy policy, Economy economy, int year, FundingState state, Liability liability, double assets)
    {
        double uaal = liability.Aal - assets, payroll = policy.OnProjectedPayroll ? liability.ProjectedPayroll : liability.Payroll;
        List<Layer> layers = Layers(policy, economy, year, state, uaal);
        var contribution = new Contribution(payroll, liability.NormalCost, liability.MemberContributions, layers.Sum(layer => layer.Payment(economy)),
            policy.Expenses.AtStart(payroll, economy.Interest), policy.OtherRevenue.AtStart(payroll, economy.Interest));
        if (policy.Lag is not { } lag)
        {
            return new FundingResult(assets, uaal, layers, contribution, null, 0);
        }

        // The shortfall earns interest to the year's end, and is then a layer like any other from contributions.
        PaymentTiming timing = policy.Timings[0];
        double due = contribution.At(timing, economy.Interest);
        double shortfall = payroll == 0 ? due : (policy.Round(due / payroll) - lag.RateInForce) * payroll;
        double nextPayroll = lag.NextPayroll ?? payroll * (1 + (economy.PayrollGrowth ?? 0)), growth = payroll == 0 ? 1 : nextPayroll / payroll;
        var next = new Contribution(nextPayroll, liability.NormalCost * growth, liability.MemberContributions * growth, layers.Sum(layer => layer.Next(economy)?.Payment(economy) ?? 0),
            policy.Expenses.AtStart(nextPayroll, economy.Interest, yearsOn: 1), policy.OtherRevenue.AtStart(nextPayroll, economy.Interest, yearsOn: 1))
        {
            Shortfall = policy.RuleFor(Source.Contributions).Payment(shortfall * Interest.Accumulation(economy.Interest, 1 - timing.Years), economy),
        };
        return new FundingResult(assets, uaal, layers, contribution, next, shortfall);
    }

    // The layers always add to the unfunded liability: what the old ones and the known changes leave is this year's experience.
    private static List<Layer> Layers(FundingPolicy policy, Economy economy, int year, FundingState state, double uaal)
    {
        List<Layer> layers = [.. state.Layers];
        double investmentGain = -state.Changes.Where(change => change.Source == Source.Investment).Sum(change => change.Amount);
        double applied = PayOldest(layers, Math.Clamp(investmentGain, 0, policy.GainsToOldest), economy);
        layers.AddRange(state.Changes.Select(change => new Layer(change.Name, year, change.Amount, policy.RuleFor(change.Source))));
        if (applied > 0)
        {
            layers.Add(new Layer("Investment gain used to pay the oldest layers", year, applied, policy.RuleFor(Source.Investment)));
        }

        double rest = uaal - layers.Sum(layer => layer.Balance);
        if (Math.Abs(rest) >= 0.005)
        {
            layers.Add(new Layer(layers.Count == 0 ? "Unfunded liability" : "Experience, and all else", year, rest, policy.RuleFor(Source.Experience)));
        }

        return layers;
    }

    private static double PayOldest(List<Layer> layers, double gain, Economy economy)
    {
        double left = gain;
        foreach (int at in Enumerable.Range(0, layers.Count).OrderBy(at => layers[at].Year))
        {
            if (left > 0 && layers[at] is { Balance: > 0 } layer)
            {
                double paid = Math.Min(left, layer.Balance);
                layers[at] = layer with { Balance = layer.Balance - paid, FixedPayment = layer.Payment(economy) };
                left -= paid;
            }
        }

        return gain - left;
    }
}
