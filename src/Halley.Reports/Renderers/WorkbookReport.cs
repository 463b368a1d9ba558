using ClosedXML.Excel;

namespace Halley.Reports.Renderers;

/// <summary>A report as a workbook: a first sheet, and then one for each exhibit. Text is always stored as text, and so never runs.</summary>
internal static class WorkbookReport
{
    private const int HeadingRow = 3, LongestName = 31, LongestText = 32_000;

    public static void Write(Report report, Stream stream)
    {
        using var book = new XLWorkbook();
        IXLWorksheet first = book.AddWorksheet("Summary");
        foreach ((int at, string line) in ((string[])[report.Title, report.Subtitle, "", .. report.Summary, "", .. report.Warnings.Select(warning => $"Warning: {warning}")]).Index())
        {
            Put(first.Cell(at + 1, 1), line).Style.Alignment.WrapText = true;
        }

        first.Cell(1, 1).Style.Font.SetBold().Font.SetFontSize(14);
        first.Column(1).Width = 110;
        foreach ((int at, Exhibit exhibit) in report.Exhibits.Index())
        {
            string name = Invariant($"{at + 1} ") + string.Concat(exhibit.Title.Where(letter => char.IsAsciiLetterOrDigit(letter) || letter is ' ' or '-'));
            Fill(book.AddWorksheet(name[..Math.Min(name.Length, LongestName)].TrimEnd()), exhibit);
        }

        book.SaveAs(stream, validate: false, evaluateFormulae: true);
    }

    private static void Fill(IXLWorksheet sheet, Exhibit exhibit)
    {
        bool[] isFigure = CellText.FigureColumns(exhibit);
        Put(sheet.Cell(1, 1), exhibit.Title).Style.Font.SetBold().Font.SetFontSize(13);
        for (int column = 0; column < isFigure.Length; column++)
        {
            IXLStyle heading = Put(sheet.Cell(HeadingRow, column + 1), exhibit.Columns.ElementAtOrDefault(column) ?? "").Style.Font.SetBold().Border.SetBottomBorder(XLBorderStyleValues.Thin);
            heading.Alignment.SetWrapText().Alignment.SetHorizontal(isFigure[column] ? XLAlignmentHorizontalValues.Right : XLAlignmentHorizontalValues.Left);
            sheet.Column(column + 1).Width = Math.Clamp(exhibit.Rows.Select(row => CellText.Format(row.Cells.ElementAtOrDefault(column)).Length).DefaultIfEmpty().Max() + 3, 14, 80);
        }

        foreach ((int at, Row row) in exhibit.Rows.Index())
        {
            foreach ((int column, Cell cell) in row.Cells.Index())
            {
                IXLCell target = Put(sheet.Cell(HeadingRow + 1 + at, column + 1), cell);
                target.Style.Font.Bold = row.IsTotal;
                if (row.IsTotal && FirstOfSum(exhibit, at, column) is { } from)
                {
                    target.FormulaA1 = $"SUM({sheet.Cell(HeadingRow + 1 + from, column + 1).Address}:{target.CellAbove().Address})";
                }
            }
        }

        foreach ((int at, string note) in exhibit.Notes.Index())
        {
            Put(sheet.Cell(HeadingRow + exhibit.Rows.Count + 2 + at, 1), note).Style.Font.SetItalic();
        }

        sheet.SheetView.FreezeRows(HeadingRow);
    }

    // A total is a formula only where the rows above do add to it: those since the last total, or those and that total.
    private static int? FirstOfSum(Exhibit exhibit, int row, int column)
    {
        (Cell total, int last) = (exhibit.Rows[row].Cells[column], row == 0 ? -1 : exhibit.Rows.FindLastIndex(row - 1, each => each.IsTotal));
        double Sum(int from) => exhibit.Rows[from..row].Select(each => each.Cells.ElementAtOrDefault(column)).Where(CellText.IsFigure).Sum(cell => cell.Value);
        return total.Unit is not (Unit.Money or Unit.Cents or Unit.Count) ? null : ((int[])[last + 1, last])
            .Where(from => from >= 0 && from < row && Math.Abs(Sum(from) - total.Value) <= 1e-12 * Math.Abs(total.Value)).Select(from => (int?)from).FirstOrDefault();
    }

    private static IXLCell Put(IXLCell target, Cell cell)
    {
        if (CellText.IsFigure(cell))
        {
            target.SetValue(cell.Value).Style.NumberFormat.Format = cell.Unit == Unit.Number ? "General" : CellText.Pattern(cell.Unit).Replace("#,0", "#,##0", StringComparison.Ordinal);
        }
        else if (CellText.Harmless(cell.Text ?? "") is { Length: > 0 } text)
        {
            // The library takes off a first apostrophe, as a spreadsheet does.
            target.SetValue((text[0] == '\'' ? "'" : "") + text[..Math.Min(text.Length, LongestText)]);
        }

        return target;
    }
}
