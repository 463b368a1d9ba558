using System.Globalization;
using Halley.Tests.Rates;

namespace Halley.Tests.Cli;

public sealed class CommandTests : IDisposable
{
    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Theory]
    [InlineData("model-plan", 1000)]
    [InlineData("lsprs-2018", 2516)]
    public void ExplainAgreesWithTheMembersFileWhichAddsToTheTotals(string example, int members)
    {
        string plan = Paths.Example(example);
        Assert.Equal(members, Tool.Figures("check", plan)["pension.members"]);
        var totals = Tool.Figures("value", plan, "--members", scratch["members.csv"]);
        string[][] rows = [.. File.ReadLines(scratch["members.csv"]).Skip(1).Select(line => line.Split(','))];
        Assert.Equal(members, rows.Length);
        Assert.Equal(1, rows.Sum(row => Number(row[6])) / totals["pension.normal_cost"], 1e-12);
        foreach (string[] row in rows.DistinctBy(row => (row[1], row[2])))
        {
            var one = Tool.Figures("explain", plan, "--member", row[0]);
            Assert.Equal(
                row[4..].Select(Number),
                [one["pension.pvb"], one["pension.aal"], one["pension.normal_cost"]],
                (a, b) => Math.Abs(a - b) <= 1e-12 * Number(row[4])
            );
        }

        Assert.Contains("no member 'nobody'", Assert.Single(Tool.Run("explain", plan, "--member", "nobody").Errors));

        static double Number(string text) => double.Parse(text, CultureInfo.InvariantCulture);
    }

    [Fact]
    public void AnImportedTableIsListedShownAndGivesAnAnnuity()
    {
        string file = scratch.Write("download.xml", MadeUpXtbml.ByAge("77", "60=0.1 61=0.5 62=1"));
        string[] library = ["--tables", scratch["library"]];
        Assert.Equal(1, Tool.Figures(["tables", "import", file, .. library])["tables.imported"]);
        Assert.Equal(1, Tool.Figures(["tables", "list", .. library])["tables.files"]);
        Assert.Equal(3, Tool.Figures(["tables", "show", "77", .. library])["tables.rates"]);
        Assert.Equal(
            1 + (0.9 / 1.05) + (0.9 * 0.5 / 1.05 / 1.05),
            Tool.Figures(["annuity", "--table", "77", "--age", "60", "--interest", "5%", .. library])["annuity.factor"],
            1e-12
        );
        Assert.Equal(2, Tool.Run(["tables", "show", "78", .. library]).ExitCode);
    }

    [Theory]
    [InlineData(1000, 600)]
    [InlineData(1200, 600, "dearer")]
    [InlineData(1200, 700, "both")]
    [InlineData(1300, 600, "dearer", "dearest")]
    [InlineData(1200, 600, "dearest", "dearer")]
    public void ScenariosAreLaidOverTheIncludedFilesInOrder(double aal, double assets, params string[] scenarios)
    {
        scratch.Write(
            "parts/base.yaml",
            "assumptions: { interest: 7% }\nassets: { market: 1 }\npension: { given: { aal: 1000 } }"
        );
        scratch.Write("parts/richer.yaml", "assets: { market: 700 }");
        scratch.Write(
            "valuation.yaml",
            """
            format: 1
            valuation_date: 2025-06-30
            include: parts/base.yaml
            assets: { market: 600 }
            scenarios:
              dearer: { pension: { given: { aal: 1200 } } }
              dearest: { pension: { given: { aal: 1300 } } }
              both: { like: dearer, include: parts/richer.yaml }
            """
        );
        var figures = Tool.Figures([
            "value",
            scratch.Folder,
            .. scenarios.SelectMany(name => new[] { "--scenario", name }),
        ]);
        Assert.Equal((aal, aal - assets), (figures["pension.aal"], figures["pension.uaal"]));
    }
}
