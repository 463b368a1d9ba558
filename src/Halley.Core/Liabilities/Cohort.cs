using Halley.Core.Formulas;

namespace Halley.Core.Liabilities;

/// <summary>Members who differ only in their amounts. Cells with the same <c>Amounts</c> number share <see cref="YearlyAmounts"/>.</summary>
internal sealed record MemberCell(ReadOnlyMemory<int> Members, int Amounts);

/// <summary>Members who share their annuities, in cells that also share their chances. See <see cref="Sharing"/>.</summary>
internal sealed class Cohort
{
    public List<MemberCell> Cells { get; } = [];

    public int Size { get; private set; }

    /// <summary>Sorts members into cohorts and cells, in an order that depends on the census alone.</summary>
    public static Cohort[] Group(TierModel model, IMemberValues census, int[] members, RowPool pool)
    {
        pool.TakeBack();
        var constants = new YearEvaluator(model.Graph, new ScalarEvaluator(model.Graph, census, _ => double.NaN), pool, (_, _) => default);
        constants.MoveTo(members[0], 0, 0);
        var evaluator = new VectorEvaluator(model.Sharing.VariesAtAll, census, constants, pool, _ => []);
        Term[] keys = [.. model.Sharing.CohortKeys, .. model.Sharing.AmountKeys, .. model.Sharing.CellKeys];
        Subgroups[] splits = Array.ConvertAll(keys, _ => new Subgroups());
        int[] cellOf = new int[members.Length];
        for (int at = 0; at < members.Length; at += Lanes.Size)
        {
            Span<int> groups = cellOf.AsSpan(at, Math.Min(Lanes.Size, members.Length - at));
            evaluator.MoveTo(members.AsMemory(at, groups.Length));
            for (int key = 0; key < keys.Length; key++)
            {
                splits[key].Split(groups, evaluator.Value(keys[key]));
            }
        }

        int[] starts = new int[splits[^1].Count + 1], sorted = new int[members.Length];
        foreach (int cell in cellOf)
        {
            starts[cell + 1]++;
        }

        int ofCohort = model.Sharing.CohortKeys.Length, ofAmounts = ofCohort + model.Sharing.AmountKeys.Length;
        var byAmounts = new List<MemberCell>[splits[ofAmounts - 1].Count];
        for (int cell = 0; cell < splits[^1].Count; cell++)
        {
            int amounts = Parent(cell, keys.Length, ofAmounts);
            (byAmounts[amounts] ??= []).Add(new MemberCell(sorted.AsMemory(starts[cell], starts[cell + 1]), amounts));
            starts[cell + 1] += starts[cell];
        }

        for (int i = 0; i < members.Length; i++)
        {
            sorted[starts[cellOf[i]]++] = members[i];
        }

        var cohorts = new Cohort[splits[ofCohort - 1].Count];
        for (int amounts = 0; amounts < byAmounts.Length; amounts++)
        {
            byAmounts[amounts].ForEach((cohorts[Parent(amounts, ofAmounts, ofCohort)] ??= new Cohort()).Add);
        }

        return cohorts;

        // The group by fewer keys that a group by more keys is part of.
        int Parent(int group, int more, int fewer) => more == fewer ? group : Parent(splits[more - 1].Parent(group), more - 1, fewer);
    }

    public void Add(MemberCell cell)
    {
        Cells.Add(cell);
        Size += cell.Members.Length;
    }
}
