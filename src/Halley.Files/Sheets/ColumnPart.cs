using System.Globalization;
using System.Runtime.CompilerServices;
using Halley.Core;
using Halley.Core.Members;

namespace Halley.Files.Sheets;

/// <summary>
/// One column's cells in one run of rows, from any kind of file. A cell that can mean only one thing is read at once;
/// the others wait until the whole column has been seen.
/// </summary>
internal sealed class ColumnPart(ColumnType type, double[] values, int start, int capacity, DecimalMark? mark)
{
    // Statuses, sexes and tiers are so few that looking through them beats hashing.
    private const int FewTexts = 8;

    // In place of a count of decimal places, for a cell that was a number in its file.
    private const byte Typed = byte.MaxValue;

    private readonly Dictionary<string, int> codes = [];

    // With these, a number read at once can be written out again if its column turns out to be text.
    private readonly byte[] decimalPlaces = type == ColumnType.Auto ? new byte[capacity] : [];

    /// <summary>Where this part's cells start in the column's values.</summary>
    public int Start { get; } = start;

    public int Count { get; private set; }

    public TextList Ids { get; } = type == ColumnType.Id ? new(capacity, capacity * 8) : new();

    /// <summary>Distinct texts, which this part's values number from zero.</summary>
    public List<string> Texts { get; } = [];

    public TextList Waiting { get; } = new();

    /// <summary>The row within this part of each waiting cell.</summary>
    public List<int> WaitingRows { get; } = [];

    /// <summary>How many cells were read at once as having a decimal point.</summary>
    public int Points { get; private set; }

    /// <summary>How many cells of an <see cref="ColumnType.Auto"/> column were read at once as numbers.</summary>
    public int Numbers { get; private set; }

    [MethodImpl(Hot.Path)]
    public void Add(ReadOnlySpan<char> cell)
    {
        cell = cell.Trim();
        if (type == ColumnType.Id)
        {
            // ="00123" is how an export stops a spreadsheet from dropping the zeros.
            Ids.Add(cell is ['=', '"', .. var inner, '"'] ? inner : cell);
        }
        else
        {
            values[Start + Count] = cell.IsEmpty ? double.NaN : Read(cell);
        }

        Count++;
    }

    /// <summary>A cell that is a number in its file leaves no doubt about its decimal mark, and is no guide to the text cells'.</summary>
    public void Add(SheetCell cell)
    {
        if (type == ColumnType.Number && !double.IsNaN(cell.Number))
        {
            values[Start + Count++] = cell.Number;
        }
        else if (type == ColumnType.Auto && cell.Text is null && !double.IsInteger(cell.Number))
        {
            decimalPlaces[Count] = Typed;
            Numbers++;
            values[Start + Count++] = cell.Number;
        }
        else
        {
            Add(cell.ToString());
        }
    }

    /// <summary>The same cells of an <see cref="ColumnType.Auto"/> column, read as the type that it turned out to have.</summary>
    public ColumnPart As(ColumnType found)
    {
        var part = new ColumnPart(found, values, Start, Count, mark);
        for (int row = 0, next = 0; row < Count; row++)
        {
            double number = values[Start + row];
            if (double.IsNaN(number))
            {
                part.Add(next < WaitingRows.Count && WaitingRows[next] == row ? Waiting.Span(next++) : []);
            }
            else if (decimalPlaces[row] == Typed)
            {
                part.Add(new SheetCell(null, number));
            }
            else if (found == ColumnType.Number)
            {
                part.Points += decimalPlaces[row] > 0 ? 1 : 0;
                part.Count++;
            }
            else
            {
                part.Add(number.ToString(Invariant($"F{decimalPlaces[row]}"), CultureInfo.InvariantCulture));
            }
        }

        return part;
    }

    [MethodImpl(Hot.Path)]
    private double Read(ReadOnlySpan<char> cell)
    {
        switch (type)
        {
            case ColumnType.Text:
                return Code(cell);
            case ColumnType.Date when DateText.TryParseIso(cell, out DateOnly date):
                return date.DayNumber;
            case ColumnType.Number when NumberText.TryParsePlain(cell, out double number, out int decimals) && IsCertain(number, decimals):
                Points += decimals > 0 ? 1 : 0;
                return number;
            case ColumnType.Auto when NumberText.TryParsePlain(cell, out double number, out int decimals) && IsCertain(number, decimals) && IsOnlyNumber(cell, decimals):
                decimalPlaces[Count] = (byte)decimals;
                Numbers++;
                return number;
            case ColumnType.Number or ColumnType.Date when NumberText.IsBlank(cell):
                return double.NaN;
            default:
                Waiting.Add(cell);
                WaitingRows.Add(Count);
                return double.NaN;
        }
    }

    // Not a code such as 007, nor perhaps a date such as 19580315, and written as the number would be.
    private static bool IsOnlyNumber(ReadOnlySpan<char> cell, int decimals) =>
        cell is "0" or ['0', '.', _, ..] or [>= '1' and <= '9', ..] && (decimals > 0 || (cell.Length != 8 && cell[^1] != '.'));

    // 1.234 may be over a thousand; 0.234, 1.23 and 1234.567 cannot be.
    private bool IsCertain(double number, int decimals) =>
        decimals == 0 || mark == DecimalMark.Point || (mark is null && (decimals != 3 || Math.Abs(number) is < 1 or >= 1000));

    [MethodImpl(Hot.Path)]
    private int Code(ReadOnlySpan<char> cell)
    {
        if (Texts.Count <= FewTexts)
        {
            for (int i = 0; i < Texts.Count; i++)
            {
                if (cell.SequenceEqual(Texts[i]))
                {
                    return i;
                }
            }
        }
        else if (codes.GetAlternateLookup<ReadOnlySpan<char>>().TryGetValue(cell, out int code))
        {
            return code;
        }

        Texts.Add(new string(cell));
        return codes[Texts[^1]] = Texts.Count - 1;
    }
}
