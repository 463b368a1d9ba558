using System.Runtime.CompilerServices;

namespace Halley.Files.Sheets;

/// <summary>Numbers texts as they first appear, without making a string of one that has been seen.</summary>
internal sealed class DistinctTexts
{
    private const int Guesses = 128;

    private readonly Dictionary<string, int> numbers = [];
    private readonly List<string> texts = [];

    // Statuses, sexes and tiers are so few that a text's length and ends nearly always tell which it is.
    private (string? Text, int Number)[]? guesses;

    public int Count => texts.Count;

    public string this[int number] => texts[number];

    /// <summary>The number of a text that is not empty.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Number(ReadOnlySpan<char> text)
    {
        ref (string? Text, int Number) guess = ref (guesses ??= new (string?, int)[Guesses])[((text[0] * 31) + (text[^1] * 7) + text.Length) & (Guesses - 1)];
        if (!text.SequenceEqual(guess.Text))
        {
            guess.Number = LookUp(text);
            guess.Text = texts[guess.Number];
        }

        return guess.Number;
    }

    private int LookUp(ReadOnlySpan<char> text)
    {
        // A few are searched, which spares a small file the compiling of the dictionary's look-up by span.
        for (int number = 0; number < texts.Count && texts.Count <= 16; number++)
        {
            if (text.SequenceEqual(texts[number]))
            {
                return number;
            }
        }

        if (texts.Count > 16 && Hashed(text) is >= 0 and int known)
        {
            return known;
        }

        texts.Add(new string(text));
        return numbers[texts[^1]] = texts.Count - 1;
    }

    private int Hashed(ReadOnlySpan<char> text) => numbers.GetAlternateLookup<ReadOnlySpan<char>>().TryGetValue(text, out int number) ? number : -1;
}
