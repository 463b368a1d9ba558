using System.Runtime.CompilerServices;
using Halley.Core.Rates;

namespace Halley.Core.Formulas;

/// <summary>Works out terms for a block of members at once. What they share is left to a scalar evaluator.</summary>
/// <param name="varies">For each term, whether it can differ between the members of a block.</param>
/// <param name="members">The census.</param>
/// <param name="shared">Evaluates the other terms, for the block's first member.</param>
/// <param name="projected">Gives the pay and accounts that the projection keeps.</param>
internal sealed class VectorEvaluator(bool[] varies, IMemberValues members, ScalarEvaluator shared, Func<Term, double[]> projected)
{
    private readonly Remembered[] memory = new Remembered[varies.Length];
    private ReadOnlyMemory<int> block;
    private long clock, blockSince, yearSince;

    /// <summary>The block's size, padded to whole vectors with copies of its last member.</summary>
    public int Count { get; private set; }

    public void MoveTo(ReadOnlyMemory<int> newBlock, int year)
    {
        (block, Count) = (newBlock, Lanes.Padded(newBlock.Length));
        blockSince = yearSince = ++clock;
        shared.MoveTo(block.Span[0], year);
    }

    public void MoveTo(int year)
    {
        yearSince = ++clock;
        shared.MoveTo(year);
    }

    /// <summary>The term's values, which hold until the evaluator moves.</summary>
    [MethodImpl(Hot.Path)]
    public Lanes Value(Term term)
    {
        if (!varies[term.Id])
        {
            return Lanes.Shared(shared.Value(term));
        }

        ref Remembered known = ref memory[term.Id];
        long since = term.Changes ? yearSince : blockSince;
        if (known.Since != since)
        {
            known.Value = WorkOut(term, known.Row ??= Lanes.NewRow());
            known.Since = since;
        }

        return known.Value;
    }

    [MethodImpl(Hot.Path)]
    private Lanes WorkOut(Term term, double[] row)
    {
        Term[] arguments = term.Arguments;
        switch (term.Op)
        {
            case Op.Column:
                Gather(members.Values((int)term.Value), row);
                return new Lanes(1, row);
            case Op.Pay or Op.Account:
                return new Lanes(1, projected(term));
            case Op.NoCase:
                return Lanes.Shared(double.NaN);
        }

        Lanes first = Value(arguments[0]);
        if (term.Op == Op.If)
        {
            if (first.IsShared)
            {
                return double.IsNaN(first.Scale) ? first : Value(arguments[first.Scale != 0 ? 1 : 2]);
            }

            Lanes.Choose(first, Value(arguments[1]), Value(arguments[2]), row, Count);
            return new Lanes(1, row);
        }

        Lanes last = Value(arguments[^1]);
        if (term.Op == Op.Within)
        {
            for (int i = 0; i < Count; i++)
            {
                row[i] = first[i] >= arguments[1].Value && first[i] <= last.Scale ? first[i] : double.NaN;
            }
        }
        else if (term.Op is Op.Lookup or Op.Given)
        {
            for (int i = 0; i < Count; i++)
            {
                row[i] = term.Subject is RateTable table ? table.Rate(first[i], last[i]) : double.IsNaN(first[i]) ? 0 : 1;
            }
        }
        else if (term.Op == Op.Multiply && (first.IsShared || last.IsShared))
        {
            return new Lanes(first.Scale * last.Scale, first.IsShared ? last.Values : first.Values);
        }
        else
        {
            Lanes.Apply(term.Op, first, last, row, Count);
        }

        return new Lanes(1, row);
    }

    [MethodImpl(Hot.Path)]
    private void Gather(double[] column, double[] row)
    {
        ReadOnlySpan<int> rows = block.Span;
        for (int i = 0; i < Count; i++)
        {
            row[i] = column[rows[Math.Min(i, rows.Length - 1)]];
        }
    }

    private struct Remembered
    {
        public long Since;
        public Lanes Value;
        public double[]? Row;
    }
}
