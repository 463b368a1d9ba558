using System.Text.RegularExpressions;

namespace Halley.Tests.Cli;

public class InitTests
{
    private const string Payroll = """
        Members at 30 June

        Emp No;Name;Stat;Gender;DOB;Date of Hire;Bi-weekly Pay;Pension;Tier
        007;Private One;Active;1;1980-03-14;2010-09-01;2000;;A: old
        008;Private Two;Active;2;1990-11-23;2020-01-16;1500;;B
        009;Private Three;Retiree;2;1950-07-30;;;1000;B
        010;Private Four;D;1;1970-02-18;;;500;B
        """;

    [Fact]
    public void The_new_folder_values_with_no_table_and_no_warning()
    {
        using var scratch = new Scratch();
        Assert.Equal(0, Tool.Run("init", scratch["a/plan"]).ExitCode);
        Outcome valued = Tool.Run("value", scratch["a/plan"], "--strict", "--json");
        Assert.Equal("", valued.Error);
        Assert.Equal(52_000 + 68_000 + 91_000, valued.Figures["pension.payroll"]);
        Assert.True(valued.Figures["pension.contribution"] > 0);
        Assert.Equal(1, Tool.Figures("check", scratch["a/plan"])["check.scenarios"]);
        Assert.StartsWith(
            "# yaml-language-server: $schema=valuation.schema.json",
            File.ReadAllText(scratch["a/plan/valuation.yaml"])
        );
        Assert.Equal(
            File.ReadAllLines(Path.Combine(Paths.Root, "schema", "valuation.schema.json")),
            File.ReadAllLines(scratch["a/plan/valuation.schema.json"])
        );
    }

    [Theory]
    [InlineData("valuation.yaml")]
    [InlineData("valuation.schema.json")]
    [InlineData("census.csv")]
    public void Nothing_is_written_if_one_file_is_there(string name)
    {
        using var scratch = new Scratch();
        scratch.Write(name, "mine");
        Assert.Contains(name, Assert.Single(Tool.Run("init", scratch.Folder).Errors));
        Assert.Equal("mine", File.ReadAllText(Assert.Single(Directory.GetFiles(scratch.Folder))));
    }

    [Fact]
    public void A_missing_census_or_a_file_for_a_folder_is_refused()
    {
        using var scratch = new Scratch();
        Assert.Equal(2, Tool.Run("init", scratch["plan"], "--census", scratch["none.csv"]).ExitCode);
        Assert.False(Path.Exists(scratch["plan"]));
        Assert.Contains("cannot be written", Tool.Run("init", scratch.Write("file", "mine")).Error);
        Assert.Equal(2, Tool.Run("init", "").ExitCode);
    }

    [Fact]
    public void What_is_in_doubt_is_marked_and_stops_the_run_until_it_is_settled()
    {
        using var scratch = new Scratch();
        string yaml = Propose(scratch, Payroll);
        Assert.Equal(["valuation_date", "\"D\"", "\"1\"", "\"2\"", "benefit", "estimate"], Marked(yaml));
        Assert.DoesNotContain("Private", yaml);
        (string Key, string Value)[] answers =
        [
            ("valuation_date", "2025-06-30"),
            ("\"D\"", "deferred"),
            ("\"1\"", "M"),
            ("\"2\"", "F"),
            ("benefit", "monthly"),
            ("estimate", "contribution_balance"),
        ];
        string Settled(string but) =>
            scratch.Write(
                "plan/valuation.yaml",
                answers
                    .Where(answer => answer.Key != but)
                    .Aggregate(yaml, (text, answer) =>
                        text.Replace($"{answer.Key}: # DECIDE", $"{answer.Key}: {answer.Value} #")
                    )
            );

        Assert.All(answers, answer =>
            Assert.Contains($"'{answer.Key.Trim('"')}' has no value", Tool.Run("value", Settled(but: answer.Key)).Error)
        );
        Dictionary<string, double> figures = Tool.Figures("value", Settled(but: null));
        Assert.Equal(4, figures["pension.members"]);
        Assert.Equal(26 * (2000 + 1500), figures["pension.payroll"]);
    }

    [Fact]
    public void Rival_and_absent_headings_are_marked()
    {
        using var scratch = new Scratch();
        string yaml = Propose(
            scratch,
            "id,status,age,service,Base Pay,Earnings,Semi-monthly Pension,contribution_balance\n1,active,40,5,1,2,,3\n"
        );
        Assert.Equal(["valuation_date", "sex", "salary", "benefit"], Marked(yaml));
        Assert.Contains("\"Base Pay\" or \"Earnings\"?", yaml);
    }

    [Fact]
    public void A_member_is_not_copied_out_as_headings_or_codes()
    {
        using Scratch headless = new(),
            mislabelled = new();
        Assert.DoesNotContain("Private", Propose(headless, "X1,Private One,A\nX2,Private Two,A\n"));
        Assert.DoesNotContain(
            "Private",
            Propose(
                mislabelled,
                "id,status\n" + string.Concat(Enumerable.Range(1, 31).Select(row => $"{row},Private {row}\n"))
            )
        );
    }

    private static string Propose(Scratch scratch, string census)
    {
        Outcome outcome = Tool.Run("init", scratch["plan"], "--census", scratch.Write("pay roll.csv", census));
        Assert.True(outcome.ExitCode == 0, outcome.Error);
        return File.ReadAllText(scratch["plan/valuation.yaml"]);
    }

    private static string[] Marked(string yaml) =>
        [.. Regex.Matches(yaml, @"(\S+): # DECIDE").Select(match => match.Groups[1].Value)];
}
