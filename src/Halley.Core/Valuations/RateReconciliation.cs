using Halley.Core.Amortization;
using Halley.Core.Contributions;

namespace Halley.Core.Valuations;

/// <summary>Why the employer's rate moved. <c>Key</c> ends the name of its figure.</summary>
internal readonly record struct RateEffect(string Name, string Key, double Rate);

/// <summary>The known effects on the employer's rate, at the first time of payment.</summary>
internal static class RateReconciliation
{
    public static List<RateEffect> Effects(LastRate last, FundingResult funding, IEnumerable<Change> sources)
    {
        List<RateEffect> effects = HasLayerForEachSource(funding)
            ? [.. sources.Select(change => OfSource(change, funding))]
            : [];
        double payroll = funding.Contribution.Payroll;
        double onGainToOldest = LayersOf(funding)
            .Where(layer => layer.Year == funding.State.Year && layer.Name == Layering.GainToOldest)
            .Sum(layer => layer.Payment(funding.Step.Factors));
        if (onGainToOldest != 0)
        {
            effects.Add(
                new RateEffect(Layering.GainToOldest, "gain_to_oldest", RateOf(funding, onGainToOldest, payroll))
            );
        }

        if (last.Payroll is not { } lastPayroll)
        {
            return effects;
        }

        double ofPayrollGrowth = OfPayrollGrowth(
            funding,
            lastPayroll,
            last.PayrollGrowth ?? funding.Step.Factors.PayrollGrowth
        );
        effects.Add(
            new RateEffect("Payroll growth, against the older layers' payments", "payroll_growth", ofPayrollGrowth)
        );
        if (last.ExpiredPayments is { } expired)
        {
            effects.Add(
                new RateEffect("Layers that have ended", "expired_layers", -RateOf(funding, expired, lastPayroll))
            );
        }

        if (last.EmployerNormalCost is { } lastNormalCost)
        {
            double rise =
                RateOf(funding, funding.Contribution.EmployerNormalCost, payroll)
                - RateOf(funding, lastNormalCost, lastPayroll);
            effects.Add(new RateEffect("Employer's normal cost", "normal_cost", rise));
        }

        return effects;
    }

    /// <summary>A name within a figure's: "Pay increases" is pay_increases.</summary>
    public static string KeyOf(string name) =>
        string.Join('_', name.ToLowerInvariant().Split([' ', '.', ','], StringSplitOptions.RemoveEmptyEntries));

    // In surplus, or where costs are spread over pay, a source has no payment of its own.
    private static bool HasLayerForEachSource(FundingResult funding) =>
        funding.Step.Policy.Method == FundingMethod.Individual && !funding.Groups.All(group => group.IsInSurplus);

    // After a fresh start, every source is paid off by the fresh start's rule.
    private static RateEffect OfSource(Change change, FundingResult funding)
    {
        AmortizationRule rule = funding.State.Groups is [{ Restart: { Through: null } freshStart }]
            ? freshStart.Amortization
            : funding.Step.Policy.Amortization.RuleFor(change.Source, funding.State.Year);
        double payment = rule.Payment(change.Amount, funding.Step.Factors);
        return new RateEffect(change.Name, KeyOf(change.Name), RateOf(funding, payment, funding.Contribution.Payroll));
    }

    // Each older layer's rate now, less the rate that its payment was a year ago.
    private static double OfPayrollGrowth(FundingResult funding, double lastPayroll, double assumedGrowth)
    {
        double effect = 0;
        foreach (Layer layer in LayersOf(funding).Where(layer => layer.Year < funding.State.Year))
        {
            double payment = layer.Payment(funding.Step.Factors);
            double lastPayment = payment / (1 + layer.Amortization.Method.PaymentGrowth(assumedGrowth));
            effect +=
                RateOf(funding, payment, funding.Contribution.Payroll) - RateOf(funding, lastPayment, lastPayroll);
        }

        return effect;
    }

    private static IEnumerable<Layer> LayersOf(FundingResult funding) =>
        funding.Groups.SelectMany(group => group.Layers);

    private static double RateOf(FundingResult funding, double atStart, double payroll) =>
        funding.Step.Times[0].Of(atStart, payroll).Rate;
}
