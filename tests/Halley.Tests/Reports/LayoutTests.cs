using System.Xml.Linq;
using ClosedXML.Excel;
using Halley.Reports.Documents;
using Halley.Reports.Renderers;

namespace Halley.Tests.Reports;

public sealed class LayoutTests
{
    [Theory]
    [InlineData(4, "narrow")]
    [InlineData(7, "dense")]
    [InlineData(9, "wide dense")]
    [InlineData(12, "wide densest")]
    public void A_wider_table_gets_smaller_type_and_then_a_page_on_its_side(int columns, string classes)
    {
        var exhibit = new Exhibit("Billions");
        exhibit.Add([.. Enumerable.Repeat(Cell.Money(20e9), columns)]);
        Assert.Equal(classes, TableFit.Classes(exhibit));
    }

    [Fact]
    public void The_foot_of_the_page_cannot_be_ended_by_a_name() =>
        Assert.Contains(@"content: ""\000022\00003c\00002f"";", HtmlReport.Foot(new Report("\"</", "")));

    [Theory]
    [InlineData("plan/a.yaml:5:20: A stand-in was used.", "A stand-in was used. (plan/a.yaml:5:20)")]
    [InlineData("Tier 5: nobody is in it.", "Tier 5: nobody is in it.")]
    public void A_warning_gives_its_place_last(string warning, string shown) =>
        Assert.Equal(shown, HtmlReport.PlaceLast(warning));

    [Fact]
    public void A_waterfall_names_its_measure_and_each_step()
    {
        var exhibit = new Exhibit("Changes", "", "Amount")
        {
            Chart = new Chart(ChartKind.Waterfall, 0, [1]) { Measure = "Change in the liability" },
        };
        exhibit.Add("Pay", Cell.Money(2_500_000));
        exhibit.Add("Deaths", Cell.Money(-12_345));
        string[] texts = [.. XDocument.Parse(ChartSvg.Draw(exhibit)!).Descendants().Select(part => part.Value)];
        Assert.All((string[])["Change in the liability", "+$2.5 million", "-$12,345"], text =>
            Assert.Contains(text, texts)
        );
    }

    [Fact]
    public void A_grid_adds_its_counts_and_prints_one_page_wide()
    {
        var exhibit = new Exhibit("Grid", "Age", "All");
        exhibit.Add("20", Cell.Count(3));
        exhibit.Add("", Cell.Money(50_000));
        exhibit.Add("30", Cell.Count(4));
        exhibit.Add("", Cell.Money(60_000));
        exhibit.Total("All", Cell.Count(3 + 4));
        using var book = new XLWorkbook(
            new MemoryStream(ReportFormats.Bytes(new Report("Plan", "") { Exhibits = { exhibit } }, "xlsx"))
        );
        IXLWorksheet sheet = book.Worksheet("1 Grid");
        Assert.Equal("SUM(B4,B6)", sheet.Cell("B8").FormulaA1);
        Assert.Equal((1, 3), (sheet.PageSetup.PagesWide, sheet.PageSetup.LastRowToRepeatAtTop));
    }
}
