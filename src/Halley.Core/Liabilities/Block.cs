using Halley.Core.Formulas;

namespace Halley.Core.Liabilities;

/// <summary>The rows that the kernel fills for one block of members; those by benefit have a row for each.</summary>
internal sealed class Block(int benefits)
{
    /// <summary>Zero in the padding.</summary>
    public double[] Weights { get; } = Lanes.NewRow();

    public double[][] Pvb { get; } = Rows(benefits);

    /// <summary>The present value of future normal costs.</summary>
    public double[][] FutureCost { get; } = Rows(benefits);

    public double[][] NormalCost { get; } = Rows(benefits);

    public static double[][] Rows(int count)
    {
        double[][] rows = new double[count][];
        for (int row = 0; row < count; row++)
        {
            rows[row] = Lanes.NewRow();
        }

        return rows;
    }

    public static void Clear(double[][] rows, int count)
    {
        foreach (double[] row in rows)
        {
            Array.Clear(row, 0, count);
        }
    }
}

/// <summary>A row for each year of a career, made when it is first used.</summary>
internal sealed class YearRows
{
    private readonly double[]?[] rows = new double[]?[Limits.Horizon - YearlyRates.FirstYear];

    public double[] this[int year] => rows[year - YearlyRates.FirstYear] ??= Lanes.NewRow();
}
