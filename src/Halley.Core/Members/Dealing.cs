using System.Runtime.InteropServices;
using Halley.Core.Formulas;

namespace Halley.Core.Members;

/// <summary>Values to hand out among the members who meet a condition and have none of their own.</summary>
internal abstract record Deal(Place Place, Formula? Among, IReadOnlyList<string> Columns)
{
    /// <summary>Each member takes one of a column's values.</summary>
    public sealed record OfValues(Place Place, Formula? Among, Split Split) : Deal(Place, Among, [Split.Column]);

    /// <summary>So many members, or such a share of them, take some formulas' values; the others are left as they are.</summary>
    public sealed record OfSome(
        Place Place,
        Formula? Among,
        int? Count,
        double? Share,
        IReadOnlyList<ColumnDefault> Values
    ) : Deal(Place, Among, [.. Values.Select(value => value.Name)]);
}

/// <summary>
/// Deals shares over a census, without randomness. Members are lined up so that those alike in every text and in all that
/// has been dealt stand together, and each in turn takes the choice furthest behind its share. So every run of like
/// members has close to its share, and the whole has its count.
/// </summary>
internal static class Dealing
{
    public static void Apply(IReadOnlyList<Deal> deals, IReadOnlyList<string> dealt, Census census, Faults faults)
    {
        List<double[]> alike =
        [
            .. census
                .Columns.Where(column => column.Kind == Kind.Text || dealt.Contains(column.Name))
                .Select(column => column.Values),
        ];
        foreach (Deal deal in deals)
        {
            faults.Try(() =>
                alike.Add(HandOut(deal, LinedUp(Candidates(deal, census, faults), alike), census, faults))
            );
        }
    }

    // In order of the first column, then the second, and so on, and last of all as in the census.
    private static int[] LinedUp(int[] members, List<double[]> columns)
    {
        int[] sorted = new int[members.Length];
        for (int column = columns.Count - 1; column >= 0; column--)
        {
            double[] values = columns[column];
            var starts = new Dictionary<double, int>();
            foreach ((int from, int length) in Runs(members, values))
            {
                CollectionsMarshal.GetValueRefOrAddDefault(starts, values[members[from]], out _) += length;
            }

            double[] distinct = [.. starts.Keys];
            Array.Sort(distinct);
            for (int at = 0, start = 0; at < distinct.Length; at++)
            {
                (starts[distinct[at]], start) = (start, start + starts[distinct[at]]);
            }

            foreach ((int from, int length) in Runs(members, values))
            {
                ref int start = ref CollectionsMarshal.GetValueRefOrNullRef(starts, values[members[from]]);
                members.AsSpan(from, length).CopyTo(sorted.AsSpan(start));
                start += length;
            }

            (members, sorted) = (sorted, members);
        }

        return members;
    }

    // The stretches of members who have the same value. Those who come from grids stand in long ones.
    private static IEnumerable<(int From, int Length)> Runs(int[] members, double[] values)
    {
        for (int from = 0, next = 1; from < members.Length; from = next++)
        {
            while (next < members.Length && values[members[next]].Equals(values[members[from]]))
            {
                next++;
            }

            yield return (from, next - from);
        }
    }

