using System.Collections;

namespace Halley.Files.Plans;

/// <summary>The names that formulas mention. It can tell which of them a piece of work depended on.</summary>
internal sealed class MentionedNames : IEnumerable<string>
{
    private readonly HashSet<string> names = [];
    private HashSet<string> asked = [];
    private bool wasListed;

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
        (asked, wasListed) = ([], false);
        T result = work();
        (string[] consulted, bool all) = ([.. asked], wasListed);
        wouldDo = other => all ? before.SetEquals(other.names) : consulted.All(name => before.Contains(name) == other.names.Contains(name));
        return result;
    }

    public IEnumerator<string> GetEnumerator()
    {
        wasListed = true;
        return names.GetEnumerator();
    }

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();
}
