using Halley.Core.Liabilities;

namespace Halley.Core.Valuations;

/// <summary>Finds results that point to a slip in a formula, such as 8 for 8%, which no single input shows.</summary>
internal static class Plausibility
{
    // The richest public plans cost some 60% of pay. Volunteers' plans have benefits out of all proportion to pay, so that is only a warning.
    private const double MostNormalCost = 2,
        LeastContribution = 1e-4;

    /// <summary>Throws for what cannot be, and warns of what is unlikely.</summary>
    public static void Check(IReadOnlyList<Totals> segments, Faults faults)
    {
        foreach (Totals actives in segments.Where(segment => segment.Status == Status.Active && segment.Payroll > 0))
        {
            var tier = actives.Model.Tier;
            double contributions = actives.Contributions[0] / actives.Payroll,
                normalCost = actives.Benefits.Sum(benefit => benefit.NormalCost) / actives.Payroll;
            if (tier.MemberContribution is { Place: var place })
            {
                if (contributions > 1 && tier.MemberContribution.Names().Contains("pay"))
                {
                    faults.Add(
                        place,
                        Invariant(
                            $"The members of '{tier.Name}' would contribute {contributions * 100:N0}% of their pay."
                        ),
                        "Write a rate like 8% * pay, not 8 * pay."
                    );
                }
                else if (contributions is > 0 and < LeastContribution)
                {
                    faults.Warn(
                        place,
                        $"The members of '{tier.Name}' contribute next to nothing: this is a year's contribution in dollars.",
                        "For a rate, write it like 8% * pay."
                    );
                }
            }

            if (normalCost > MostNormalCost)
            {
                faults.Warn(
                    tier.Place,
                    Invariant($"The normal cost of '{tier.Name}' is {normalCost * 100:N0}% of pay."),
                    "Check that the benefits' rates are written like 2.5%, not 2.5, and that salaries are yearly."
                );
            }
        }

        // A benefit that is negative for all is meant as an offset, and a health subsidy may be of either sign.
        foreach (Totals segment in segments.Where(segment => !segment.Model.Plan.IsHealth))
        {
            foreach (
                BenefitTotals mixed in segment.Benefits.Where(benefit =>
                    benefit.NegativePvb < -1 && benefit.Pvb - benefit.NegativePvb > 1
                )
            )
            {
                faults.Warn(
                    mixed.Benefit.Place,
                    $"The benefit {Spelling.Quote(mixed.Benefit.Name)} is worth less than nothing to some members of '{segment.Model.Tier.Name}', which lowers the liability.",
                    "If an offset may pass the pension, write the amount as max(0, ...)."
                );
            }
        }

        faults.ThrowIfAny();
    }
}
