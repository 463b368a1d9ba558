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
        var result = TestPlan.Small(
            $"{Heading}R,retired,M,70,30000,,,,,\nQ,alternate payee,F,60,20000,{payee}",
            Tier,
            Deaths
        );
        Pvb(20_000 * Annuity(age, survival), result, "payees");
        Near((30_000 * Annuity(70, 0.9)) + (20_000 * Annuity(age, survival)), result.Liability.PvbPensioner);
    }

    [Theory]
    [InlineData("alternate payee", "R,,,,shared", 71, 0.9)]
    [InlineData("alternate payee", "R,,,,", 61, 0.96)]
    [InlineData("alternate payee", ",R,,,", 61, 0.96)]
    [InlineData("survivor", ",R,,,", 61, 0.96)]
    public void Splitting_a_pension_is_no_COLA_gain_and_any_change_in_value_is_data(
        string status,
        string payee,
        int age,
        double survival
    )
    {
        using var scratch = new Scratch();
        string plan = TestPlan.SmallYaml(Tier).Replace("mortality: 0", Deaths);
        scratch.Write("prior/census.csv", $"{Heading}R,retired,M,70,50000,,,,,");
        scratch.Write("current/census.csv", $"{Heading}R,retired,M,71,30000,,,,,\nQ,{status},F,61,20000,{payee}");
        Outcome run = Tool.Run(
            "gain-loss",
            scratch.Write("prior/valuation.yaml", plan),
            scratch.Write("current/valuation.yaml", plan.Replace("2024-12-31", "2025-12-31")),
            "--json"
        );
        Assert.True(run.ExitCode == 0, run.Error);
        Assert.Equal(0, run.Figures["pension.gain.cola"], 1e-6);
        Assert.Equal(0, run.Figures["pension.gain.unexplained"], 1e-6);
        Assert.Equal(-0.1 * 50_000 * Annuity(71, 0.9), run.Figures["pension.gain.deaths_after_retirement"], 1e-6);
        Assert.Equal(20_000 * (Annuity(71, 0.9) - Annuity(age, survival)), run.Figures["pension.gain.data"], 1e-6);
        Assert.Equal(
            status == "survivor",
            run.Json.GetProperty("warnings").ToString().Contains("alternate payee", StringComparison.Ordinal)
        );
    }

    // By the payee's own tier and job, the member would die at 4% a year.
    [Theory]
    [InlineData("retired,all,office", 0.96)]
    [InlineData("retired,all,field", 0.92)]
    [InlineData("retired,safety,office", 0.88)]
    [InlineData("retired,safety,field", 0.76)]
    [InlineData("disabled,safety,office", 0.7)]
    public void A_pension_on_the_members_life_has_the_rates_of_the_members_tier_and_row(
        string member,
        double survival
    ) =>
        Pvb(
            20_000 * Annuity(70, survival),
            TestPlan.Value(
                """
                format: 1
                valuation_date: 2024-12-31
                census: { file: census.csv }
                assumptions: { interest: 5%, payments: yearly, mortality: { retired: 'dying * if(job = "field", 2, 1)', disabled: 30% } }
                every_tier:
                  benefits:
                    retired: { status: retired, paid_as: life }
                    disabled: { status: disabled, paid_as: life }
                    payees: { status: alternate payee, paid_as: { life_of: member } }
                tiers: { all: { define: { dying: 4% } }, safety: { define: { dying: 12% } } }
                """,
                $"id,status,tier,job,sex,age,benefit,payee_of\nQ,alternate payee,all,office,F,60,20000,R\nR,{member},M,70,30000,"
            ),
            "payees"
        );

    // A pension on the payee's own life does not end with the member, so its going is still a mystery.
    [Theory]
    [InlineData("shared", 0)]
    [InlineData("life", 1)]
    public void A_pension_that_ends_with_the_members_death_is_a_gain_from_mortality(string form, int vanished)
    {
        using var scratch = new Scratch();
        string plan = TestPlan.SmallYaml(Tier).Replace("mortality: 0", Deaths);
        scratch.Write(
            "prior/census.csv",
            $"{Heading}Q,alternate payee,F,60,20000,R,,,,{form}\nR,retired,M,70,30000,,,,,"
        );
        scratch.Write("current/census.csv", $"{Heading}N,retired,M,71,100,,,,,");
        scratch.Write("current/leavers.csv", "id,left_by\nR,death");
        Dictionary<string, double> figures = Tool.Figures(
            "gain-loss",
            scratch.Write("prior/valuation.yaml", plan),
            scratch.Write("current/valuation.yaml", plan.Replace("2024-12-31", "2025-12-31"))
        );
        double ofPayee = vanished == 0 ? 0.9 * 20_000 * Annuity(71, 0.9) : -0.04 * 20_000 * Annuity(61, 0.96);
        Assert.Equal((2 - vanished, vanished), (figures["members.died"], figures["members.vanished"]));
        Assert.Equal(
            (0.9 * 30_000 * Annuity(71, 0.9)) + ofPayee,
            figures["pension.gain.deaths_after_retirement"],
            1e-6
        );
    }

    private static double Annuity(int age, double survival) => Sum(121 - age, t => Math.Pow(survival * V, t));
}
