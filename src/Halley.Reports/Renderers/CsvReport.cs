using System.Globalization;
using Halley.Core;
using Halley.Reports.Documents;

namespace Halley.Reports.Renderers;

/// <summary>A report as one CSV file: each exhibit under its title, with figures unrounded and rates as fractions.</summary>
internal static class CsvReport
{
    public static string Render(Report report)
    {
        IEnumerable<IEnumerable<Cell>> Lines(Exhibit exhibit) =>
            [
                [],
                [exhibit.Title],
                exhibit.Columns.Select(heading => (Cell)heading),
                .. exhibit.Rows.Select(row => row.Cells),
                .. Alone(exhibit.Notes),
            ];
        static IEnumerable<Cell[]> Alone(IEnumerable<string> texts) => texts.Select(text => (Cell[])[text]);
        static string Field(Cell cell) =>
            CellText.IsFigure(cell) ? cell.Value.ToString(CultureInfo.InvariantCulture) : CsvText.Of(cell.Text ?? "");
        return string.Concat(
            Alone([report.Title, report.Subtitle, .. report.Summary, .. report.Warnings])
                .Concat(report.Exhibits.SelectMany(Lines))
                .Select(cells => string.Join(',', cells.Select(Field)) + "\n")
        );
    }
}
