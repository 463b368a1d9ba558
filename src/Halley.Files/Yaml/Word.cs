using Halley.Core;

namespace Halley.Files.Yaml;

/// <summary>Reads a setting that is one of a few words.</summary>
internal static class Word
{
    public static int Among(Scalar word, string key, string[] words)
    {
        int found = Array.FindIndex(words, other => Squeezed(other) == Squeezed(word.Text));
        return found >= 0 ? found : throw new InputException(word.Place, $"'{key}' cannot be {Spelling.Quote(word.Text)}.", Spelling.Suggest(word.Text, words));
    }

    public static T Parse<T>(Scalar word, string key)
        where T : struct, Enum => Enum.GetValues<T>()[Among(word, key, [.. Enum.GetNames<T>().Select(Spelling.Words)])];

    private static string Squeezed(string words) => words.ToLowerInvariant().Replace('-', ' ').Replace('_', ' ').Replace(" ", "", StringComparison.Ordinal);
}
