using Halley.Core;

namespace Halley.Files.Yaml;

/// <summary>Reads a setting that is one of a few words.</summary>
internal static class Word
{
    public static int Among(Scalar word, string key, string[] words)
    {
        int found = Array.FindIndex(words, other => Squeezed(other) == Squeezed(word.Text));
        return found >= 0
            ? found
            : throw new InputException(
                word.Place,
                $"'{key}' cannot be {Spelling.Quote(word.Text)}.",
                Spelling.Suggest(word.Text, words)
            );
    }

    public static T Parse<T>(Scalar word, string key)
        where T : struct, Enum => (T)Value(typeof(T), Among(word, key, Of(typeof(T))));

    // These take a Type, since the generic forms are compiled afresh for each enum as a run starts.
    public static string[] Of(Type choices) => Array.ConvertAll(Enum.GetNames(choices), Spelling.Words);

    public static object Value(Type choices, int at) => Enum.Parse(choices, Enum.GetNames(choices)[at]);

    private static string Squeezed(string words) =>
        words.ToLowerInvariant().Replace('-', ' ').Replace('_', ' ').Replace(" ", "", StringComparison.Ordinal);
}
