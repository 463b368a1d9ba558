using System.Security.Cryptography;
using ClosedXML.Excel;
using Halley.Reports.Renderers;

namespace Halley.Tests.Reports;

public sealed class FormatTests : IDisposable
{
    private readonly Scratch scratch = new();

    public FormatTests()
    {
        scratch.Write(
            "census.csv",
            "id,status,sex,age,benefit,tier\n1,retired,M,70,1100,<script>\n2,retired,F,80,550,b"
        );
        scratch.Write(
            "valuation.yaml",
            """
            format: 1
            name: =1+1
            report: { actuary: <script>, text: Our own words }
            valuation_date: 2024-12-31
            census: { file: census.csv }
            assumptions: { interest: 10%, mortality: 0, payments: yearly }
            tiers: { <script>: { benefits: { pension: { status: retired, paid_as: { for_years: 2 } } } }, b: { like: <script> } }
            assets: { market: 1575 }
            pension: { funding: { amortization: { method: level dollar, years: 1 } } }
            """
        );
    }

    public void Dispose() => scratch.Dispose();

    [Fact]
    public void The_page_has_its_sentences_and_the_hash_of_each_input()
    {
        string page = File.ReadAllText(Write("html"));
        Assert.Contains("are worth $3,150. The assets cover 50.0% of that, which leaves $1,575 unfunded.", page);
        Assert.All((string[])["census.csv", "valuation.yaml"], name =>
            Assert.Contains(Convert.ToHexStringLower(SHA256.HashData(File.ReadAllBytes(scratch[name]))), page)
        );
        Assert.All((string[])["Our own words", "for years: 2", "Run-off of the layers"], text =>
            Assert.Contains(text, page)
        );
        Assert.DoesNotContain("<script>", page);
    }

    [Fact]
    public void The_workbook_has_numbers_totals_as_formulas_and_text_as_text()
    {
        using var book = new XLWorkbook(Write("xlsx"));
        IXLCell title = book.Worksheet("Summary").Cell("A1");
        Assert.Equal(("=1+1", false), (title.GetText(), title.HasFormula));
        IXLWorksheet tiers = book.Worksheets.Single(sheet =>
            sheet.Name.EndsWith("Liabilities by tier", StringComparison.Ordinal)
        );
        Assert.Equal("<script>", tiers.Cell("A4").GetText());
        Assert.Equal(1100 + 1000, tiers.Cell("D4").GetDouble(), 1e-9);
        Assert.Equal("SUM(D4:D5)", tiers.Cell("D6").FormulaA1);
        Assert.Equal(3150, tiers.Cell("D6").CachedValue.GetNumber(), 1e-9);
    }

    [Fact]
    public void The_csv_keeps_a_formula_from_running()
    {
        string[] lines = File.ReadAllLines(Write("csv"));
        Assert.Equal("'=1+1", lines[0]);
        Assert.Contains("Market value of assets,1575", lines);
    }

    [Fact]
    public void A_browser_prints_the_pdf()
    {
        Assert.SkipWhen(Browser.Find() is null, "There is no Chrome, Edge or Chromium.");
        string pdf = Write("pdf");
        Assert.StartsWith("%PDF", File.ReadAllText(pdf));

        // The sentences and the contents share the first page.
        int[] pages =
        [
            .. PdfReport.Pages(File.ReadAllBytes(pdf)).OrderBy(exhibit => exhibit.Key).Select(exhibit => exhibit.Value),
        ];
        Assert.Equal(2, pages[0]);
        Assert.Equal(pages.Order(), pages);
        Assert.True(pages[^1] > 2);
    }

    [Fact]
    public void A_report_never_overwrites_an_input()
    {
        File.Move(scratch["census.csv"], scratch["valuation.csv"]);
        scratch.Edit("valuation.yaml", "census.csv", "valuation.csv");
        Assert.Contains(
            "would overwrite it",
            Assert.Single(Tool.Run("value", scratch.Folder, "--out", scratch.Folder, "--format", "csv").Errors)
        );
    }

    private string Write(string format)
    {
        Outcome run = Tool.Run("value", scratch.Folder, "--out", scratch["out"], "--format", format);
        Assert.True(run.ExitCode == 0, run.Error);
        return Assert.Single(Directory.GetFiles(scratch["out"]));
    }
}
