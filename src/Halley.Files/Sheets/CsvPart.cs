using Halley.Core;

namespace Halley.Files.Sheets;

/// <summary>A run of whole rows of a text file. The cuts depend on the file alone, never on the number of threads.</summary>
/// <param name="Text">The rows, as UTF-8.</param>
/// <param name="FirstLine">The file's line on which they start.</param>
/// <param name="Lines">How many lines they take: at least the number of rows.</param>
/// <param name="HasQuotes">Whether there is any quote.</param>
/// <param name="UnclosedLines">The lines on which a quote opens and is not closed.</param>
internal sealed record CsvPart(ArraySegment<byte> Text, int FirstLine, int Lines, bool HasQuotes, HashSet<int> UnclosedLines)
{
    private const int Size = 1 << 20;

    /// <summary>Cuts the rows below the header at line ends outside quotes, and overwrites stray quotes.</summary>
    public static List<CsvPart> Split(ArraySegment<byte> file, CsvLayout layout, string path)
    {
        List<CsvPart> parts = [];
        ArraySegment<byte> rest = file[layout.Header.End..];
        for (int line = layout.Header.NextLine; rest.Count > 0; line += parts[^1].Lines)
        {
            parts.Add(First(rest, layout, new Place(path, line)));
            rest = rest[parts[^1].Text.Count..];
            if (line + parts[^1].Lines - layout.Header.NextLine > Limits.Members)
            {
                throw new InputException(new Place(path), Invariant($"The file has more than the limit of {Limits.Members:N0} rows."), "Value it in parts.");
            }
        }

        return parts;
    }

    public static InputException RowTooLong(Place place) =>
        new(place, "This row is longer than the limit of 4 MB.", "Check that the file is a table with one row to a line.");

    private static CsvPart First(ArraySegment<byte> rest, CsvLayout layout, Place place)
    {
        Span<byte> text = rest;
        HashSet<int> unclosed = [];
        int end = LineEnd(text, Math.Min(Size, text.Length));
        int at = 0, counted = 0, line = place.Line;
        bool isChanged = false;
        while (text[at..end].IndexOf((byte)'"') is >= 0 and int ahead)
        {
            at += ahead;
            if (Quotes.Opens(text, at, layout.Separator))
            {
                int partner = Quotes.Partner(text, at);
                if (partner >= 0 && Quotes.Closes(text, partner, layout.Separator) && !HoldsRows(text[at..partner], layout))
                {
                    at = partner + 1;
                    end = at > end ? LineEnd(text, at) : end;
                    continue;
                }

                // "Bob" Smith is harmless; a quote that runs past its field leaves the row's fields in doubt.
                if (partner < 0 || text[at..partner].ContainsAny(layout.Separator, (byte)'\r', (byte)'\n'))
                {
                    line += Quotes.CountLineEnds(text[counted..at]);
                    counted = at;
                    unclosed.Add(line);
                }
            }

            if (!isChanged)
            {
                InputLog.FinishHashing();
                isChanged = true;
            }

            text[at++] = (byte)Quotes.Stray;
        }

        if (end > Size + FileLimits.RowBytes)
        {
            throw RowTooLong(place with { Line = place.Line + Quotes.CountLineEnds(text[..Size]) });
        }

        int lines = Quotes.CountLineEnds(text[..end]) + (text[end - 1] is (byte)'\r' or (byte)'\n' ? 0 : 1);
        return new CsvPart(rest[..end], place.Line, lines, at > 0, unclosed);
    }

    // Two stray quotes in one column look like one long field, and would hide the members between them.
    private static bool HoldsRows(ReadOnlySpan<byte> field, CsvLayout layout) =>
        field.ContainsAny((byte)'\r', (byte)'\n') && layout.Header.Width > 1 && field.Count(layout.Separator) >= layout.Header.Width - 1;

    // Just past the first line end at or after a position.
    private static int LineEnd(ReadOnlySpan<byte> text, int from)
    {
        int ahead = text[from..].IndexOfAny((byte)'\r', (byte)'\n');
        return ahead < 0 ? text.Length : from + ahead + (text[(from + ahead)..].StartsWith("\r\n"u8) ? 2 : 1);
    }
}
