namespace Halley.Core.Formulas;

/// <summary>Numbers the texts of a valuation, ignoring letter case, so that formulas compare codes.</summary>
internal sealed class TextCodes
{
    private readonly Dictionary<string, int> codes = new(StringComparer.OrdinalIgnoreCase);
    private readonly List<string> texts = [];

    public int Count => texts.Count;

    public int Code(string text)
    {
        if (!codes.TryGetValue(text, out int code))
        {
            codes[text] = code = texts.Count;
            texts.Add(text);
        }

        return code;
    }

    public string Text(double code) => double.IsNaN(code) ? "" : texts[(int)code];
}
