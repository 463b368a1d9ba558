using Halley.Core;
using Halley.Files.Valuations;

namespace Halley.Tests.Forecasts;

public sealed class ForecastTests : IDisposable
{
    private const string Members = """
        id,status,sex,age,service,salary,benefit,weight
        1,active,M,30,1,50000,,40
        2,active,M,45,15,70000,,40
        3,active,F,58,30,90000,,20
        4,retired,M,70,,,40000,50
        """;

    private const string Plan = """
        format: 1
        valuation_date: 2024-12-31
        census: { file: census.csv }
        assumptions:
          { interest: 7%, inflation: 2%, payroll_growth: 3%, mortality: "min(1, 0.00005 * 1.09 ^ age)", pay_increase: 4%, termination: 3%, retirement: "if(age >= 60, 25%, 0)", final_age: 66, leaving_at: middle of year }
        tiers:
          all:
            final_pay: { months: 12 }
            member_contribution: 6% * pay
            benefits:
              pension: { leaving: retirement, amount: 2% * service * final_pay, paid_as: { cola: 2% } }
              paid: { status: retired, paid_as: { cola: 2% } }
        assets: { market: 30000000 }
        pension:
          cost_method: entry age percent
          funding: { amortization: { method: level dollar, years: 10 }, paid: middle of year, expenses: { share_of_payroll: 1% } }
        scenarios:
          lower: { assumptions: { interest: 6% } }
          changed:
            CHANGES
        """;

    // Simple enough to follow by hand: everything is paid at the start of the year but benefits, in its middle.
    private const string Given = """
        pension: { given: { aal: 1000, normal_cost: 20, member_contributions: 0, payroll: 200 }, funding: { paid: start of year, expenses: null } }
        assets: { market: 800, smoothing: { years: 4 } }
        forecast: { years: 3, given: { pension: { payments: { 2025: 60 }, payment_growth: 5% } }, MORE }
        """;

