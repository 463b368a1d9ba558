using Halley.Core.Rates;
using Halley.Reports.Documents;

namespace Halley.Reports.Tables;

/// <summary>Rate tables as exhibits.</summary>
internal static class TableExhibits
{
    /// <summary>Every cell: a row for each key of the first axis, and a column for each key of the second.</summary>
    public static Exhibit Rates(string title, RateTable table)
    {
        Axis down = table.Axes[0];
        string[] across = table.Axes is [_, var second]
            ? [.. second.Keys.Select(key => Invariant($"{second.Name} {key}"))]
            : ["rate"];
        var exhibit = new Exhibit(title, [down.Name, .. across]) { IsKey = true };

        // Six decimals line up, but must not hide a seventh that the table has.
        Unit unit = table.Cells.All(rate => double.IsNaN(rate) || Math.Round(rate, 6) == rate)
            ? Unit.Rate
            : Unit.Number;
        foreach ((int row, double key) in down.Keys.Index())
        {
            exhibit.Add([
                Cell.Of(Unit.Number, key),
                .. table.Cells.Skip(row * across.Length).Take(across.Length).Select(rate => Cell.Of(unit, rate)),
            ]);
        }

        if (table.Cells.Count(double.IsNaN) is > 0 and var empty)
        {
            exhibit.Notes.Add(Invariant($"Empty cells: {empty:N0}."));
        }

        return exhibit;
    }

    /// <summary>The keys that a table has, such as "age 20 to 120, year 1951 to 2030".</summary>
    public static string Coverage(RateTable table) =>
        string.Join(
            ", ",
            table.Axes.Select(axis =>
                axis.Keys.Length == 0 ? $"no {axis.Name}" : Invariant($"{axis.Name} {axis.Keys[0]} to {axis.Keys[^1]}")
            )
        );
}
