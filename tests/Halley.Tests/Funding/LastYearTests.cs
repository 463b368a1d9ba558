namespace Halley.Tests.Funding;

public class LastYearTests
{
    private const string Plan = """
        format: 1
        valuation_date: 2025-06-30
        assumptions: { interest: 10% }
        assets:
          market: 1200
          last_year:
            market: 1000
            actuarial: 900
            interest: 10%
            part_year_interest: simple
            employer_contributions: 100
            benefits: 60
            returns: [{ year: 2024, market: 5% }, { year: 2023, market: -10% }, { year: 2020, market: 1% }]
        pension:
          given: { payroll: 500, aal: 2000, normal_cost: 50, member_contributions: 0 }
          funding:
            amortization: { method: level dollar, years: 2, by_source: { investment: 1 } }
            layers: [{ year: 2020, balance: 700, years_left: 1 }]
            changes: []
          last_year:
            uaal: 700
            interest: 10%
            part_year_interest: simple
            normal_cost: 50
            expected_contributions: 120
            expected_paid_after_years: 1/2
            contribution_rate: 30%
            payroll: 400
            expired_payments: 8
            employer_normal_cost: 50
            sources: []
        scenarios:
          marked-up: { source: method, assets: { market: 1300 } }
        """;

    private const double Expected = ((700 + 50) * 1.1) - (120 * 1.05),
        Gain = 1200 - (900 * 1.1) - (40 * 1.05),
        Short = 20 * 1.05,
        Annuity = 1 + (1 / 1.1);

    [Fact]
    public void Assets_are_reconciled()
    {
        var figures = Value(Plan).Figures;
        Assert.Equal(160.0 / 1020, figures["pension.assets.market.return"], 1e-12);
        Assert.Equal(260.0 / 920, figures["pension.assets.actuarial.return"], 1e-12);
        Assert.Equal(1200 - 1100 - (40 * 1.05), figures["pension.assets.market.gain"], 1e-9);
        Assert.Equal(Math.Cbrt(1180.0 / 1020 * 1.05 * 0.9) - 1, figures["pension.assets.market.return.3_years"], 1e-12);
        Assert.DoesNotContain("pension.assets.market.return.4_years", figures.Keys);
        Assert.DoesNotContain("pension.assets.actuarial.return.3_years", figures.Keys);
    }

    [Fact]
    public void Each_source_is_a_layer_and_an_effect_on_the_rate()
    {
        var figures = Value(Plan).Figures;
        Assert.Equal(Expected, figures["pension.uaal.expected"], 1e-9);
        Assert.Equal(Short, figures["pension.uaal.change.contributions"], 1e-9);
        Assert.Equal(800 - Expected + Gain - Short, figures["pension.uaal.change.rest"], 1e-9);
        Assert.Equal(700 - Gain + ((100 + Gain) / Annuity), figures["pension.amortization"], 1e-9);
        Assert.Equal(-Gain / 500, figures["pension.rate_change.investment_return"], 1e-12);
        Assert.Equal((700.0 / 500) - (700.0 / 400), figures["pension.rate_change.payroll_growth"], 1e-12);
        Assert.Equal(-8.0 / 400, figures["pension.rate_change.expired_layers"], 1e-12);
        Assert.Equal((50.0 / 500) - (50.0 / 400), figures["pension.rate_change.normal_cost"], 1e-12);
    }

    [Theory]
    [InlineData("[]", -30)]
    [InlineData("[{ source: investment, amount: -50 }]", -50)]
    public void A_listed_change_is_counted_once(string sources, double amount)
    {
        var figures = Value(
            Plan.Replace("changes: []", "changes: [{ source: investment, amount: -30 }]")
                .Replace("sources: []", $"sources: {sources}")
        ).Figures;
        Assert.Equal(amount, figures["pension.uaal.change.investment"], 1e-9);
        Assert.Equal(700 + amount + ((100 - amount) / Annuity), figures["pension.amortization"], 1e-9);
    }

    [Fact]
    public void A_scenario_with_a_source_is_not_an_investment_gain()
    {
        var figures = Value(Plan, "--scenario", "marked-up").Figures;
        Assert.Equal(-Gain, figures["pension.uaal.change.investment"], 1e-9);
        Assert.Equal(-100, figures["pension.uaal.change.method"], 1e-9);
    }

    [Theory]
    [InlineData("year: 2023", "year: 2024", "already a return for 2024")]
    [InlineData("uaal: 700", "", "uaal")]
    [InlineData("payroll: 400", "", "payroll")]
    [InlineData("benefits: 60", "benefits: -60", "benefits")]
    [InlineData("contribution_rate: 30%", "contribution_rate: 30", "contribution_rate")]
    public void Bad_input_is_refused(string old, string replacement, string cause)
    {
        Outcome outcome = Value(Plan.Replace(old, replacement));
        Assert.Equal(2, outcome.ExitCode);
        Assert.Contains(cause, outcome.Error);
    }

    [Theory]
    [InlineData("lafpp-2017", "pension.uaal.expected", 1_052_757_277, 10)]
    [InlineData("lafpp-2017", "pension.uaal.change", 679_046_032, 10)]
    [InlineData("lafpp-2017", "health.uaal.expected", 1_605_121_310, 10)]
    [InlineData("lafpp-2017", "assets.actuarial.income", 1_517_741_599, 10)]
    [InlineData("lafpp-2017", "pension.rate_change.investment_return", -0.0035, 0.0001)]
    [InlineData("lafpp-2017", "pension.rate_change.pay", 0.0010, 0.0001)]
    [InlineData("lafpp-2017", "pension.rate_change.cola", -0.0021, 0.0001)]
    [InlineData("lsprs-2018", "pension.uaal.expected", 287_782_158 + 20_144_751 - 23_507_818, 10)]
    [InlineData("lsprs-2018", "pension.uaal.change.rest", -4_765_728, 10)]
    [InlineData("lafpp-2003", "pension.uaal.change", 377_022_925, 10)]
    [InlineData("lafpp-2003", "health.uaal.change", 22_072_777, 10)]
    public void The_reports_are_matched(string example, string figure, double printed, double within) =>
        Assert.Equal(
            printed,
            Tool.Figures("value", Paths.Example(example), "--scenario", "published-liabilities")[figure],
            within
        );

    private static Outcome Value(string plan, params string[] options)
    {
        using var scratch = new Scratch();
        return Tool.Run(["value", scratch.Write("valuation.yaml", plan), "--json", .. options]);
    }
}
