using System.Runtime.CompilerServices;

namespace Halley.Core.Formulas;

/// <summary>Works out terms for a block of members in one year, with a lane for each member.</summary>
/// <param name="varies">For each term, whether it can differ between the members of a block.</param>
/// <param name="members">The census.</param>
/// <param name="shared">Evaluates the other terms; it stands at a member like the block's.</param>
/// <param name="pool">Gives the rows.</param>
/// <param name="projected">Gives what is not arithmetic: pay, accounts, annuities and values on leaving. It may fill the row.</param>
internal sealed class VectorEvaluator(bool[] varies, IMemberValues members, YearEvaluator shared, RowPool pool, Func<Term, double[], Lanes> projected)
{
    private readonly Remembered[] memory = new Remembered[varies.Length];

    // Code that is compiled ahead of time makes a call for each static field that it reads.
    private readonly Lanes one = Lanes.Shared(1);
    private ReadOnlyMemory<int> block;
    private long clock, blockSince, yearSince;

    /// <summary>The block's size, padded to whole vectors with copies of its last member.</summary>
    public int Count { get; private set; }

    public int Year { get; private set; }

    /// <summary>The block's members, as rows of the census.</summary>
    public ReadOnlyMemory<int> Block => block;

    public void MoveTo(ReadOnlyMemory<int> newBlock)
    {
        (block, Count, Year) = (newBlock, Lanes.Padded(newBlock.Length), 0);
        blockSince = yearSince = ++clock;
    }

    public void MoveTo(int year) => (Year, yearSince) = (year, ++clock);

    /// <summary>The term's values, which hold until the evaluator moves.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Lanes Value(Term term)
    {
        ref Remembered known = ref memory[term.Id];
        if (known.Since < (term.Changes ? yearSince : blockSince))
        {
            Remember(term, ref known);
        }

        return known.Value;
    }

    private void Remember(Term term, ref Remembered known) =>
        known.Keep(varies[term.Id] ? WorkOut(term, known.Row ??= pool.Row()) : one.Times(shared.Value(term, Year)), term.Op == Op.Constant ? long.MaxValue : clock);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Lanes WorkOut(Term term, double[] row)
    {
        if (term.Op == Op.Column)
        {
            return new Lanes(1, Gather(members.Values((int)term.Value), row));
        }

        if (term.Op is >= Op.Pay and <= Op.AtLeaving)
        {
            return projected(term, row);
        }

        Term[] arguments = term.Arguments;
        Lanes first = Operand(arguments[0]);
        return term.Op != Op.If ? LaneOperations.Apply(term, first, Operand(arguments[^1]), row, Count)
            : !first.IsShared ? LaneOperations.Choose(first, Value(arguments[1]), Value(arguments[2]), row, Count)
            : double.IsNaN(first.Scale) ? first : Value(arguments[first.Scale != 0 ? 1 : 2]);
    }

    // What the block shares and changes each year is quicker to look up again than to remember.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Lanes Operand(Term term) => !varies[term.Id] && term.Changes ? one.Times(shared.Value(term, Year)) : Value(term);

    /// <summary>Copies the block's values of a census column to a row, and gives the row.</summary>
    public double[] Gather(double[] column, double[] row)
    {
        ReadOnlySpan<int> rows = block.Span;
        for (int i = 0; i < rows.Length; i++)
        {
            row[i] = column[rows[i]];
        }

        for (int i = rows.Length; i < Count; i++)
        {
            row[i] = row[i - 1];
        }

        return row;
    }
}
