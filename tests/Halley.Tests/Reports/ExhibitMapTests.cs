using System.Text.RegularExpressions;

namespace Halley.Tests.Reports;

/// <summary>The manual maps published reports' exhibits to Halley's, whose titles it puts in italics.</summary>
public sealed class ExhibitMapTests
{
    // After the command: an example's name, then any options.
    private static readonly Dictionary<string, string[]> Runs = new()
    {
        ["value"] =
        [
            "lafpp-2017",
            "lafpp-2017 --scenario published-liabilities",
            "lafpp-2003 --scenario published-liabilities",
            "lsprs-2018",
            "year-to-year/current",
        ],
        ["compare"] = ["teachers --scenario aggregate", "teachers --entrant age=25 salary=50000 sex=F"],
        ["census summarize"] = ["lsprs-2018"],
        ["gain-loss"] = ["year-to-year/prior year-to-year/current"],
        ["forecast"] = ["lsprs-2018 --trials 20"],
        ["gasb"] = ["lafpp-2017 --scenario published-liabilities", "small-city-health", "teachers"],
        ["study"] = ["lsprs-2018"],
        ["economics"] = ["lafpp-2014-economics --cpi CPI", "lsprs-2018"],
    };

    public static TheoryData<string> Commands => [.. Map().Select(row => row.Command).Distinct()];

    [Theory]
    [MemberData(nameof(Commands))]
    public void AnExampleGivesEveryExhibitThatTheMapNames(string command)
    {
        string[] titles = [.. Runs[command].SelectMany(run => Titles(command, run))];
        string[] missing =
        [
            .. Map()
                .Where(row => row.Command == command)
                .SelectMany(row => row.Titles)
                .Where(named =>
                    !titles.Any(title => Regex.IsMatch(title, $"^{Regex.Escape(named).Replace("…", ".+")}$"))
                ),
        ];
        Assert.True(
            missing.Length == 0,
            $"No example gives: {string.Join("; ", missing)}.\nThey give: {string.Join("; ", titles.Distinct())}."
        );
    }

    [Fact]
    public void EveryRowOfTheMapNamesACommandAndAnExhibit()
    {
        Assert.Equal(Runs.Keys.Order(), Map().Select(row => row.Command).Distinct().Order());
        Assert.All(Map(), row => Assert.NotEmpty(row.Titles));
    }

    private static IEnumerable<(string Command, string[] Titles)> Map() =>
        File.ReadLines(Path.Combine(Paths.Root, "docs", "exhibits.md"))
            .SkipWhile(line => line != "| A report's exhibit | In | Command | Halley's exhibit |")
            .Skip(2)
            .TakeWhile(line => line.StartsWith('|'))
            .Select(line => line.Split('|'))
            .Select(cells =>
                (
                    cells[3].Trim(' ', '`'),
                    cells[4].Split(';').Select(title => title.Trim(' ', '*')).Where(title => title.Length > 0).ToArray()
                )
            );

    private static string[] Titles(string command, string run)
    {
        using var scratch = new Scratch();
        string prices = scratch.Write(
            "cpi.csv",
            "year,index\n" + string.Concat(Enumerable.Range(1920, 100).Select(year => $"{year},{year - 1900}\n"))
        );
        IEnumerable<string> words = run.Split(' ')
            .Select(
                (word, at) =>
                    at == 0 || word.Contains('/') ? Paths.Example(word)
                    : word == "CPI" ? prices
                    : word
            );
        Outcome outcome = Tool.Run([
            .. command.Split(' '),
            .. words,
            "--json",
            "--tables",
            scratch.Folder,
            "--out",
            scratch["out"],
            "--format",
            "html",
        ]);
        Assert.True(outcome.ExitCode == 0, $"{command} {run}: {outcome.Error}");

        // The glossary and the summaries are in the written report alone.
        string page = File.ReadAllText(Directory.GetFiles(scratch["out"], "*.html").Single());
        return
        [
            .. outcome
                .Json.GetProperty("exhibits")
                .EnumerateArray()
                .Select(exhibit => exhibit.GetProperty("title").GetString()),
            .. ((string[])["Glossary", "Summary of assumptions", "Summary of provisions"]).Where(title =>
                page.Contains($">{title}<", StringComparison.Ordinal)
            ),
        ];
    }
}
