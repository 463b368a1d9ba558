using ClosedXML.Excel;
using Halley.Reports.Documents;

namespace Halley.Reports.Renderers;

/// <summary>A report as a workbook: a first sheet, and then one for each exhibit. Text is always stored as text, and so never runs.</summary>
internal static class WorkbookReport
{
    private const int HeadingRow = 3,
        LongestName = 31,
        LongestText = 32_000,
        LineHeight = 15;

    // In letters.
    private const int PageWidth = 76,
        WidestColumn = 80,
        SpareWidth = 9;

    public static void Write(Report report, Stream stream)
    {
        using var book = new XLWorkbook();
        book.Style.Font.SetFontName("Arial").Font.SetFontSize(10);
        IXLWorksheet first = book.AddWorksheet("Summary");
        string?[] lines =
        [
            report.Title,
            report.Subtitle,
            report.Front.Actuary,
            "",
            .. report.Summary,
            .. report.Warnings.Select(warning => $"Warning: {HtmlReport.PlaceLast(warning)}"),
            report.Front.Text,
            "",
            "Contents",
        ];
        int row = 0;
        foreach (string line in lines.OfType<string>())
        {
            Put(first.Cell(++row, 1), line)
                .Style.Alignment.SetWrapText()
                .Alignment.SetVertical(XLAlignmentVerticalValues.Top);
            first.Row(row).Height = Height(line, PageWidth) + 5;
        }

        first.Cell(1, 1).Style.Font.SetBold().Font.SetFontSize(14);
        first.Cell(row, 1).Style.Font.SetBold();
        first.Column(1).Width = PageWidth;
        SetPage(first, PageWidth);
        foreach ((int at, Exhibit exhibit) in report.Exhibits.Index())
        {
            string name =
                Invariant($"{at + 1} ")
                + string.Concat(
                    exhibit.Title.Where(letter => char.IsAsciiLetterOrDigit(letter) || letter is ' ' or '-')
                );
            IXLWorksheet sheet = book.AddWorksheet(name[..Math.Min(name.Length, LongestName)].TrimEnd());
            Fill(sheet, exhibit);

            // A tab's name is cut short, so the contents give each title whole.
            Put(first.Cell(++row, 1), Invariant($"{at + 1}. {exhibit.Title}"))
                .SetHyperlink(new XLHyperlink($"'{sheet.Name}'!A1"));
        }

        book.SaveAs(stream, validate: false, evaluateFormulae: true);
    }

    private static void Fill(IXLWorksheet sheet, Exhibit exhibit)
    {
        bool[] isFigure = CellText.FigureColumns(exhibit);
        string Heading(int column) => exhibit.Columns.ElementAtOrDefault(column) ?? "";
        int[] widths =
        [
            .. isFigure.Select(
                (_, column) =>
                    Math.Clamp(
                        exhibit
                            .Rows.Select(row => CellText.Format(row.Cells.ElementAtOrDefault(column)))
                            .Concat(Heading(column).Split(' '))
                            .Max(text => text.Length) + 4,
                        13,
                        WidestColumn
                    )
            ),
        ];
        Put(sheet.Cell(1, 1), exhibit.Title).Style.Font.SetBold().Font.SetFontSize(13);
        XLAlignmentHorizontalValues Side(int column) =>
            isFigure[column] && column > 0 ? XLAlignmentHorizontalValues.Right : XLAlignmentHorizontalValues.Left;
        int Indent(int column) => column > 0 && isFigure[column - 1] && !isFigure[column] ? 1 : 0;
        for (int column = 0; column < isFigure.Length; column++)
        {
            IXLStyle heading = Put(sheet.Cell(HeadingRow, column + 1), Heading(column))
                .Style.Font.SetBold()
                .Border.SetBottomBorder(XLBorderStyleValues.Thin);
            heading.Alignment.SetWrapText().Alignment.SetHorizontal(Side(column)).Alignment.SetIndent(Indent(column));
            sheet.Column(column + 1).Width = widths[column];
        }

        sheet.Row(HeadingRow).Height = widths
            .Select((width, column) => Height(Heading(column), width - 2))
            .DefaultIfEmpty(LineHeight)
            .Max();
        foreach ((int at, Row row) in exhibit.Rows.Index())
        {
            foreach ((int column, Cell cell) in row.Cells.Index())
            {
                IXLCell target = Put(sheet.Cell(HeadingRow + 1 + at, column + 1), cell);
                target
                    .Style.Font.SetBold(row.IsTotal)
                    .Border.SetTopBorder(row.IsTotal ? XLBorderStyleValues.Thin : XLBorderStyleValues.None)
                    .Alignment.SetVertical(XLAlignmentVerticalValues.Top)
                    .Alignment.SetHorizontal(Side(column))
                    .Alignment.SetIndent(Indent(column));
                if (cell.Text?.Length > WidestColumn - 4)
                {
                    target.Style.Alignment.SetWrapText();
                    target.WorksheetRow().Height = Math.Max(
                        target.WorksheetRow().Height,
                        Height(cell.Text, WidestColumn)
                    );
                }

                if (row.IsTotal && Parts(exhibit, at, column) is { } parts)
                {
                    string[] cells =
                    [
                        .. parts.Select(part => $"{sheet.Cell(HeadingRow + 1 + part, column + 1).Address}"),
                    ];
                    target.FormulaA1 =
                        parts[^1] - parts[0] + 1 == parts.Length
                            ? $"SUM({cells[0]}:{cells[^1]})"
                            : $"SUM({string.Join(',', cells)})";
                }
            }
        }

        // A note wraps under the table, and under enough empty columns to make a narrow one readable.
        int spare = Math.Max(0, (WidestColumn - widths.Sum()) / SpareWidth),
            across = widths.Sum() + (spare * SpareWidth);
        foreach ((int at, string note) in exhibit.Notes.Index())
        {
            int row = HeadingRow + exhibit.Rows.Count + 2 + at;
            Put(sheet.Cell(row, 1), note)
                .Style.Font.SetItalic()
                .Alignment.SetWrapText()
                .Alignment.SetVertical(XLAlignmentVerticalValues.Top);
            sheet.Range(row, 1, row, widths.Length + spare).Merge();
            sheet.Row(row).Height = Height(note, across);
        }

        sheet.SheetView.FreezeRows(HeadingRow);
        sheet.PageSetup.SetRowsToRepeatAtTop(1, HeadingRow);
        SetPage(sheet, across);
    }

