namespace Halley.Tests.Reports;

public sealed class BoardExhibitTests : IDisposable
{
    private readonly Scratch scratch = new();

    // Actuarial assets are 760 - 90 * 2/3 = 700.
    public BoardExhibitTests() =>
        scratch.Write(
            "valuation.yaml",
            """
            format: 1
            valuation_date: 2025-06-30
            assumptions: { interest: 0 }
            assets: { market: 760, smoothing: { years: 3, gains: [{ year: 2025, gain: 90 }] } }
            pension:
              history: history.csv
              active_contributions: 100
              given: { payroll: 200, pvb_active: 800, pvb_inactive: 50, pvb_pensioner: 450, aal: 1000, normal_cost: 30, member_contributions: 10, future_member_contributions: 120 }
              funding: { amortization: { method: level dollar, years: 10, by_source: { investment: 5 } } }
            """
        );

    public void Dispose() => scratch.Dispose();

    [Fact]
    public void TheFiguresAreAsWorkedByHand()
    {
        scratch.Write("history.csv", "date,aal,assets_actuarial,payroll\n2024-06-30,900,600,\n2023-06-30,800,,150\n");
        Outcome outcome = Tool.Run("value", scratch.Folder, "--json");
        Assert.True(outcome.ExitCode == 0, outcome.Error);
        (string Name, double Value)[] expected =
        [
            ("pension.future_normal_cost.employer", 1300 - 1000 - 120),
            ("pension.funded_ratio.market", 760 / 1000.0),
            ("pension.volatility.assets", 760 / 200.0),
            ("pension.volatility.liability", 1000 / 200.0),
            ("pension.solvency.left", 1),
            ("pension.solvency.active", (700 - 100 - 500) / 400.0),
            ("assets.deferred_gain.2026", 90 / 3),
            ("assets.deferred_gain.2027", 90 / 3),
            ("pension.contribution.market", 30 - 10 + (300 / 10) - (60 / 5)),
            ("pension.history.2024-06-30.funded_ratio", 600 / 900.0),
            ("pension.history.2025-06-30.funded_ratio", 700 / 1000.0),
        ];
        Assert.All(expected, figure => Assert.Equal(figure.Value, outcome.Figures[figure.Name], 9));
        Assert.DoesNotContain("pension.history.2023-06-30.funded_ratio", outcome.Figures.Keys);
        Assert.Equal(3, outcome.Rows("History").Length);
    }

    [Theory]
    [InlineData("lafpp-2017", "assets.deferred_gain.2018", 118_226_864, 2)]
    [InlineData("lafpp-2017", "assets.deferred_gain.2020", 105_350_297, 2)]
    [InlineData("lafpp-2017", "assets.deferred_gain.2021", -119_195_224, 2)]
    [InlineData("lafpp-2017", "assets.deferred_gain.2023", 150_004_987, 2)]
    [InlineData("lafpp-2017", "pension.contribution_rate.market", 0.3249, 0.0001)] // 32.498% here; 33.97% less a rounded change of 1.48 gives the printed rate
    [InlineData("lafpp-2017", "pension.funded_ratio.market", 0.931, 0.0005)]
    [InlineData("lafpp-2017", "pension.volatility.assets", 12.9, 0.05)]
    [InlineData("lafpp-2017", "pension.volatility.liability", 13.8, 0.05)]
    [InlineData("lafpp-2017", "pension.future_normal_cost", 4_354_863_485, 2)]
    [InlineData("lafpp-2017", "pension.history.2012-06-30.funded_ratio", 0.837, 0.0005)]
    [InlineData("lafpp-2003", "pension.future_normal_cost", 2_327_316_000, 1000)]
    [InlineData("lafpp-2003", "pension.history.2001-06-30.funded_ratio", 1.189, 0.0005)]
    [InlineData("lsprs-2018", "pension.history.2017-06-30.funded_ratio", 0.7291, 0.00005)]
    public void TheReportsPrintedFiguresFollowFromTheirLiabilities(
        string example,
        string figure,
        double printed,
        double within
    ) =>
        Assert.Equal(
            printed,
            Tool.Figures("value", Paths.Example(example), "--scenario", "published-liabilities")[figure],
            within
        );

    [Fact]
    public void NormalCostRatesAreByWayOfLeaving()
    {
        scratch.Write("census.csv", "id,status,sex,age,service,salary\na,active,F,64,0,1000\n");
        scratch.Write(
            "valuation.yaml",
            """
            format: 1
            valuation_date: 2025-06-30
            census: { file: census.csv }
            assumptions: { interest: 5%, mortality: 0, pay_increase: 0, final_age: 65, termination: 20% }
            tiers: { all: { benefits: { a: { leaving: retirement, amount: 300, paid_as: lump_sum }, b: { leaving: termination, when: age < 65, amount: 100, paid_as: lump_sum } } } }
            """
        );
        var figures = Tool.Figures("value", scratch.Folder);
        double pay = figures["pension.payroll.projected"];
        Assert.Equal(0.8 * 300 / 1.05 / pay, figures["pension.tier.all.normal_cost_rate.retirement"], 9);
        Assert.Equal(0.2 * 100 / pay, figures["pension.normal_cost_rate.termination"], 9);
    }

    [Theory]
    [InlineData("date,aall\n2024-06-30,1\n", "no column 'aall'")]
    [InlineData("date,aal\n2025-06-30,1\n", "before the valuation date")]
    [InlineData("date,aal\n2024-06-30,1\n2024-06-30,2\n", "a date of its own")]
    [InlineData("date,contribution_rate\n2024-06-30,25\n", "over 500%")]
    public void ABadHistoryIsRefused(string history, string message)
    {
        scratch.Write("history.csv", history);
        Assert.Contains(message, Assert.Single(Tool.Run("check", scratch.Folder).Errors), StringComparison.Ordinal);
    }
}
