using static Halley.Tests.Support.ByHand;

namespace Halley.Tests.Liabilities;

/// <summary>Retired men die at 10% a year, retired women at 8% and survivors at 4%. Interest is 5%.</summary>
public class AlternatePayeeTests
{
    private const string Heading = "id,status,sex,age,benefit,payee_of,prior_id,beneficiary_age,beneficiary_sex,form\n";
    private const string Deaths = "mortality: { retired: { by: sex, M: 10%, F: 8% }, survivor: 4% }";

    private const string Tier = """
        forms: { shared: { life_of: member } }
        benefits:
          retired: { status: retired, paid_as: life }
          survivors: { status: survivor, paid_as: life }
          payees: { status: alternate payee, paid_as: life }
        """;

    [Theory]
    [InlineData("R,,,,", 60, 0.96)]
    [InlineData("R,,,,shared", 70, 0.9)]
    [InlineData(",,75,F,shared", 75, 0.92)]
    public void A_payees_pension_lasts_for_either_life(string payee, int age, double survival)
    {
        var result = TestPlan.Small($"{Heading}R,retired,M,70,30000,,,,,\nQ,alternate payee,F,60,20000,{payee}", Tier, Deaths);
        Pvb(20_000 * Annuity(age, survival), result, "payees");
        Near((30_000 * Annuity(70, 0.9)) + (20_000 * Annuity(age, survival)), result.Liability.PvbPensioner);
    }

    [Theory]
    [InlineData("alternate payee", "R,,,,shared", 71, 0.9)]
    [InlineData("alternate payee", "R,,,,", 61, 0.96)]
    [InlineData("alternate payee", ",R,,,", 61, 0.96)]
    [InlineData("survivor", ",R,,,", 61, 0.96)]
    public void Splitting_a_pension_is_no_COLA_gain_and_any_change_in_value_is_data(string status, string payee, int age, double survival)
    {
        using var scratch = new Scratch();
        string plan = TestPlan.SmallYaml(Tier).Replace("mortality: 0", Deaths);
        scratch.Write("prior/census.csv", $"{Heading}R,retired,M,70,50000,,,,,");
        scratch.Write("current/census.csv", $"{Heading}R,retired,M,71,30000,,,,,\nQ,{status},F,61,20000,{payee}");
        Outcome run = Tool.Run("gain-loss", scratch.Write("prior/valuation.yaml", plan), scratch.Write("current/valuation.yaml", plan.Replace("2024-12-31", "2025-12-31")), "--json");
        Assert.True(run.ExitCode == 0, run.Error);
        Assert.Equal(0, run.Figures["pension.gain.cola"], 1e-6);
        Assert.Equal(0, run.Figures["pension.gain.unexplained"], 1e-6);
        Assert.Equal(-0.1 * 50_000 * Annuity(71, 0.9), run.Figures["pension.gain.deaths_after_retirement"], 1e-6);
        Assert.Equal(20_000 * (Annuity(71, 0.9) - Annuity(age, survival)), run.Figures["pension.gain.data"], 1e-6);
        Assert.Equal(status == "survivor", run.Json.GetProperty("warnings").ToString().Contains("alternate payee", StringComparison.Ordinal));
    }

    private static double Annuity(int age, double survival) => Sum(121 - age, t => Math.Pow(survival * V, t));
}
