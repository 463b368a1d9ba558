using System.Runtime.CompilerServices;
using Halley.Core.Formulas;

namespace Halley.Core.Liabilities;

/// <summary>The rows that the kernel fills for one block of members; those by benefit have a row for each.</summary>
internal sealed class Block(int benefits, RowPool pool)
{
    /// <summary>Zero in the padding.</summary>
    public double[] Weights { get; } = pool.Row();

    /// <summary>Their sum.</summary>
    public double Weight { get; set; }

    public RowSum[] Pvb { get; } = RowSum.Several(benefits, pool);

    /// <summary>The present value of future normal costs.</summary>
    public double[][] FutureCost { get; } = pool.Rows(benefits);

    public double[][] NormalCost { get; } = pool.Rows(benefits);
}

/// <summary>A running sum for each member. What all of them share is kept aside as one number until the end.</summary>
internal sealed class RowSum(double[] row)
{
    private double shared;
    private int count;

    public static RowSum[] Several(int count, RowPool pool) => Array.ConvertAll(pool.Rows(count), row => new RowSum(row));

    public void Start(int lanes)
    {
        (shared, count) = (0, lanes);
        Array.Clear(row, 0, lanes);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(Lanes values, double multiple)
    {
        if (values.IsShared)
        {
            shared += values.Scale * multiple;
        }
        else
        {
            values.Times(multiple).AddTo(row, count);
        }
    }

    public double[] Total()
    {
        if (shared != 0)
        {
            Lanes.Shared(shared).AddTo(row, count);
            shared = 0;
        }

        return row;
    }
}

/// <summary>A row for each year of a career, taken when it is first used.</summary>
internal sealed class YearRows(RowPool pool)
{
    private readonly double[]?[] rows = new double[]?[Limits.Horizon - YearlyRates.FirstYear];

    public double[] this[int year] => rows[year - YearlyRates.FirstYear] ??= pool.Row();
}
