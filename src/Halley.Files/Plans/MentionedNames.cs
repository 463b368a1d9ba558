using System.Collections;

namespace Halley.Files.Plans;

/// <summary>The names that formulas mention. It can tell which of them a piece of work depended on.</summary>
internal sealed class MentionedNames : IEnumerable<string>
{
    private readonly HashSet<string> names = [];
    private HashSet<string> asked = [];
    private bool wasListed;

    /// <summary>Whether some formula has N/A or a dash as a text, so that those may be codes in the census.</summary>
    public bool HasEmptyWord { get; set; }

    public void UnionWith(IEnumerable<string> more) => names.UnionWith(more);

    public bool Contains(string name)
    {
        asked.Add(name);
        return names.Contains(name);
    }

    /// <summary>Does some work, and gives a test of whether other names would have led it the same way.</summary>
    public T Watch<T>(Func<T> work, out Func<MentionedNames, bool> wouldDo)
    {
        HashSet<string> before = [.. names];
        bool hadEmptyWord = HasEmptyWord;
        asked = [];
        wasListed = false;
        T result = work();
        string[] consulted = [.. asked];
        bool all = wasListed;
        wouldDo = other => other.HasEmptyWord == hadEmptyWord && HasSameNames(other);
        return result;

        bool HasSameNames(MentionedNames other) =>
            all
                ? before.SetEquals(other.names)
                : consulted.All(name => before.Contains(name) == other.names.Contains(name));
    }

    public IEnumerator<string> GetEnumerator()
    {
        wasListed = true;
        return names.GetEnumerator();
    }

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();
}
