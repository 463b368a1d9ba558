using Halley.Core.Liabilities;

namespace Halley.Core.Valuations;

/// <summary>Finds results that point to a slip in a formula, such as 8 for 8%, which no single input shows.</summary>
internal static class Plausibility
{
    // The richest public plans cost some 60% of pay. Volunteers' plans have benefits out of all proportion to pay, so that is only a warning.
    private const double MostNormalCost = 2, LeastContribution = 1e-4;

    /// <summary>Throws for what cannot be, and warns of what is unlikely.</summary>
    public static void Check(IEnumerable<Totals> segments, Faults faults)
    {
        foreach (Totals actives in segments.Where(segment => segment.Status == Status.Active && segment.Payroll > 0))
        {
            var tier = actives.Model.Tier;
            double contributions = actives.Contributions[0] / actives.Payroll, normalCost = actives.Benefits.Sum(benefit => benefit.NormalCost) / actives.Payroll;
            if (tier.MemberContribution is { Place: var place })
            {
                if (contributions > 1 && tier.MemberContribution.Names().Contains("pay"))
                {
                    faults.Add(place, Invariant($"The members of '{tier.Name}' would contribute {contributions * 100:N0}% of their pay."), "Write a rate like 8% * pay, not 8 * pay.");
                }
                else if (contributions is > 0 and < LeastContribution)
                {
                    faults.Warn(place, $"The members of '{tier.Name}' contribute next to nothing: this is a year's contribution in dollars.", "For a rate, write it like 8% * pay.");
                }
            }

            if (normalCost > MostNormalCost)
            {
                faults.Warn(tier.Place, Invariant($"The normal cost of '{tier.Name}' is {normalCost * 100:N0}% of pay."), "Check that the benefits' rates are written like 2.5%, not 2.5, and that salaries are yearly.");
            }
        }

        faults.ThrowIfAny();
    }
}
