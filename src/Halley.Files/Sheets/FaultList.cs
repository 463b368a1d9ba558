using Halley.Core;

namespace Halley.Files.Sheets;

/// <summary>Faults of one kind in one file: listed up to a limit, and counted after it.</summary>
internal sealed class FaultList(string path, string things)
{
    private readonly List<Fault> listed = [];
    private int unlisted;
    private int firstUnlistedLine;

    public bool IsFull => listed.Count == FileLimits.FaultsListed;

    public void Add(int line, string cause, string remedy)
    {
        if (!IsFull)
        {
            listed.Add(new Fault(new Place(path, line), cause, remedy));
        }
        else if (unlisted++ == 0)
        {
            firstUnlistedLine = line;
        }
    }

    public IReadOnlyList<Fault> All() =>
        unlisted == 0
            ? listed
            :
            [
                .. listed,
                new Fault(
                    new Place(path, firstUnlistedLine),
                    Invariant($"From here on, {unlisted:N0} more {things} have faults."),
                    "Correct those listed, and run again."
                ),
            ];
}
