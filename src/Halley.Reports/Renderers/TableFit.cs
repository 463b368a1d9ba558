using Halley.Reports.Documents;

namespace Halley.Reports.Renderers;

/// <summary>How an exhibit's table is fitted to a printed page.</summary>
internal static class TableFit
{
    private const int ShortText = 18,
        RowsOnPage = 46,
        RowsOfChart = 14;

    /// <summary>Such a text, a date or a tier's name, is kept on one line.</summary>
    public static bool IsShort(string text) => text.Length <= ShortText;

    /// <summary>Its classes in report.css: smaller type, and then a page on its side, as the letters across it grow.</summary>
    public static string Classes(Exhibit exhibit)
    {
        int Letters(int column) =>
            exhibit
                .Rows.Select(row => row.Cells.ElementAtOrDefault(column))
                .Select(cell =>
                    Math.Min(CellText.Format(cell).Length, CellText.IsFigure(cell) ? int.MaxValue : ShortText)
                )
                .Concat(
                    (exhibit.Columns.ElementAtOrDefault(column) ?? "")
                        .Split(' ')
                        .Select(word => Math.Min(word.Length, ShortText))
                )
                .Max();
        string width = Enumerable
            .Range(0, CellText.FigureColumns(exhibit).Length)
            .Sum(column => Letters(column) + 2) switch
        {
            <= 108 => "narrow",
            <= 128 => "dense",
            <= 168 => "wide dense",
            _ => "wide densest",
        };
        return exhibit.Rows.Count + (exhibit.Chart is null ? 0 : RowsOfChart) > RowsOnPage ? $"{width} long" : width;
    }
}
