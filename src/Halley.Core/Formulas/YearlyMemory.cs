using System.Runtime.CompilerServices;

namespace Halley.Core.Formulas;

/// <summary>
/// One cohort's values, year by year, of the terms that are the same however and whenever a member leaves, but that go
/// into terms which are not: a premium, say, in a subsidy graded by service.
/// </summary>
internal sealed class YearlyMemory
{
    private readonly double[]?[] rows;
    private readonly bool[] holds;
    private readonly List<double[]> used = [];
    private readonly int firstYear;

    public YearlyMemory(TermGraph graph, int firstYear)
    {
        (rows, holds, this.firstYear) = (new double[graph.All.Count][], new bool[graph.All.Count], firstYear);
        bool[] onLeaving = new bool[holds.Length];

        // A term comes after its arguments.
        foreach (Term term in graph.All)
        {
            onLeaving[term.Id] = term.Op == Op.AtLeaving;
            foreach (Term argument in term.Arguments)
            {
                onLeaving[term.Id] |= onLeaving[argument.Id];
            }

            foreach (Term argument in onLeaving[term.Id] && term.Op != Op.AtLeaving ? term.Arguments : [])
            {
                holds[argument.Id] |= argument.Changes && !onLeaving[argument.Id] && argument.Arguments.Length > 0;
            }
        }
    }

    public bool Holds(Term term) => holds[term.Id];

    /// <summary>NaN until it is worked out.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ref double At(Term term, int year) => ref (rows[term.Id] ?? NewRow(term))[year - firstYear];

    public void Forget() => used.ForEach(row => Array.Fill(row, double.NaN));

    private double[] NewRow(Term term)
    {
        used.Add(rows[term.Id] = new double[Limits.Horizon - firstYear]);
        Array.Fill(used[^1], double.NaN);
        return used[^1];
    }
}
