namespace Halley.Tests.Economics;

public class ConsensusTests
{
    private const string Review = """
        format: 1
        economics:
          consensus:
            assumption: 7%
            percentiles: [25, 50]
            payments: [0, 0, 100]
            round_down_to: 0.25%
            range: 0.5%
            horizons:
              1:
                inflation: { a: 2%, b: 3% }
                forecasters:
                  x: { geometric: 4%, inflation: 1.5%, percentiles: { 40: 1%, 60: 7% } }
              4:
                inflation: { a: 2% }
                forecasters:
                  y: { arithmetic: 9%, deviation: 12%, inflation: 3% }
        """;

    [Fact]
    public void A_small_review_matches_hand_arithmetic()
    {
        using var scratch = new Scratch();
        var figures = Tool.Figures("economics", scratch.Write("valuation.yaml", Review));
        double ratio = 1 + Math.Pow(0.12 / 1.08, 2),
            median = 1.08 / Math.Sqrt(ratio),
            later = Math.Cbrt(Math.Pow(median, 4) / 1.05);

        Assert.Equal(0.04 - 0.015 + 0.025, figures["economics.consensus.1.geometric"], 1e-12);
        Assert.Equal(0.08, figures["economics.consensus.4.arithmetic"], 1e-12);
        Assert.Equal(0.12, figures["economics.consensus.4.deviation"], 1e-12);
        Assert.Equal(
            (median * Math.Exp(-0.67448975 * Math.Sqrt(Math.Log(ratio) / 4))) - 1,
            figures["economics.consensus.4.p25"],
            1e-8
        );
        Assert.Equal(later - 1, figures["economics.later_years_return"], 1e-12);
        Assert.Equal(
            Math.Pow(1.05 * Math.Pow(later, 1.5), 1 / 2.5) - 1,
            figures["economics.single_equivalent_return"],
            1e-10
        );
        Assert.Equal(2.5, figures["economics.single_equivalent_years"], 1e-6);
        Assert.Equal(0.0675 - 0.005, figures["economics.range.low"], 1e-12);
        Assert.Equal(0.0675 + 0.005, figures["economics.range.high"], 1e-12);
    }

    [Fact]
    public void The_state_police_report_is_matched()
    {
        var figures = Tool.Figures("economics", Paths.Example("lsprs-2018"));

        Assert.Equal(0.0722, figures["economics.later_years_return"], 0.00005);
        Assert.Equal(0.0652, figures["economics.single_equivalent_return"], 0.0015);
        Assert.Equal(0.0224, figures["economics.consensus.10.inflation"], 0.00005);
        Assert.Equal(0.0594, figures["economics.consensus.10.trimmed.geometric"], 0.00005);
        Assert.Equal(0.4037, figures["economics.consensus.10.chance"], 0.001);
        Assert.Equal(0.3977, figures["economics.consensus.10.trimmed.chance"], 0.001);
        Assert.Equal((0.4351 + 0.4412 + 0.4560 + 0.5208) / 4, figures["economics.consensus.27.chance"], 0.001);
    }

    [Fact]
    public void Without_payments_a_warning_takes_the_place_of_the_single_rate()
    {
        Outcome outcome = Tool.Run(
            "economics",
            Paths.Example("lsprs-2018"),
            "--scenario",
            "published-liabilities",
            "--json"
        );

        Assert.DoesNotContain("economics.single_equivalent_return", outcome.Figures.Keys);
        Assert.Contains("no single equivalent return", outcome.Json.GetProperty("warnings").ToString());
    }

    [Theory]
    [InlineData("  4:", "  long:", "whole number of years")]
    [InlineData("  4:", "  01:", "given once")]
    [InlineData("deviation: 12%, ", "", "one measure of spread")]
    [InlineData("arithmetic: 9%", "arithmetic: 9%, geometric: 8%", "one mean")]
    [InlineData("arithmetic: 9%", "arithmetic: 9", "arithmetic")]
    [InlineData("40: 1%", "40: 5%", "one on each side")]
    [InlineData("40: 1%", "low: 1%", "one on each side")]
    [InlineData("inflation: { a: 2% }", "trim: 0", "no common inflation")]
    [InlineData("inflation: { a: 2% }", "trim: 1", "leaves no forecaster")]
    [InlineData("[25, 50]", "[25%]", "from 1 to 99")]
    [InlineData("[0, 0, 100]", "[0, -1]", "0 or more")]
    [InlineData("[0, 0, 100]", "[0]", "above 0")]
    public void Bad_input_is_refused(string old, string replacement, string message)
    {
        using var scratch = new Scratch();
        Outcome outcome = Tool.Run(
            "economics",
            scratch.Write("valuation.yaml", Review.Replace(old, replacement)),
            "--json"
        );

        Assert.Equal(2, outcome.ExitCode);
        Assert.Contains(message, outcome.Error);
    }
}
