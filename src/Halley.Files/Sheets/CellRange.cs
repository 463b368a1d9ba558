using System.Globalization;
using System.Text.RegularExpressions;
using Halley.Core;

namespace Halley.Files.Sheets;

/// <summary>Part of a workbook's sheet. Rows and columns count from one.</summary>
internal sealed partial record CellRange(int FirstColumn, int FirstRow, int LastColumn, int LastRow)
{
    public static readonly CellRange All = new(1, 1, int.MaxValue, int.MaxValue);

    /// <summary><c>B3:H500</c>, or <c>B3:H</c> to run to the last row.</summary>
    public static CellRange Parse(string text, Place place)
    {
        GroupCollection parts = Corners()
            .Match(text.Replace("$", "", StringComparison.Ordinal).ToUpperInvariant())
            .Groups;
        var range = new CellRange(Column(parts[1]), Row(parts[2], 1), Column(parts[3]), Row(parts[4], int.MaxValue));
        return parts[0].Success && range.FirstColumn <= range.LastColumn && range.FirstRow <= range.LastRow
            ? range
            : throw new InputException(
                place,
                $"{Spelling.Quote(text)} is not a range of cells.",
                "Write it like B3:H500, or B3:H to run to the last row."
            );

        static int Column(Group letters) =>
            letters.Value.Aggregate(0, (column, letter) => (column * 26) + letter - 'A' + 1);

        static int Row(Group digits, int open) =>
            digits.Success ? int.Parse(digits.Value, CultureInfo.InvariantCulture) : open;
    }

    [GeneratedRegex("^([A-Z]{1,3})([1-9][0-9]{0,6})?:([A-Z]{1,3})([1-9][0-9]{0,6})?$")]
    private static partial Regex Corners();
}
