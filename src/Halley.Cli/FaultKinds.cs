using System.Text.RegularExpressions;
using Halley.Core;

namespace Halley.Cli;

/// <summary>Shortens a long list of faults in members to a count and the first few of each kind.</summary>
internal static partial class FaultKinds
{
    private const int Shown = 5;

    public static IEnumerable<Fault> Summarize(IEnumerable<Fault> faults) =>
        faults
            .SelectMany(fault => fault.Rows ?? [fault])
            .GroupBy(fault => fault.OfMember is null ? fault.ToString() : Particulars().Replace(fault.OfMember, ""))
            .SelectMany(kind =>
                kind.Count() <= Shown
                    ? kind
                    : kind.Take(Shown)
                        .Select(
                            (fault, at) =>
                                at < Shown - 1
                                    ? fault
                                    : fault with
                                    {
                                        Remedy = Invariant(
                                            $"{fault.Remedy} There are {kind.Count():N0} faults of this kind; --faults FILE lists them all."
                                        ),
                                    }
                        )
            );

    // What differs within a kind: the other row, a value in quotes, and numbers.
    [GeneratedRegex(@"(?<=^is also at ).*|(?<!column )(?<=^| )'[^']*'|(?<!\w)-?\d[\d.,]*")]
    private static partial Regex Particulars();
}
