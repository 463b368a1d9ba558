namespace Halley.Tests.Economics;

public class BuildingBlocksTests
{
    private const string Name = "lafpp-2014-economics";

    private static readonly string Example = Paths.Example(Name);

    [Fact]
    public void Los_Angeles_passes_its_audit_and_its_check()
    {
        Assert.Equal(0, Tool.Figures("audit", Example)["audit.misses"]);
        Assert.Equal(4, Tool.Figures("check", Example)["check.scenarios"]);
    }

    [Fact]
    public void The_quartiles_of_inflation_are_as_printed()
    {
        var figures = Tool.Figures("economics", Example, "--cpi", Paths.Shared("data/cpi/cpi-u-annual.csv"));
        string[] names = ["15.p25", "15.p50", "15.p75", "30.p25", "30.p50", "30.p75"];
        Assert.Equal(
            [2.6, 3.4, 4.7, 3.2, 4.2, 4.9],
            names.Select(name => Math.Round(100 * figures[$"economics.cpi.{name}"], 1))
        );
    }

    // A margin of one standard error, 12% / √16, has a confidence of Φ(1).
    [Theory]
    [InlineData("return: 4.6%")]
    [InlineData("risk_adjustment: 3%")]
    [InlineData("confidence: 0.841344746")]
    public void Any_one_of_three_gives_the_others(string given)
    {
        using var scratch = new Scratch();
        scratch.Write(
            "valuation.yaml",
            $$"""
            format: 1
            economics:
              inflation: 3%
              building_blocks: { real_return: 5%, investment_expenses: 0.3%, administrative_expenses: 0.1%, deviation: 12%, years: 16, {{given}} }
              pay: { real_increase: 0.5%, merit: { new: 4% } }
              cpi: { years: 2 }
            """
        );
        var figures = Tool.Figures(
            "economics",
            scratch.Folder,
            "--cpi",
            scratch.Write("cpi.csv", "year,index\n2000,100\n2001,100\n2002,121\n2003,144\n")
        );
        Assert.Equal(0.03 + 0.05 - 0.004 - 0.03, figures["economics.return"], 1e-8);
        Assert.Equal(0.841344746, figures["economics.confidence"], 1e-8);
        Assert.Equal(0.03 + 0.005 + 0.04, figures["economics.pay_growth.new"], 1e-12);
        Assert.Equal(0.1 + ((0.2 - 0.1) / 4), figures["economics.cpi.2.p25"], 1e-12);
    }

    [Theory]
    [InlineData("allocation: 23%", "allocation: 22%", "add up to 99%")]
    [InlineData("years: 15", "years: 15\n    confidence: 60%", "Exactly one")]
    [InlineData("13.5%", "13.5", "For a percent")]
    [InlineData(", consultant_return: 5.25%", "", "'consultant_return' is missing")]
    [InlineData("15066287000", "15066287", "more than its assets")]
    [InlineData("  pay:", "  pai:", "no setting 'pai'")]
    [InlineData("confidence: 62%", "confidence: 100%", "'confidence' is 1")]
    public void Check_finds_bad_settings(string old, string replacement, string message)
    {
        using var scratch = new Scratch();
        scratch.CopyExample(Name);
        scratch.Edit("valuation.yaml", old, replacement);
        Outcome outcome = Tool.Run("check", scratch.Folder);
        Assert.Equal(2, outcome.ExitCode);
        Assert.Contains(message, outcome.Error);
    }

    [Theory]
    [InlineData("year,index\n1929,17\n1931,15\n", "no index for 1930, 1932")]
    [InlineData("year,index\n1929,17\n1929,15\n", "a year of its own")]
    [InlineData("year,index\n1929,0\n", "above 0")]
    [InlineData("year,month,index\n1929,1,17\n", "by month")]
    public void A_bad_price_index_is_refused(string text, string message)
    {
        using var scratch = new Scratch();
        Outcome outcome = Tool.Run("economics", Example, "--json", "--cpi", scratch.Write("cpi.csv", text));
        Assert.Equal(2, outcome.ExitCode);
        Assert.Contains(message, outcome.Error);
    }
}
