namespace Halley.Core;

/// <summary>A user's text as a CSV field.</summary>
internal static class CsvText
{
    /// <summary>Quoted if need be, and with an apostrophe before anything that a spreadsheet would run as a formula.</summary>
    public static string Of(string text)
    {
        text = text is ['=' or '+' or '-' or '@' or '\t' or '\r', ..] ? "'" + text : text;
        return text.AsSpan().ContainsAny(",\"\r\n;") ? $"\"{text.Replace("\"", "\"\"", StringComparison.Ordinal)}\"" : text;
    }
}
