namespace Halley.Tests.Accounting;

public sealed class PlanScheduleTests : IDisposable
{
    // One pensioner has a last payment of 1,000 due at once, so the total liability is 1,000.
    private const string Plan = """
        format: 1
        valuation_date: 2024-12-31
        census: { file: census.csv }
        assumptions: { interest: 10%, payroll_growth: 0, mortality: 0, payments: yearly }
        tiers: { all: { benefits: { pension: { status: retired, paid_as: { for_years: 1 } } } } }
        assets: { market: 2000 }
        pension:
          funding: { amortization: { method: level dollar, years: 1 } }
          accounting:
            earlier_years: earlier.csv
            asset_classes: { Shares: { allocation: 60%, real_return: 5% }, Bonds: { allocation: 40%, real_return: 1% } }
            year:
              opening_liability: 900
              discount_rate: 8%
              expected_return: 8%
              service_cost: 50
              benefit_terms: 7
              assumption_changes: -3
              benefit_payments: 100
              opening_position: 1480
              employer_contributions: 150
              other_entity_contributions: 40
              member_contributions: 20
              expenses: 10
              investment_income: 420
              covered_payroll: 500
              determined_contribution: 200
              monthly_cash_flows: [0, 0, 0, 0, 0, 100, 0, 0, 0, 0, 0, 0]
        """;

    private readonly Scratch scratch = new();

    public PlanScheduleTests()
    {
        scratch.Write("valuation.yaml", Plan);
        scratch.Write("census.csv", "id,status,sex,age,benefit\n1,retired,M,70,1000");
        scratch.Write(
            "earlier.csv",
            "date,determined_contribution,employer_contributions,opening_liability,service_cost,interest,benefit_payments,opening_position\n"
                + "2014-12-31,1,1,,,,,\n2015-12-31,5,4,,,,,\n2023-12-31,90,80,880,50,70,100,1500"
        );
    }

    public void Dispose() => scratch.Dispose();

    [Fact]
    public void The_schedules_agree_with_a_year_worked_by_hand()
    {
        Outcome outcome = Tool.Run("gasb", scratch.Folder, "--json");
        Assert.True(outcome.ExitCode == 0, outcome.Error);
        Dictionary<string, double> figures = outcome.Figures;
        Assert.Equal(0.08 * (900 + 50 - 50), figures["pension.gasb.interest"], 1e-9);
        Assert.Equal(1000 - (900 + 50 + 72 + 7 - 3 - 100), figures["pension.gasb.experience"], 1e-9);
        Assert.Equal(200 - 150 - 40, figures["pension.gasb.contribution_deficiency"]);
        Assert.Equal((1000 - 2000) / 500.0, figures["pension.gasb.net_liability_to_payroll"], 1e-9);
        Assert.Equal((0.6 * 0.05) + (0.4 * 0.01), figures["pension.gasb.expected_real_return"], 1e-12);

        // With x for half a year's growth, 1480 x^2 + 100 x = 2000.
        double x = (-100 + Math.Sqrt((100 * 100) + (4 * 1480 * 2000))) / (2 * 1480);
        Assert.Equal((x * x) - 1, figures["pension.gasb.money_weighted_return"], 1e-9);

        // 2014 is the eleventh year.
        Assert.Equal(3, outcome.Rows("Schedule of contributions").Length);
        Assert.DoesNotContain("the next starts with", outcome.Output);
    }

    [Fact]
    public void Experience_at_the_start_of_the_year_shares_what_is_left_with_its_interest()
    {
        scratch.Edit("valuation.yaml", "service_cost: 50", "service_cost: 50\n      experience_earns_interest: true");
        Dictionary<string, double> figures = Tool.Figures("gasb", scratch.Folder);
        Assert.Equal(74 / 1.08, figures["pension.gasb.experience"], 1e-9);
        Assert.Equal(72 + (0.08 * 74 / 1.08), figures["pension.gasb.interest"], 1e-9);
    }

    [Fact]
    public void A_year_that_does_not_follow_the_last_gets_a_warning()
    {
        scratch.Edit("earlier.csv", "880", "780");
        Assert.Contains("the next starts with", Tool.Run("gasb", scratch.Folder, "--json").Output);
    }

    [Fact]
    public void The_published_schedules_are_reproduced()
    {
        Outcome outcome = Tool.Run(
            "gasb",
            Paths.Example("lafpp-2017"),
            "--scenario",
            "published-liabilities",
            "--json"
        );
        Assert.True(outcome.ExitCode == 0, outcome.Error);
        Assert.DoesNotContain("the next starts with", outcome.Output);
        string[] names = ["interest", "total_liability", "net_liability"];
        double[] published = [1_436_067_479, 20_814_044_544, 1_817_323_215, 231_284_711, 3_357_827_513, 1_692_142_246];
        Assert.All(
            names
                .Select(name => $"pension.gasb.{name}")
                .Concat(names.Select(name => $"health.gasb.{name}"))
                .Zip(published),
            pair => Assert.Equal(pair.Second, outcome.Figures[pair.First], 5.0)
        );
    }

    [Fact]
    public void Given_liabilities_without_experience_warn_that_the_total_is_the_funding_one()
    {
        scratch.CopyExample("lafpp-2017");
        scratch.Edit("published-liabilities.yaml", "experience: -320_403_684", "experience: null");
        Outcome outcome = Tool.Run("gasb", scratch.Folder, "--scenario", "published-liabilities", "--json");
        Assert.Contains("is the funding AAL", outcome.Output);
        Assert.Equal(20_411_024_302, outcome.Figures["pension.gasb.total_liability"], 5.0);
    }

    [Theory]
    [InlineData("valuation.yaml", "income: 420", "income: 400", "net position to 1,980, but it is 2,000")]
    [InlineData("valuation.yaml", "benefit_terms", "experience", "what is left")]
    [InlineData("valuation.yaml", "expected_return: 8%", "", "'expected_return' is missing")]
    [InlineData("valuation.yaml", "[0, 0,", "[0,", "twelve")]
    [InlineData("valuation.yaml", "[0, 0,", "[0, 50,", "add to 150")]
    [InlineData("valuation.yaml", "60%", "61%", "add to 101%")]
    [InlineData("earlier.csv", "2023-12-31", "2024-12-31", "before the measurement date")]
    [InlineData("earlier.csv", ",70,", ",,", "no 'interest'")]
    [InlineData("earlier.csv", ",100,", ",-100,", "is negative")]
    [InlineData("earlier.csv", "opening_position", "position", "no column")]
    public void Bad_input_is_refused(string file, string old, string replacement, string message)
    {
        scratch.Edit(file, old, replacement);
        Outcome outcome = Tool.Run("gasb", scratch.Folder);
        Assert.NotEqual(0, outcome.ExitCode);
        Assert.Contains(message, outcome.Error);
    }
}
