using Halley.Core.Amortization;
using Halley.Core.Contributions;

namespace Halley.Core.Valuations;

/// <summary>Why the employer's rate moved. <c>Key</c> ends the name of its figure.</summary>
internal readonly record struct RateEffect(string Name, string Key, double Rate);

/// <summary>The known effects on the employer's rate, at the first time of payment.</summary>
internal static class RateReconciliation
{
    public static IEnumerable<RateEffect> Effects(LastRate last, FundingResult funding, IEnumerable<Change> sources)
    {
        (FundingStep step, double payroll, int year) = (funding.Step, funding.Contribution.Payroll, funding.State.Year);
        double RateOf(double atStart, double of) => step.Times[0].Of(atStart, of).Rate;

        // In surplus, or where costs are spread over pay, a source has no payment of its own.
        bool isLayered = step.Policy.Method == FundingMethod.Individual && !funding.Groups.All(group => group.IsInSurplus);
        AmortizationRule? restart = funding.State.Groups is [{ Restart: { Through: null } fresh }] ? fresh.Amortization : null;
        foreach (Change change in isLayered ? sources : [])
        {
            AmortizationRule rule = restart ?? step.Policy.Amortization.RuleFor(change.Source, year);
            yield return new RateEffect(change.Name, KeyOf(change.Name), RateOf(step.Factors.Payment(change.Amount, rule), payroll));
        }

        Layer[] layers = [.. funding.Groups.SelectMany(group => group.Layers)];
        if (layers.Where(layer => layer.Year == year && layer.Name == Layering.GainToOldest).Sum(layer => layer.Payment(step.Factors)) is not 0 and var kept)
        {
            yield return new RateEffect(Layering.GainToOldest, "gain_to_oldest", RateOf(kept, payroll));
        }

        if (last.Payroll is not { } before)
        {
            yield break;
        }

        // Each older layer's rate now, less the rate that its payment was a year ago.
        yield return new RateEffect("Payroll growth, against the older layers' payments", "payroll_growth", layers.Where(layer => layer.Year < year).Sum(layer =>
            RateOf(layer.Payment(step.Factors), payroll)
            - RateOf(layer.Payment(step.Factors) / (1 + (layer.Amortization.LevelPercent ? last.PayrollGrowth ?? step.Factors.Growth(layer.Amortization) : 0)), before)));
        if (last.ExpiredPayments is { } expired)
        {
            yield return new RateEffect("Layers that have ended", "expired_layers", -RateOf(expired, before));
        }

        if (last.EmployerNormalCost is { } cost)
        {
            yield return new RateEffect("Employer's normal cost", "normal_cost", RateOf(funding.Contribution.EmployerNormalCost, payroll) - RateOf(cost, before));
        }
    }

    /// <summary>A name within a figure's: "Pay increases" is pay_increases.</summary>
    public static string KeyOf(string name) => string.Join('_', name.ToLowerInvariant().Split([' ', '.', ','], StringSplitOptions.RemoveEmptyEntries));
}
