using Halley.Core.Members;
using Halley.Files.Plans;
using Halley.Files.Yaml;

namespace Halley.Files.Members;

/// <summary>Reads <c>derived</c> and <c>defaults</c>. An entry that several files share is one rule.</summary>
internal sealed class ColumnRuleReader(Section section, FormulaReader formulas, IReadOnlyList<string> tiers)
{
    private readonly OrderedDictionary<Entry, ColumnRule> rules = new(ReferenceEqualityComparer.Instance);

    public IEnumerable<Entry> Entries => rules.Keys;

    public void Add(CensusSource source)
    {
        foreach (Entry entry in source.Derived.Concat(source.Defaults).Where(entry => !rules.ContainsKey(entry)))
        {
            rules[entry] = Read(entry, isDerived: source.Derived.Contains(entry));
        }
    }

    /// <summary>The rules, each with the members of the parts that have it.</summary>
    public ColumnRule[] For(IReadOnlyList<CensusSource> sources, IReadOnlyList<int> counts)
    {
        Range[] parts = [.. counts.Select((count, at) => counts.Take(at).Sum()..(counts.Take(at).Sum() + count))];
        List<string> order = [.. rules.Keys.Select(entry => entry.Key)];
        return
        [
            .. rules
                .OrderBy(rule => order.IndexOf(rule.Key.Key))
                .Select(rule =>
                    rule.Value with
                    {
                        Members =
                        [
                            .. parts.Where(
                                (_, at) =>
                                    sources[at].Derived.Contains(rule.Key) || sources[at].Defaults.Contains(rule.Key)
                            ),
                        ],
                    }
                )
                .Where(rule => rule.Members.Count > 0),
        ];
    }

    private ColumnRule Read(Entry entry, bool isDerived)
    {
        var rule = new ColumnRule(entry.Key, entry.Value.Place, (entry.Value as Scalar)?.Text ?? "from a table")
        {
            IsDerived = isDerived,
        };
        if (!isDerived && entry.Value is Map { IsTable: false })
        {
            Section average = section.Within(entry.Value);
            average.Need("average_of");
            string[] alike = [.. average.Names("average_of").Select(name => name.Text)];
            formulas.Names.UnionWith(alike);
            return rule with
            {
                AverageOf = alike,
                Wording =
                    alike.Length == 0
                        ? "the average of all members"
                        : $"the average of members of the same {string.Join(", ", alike)}",
            };
        }

        // "sex: male" needs no quotes.
        bool isWord =
            entry.Value is Scalar { Text: var word }
            && (
                entry.Key == "tier"
                    ? tiers.Contains(word, StringComparer.OrdinalIgnoreCase) && !word.Contains('"')
                    : entry.Key is "sex" or "beneficiary_sex" or "status" or "coverage"
                        && StandardColumns.Spell(entry.Key, word) is not null
            );
        return rule with
        {
            Formula = formulas.Read(section, isWord ? new Scalar(rule.Place, $"\"{rule.Wording}\"") : entry.Value),
        };
    }
}
