using Halley.Core;
using Halley.Files.Yaml;

namespace Halley.Files.Valuations;

/// <summary>A valuation's settings, once includes and scenarios are laid together. Keys are put as words; formulas and the user's own names stay as written.</summary>
internal static class WrittenRules
{
    // Anything shorter stays on one row.
    private const int LongestRow = 160;

    private static readonly string[] OfNames = ["define", "tiers", "benefits", "health_benefits", "forms", "accounts"];
    private static readonly string[] TableKeys =
    [
        "by",
        "in",
        "between",
        "below",
        "above",
        "file",
        "library",
        "column",
        "across",
        "soa",
        "part",
        "stand_in",
    ];

    // Who, when and how much come first in a benefit's line, and how it is paid last.
    private static readonly (string Key, string Words)[] Clauses =
    [
        ("like", "as"),
        ("leaving", "on"),
        ("status", "for members with the status"),
        ("for", "for"),
        ("when", "when"),
        ("amount", "pays"),
        ("paid_as", "paid as"),
    ];

    public static List<(string Setting, string Value)> Of(
        ValuationFile file,
        ReadOptions options,
        params string[] sections
    )
    {
        Map root = file.With(options.Scenarios, new Faults());
        IEnumerable<(string Setting, string Value)> forHealth =
            sections.Contains("assumptions") && (root["health"] as Map)?["assumptions"] is { } own
                ? Rows("Health › Assumptions", "assumptions", own)
                : [];
        return
        [
            .. sections
                .Where(key => root[key] is not null)
                .SelectMany(key => Rows(Capital(Words(key)), key, root[key]!))
                .Concat(forHealth)
                .Select(row =>
                    row.Setting == "Assumptions › Interest" && options.Interest is { } rate
                        ? (row.Setting, Invariant($"{rate * 100:0.####}%, from --interest"))
                        : row
                ),
        ];
    }

    // The key is null where it is a name of the user's.
    private static IEnumerable<(string Setting, string Value)> Rows(string name, string? key, Node node) =>
        node switch
        {
            Map map when key is "benefits" or "health_benefits" => map.Entries.Select(entry =>
                ($"{name} › {entry.Key}", entry.Value is Map benefit ? Benefit(benefit) : Text(entry.Value))
            ),
            Map map when OfNames.Contains(key) => map.Entries.SelectMany(entry =>
                Rows($"{name} › {entry.Key}", null, entry.Value)
            ),
            Map { IsTable: false } map
                when !name.Contains('›', StringComparison.Ordinal)
                    || map.Entries.Any(entry => OfNames.Contains(entry.Key))
                    || Text(map).Length > LongestRow => map.Entries.SelectMany(entry =>
                Rows($"{name} › {Capital(Words(entry.Key))}", entry.Key, entry.Value)
            ),
            _ => [(name, Text(node))],
        };

    private static string Benefit(Map benefit) =>
        Capital(
            string.Join(
                "; ",
                benefit
                    .Entries.Select(entry => (entry, At: Array.FindIndex(Clauses, clause => clause.Key == entry.Key)))
                    .OrderBy(each =>
                        each.entry.Key == "paid_as" ? int.MaxValue
                        : each.At < 0 ? Clauses.Length
                        : each.At
                    )
                    .Select(each =>
                        $"{(each.At < 0 || each.entry.Value is Nothing ? $"{Words(each.entry.Key)}:" : Clauses[each.At].Words)} {Inner(each.entry.Value)}"
                    )
            )
        );

    private static string Text(Node node, bool hasOwnKeys = false) =>
        node switch
        {
            Scalar scalar => scalar.Text,
            Sequence list => string.Join(", ", list.Items.Select(item => Inner(item))),
            Map map => string.Join(
                "; ",
                map.Entries.Select(entry =>
                    hasOwnKeys || (map.IsTable && !TableKeys.Contains(entry.Key))
                        ? $"{entry.Key}: {Inner(entry.Value, hasOwnKeys: entry.Value is not Map { IsTable: true })}"
                        : $"{Words(entry.Key)}: {Inner(entry.Value, hasOwnKeys: map.IsTable && entry.Value is not Map { IsTable: true })}"
                )
            ),
            _ => "none",
        };

    private static string Inner(Node node, bool hasOwnKeys = false) =>
        node is Map ? $"({Text(node, hasOwnKeys)})" : Text(node);

    private static string Words(string key) =>
        key switch
        {
            "cola" or "drop" => key.ToUpperInvariant(),
            "soa" => "SOA table",
            "define" => "definitions",
            _ => key.Replace('_', ' '),
        };

    private static string Capital(string words) =>
        words.Length == 0 ? words : char.ToUpperInvariant(words[0]) + words[1..];
}
