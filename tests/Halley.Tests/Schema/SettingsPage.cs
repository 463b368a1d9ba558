using Halley.Files.Yaml;

namespace Halley.Tests.Schema;

/// <summary>Writes docs/settings.md from the declared settings.</summary>
internal static class SettingsPage
{
    private const string Opening = """
        <!-- Made from the declarations in src/Halley.Files by SchemaTests. Do not edit it by hand. -->

        # Settings

        Every key of a valuation is here, with a table for each kind of map. Start at [Valuation](#valuation), and follow the links.
        [Files](files.md) leads to the pages that explain each section and give its defaults.

        | Kind | Is written as |
        |---|---|
        | a number | `1250`, `7.25%` or `1/24`; a range includes both its ends, and 0.2 is 20% |
        | a date | year-month-day |
        | a flag | `true`, `false`, `yes` or `no` |
        | a formula | a number, [a formula](formulas.md), a [table of rates](#table-of-rates) or a [choice of cases](#choice-of-cases) |
        | a map | entries under keys of your own, such as the names of tiers, or years |

        A key that is `null` takes out a value that is inherited.
        """;

    public static string Of(MapShape valuation) =>
        string.Join('\n', [Opening.ReplaceLineEndings("\n"), .. Shapes.Maps(valuation).SelectMany(Table), ""]);

    private static IEnumerable<string> Table(MapShape map) =>
        [
            "",
            $"## {map.Title}",
            "",
            "| Key | Kind | Meaning |",
            "|---|---|---|",
            .. map.Settings.Select(setting =>
                $"| `{setting.Key}` | {Shapes.InWords(setting.Shape)} | {setting.Description} |"
            ),
            .. map.Others is null ? Array.Empty<string>() : [$"| any other | {Shapes.InWords(map.Others)} | |"],
        ];
}
