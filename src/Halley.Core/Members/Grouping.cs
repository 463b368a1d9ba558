using Halley.Core.Formulas;

namespace Halley.Core.Members;

/// <summary>Which members a cost group has.</summary>
internal sealed record GroupCondition(string Name, Formula Members);

/// <summary>Puts each member in exactly one cost group.</summary>
internal static class Grouping
{
    private const int MostListed = 10_000;

    /// <summary>The number of each member's group; null if a condition is faulty.</summary>
    public static double[]? Of(Census census, IReadOnlyList<GroupCondition> groups, Faults faults)
    {
        int before = faults.Errors.Count;
        var scope = new CensusScope(census, new TermGraph(), faults);
        Term[] tests = [.. groups.Select(group => faults.Try<Term?>(() => Test(group, scope), null)).OfType<Term>()];
        bool[] hasMembers = new bool[groups.Count];
        if (faults.Errors.Count > before || tests.Length < groups.Count || groups.Any(group => group.Members is Formula.Faulty)
            || faults.Try<double[]?>(() => scope.Each(member => Find(member, out _)), null) is not { } groupOf)
        {
            return null;
        }

        ScalarEvaluator evaluator = scope.NewEvaluator();
        foreach (int member in census.Where(member => groupOf[member] < 0).Take(MostListed))
        {
            evaluator.MoveTo(member, 0);
            Find(evaluator, out Misfit? misfit);
            faults.Add(census.Fault(member, misfit!.Cause, misfit.Remedy));
        }

        foreach (GroupCondition empty in groups.Where((_, g) => !hasMembers[g]))
        {
            faults.Warn(empty.Members.Place, $"The group '{empty.Name}' has no members, so all its assets are surplus.", "Check its condition against the census.");
        }

        return groupOf;

        // A member's one group, or -1 and why not.
        int Find(ScalarEvaluator member, out Misfit? misfit)
        {
            (int found, misfit) = (-1, null);
            for (int g = 0; g < tests.Length; g++)
            {
                double test = member.Value(tests[g]);
                if (double.IsNaN(test))
                {
                    misfit ??= new($"lacks a value that decides who is in the group '{groups[g].Name}'.", "Fill it in, or give its column a default.");
                }
                else if (test != 0)
                {
                    misfit ??= found < 0 ? null : new($"is in both the groups '{groups[found].Name}' and '{groups[g].Name}'.", "Change their 'members', so that everyone is in just one.");
                    found = g;
                }
            }

            if (found < 0)
            {
                misfit ??= new("is in no cost group.", "Change the groups' 'members', so that everyone is in just one.");
            }
            else if (!hasMembers[found])
            {
                hasMembers[found] = true;
            }

            return misfit is null ? found : -1;
        }
    }

    private static Term Test(GroupCondition group, CensusScope scope) =>
        scope.Bind(group.Members) is var typed && (typed.Kind == Kind.Condition || group.Members is Formula.Faulty) ? typed.Term
            : throw new InputException(group.Members.Place, "'members' must be a condition.", "Write it like employer = \"city\" and tier = \"old\".");

    private sealed record Misfit(string Cause, string Remedy);
}
