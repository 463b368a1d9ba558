using System.Text.Json.Nodes;
using Halley.Cli;
using Halley.Reports.Documents;
using Halley.Reports.Renderers;
using Spectre.Console;

namespace Halley.Tests.Reports;

public class RendererTests
{
    private const string Awkward = "q[x] [/] <b>&\u001b[31m";

    [Theory]
    [InlineData("Money", 1234.5, "$1,235")]
    [InlineData("Money", -1234567.4, "-$1,234,567")]
    [InlineData("Money", -0.4, "$0")]
    [InlineData("Cents", -0.05, "-$0.05")]
    [InlineData("Count", 2516, "2,516")]
    [InlineData("Year", 2018, "2018")]
    [InlineData("Years", 41.26, "41.3")]
    [InlineData("Percent", 0.0725, "7.25%")]
    [InlineData("Percent", -0.00001, "0.00%")]
    [InlineData("Factor", 12.34567, "12.3457")]
    [InlineData("Rate", 0.00009, "0.000090")]
    [InlineData("Number", -0.0000125, "-0.0000125")]
    [InlineData("Money", double.NaN, "")]
    public void A_figure_is_shown_by_its_unit(string unit, double value, string text) =>
        Assert.Equal(text, CellText.Format(new Cell(Enum.Parse<Unit>(unit), value)));

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void A_chart_has_its_units_and_keeps_text_as_text(bool bars)
    {
        var exhibit = new Exhibit("Payments", "Band", "<script>", "Low", "High")
        {
            Chart = new Chart(bars ? ChartKind.Bars : ChartKind.Lines, 0, [1]) { Bands = [(2, 3)] },
        };
        exhibit.Add("<b>\0", Cell.Money(1e6), Cell.Money(0), Cell.Money(2e6));
        exhibit.Add("30-39", Cell.Money(3e6), Cell.Money(2e6), Cell.Money(4e6));
        string[] texts =
        [
            .. System
                .Xml.Linq.XDocument.Parse(ChartSvg.Draw(exhibit))
                .Descendants()
                .Where(element => element.Name.LocalName == "text")
                .Select(element => element.Value.Trim()),
        ];
        Assert.Superset(new HashSet<string> { "<script>", "30-39", "$2 million", "Low to High" }, texts.ToHashSet());
    }

    [Fact]
    public void Redirected_text_has_the_key_exhibits_in_columns_and_warnings_go_apart()
    {
        (string output, string error) = Show(Sample(), json: false);
        Assert.StartsWith(
            """
            Plan
            June 30

            Liabilities
            Group                AAL    Share
            -------   --------------   ------
            Active    $1,234,567,890   25.00%
            Retired              -$5
                      --------------
            Total     $1,234,567,885
            A note.
            """,
            output
        );
        Assert.DoesNotContain("Detail", output);
        Assert.DoesNotContain("stand-in", output);
        Assert.Equal("warning: A stand-in was used.\n", error);
        Assert.Contains("Detail", Show(Sample(), json: false, all: true).Output);
    }

    [Fact]
    public void No_screen_is_narrow_enough_to_cut_a_figure()
    {
        Report report = Sample();
        report.Exhibits[0].Add("A long label that has to be wrapped on a narrow screen", Cell.Money(7));
        for (int width = 20; width <= 100; width++)
        {
            string text = OnScreen(report, width);
            Assert.All(["$1,234,567,890", "$1,234,567,885", "25.00%"], figure => Assert.Contains(figure, text));
        }
    }

    [Fact]
    public void Json_is_unrounded_with_nulls_for_blanks()
    {
        string expected = $$"""
            {"format":1,"halley":"{{Halley.Core.Release.Version}}","title":"Plan","subtitle":"June 30","figures":{"pension.aal":0.30000000000000004},"summary":[],"warnings":["A stand-in was used."],"exhibits":[
            {"title":"Liabilities","columns":["Group","AAL","Share"],"rows":[["Active",1234567890.25,0.25],["Retired",-5,null],["Total",1234567885.25,null]],"notes":["A note."]},
            {"title":"Detail","columns":["Year"],"rows":[],"notes":[]}],"inputs":[]}
            """;
        Assert.Equal(
            JsonNode.Parse(expected).ToJsonString(),
            JsonNode.Parse(Show(Sample(), json: true).Output).ToJsonString()
        );
    }

    [Fact]
    public void The_page_stands_alone_with_warnings_before_its_contents()
    {
        string html = HtmlReport.Render(Sample());
        Assert.StartsWith("<!DOCTYPE html>", html);
        Assert.Matches(
            "(?s)tabular-nums.*A stand-in was used.*href=\"#exhibit-2\">Detail.*<td class=\"figure\">\\$1,234,567,890</td>.*<tr class=\"total\">.*A note.*id=\"exhibit-2\"",
            html
        );
        Assert.DoesNotMatch("src=|<link|<script|url\\(|href=\"[^#]", html);
    }

    [Fact]
    public void Users_text_stays_text_everywhere()
    {
        var exhibit = new Exhibit(Awkward, Awkward) { IsKey = true, Notes = { Awkward } };
        exhibit.Add(Awkward);
        var report = new Report(Awkward, Awkward) { Exhibits = { exhibit }, Warnings = { Awkward } };

        (string output, string error) = Show(report, json: false);
        Assert.All([output, OnScreen(report, 80)], text =>
            Assert.Equal(6, text.Split("q[x] [/] <b>&\uFFFD[31m").Length - 1)
        );
        Assert.DoesNotContain('\u001b', output + error);
        Assert.Equal(Awkward, (string)JsonNode.Parse(Show(report, json: true).Output)["exhibits"][0]["rows"][0][0]);
        string html = HtmlReport.Render(report);
        Assert.DoesNotContain("<b>", html);
        Assert.Equal(8, html.Split("&lt;b&gt;&amp;").Length - 1);
    }

    private static Report Sample()
    {
        var exhibit = new Exhibit("Liabilities", "Group", "AAL", "Share") { IsKey = true, Notes = { "A note." } };
        exhibit.Add("Active", Cell.Money(1_234_567_890.25), Cell.Percent(0.25));
        exhibit.Add("Retired", Cell.Money(-5), Cell.Percent(null));
        exhibit.Total("Total", Cell.Money(1_234_567_890.25 - 5));
        var figures = new Dictionary<string, double> { ["pension.aal"] = 0.1 + 0.2 };
        return new Report("Plan", "June 30", figures)
        {
            Exhibits = { exhibit, new Exhibit("Detail", "Year") },
            Warnings = { "A stand-in was used." },
        };
    }

    private static (string Output, string Error) Show(Report report, bool json, bool all = false)
    {
        using StringWriter output = new() { NewLine = "\n" },
            error = new() { NewLine = "\n" };
        new Terminal(output, error).Show(report, json, all);
        return (output.ToString(), error.ToString());
    }

    private static string OnScreen(Report report, int width)
    {
        using var output = new StringWriter();
        IAnsiConsole screen = AnsiConsole.Create(
            new AnsiConsoleSettings { Out = new AnsiConsoleOutput(output), Ansi = AnsiSupport.No }
        );
        screen.Profile.Width = width;
        TerminalReport.Write(report, output, all: false, screen);
        return output.ToString();
    }
}