    private static readonly double Ten = Enumerable.Range(0, 10).Sum(t => Math.Pow(1.07, -t));

    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Theory]
    [InlineData("forecast: { years: 100 }")]
    [InlineData("forecast: { years: 100, entrants: {} }")]
    [InlineData("forecast: { years: 100, entrants: { payroll_growth: 3% } }\npension: { leavers_replaced: true }")]
    [InlineData(
        "forecast: { years: 100, entrants: { head_count_growth: 1% } }\npension: { cost_method: projected unit credit }"
    )]
    public void As_assumed_there_are_no_gains_and_the_layers_run_off(string changes)
    {
        Dictionary<string, double> figures = Forecast(changes);
        for (int year = 0; year <= 100; year++)
        {
            double left = Enumerable.Range(0, Math.Max(10 - year, 0)).Sum(t => Math.Pow(1.07, -t)) / Ten;
            Assert.Equal(
                figures["pension.forecast.2024.uaal"] * left,
                figures[$"pension.forecast.{2024 + year}.uaal"],
                0.5
            );
        }

        Assert.DoesNotContain("pension.forecast.runs_out_in", figures.Keys);
    }

    [Fact]
    public void A_closed_group_runs_off_and_an_open_one_keeps_its_payroll_growing()
    {
        Assert.Equal(0, Forecast("forecast: { years: 100 }")["pension.forecast.2124.aal"], 0.01);
        Assert.Equal(
            6_600_000 * Math.Pow(1.03, 25),
            Forecast("forecast: { entrants: { payroll_growth: 3% } }")["pension.forecast.2049.payroll"],
            0.01
        );
    }

    [Fact]
    public void A_loss_is_smoothed_and_amortized_as_by_hand()
    {
        Dictionary<string, double> figures = Forecast(Given.Replace("MORE", "returns: { 2025: -10% }"));
        double start = 800 + 20 + (200 / Ten),
            market = (start * 0.9) - (60 * Math.Sqrt(0.9)),
            expected = (start * 1.07) - (60 * Math.Sqrt(1.07));
        Assert.Equal(market, figures["pension.forecast.2025.assets.market"], 1e-9);
        Assert.Equal(
            (expected + ((market - expected) / 4)) / ((1020 * 1.07) - (60 * Math.Sqrt(1.07))),
            figures["pension.forecast.2025.funded_ratio"],
            1e-12
        );
        Assert.Equal(
            ((20 * 1.03) + (200 / Ten) + ((expected - market) / 4 / Ten)) / 206,
            figures["pension.forecast.2025.contribution_rate"],
            1e-12
        );
    }

    [Fact]
    public void What_is_not_paid_becomes_a_layer()
    {
        double due = 20 + (200 / Ten);
        Assert.Equal(
            (20 * 1.03) + (200 / Ten) + (due / 4 * 1.07 / Ten),
            Forecast(Given.Replace("MORE", "share_paid: 75%"))["pension.forecast.2025.contribution"],
            1e-9
        );
    }

    [Fact]
    public void A_fund_that_is_never_paid_into_runs_out() =>
        Assert.Equal(
            2026,
            Forecast(Given.Replace("MORE", "share_paid: 0").Replace("2025: 60", "2025: 500"))[
                "pension.forecast.runs_out_in"
            ]
        );

    [Fact]
    public void A_future_change_moves_the_liability_to_that_of_the_scenario()
    {
        Dictionary<string, double> before = Forecast("forecast: {}"),
            changed = Forecast("forecast: { changes: { 2030: lower }, markets: { mean: { 2031: 6% } } }"),
            always = Forecast("forecast: {}", "--scenario", "lower");
        Assert.Equal(before["pension.forecast.2029.contribution"], changed["pension.forecast.2029.contribution"]);
        Assert.Equal(always["pension.forecast.2030.aal"], changed["pension.forecast.2030.aal"]);
        Assert.Equal(0, changed["pension.forecast.2040.uaal"], 0.5);
    }

    [Fact]
    public void With_no_volatility_every_trial_is_the_central_run()
    {
        Dictionary<string, double> figures = Forecast(
            "forecast: { markets: { mean: { 2025: 5%, 2035: 8% }, deviation: 0 }, returns: { 2027: -20% } }",
            "--trials",
            "20"
        );
        Assert.All(Enumerable.Range(2024, 31), year =>
            Assert.All((string[])["p5", "p95"], percentile =>
                Assert.Equal(
                    figures[$"pension.forecast.{year}.funded_ratio"],
                    figures[$"pension.forecast.{year}.funded_ratio.{percentile}"],
                    1e-14
                )
            )
        );
    }

    [Fact]
    public void A_seed_gives_the_same_bits_on_any_number_of_threads()
    {
        const string Random =
            "forecast: { entrants: {}, markets: { deviation: 12%, inflation: { deviation: 2%, persistence: 0.5 } }, cola: { assumed: 2%, cap: 3%, banked: true } }";
        Dictionary<string, double> one = Forecast(Random, "--trials", "200", "--seed", "7", "--threads", "1");
        Assert.Equal(one, Forecast(Random, "--trials", "200", "--seed", "7", "--threads", "3"));
        Assert.NotEqual(one, Forecast(Random, "--trials", "200", "--seed", "8"));
    }

    [Theory]
    [InlineData("mean: 8%, mean_is: arithmetic, deviation: 15%", 0.08, 0.15)]
    [InlineData(
        "classes: { a: { allocation: 50%, mean: 10%, deviation: 20% }, b: { allocation: 50%, mean: 4%, deviation: 10%, correlations: { a: 0.5 } } }",
        0.07,
        0.1323
    )]
    public void Returns_have_the_mean_and_deviation_asked_for(string markets, double mean, double deviation)
    {
        // For the classes, the variance is 0.1² + 0.05² + 2 × 0.5 × 0.1 × 0.05.
        Halley.Core.Forecasts.Settings.Markets read = TestPlan
            .Read(Plan.Replace("CHANGES", "{}") + $"\nforecast: {{ markets: {{ {markets} }} }}", Members)
            .Forecast.Markets;
        double[] returns = [.. Enumerable.Range(0, 3000).SelectMany(trial => read.Trial(trial, 1).Returns)];
        double average = returns.Average();
        Assert.Equal(mean, average, 0.0015);
        Assert.Equal(deviation, Math.Sqrt(returns.Average(each => Math.Pow(each - average, 2))), 0.0015);
    }

    [Fact]
    public void Paths_and_history_from_files_give_what_the_same_returns_do()
    {
        scratch.Write("paths.csv", "trial,year,return\na,2025,-10%\na,2026,20%\na,2027,7%\n");
        scratch.Write("history.csv", "year,return\n2007,5%\n2008,-10%\n2009,20%\n");
        double typed = Forecast(Given.Replace("MORE", "returns: { 2025: -10%, 2026: 20% }"))[
            "pension.forecast.2027.uaal"
        ];
        Assert.Equal(
            typed,
            Forecast(Given.Replace("MORE", "markets: { paths: paths.csv }"), "--trials", "1")[
                "pension.forecast.2027.uaal.p50"
            ],
            1e-9
        );
        Assert.Equal(
            typed,
            Forecast(Given.Replace("MORE", "replay: { file: history.csv, from: 2008 }"))["pension.forecast.2027.uaal"],
            1e-9
        );
    }

    [Fact]
    public void A_cola_is_capped_and_what_is_banked_is_paid_later()
    {
        scratch.Write("paths.csv", "trial,year,return,inflation\n1,2025,7%,5%\n1,2026,7%,0%\n1,2027,7%,0%\n");
        const string Indexed =
            "forecast: { years: 3, markets: { paths: paths.csv }, cola: { assumed: 2%, cap: 3%, banked: true } }";
        Dictionary<string, double> figures = Forecast(Indexed, "--trials", "1"),
            unbanked = Forecast(Indexed.Replace("true", "false"), "--trials", "1");
        Assert.True(figures["pension.forecast.2025.uaal.p50"] > figures["pension.forecast.2025.uaal"]);
        Assert.Equal(figures["pension.forecast.2025.uaal.p50"], unbanked["pension.forecast.2025.uaal.p50"]);
        Assert.True(figures["pension.forecast.2026.uaal.p50"] > unbanked["pension.forecast.2026.uaal.p50"]);

        var cola = new Halley.Core.Forecasts.Settings.IndexedCola(0.02, 0.03, IsBanked: true);
        double bank = 0;
        Assert.Equal((1.03 / 1.02) - 1, cola.Surprise(0.05, ref bank), 1e-15);
        Assert.Equal(0, cola.Surprise(0, ref bank), 1e-15);
        Assert.Equal((1 / 1.02) - 1, cola.Surprise(-0.01, ref bank), 1e-15);
    }

    [Theory]
    [InlineData("forecast: { years: 101 }", "must be from 1 to 100")]
    [InlineData("forecast: { returns: { 2024: 5% } }", "not a year from 2025 to 2054")]
    [InlineData("forecast: { returns: { 2025: 7.25 } }", "For a percent")]
    [InlineData("forecast: { markets: { deviation: 1% }, entrants: { hired_within: 0.5 } }", "no recent hires")]
    [InlineData(
        "forecast: { markets: { classes: { a: { allocation: 50%, mean: 5%, deviation: 5% } } } }",
        "add to 100%"
    )]
    [InlineData("forecast: {}", "Trials need to know how returns vary")]
    public void A_wrong_setting_is_refused(string changes, string said) =>
        Assert.Contains(said, Assert.Single(Run(changes, "--trials", "5").Errors));

    [Theory]
    [InlineData("forecast: { entrants: { hired_within: 0.5 } }", "no recent hires")]
    [InlineData("forecast: { entrants: { tier: al } }", "There is no tier 'al'")]
    [InlineData("pension: { funding: null }", "needs a fund and a funding policy")]
    public void Reading_the_inputs_is_enough_to_refuse_them(string changes, string said)
    {
        scratch.Write("census.csv", Members);
        var file = ValuationFile.Open(scratch.Write("valuation.yaml", Plan.Replace("CHANGES", changes)));
        InputException refusal = Assert.Throws<InputException>(() =>
            ForecastFiles.Read(file, new ReadOptions { Scenarios = ["changed"] })
        );
        Assert.Contains(said, Assert.Single(refusal.Faults).Cause);
    }

    // The fund has 30 million, and with so little spread in returns it never holds three times its liability.
    [Fact]
    public void A_level_that_is_listed_twice_is_named_once() =>
        Assert.Equal(
            1,
            Forecast(
                "forecast: { years: 2, markets: { deviation: 0.01% }, funded_below: [300%, 300%] }",
                "--trials",
                "5"
            )["pension.forecast.chance.funded_below_300"]
        );

    private Outcome Run(string changes, params string[] more)
    {
        scratch.Write("census.csv", Members);
        return Tool.Run([
            "forecast",
            scratch.Write("valuation.yaml", Plan.Replace("CHANGES", changes.ReplaceLineEndings("\n    "))),
            "--scenario",
            "changed",
            "--json",
            .. more,
        ]);
    }

    private Dictionary<string, double> Forecast(string changes, params string[] more)
    {
        Outcome run = Run(changes, more);
        Assert.True(run.ExitCode == 0, run.Error);
        return run.Figures;
    }
}
