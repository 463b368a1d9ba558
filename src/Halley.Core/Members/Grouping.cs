using Halley.Core.Formulas;

namespace Halley.Core.Members;

/// <summary>Which members a cost group has.</summary>
internal sealed record GroupCondition(string Name, Formula Members);

/// <summary>Puts each member in exactly one cost group.</summary>
internal static class Grouping
{
    private const int MostListed = 10_000;

    /// <summary>The number of each member's group; null if a condition is faulty.</summary>
    public static int[]? Of(Census census, IReadOnlyList<GroupCondition> groups, Faults faults)
    {
        int before = faults.Errors.Count;
        double[]?[] tests = [.. groups.Select(group => faults.Try<double[]?>(() => Test(group, census, faults), null))];
        if (faults.Errors.Count > before || tests.Contains(null) || groups.Any(group => group.Members is Formula.Faulty))
        {
            return null;
        }

        int[] groupOf = new int[census.Count];
        for (int member = 0; member < groupOf.Length && faults.Errors.Count - before < MostListed; member++)
        {
            int found = -1;
            Fault? fault = null;
            for (int g = 0; g < tests.Length; g++)
            {
                if (double.IsNaN(tests[g]![member]))
                {
                    fault ??= census.Fault(member, $"lacks a value that decides who is in the group '{groups[g].Name}'.", "Fill it in, or give its column a default.");
                }
                else if (tests[g]![member] != 0)
                {
                    fault ??= found < 0 ? null : census.Fault(member, $"is in both the groups '{groups[found].Name}' and '{groups[g].Name}'.", "Change their 'members', so that everyone is in just one.");
                    found = g;
                }
            }

            if (fault is not null || found < 0)
            {
                faults.Add(fault ?? census.Fault(member, "is in no cost group.", "Change the groups' 'members', so that everyone is in just one."));
            }

            groupOf[member] = found;
        }

        foreach (GroupCondition empty in groups.Where((_, g) => !groupOf.Contains(g)))
        {
            faults.Warn(empty.Members.Place, $"The group '{empty.Name}' has no members, so all its assets are surplus.", "Check its condition against the census.");
        }

        return groupOf;
    }

    private static double[] Test(GroupCondition group, Census census, Faults faults) =>
        CensusScope.Evaluate(group.Name, group.Members, census, faults) is var column && (column.Kind == Kind.Condition || group.Members is Formula.Faulty) ? column.Values
            : throw new InputException(group.Members.Place, "'members' must be a condition.", "Write it like employer = \"city\" and tier = \"old\".");
}
