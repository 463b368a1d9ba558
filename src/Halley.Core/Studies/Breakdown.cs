using Halley.Core.Formulas;
using Halley.Core.Members;

namespace Halley.Core.Studies;

/// <summary>A band of age or service, or a value of another column.</summary>
internal readonly record struct Slice(double From, string Label)
{
    public static Slice Band(double value, int width) => Math.Floor(value / width) * width is var from && width == 1 ? new(from, Invariant($"{from}")) : new(from, Invariant($"{from}-{from + width - 1}"));

    public static Slice Of(Census census, string column, int member, int width) => census[column][member] switch
    {
        double.NaN => new(double.MaxValue, "not given"),
        var years when column is "age" or "service" => Band(years, width),
        var code when census.Find(column)!.Kind == Kind.Text => new(0, census.Texts.Text(code)),
        var day when census.Find(column)!.Kind == Kind.Date => new(day, Invariant($"{DateOnly.FromDayNumber((int)day):yyyy-MM-dd}")),
        var number => new(number, Invariant($"{number}")),
    };
}

/// <summary>One assumption's experience: in all, by each column, and in the cells for which a factor is proposed.</summary>
internal sealed class Breakdown<T>(string name, string proposedBy)
    where T : new()
{
    private readonly Dictionary<(string Column, Slice Slice), T> parts = [];
    private readonly Dictionary<Slice, T> cells = [];

    /// <summary>As under <c>assumptions.factors</c>.</summary>
    public string Name => name;

    public string ProposedBy => proposedBy;

    public T Total { get; } = new();

    public IEnumerable<(Slice Slice, T Part)> Cells => Sorted(cells.Select(cell => (cell.Key, cell.Value)));

    public IEnumerable<(Slice Slice, T Part)> By(string column) => Sorted(parts.Where(part => part.Key.Column == column).Select(part => (part.Key.Slice, part.Value)));

    public void Add(IEnumerable<(string Column, Slice Slice)> slices, Slice? cell, Action<T> add)
    {
        add(Total);
        foreach ((string, Slice) key in slices)
        {
            add(parts.GetValueOrDefault(key) ?? (parts[key] = new T()));
        }

        if (cell is { } known)
        {
            add(cells.GetValueOrDefault(known) ?? (cells[known] = new T()));
        }
    }

    private static IEnumerable<(Slice Slice, T Part)> Sorted(IEnumerable<(Slice Slice, T Part)> all) => all.OrderBy(each => each.Slice.From).ThenBy(each => each.Slice.Label, StringComparer.Ordinal);
}
