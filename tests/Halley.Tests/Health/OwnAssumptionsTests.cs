using Halley.Core.Valuations;
using static Halley.Tests.Support.ByHand;

namespace Halley.Tests.Health;

/// <summary>A pensioner of 60 with 1,000 a year and a premium of 100. The valuation has 10% die each year.</summary>
public class OwnAssumptionsTests
{
    private const string Member = "id,status,sex,age,benefit\n1,retired,M,60,1000";

    private const string Tier = """
        assumptions: { mortality: 10% }
        benefits: { retired: { status: retired, paid_as: life } }
        health_benefits: { medical: { for: [retired], amounts: yearly, premium: 100, spouses: 0 } }
        """;

    [Fact]
    public void They_are_laid_over_the_tiers_for_health_alone()
    {
        ValuationResult result = TestPlan.Whole(
            Member,
            Tier,
            more: "pension: {}\nhealth: { assumptions: { mortality: 20% } }"
        );
        Pvb(1000 * Annuity(0.9), result.Programs[0]);
        Pvb(100 * Annuity(0.8), result.Programs[1]);
    }

    [Fact]
    public void A_scenario_that_changes_only_these_is_valued_afresh()
    {
        using var scratch = new Scratch();
        scratch.Write("census.csv", Member);
        string plan =
            TestPlan.SmallYaml(Tier, more: "health: { assumptions: { mortality: 20% } }")
            + "\n  worse: { health: { assumptions: { mortality: 30% } } }\npension: {}\nhealth: {}";
        Dictionary<string, double> figures = Tool.Figures(
            "compare",
            scratch.Write("valuation.yaml", plan),
            "--scenario",
            "changed",
            "worse"
        );
        Near(100 * (Annuity(0.8) - Annuity(0.9)), figures["change.changed.health.aal"]);
        Near(100 * (Annuity(0.7) - Annuity(0.9)), figures["change.worse.health.aal"]);
        Near(1000 * Annuity(0.9), figures["scenario.changed.pension.aal"]);
    }

    private static double Annuity(double survival) => Sum(61, t => Math.Pow(survival * V, t));
}