    private static void SetPage(IXLWorksheet sheet, int width)
    {
        sheet.PageSetup.PageOrientation =
            width > PageWidth * 1.5 ? XLPageOrientation.Landscape : XLPageOrientation.Portrait;
        sheet.PageSetup.FitToPages(1, 0);
        sheet.PageSetup.Margins.SetLeft(0.5).SetRight(0.5).SetBottom(0.8).SetFooter(0.4);
        sheet.PageSetup.Footer.Right.AddText(XLHFPredefinedText.PageNumber, XLHFOccurrence.AllPages);
    }

    // A spreadsheet does not fit every row to its wrapped text on opening, so the lines are counted here. It allows 409 points.
    private static double Height(string text, int width)
    {
        (int lines, int used) = (1, -1);
        foreach (string word in text.Split(' '))
        {
            (lines, used) =
                used >= 0 && used + 1 + word.Length > width
                    ? (lines + 1, word.Length)
                    : (lines, used + 1 + word.Length);
            (lines, used) = used > width ? (lines + (used / width), used % width) : (lines, used);
        }

        return Math.Min(409, lines * LineHeight);
    }

    // A total is a formula only where rows above do add to it: those since the last total, or those and that total.
    // Rows in another unit are passed over, such as the average salaries between the counts of a grid.
    private static int[]? Parts(Exhibit exhibit, int row, int column)
    {
        (Cell total, int last) = (
            exhibit.Rows[row].Cells[column],
            row == 0 ? -1 : exhibit.Rows.FindLastIndex(row - 1, each => each.IsTotal)
        );
        Cell At(int part) => exhibit.Rows[part].Cells.ElementAtOrDefault(column);
        return total.Unit is not (Unit.Money or Unit.Cents or Unit.Count or Unit.Percent)
            ? null
            : ((int[])[last + 1, last])
                .Where(from => from >= 0)
                .Select(from =>
                    Enumerable
                        .Range(from, row - from)
                        .Where(part => At(part).Unit == total.Unit || !CellText.IsFigure(At(part)))
                        .ToArray()
                )
                .Where(parts =>
                    parts.Count(part => At(part).Value != 0) > 1 || (parts.Length > 0 && total.Unit != Unit.Percent)
                )
                .FirstOrDefault(parts =>
                    Math.Abs(parts.Sum(part => At(part).Value) - total.Value) <= 1e-12 * Math.Abs(total.Value)
                );
    }

    private static IXLCell Put(IXLCell target, Cell cell)
    {
        if (CellText.IsFigure(cell))
        {
            target.SetValue(cell.Value).Style.NumberFormat.Format =
                cell.Unit == Unit.Number
                    ? "General"
                    : CellText.Pattern(cell.Unit).Replace("#,0", "#,##0", StringComparison.Ordinal);
        }
        else if (CellText.Harmless(cell.Text ?? "") is { Length: > 0 } text)
        {
            // The library takes off a first apostrophe, as a spreadsheet does.
            target.SetValue((text[0] == '\'' ? "'" : "") + text[..Math.Min(text.Length, LongestText)]);
        }

        return target;
    }
}