    private static int[] Candidates(Deal deal, Census census, Faults faults)
    {
        double[][] columns = [.. deal.Columns.Select(name => census[name])];
        int[] members = [.. Enumerable.Range(0, census.Count)];
        foreach (double[] values in columns)
        {
            members = Array.FindAll(members, member => double.IsNaN(values[member]));
        }

        if (deal.Among is { } among)
        {
            CensusColumn meets = CensusScope.Evaluate("among", among, census, faults);
            if (meets.Kind != Kind.Condition)
            {
                throw new InputException(
                    among.Place,
                    "'among' must be a condition.",
                    "Write it like status = \"active\" and service >= 25."
                );
            }

            CheckKnown(meets, members, among.Place, census);
            members = Array.FindAll(members, member => meets.Values[member] != 0);
        }

        double[] weights = census["weight"];
        foreach (int member in members.Where(member => !double.IsNaN(weights[member]) && weights[member] != 1))
        {
            throw new InputException(
                deal.Place,
                $"Shares are dealt to single members, but {census.Describe(member)} has a weight.",
                "Give the row its own value, or leave it out with 'among'."
            );
        }

        if (deal is Deal.OfSome { Count: { } count } && count > members.Length)
        {
            throw new InputException(
                deal.Place,
                Invariant(
                    $"{count:N0} members are wanted, but only {members.Length:N0} meet the condition and have no {string.Join(" or ", deal.Columns)}."
                ),
                "Check the count and 'among'."
            );
        }

        if (members.Length == 0)
        {
            faults.Warn(
                deal.Place,
                $"These shares go to nobody: no member meets the condition and has no {string.Join(" or ", deal.Columns)}.",
                "Check 'among', or remove them."
            );
        }

        return members;
    }

    // Gives each member's choice, for later deals to keep clear of.
    private static double[] HandOut(Deal deal, int[] members, Census census, Faults faults)
    {
        double[] choices = new double[census.Count];
        if (deal is Deal.OfValues { Split: var split })
        {
            Choose([.. split.Shares.Select(share => share.Share)], members, choices);
            var columns = new double[]?[split.Shares.Count];
            foreach (int member in members)
            {
                int choice = (int)choices[member] - 1;
                Trait trait = split.Shares[choice].Trait;
                (columns[choice] ??= Writable(split.Column, trait.Kind, deal.Place, census))[member] = trait.Value;
            }
        }
        else if (deal is Deal.OfSome some)
        {
            double share = some.Share ?? ((double)some.Count!.Value / members.Length);
            Choose([share, 1 - share], members, choices);
            int[] chosen = [.. members.Where(member => choices[member] == 1)];
            foreach (ColumnDefault value in some.Values)
            {
                CensusColumn values = CensusScope.Evaluate(value.Name, value.Formula, census, faults);
                CheckKnown(values, chosen, value.Formula.Place, census);
                double[] column = Writable(value.Name, values.Kind, value.Formula.Place, census);
                Array.ForEach(chosen, member => column[member] = values.Values[member]);
            }
        }

        return choices;
    }

    // Choices are numbered from 1, which leaves 0 for those outside the deal.
    private static void Choose(double[] shares, int[] members, double[] choices)
    {
        double[] owed = new double[shares.Length];
        foreach (int member in members)
        {
            int best = 0;
            for (int choice = 0; choice < shares.Length; choice++)
            {
                owed[choice] += shares[choice];
                best = owed[choice] > owed[best] ? choice : best;
            }

            owed[best]--;
            choices[member] = best + 1;
        }
    }

    private static void CheckKnown(CensusColumn column, int[] members, Place place, Census census)
    {
        foreach (int member in members.Where(member => double.IsNaN(column.Values[member])))
        {
            throw new InputException(
                place,
                $"'{column.Name}' has no value for {census.Describe(member)}.",
                "Give the member the columns that it reads, or test first for status or given(column)."
            );
        }
    }

    private static double[] Writable(string name, Kind kind, Place place, Census census)
    {
        Kind wanted = StandardColumns.Kinds.TryGetValue(name, out Kind standard)
            ? standard
            : census.Find(name)?.Kind ?? kind;
        string? cause =
            wanted is not (Kind.Number or Kind.Text) ? "Only numbers and texts can be dealt."
            : wanted != kind ? $"'{name}' must be a {wanted.ToString().ToLowerInvariant()}."
            : null;
        return cause is null
            ? census.Writable(name, kind)
            : throw new InputException(
                place,
                cause,
                "Give ages or years in place of dates; in a formula, text goes in quotes."
            );
    }
}
