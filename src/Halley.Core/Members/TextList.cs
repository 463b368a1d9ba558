using System.Numerics;
using System.Runtime.CompilerServices;

namespace Halley.Core.Members;

/// <summary>Many short texts packed end to end: a million IDs are two arrays, not a million strings.</summary>
internal sealed class TextList(int texts = 0, int characters = 0)
{
    private char[] letters = GC.AllocateUninitializedArray<char>(characters);
    private int[] starts = new int[texts + 1];

    public int Count { get; private set; }

    public string this[int index] => new(Span(index));

    [MethodImpl(Hot.Path)]
    public static TextList Concat(IReadOnlyList<TextList> lists)
    {
        var all = new TextList(lists.Sum(list => list.Count), lists.Sum(list => list.starts[list.Count]));
        foreach (TextList list in lists)
        {
            int used = all.starts[all.Count];
            Array.Copy(list.letters, 0, all.letters, used, list.starts[list.Count]);
            for (int i = 1; i <= list.Count; i++)
            {
                all.starts[all.Count + i] = used + list.starts[i];
            }

            all.Count += list.Count;
        }

        return all;
    }

    public ReadOnlySpan<char> Span(int index)
    {
        ArgumentOutOfRangeException.ThrowIfGreaterThanOrEqual(index, Count);
        return letters.AsSpan(starts[index], starts[index + 1] - starts[index]);
    }

    [MethodImpl(Hot.Path)]
    public void Add(ReadOnlySpan<char> text)
    {
        int used = starts[Count];
        if (text.Length > letters.Length - used)
        {
            Array.Resize(ref letters, (int)Math.Min(Array.MaxLength, 2L * (used + text.Length)));
        }

        if (Count + 1 == starts.Length)
        {
            Array.Resize(ref starts, 2 * starts.Length);
        }

        text.CopyTo(letters.AsSpan(used));
        starts[++Count] = used + text.Length;
    }

    /// <summary>The first position of a text, or -1.</summary>
    public int IndexOf(string text)
    {
        for (int i = 0; i < Count; i++)
        {
            if (Span(i).SequenceEqual(text))
            {
                return i;
            }
        }

        return -1;
    }

    /// <summary>Each repeat, in order, with where its text first came. Empty texts repeat nothing.</summary>
    [MethodImpl(Hot.Path)]
    public List<(int First, int Again)> Duplicates()
    {
        List<(int First, int Again)> repeats = [];
        if (IsAscending())
        {
            return repeats;
        }

        // An open-addressed table of positions plus one, at most half full.
        int[] slots = new int[BitOperations.RoundUpToPowerOf2((uint)Count * 2)];
        int[] hashes = new int[Count];
        for (int i = 0; i < Count; i++)
        {
            hashes[i] = string.GetHashCode(Span(i));
        }

        int mask = slots.Length - 1;
        for (int i = 0; i < Count; i++)
        {
            int slot = hashes[i] & mask;
            int first;
            while ((first = slots[slot] - 1) >= 0 && (hashes[first] != hashes[i] || !Span(first).SequenceEqual(Span(i))))
            {
                slot = (slot + 1) & mask;
            }

            if (first < 0)
            {
                slots[slot] = i + 1;
            }
            else if (!Span(i).IsEmpty)
            {
                repeats.Add((first, i));
            }
        }

        return repeats;
    }

    // Most censuses come sorted by ID. Shorter first, so that 9 is before 10.
    [MethodImpl(Hot.Path)]
    private bool IsAscending()
    {
        for (int i = 1; i < Count; i++)
        {
            ReadOnlySpan<char> before = Span(i - 1), text = Span(i);
            if (before.Length > text.Length || (before.Length == text.Length && before.SequenceCompareTo(text) >= 0))
            {
                return false;
            }
        }

        return true;
    }
}
