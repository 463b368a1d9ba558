using Halley.Core.Formulas;
using Halley.Core.Plans;

namespace Halley.Core.Experience;

/// <summary>
/// The steps from last year's plan to this year's. What stands under a tier is provisions; the valuation's own
/// <c>define</c> and <c>assumptions</c> are assumptions, but for the health costs among them.
/// </summary>
internal static class PlanChanges
{
    /// <summary>Last year's plan at this year's date. A tier that is new has only this year's rules.</summary>
    public static Plan Unchanged(Plan prior, Plan current) =>
        prior with
        {
            ValuationDate = current.ValuationDate,
            LeaversReplaced = false,
            Tiers = [.. prior.Tiers, .. current.Tiers.Where(tier => Find(prior, tier) is null)],
        };

    public static IEnumerable<(GainSource Source, Plan Plan)> Steps(Plan prior, Plan current)
    {
        Plan plan = Unchanged(prior, current);
        if (current.IsHealth)
        {
            yield return (
                GainSource.HealthCosts,
                plan = plan with
                {
                    Tiers =
                    [
                        .. plan.Tiers.Select(tier => Find(current, tier) is { } now ? WithCosts(tier, now) : tier),
                    ],
                }
            );
        }

        yield return (
            GainSource.Provisions,
            plan with
            {
                Tiers = [.. current.Tiers.Select(tier => WithAssumptions(tier, Find(plan, tier)!))],
            }
        );
        yield return (
            GainSource.Assumptions,
            current with
            {
                CostMethod = prior.CostMethod,
                Entry = prior.Entry,
                EntryFrom = prior.EntryFrom,
            }
        );
        yield return (GainSource.Method, current);
    }

    private static Tier? Find(Plan plan, Tier like) =>
        plan.Tiers.FirstOrDefault(tier => tier.Name.Equals(like.Name, StringComparison.OrdinalIgnoreCase));

    private static Tier WithAssumptions(Tier tier, Tier old) =>
        tier with
        {
            Assumptions = old.Assumptions,
            Definitions = Merge(old.Definitions, tier.Definitions, name => !old.SharedNames.Contains(name)),
        };

    // Premiums, caps and claims, and the definitions behind them, but not the rates of trend.
    private static Tier WithCosts(Tier old, Tier now)
    {
        HealthCoverage? NewCover(Benefit benefit) =>
            now.Benefits.FirstOrDefault(other => other.Name == benefit.Name)?.Form.Coverage;
        var costs = new HashSet<string>();
        foreach (HealthCoverage cover in now.Benefits.Select(benefit => benefit.Form.Coverage!))
        {
            Array.ForEach([cover.Premium, cover.Cap, cover.Claims, cover.Subsidy, cover.RetireePays], Visit);
        }

        return old with
        {
            Definitions = Merge(old.Definitions, now.Definitions, name =>
                costs.Contains(name) && now.SharedNames.Contains(name)
            ),
            Benefits =
            [
                .. old.Benefits.Select(benefit =>
                    NewCover(benefit) is not { } cover
                        ? benefit
                        : benefit with
                        {
                            Form = benefit.Form with
                            {
                                Coverage = benefit.Form.Coverage! with
                                {
                                    PerYear = cover.PerYear,
                                    Premium = cover.Premium,
                                    Cap = cover.Cap,
                                    Claims = cover.Claims,
                                    Subsidy = cover.Subsidy,
                                    RetireePays = cover.RetireePays,
                                    Elections = cover.Elections,
                                },
                            },
                        }
                ),
            ],
        };

        void Visit(Formula? formula)
        {
            IEnumerable<Formula?> parts = formula switch
            {
                Formula.Call { Word: "trend" } => [],
                Formula.Call call => call.Arguments.Append(Definition(call.Word)),
                Formula.Choice choice => choice.Cases.Select(each => each.Value),
                Formula.Name name => [Definition(name.Word)],
                _ => [],
            };
            parts.ToList().ForEach(Visit);
        }

        Formula? Definition(string name) => costs.Add(name) ? now.Definitions.GetValueOrDefault(name) : null;
    }

    private static Dictionary<string, Formula> Merge(
        IReadOnlyDictionary<string, Formula> old,
        IReadOnlyDictionary<string, Formula> now,
        Func<string, bool> takeNew
    ) =>
        old
            .Keys.Union(now.Keys)
            .ToDictionary(
                name => name,
                name =>
                    now.TryGetValue(name, out Formula? formula) && (takeNew(name) || !old.ContainsKey(name))
                        ? formula
                        : old[name]
            );
}
