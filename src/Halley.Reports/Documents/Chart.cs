namespace Halley.Reports.Documents;

internal enum ChartKind
{
    Lines,

    /// <summary>Stacked, if there are several columns.</summary>
    Bars,

    /// <summary>Side by side, for rows that have no order.</summary>
    Clusters,

    /// <summary>Each row's bar starts where the last one ended.</summary>
    Waterfall,
}

/// <summary>A picture of some of an exhibit's columns, by their numbers from 0. Rows of totals are left out.</summary>
internal sealed record Chart(ChartKind Kind, int X, int[] Y)
{
    /// <summary>The numbers of the rows to draw, if not all of them.</summary>
    public int[]? Rows { get; init; }

    /// <summary>Ranges shaded behind the lines, widest first. Among clusters, a whisker on the first bar.</summary>
    public (int Low, int High)[] Bands { get; init; } = [];

    /// <summary>What the upright axis measures. By default, the heading of a lone column, or else the unit.</summary>
    public string? Measure { get; init; }
}
