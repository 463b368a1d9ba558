using Halley.Core;
using Halley.Files.Yaml;

namespace Halley.Files.Valuations;

/// <summary>A valuation's settings as they were written, once includes and scenarios are laid together.</summary>
internal static class WrittenRules
{
    // Anything shorter stays on one row.
    private const int LongestRow = 160;

    public static List<(string Setting, string Value)> Of(ValuationFile file, ReadOptions options, params string[] sections)
    {
        Map root = file.With(options.Scenarios, new Faults());
        return [.. sections.Where(key => root[key] is not null).SelectMany(key => Rows(key.Replace('_', ' '), root[key]!))
            .Select(row => row.Setting == "assumptions › interest" && options.Interest is { } rate ? (row.Setting, Invariant($"{rate * 100:0.####}%, from --interest")) : row)];
    }

    private static IEnumerable<(string Setting, string Value)> Rows(string name, Node node) => node is Map { IsTable: false } map && (!name.Contains('›', StringComparison.Ordinal) || Text(map).Length > LongestRow)
        ? map.Entries.SelectMany(entry => Rows($"{name} › {entry.Key}", entry.Value))
        : [(name, Text(node))];

    private static string Text(Node node) => node switch
    {
        Scalar scalar => scalar.Text,
        Sequence list => $"[{string.Join(", ", list.Items.Select(Text))}]",
        Map map => $"{{ {string.Join(", ", map.Entries.Select(entry => $"{entry.Key}: {Text(entry.Value)}"))} }}",
        _ => "none",
    };
}
