using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Halley.Core.Formulas;

namespace Halley.Core.Liabilities;

/// <summary>Members who share their annuities, in cells that also share their chances. See <see cref="Sharing"/>.</summary>
internal sealed class Cohort
{
    private const int SmallKeys = 256;

    public List<ReadOnlyMemory<int>> Cells { get; } = [];

    public int Size { get; private set; }

    /// <summary>Sorts members into cohorts and cells, each in the order in which the census first has it.</summary>
    [MethodImpl(Hot.Path)]
    public static Cohort[] Group(TierModel model, IMemberValues census, int[] members)
    {
        bool[] varies = [.. model.Graph.All.Select(term => term.Uses != Uses.None)];
        var evaluator = new VectorEvaluator(varies, census, new ScalarEvaluator(model.Graph, census, _ => double.NaN), _ => []);
        int[] cohortOf = new int[members.Length];
        int cohortCount = Split(cohortOf, 1, model.Sharing.CohortKeys, members, evaluator);
        int[] cellOf = (int[])cohortOf.Clone();
        int cellCount = Split(cellOf, cohortCount, model.Sharing.CellKeys, members, evaluator);

        int[] starts = new int[cellCount + 1], cohortOfCell = new int[cellCount];
        for (int i = 0; i < members.Length; i++)
        {
            starts[cellOf[i] + 1]++;
            cohortOfCell[cellOf[i]] = cohortOf[i];
        }

        int[] sorted = new int[members.Length];
        var cohorts = new Cohort[cohortCount];
        for (int cell = 0; cell < cellCount; cell++)
        {
            Cohort cohort = cohorts[cohortOfCell[cell]] ??= new Cohort();
            cohort.Cells.Add(sorted.AsMemory(starts[cell], starts[cell + 1]));
            cohort.Size += starts[cell + 1];
            starts[cell + 1] += starts[cell];
        }

        for (int i = 0; i < members.Length; i++)
        {
            sorted[starts[cellOf[i]]++] = members[i];
        }

        return cohorts;
    }

    // Splits numbered groups by each key in turn, and returns how many there then are.
    [MethodImpl(Hot.Path)]
    private static int Split(int[] groupOf, int groups, Term[] keys, int[] members, VectorEvaluator evaluator)
    {
        foreach (Term key in keys)
        {
            // Keys are mostly ages, years and codes, which index an array; any other value is looked up.
            int[] small = new int[groups <= 4096 ? groups * SmallKeys : 0];
            var others = new Dictionary<Subgroup, int>();
            int found = 0;
            for (int at = 0; at < members.Length; at += Lanes.Size)
            {
                int count = Math.Min(Lanes.Size, members.Length - at);
                evaluator.MoveTo(members.AsMemory(at, count), 0);
                Lanes values = evaluator.Value(key);
                for (int i = 0; i < count; i++)
                {
                    (int group, double value) = (groupOf[at + i], values[i]);
                    int whole = (int)value + (SmallKeys / 2);
                    ref int number = ref whole - (SmallKeys / 2) == value && (uint)whole < SmallKeys && small.Length > 0
                        ? ref small[(group * SmallKeys) + whole]
                        : ref CollectionsMarshal.GetValueRefOrAddDefault(others, new Subgroup(group, value), out _);
                    groupOf[at + i] = (number == 0 ? number = ++found : number) - 1;
                }
            }

            groups = found;
        }

        return groups;
    }

    private readonly record struct Subgroup(int Group, double Value);
}
