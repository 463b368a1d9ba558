using System.Runtime.CompilerServices;
using Halley.Reports.Documents;
using Spectre.Console;

namespace Halley.Reports.Renderers;

/// <summary>A report as text. Its warnings are left to the caller, since they belong on standard error.</summary>
internal static class TerminalReport
{
    private const int Gutter = 3,
        NarrowestText = 16;

    // Not fields: Spectre would then be loaded with this class, even by a run that prints only JSON.
    private static Style Bold => new(decoration: Decoration.Bold);

    private static Style Dim => new(decoration: Decoration.Dim);

    /// <summary>Writes the key exhibits, or all of them.</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    public static void Write(Report report, TextWriter output, bool all)
    {
        // Off a screen there is nothing to style or to fit, so lines go straight out.
        IAnsiConsole? screen =
            !Console.IsOutputRedirected && ReferenceEquals(output, Console.Out) ? AnsiConsole.Console : null;
        Write(report, output, all, screen);
    }

    public static void Write(Report report, TextWriter output, bool all, IAnsiConsole? screen)
    {
        Line(report.Title, Bold);
        if (report.Subtitle.Length > 0)
        {
            Line(report.Subtitle, Style.Plain);
        }

        foreach (Exhibit exhibit in report.Exhibits.Where(exhibit => all || exhibit.IsKey))
        {
            Line("", Style.Plain);
            Line(exhibit.Title, Bold);
            var layout = new Layout(exhibit);
            if (screen is not null && layout.Widths.Length > 0 && layout.LeastWidth <= screen.Profile.Width)
            {
                screen.Write(Fitted(layout));
            }
            else
            {
                WritePlain(layout, output);
            }

            exhibit.Notes.ForEach(note => Line(note, Dim));
        }

        void Line(string text, Style style)
        {
            if (screen is null)
            {
                output.WriteLine(CellText.Harmless(text));
            }
            else
            {
                screen.Write(new Text(CellText.Harmless(text), style));
                screen.WriteLine();
            }
        }
    }

    // Spectre wraps words to fit the screen. Text is never read as markup, and a column of figures keeps its width.
    private static Table Fitted(Layout layout)
    {
        var table = new Table { Border = TableBorder.Horizontal, BorderStyle = Dim };
        for (int c = 0; c < layout.Widths.Length; c++)
        {
            table.AddColumn(
                new TableColumn(new Text(layout.Headings[c]))
                {
                    Alignment = layout.IsFigure[c] ? Justify.Right : Justify.Left,
                    NoWrap = layout.IsFigure[c],
                    Width = layout.IsFigure[c] ? layout.Widths[c] : null,
                }
            );
        }

        foreach ((string[] cells, bool isTotal) in layout.Rows)
        {
            table.AddRow(cells.Select(cell => new Text(cell, isTotal ? Bold : Style.Plain)));
        }

        return table;
    }

    // Also for a table too wide for the screen, whose figures Spectre would cut in two.
    private static void WritePlain(Layout layout, TextWriter output)
    {
        string gutter = new(' ', Gutter);
        if (layout.Headings.Any(heading => heading.Length > 0))
        {
            WriteRow(layout.Headings);
        }

        WriteRow([.. layout.Widths.Select(width => new string('-', width))]);
        foreach ((string[] cells, bool isTotal) in layout.Rows)
        {
            if (isTotal)
            {
                WriteRow([
                    .. layout.Widths.Select(
                        (width, c) => layout.IsFigure[c] && cells[c].Length > 0 ? new string('-', width) : ""
                    ),
                ]);
            }

            WriteRow(cells);
        }

        void WriteRow(string[] cells) =>
            output.WriteLine(
                string.Join(
                        gutter,
                        cells.Select(
                            (cell, c) =>
                                layout.IsFigure[c] ? cell.PadLeft(layout.Widths[c]) : cell.PadRight(layout.Widths[c])
                        )
                    )
                    .TrimEnd()
            );
    }

    private sealed class Layout
    {
        public Layout(Exhibit exhibit)
        {
            IsFigure = CellText.FigureColumns(exhibit);
            Headings = [.. IsFigure.Select((_, c) => CellText.Harmless(exhibit.Columns.ElementAtOrDefault(c) ?? ""))];
            Rows = exhibit.Rows.ConvertAll(row =>
                (
                    IsFigure
                        .Select((_, c) => CellText.Harmless(CellText.Format(row.Cells.ElementAtOrDefault(c))))
                        .ToArray(),
                    row.IsTotal
                )
            );
            Widths =
            [
                .. Headings.Select(
                    (heading, c) => Rows.Select(row => row.Cells[c].Length).Append(heading.Length).Max()
                ),
            ];
        }

        public bool[] IsFigure { get; }

        public string[] Headings { get; }

        public List<(string[] Cells, bool IsTotal)> Rows { get; }

        public int[] Widths { get; }

        public int LeastWidth =>
            1 + Widths.Select((width, c) => Gutter + (IsFigure[c] ? width : Math.Min(width, NarrowestText))).Sum();
    }
}
