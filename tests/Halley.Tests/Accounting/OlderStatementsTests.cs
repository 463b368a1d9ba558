using Halley.Core.Accounting.Settings;

namespace Halley.Tests.Accounting;

public class OlderStatementsTests
{
    [Fact]
    public void The_obligation_is_carried_from_year_to_year()
    {
        List<AnnualCost> costs = new OlderStatements(
            default!,
            [],
            0,
            [new(new(2010, 100, 60), 0.05, 0.1), new(new(2011, 110, 200), 0.05, 0.1)]
        ).Costs();
        Assert.Equal(100 - 60, costs[0].Closing, 1e-9);
        Assert.Equal(40 + 110 + (40 * 0.05) - (40 * 0.1 * 1.05) - 200, costs[1].Closing, 1e-9);
    }

    [Fact]
    public void The_published_obligation_and_required_contribution_are_met()
    {
        Dictionary<string, double> figures = Tool.Figures(
            "gasb",
            Paths.Example("lafpp-2017"),
            "--scenario",
            "published-liabilities"
        );
        Assert.Equal(133_025_302, figures["health.gasb.older.2017.net_obligation"], 5.0);
        Assert.Equal(177_542_910, figures["health.gasb.older.2017.annual_cost"], 5.0);
        Assert.Equal(186_321_663, figures["health.gasb.older.required"], 25.0);
        Assert.Equal(1.1419, figures["health.gasb.older.2017-06-30.uaal_to_payroll"], 0.00005);
    }

    [Fact]
    public void The_published_funding_progress_is_met()
    {
        Dictionary<string, double> figures = Tool.Figures(
            "gasb",
            Paths.Example("lafpp-2003"),
            "--scenario",
            "published-liabilities"
        );
        Assert.Equal(-0.502, figures["pension.gasb.older.2003-06-30.uaal_to_payroll"], 0.0005);
        Assert.Equal(0.639, figures["health.gasb.older.2003-06-30.funded_ratio"], 0.0005);
        Assert.Equal(-0.936, figures["pension.gasb.older.2002-06-30.uaal_to_payroll"], 0.0005);
    }

    [Theory]
    [InlineData("year: 2013", "year: 2012", "does not follow")]
    [InlineData("uaal: 1_598_859_540", "uaal: 0", "must be a part of")]
    [InlineData("interest: 7.5%", "interest: 7.5", "interest")]
    [InlineData("opening: 132_506_354", "", "opening")]
    public void Bad_input_is_refused(string old, string replacement, string cause)
    {
        using var scratch = new Scratch();
        string plan = scratch.CopyExample("lafpp-2017");
        string file = Directory.GetFiles(scratch.Folder, "older-statements.yaml", SearchOption.AllDirectories).Single();
        File.WriteAllText(file, File.ReadAllText(file).Replace(old, replacement, StringComparison.Ordinal));
        Assert.Contains(Tool.Run("gasb", plan, "--scenario", "published-liabilities").Errors, error =>
            error.Contains(cause, StringComparison.Ordinal)
        );
    }
}
