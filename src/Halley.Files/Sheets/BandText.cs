using System.Globalization;

namespace Halley.Files.Sheets;

/// <summary>A range of ages or years as it is printed, both ends included. An open end is null.</summary>
internal readonly record struct BandText(double? First, double? Last)
{
    /// <summary>Reads 25, 25 - 29, [25-29), 40+, 40 &amp; over, Over 64, Under 25 or &lt; 1; null if it is none of these.</summary>
    public static BandText? Parse(string text)
    {
        string words = text.Trim('[', ']', '(', ')', ' ')
            .ToLowerInvariant()
            .Replace('–', '-')
            .Replace('—', '-')
            .Replace(" to ", "-", StringComparison.Ordinal);
        int start = words.AsSpan().IndexOfAnyInRange('0', '9'),
            end = words.AsSpan().LastIndexOfAnyInRange('0', '9') + 1;
        string[] ends = start < 0 ? [] : words[start..end].Split('-');
        if (
            ends.Length is not (1 or 2)
            || !TryNumber(ends[0], out double first)
            || !TryNumber(ends[^1], out double last)
            || last < first
        )
        {
            return null;
        }

        return (words[..start].Trim(), words[end..].Trim(), ends.Length) switch
        {
            ("", "", _) => new BandText(first, last),
            (
                "",
                "+"
                    or "& over"
                    or "and over"
                    or "& up"
                    or "and up"
                    or "or more"
                    or "& older"
                    or "and older"
                    or "or over",
                1
            )
            or (">=" or "≥", "", 1) => new BandText(first, null),
            ("over" or "above" or "more than" or ">", "", 1) => new BandText(first + 1, null),
            ("under" or "below" or "less than" or "<", "", 1) => new BandText(null, first - 1),
            ("", "& under" or "and under" or "or less", 1) or ("<=" or "≤" or "up to", "", 1) => new BandText(
                null,
                first
            ),
            _ => null,
        };
    }

    private static bool TryNumber(string text, out double value) =>
        double.TryParse(
            text,
            NumberStyles.AllowDecimalPoint | NumberStyles.AllowLeadingWhite | NumberStyles.AllowTrailingWhite,
            CultureInfo.InvariantCulture,
            out value
        )
        && value < 10_000;
}
