namespace Halley.Tests.Cli;

public sealed class BadInputTests : IDisposable
{
    private const string Yaml = "valuation.yaml",
        Census = "census.csv";

    private readonly Scratch plan = new(),
        results = new();

    public void Dispose()
    {
        plan.Dispose();
        results.Dispose();
    }

    [Theory]
    [InlineData(Yaml, "interest: 7%", "intrest: 7%", "Did you mean 'interest'?")]
    [InlineData(Yaml, "tiers:", "teirs:", "Did you mean 'tiers'?")]
    [InlineData(Yaml, "census:", "cencus:", "Did you mean 'census'?")]
    [InlineData(Yaml, "assumptions:", "asumptions:", "Did you mean 'assumptions'?")]
    [InlineData(Yaml, "define:", "defines:", "Did you mean 'define'?")]
    [InlineData(Yaml, "forms:", "form:", "Did you mean 'forms'?")]
    [InlineData(Yaml, "benefits:", "benefit:", "Did you mean 'benefits'?")]
    [InlineData(Yaml, "column: retirement", "colum: retirement", "Did you mean 'column'?")]
    [InlineData(Yaml, "leaving: retirement", "leaving: retirment", "Did you mean 'retirement'?")]
    [InlineData(Yaml, "like: life, survivor", "like: lif, survivor", "Did you mean 'life'?")]
    [InlineData(Yaml, "3% + merit", "3% + merrit", "Did you mean 'merit'?")]
    [InlineData(Yaml, "M: -3", "Man: -3", "is not a sex")]
    [InlineData(Yaml, "interest: 7%", "interest: 7", "write 7%")]
    [InlineData(Yaml, "interest: 7%", "interest: [7%]", "not a list")]
    [InlineData(Yaml, "interest: 7%", "interest:", "has no value")]
    [InlineData(Yaml, "when: service < 5", "when:", "has no value")]
    [InlineData(Yaml, "married: 80%", "married: 80", "write 80%")]
    [InlineData(Yaml, "3% + merit", "3", "write 3%")]
    [InlineData(Yaml, "cola: 2%", "cola: 2", "not 2")]
    [InlineData(Yaml, "8% * pay", "8 * pay", "not 8 * pay")]
    [InlineData(Yaml, "contribution_interest: 4%", "contribution_interest: 4", "write 4%")]
    [InlineData(Yaml, "150_000", "150,000", "needs an operator")]
    [InlineData(Yaml, "2025-06-30", "6/30/2025", "year-month-day")]
    [InlineData(Yaml, "file: census.csv", "file: censsu.csv", "There is no file")]
    [InlineData(Yaml, "format: 1", "format: 2", "newer Halley")]
    [InlineData(Yaml, "  final_age", "\tfinal_age", "not tabs")]
    [InlineData(Census, "98071.11", "1e300", "salary of 1E+300")]
    [InlineData(Census, "98071.11", "-5", "salary of -5")]
    [InlineData(Census, "98071.11", "", "has no salary")]
    [InlineData(Census, "2,survivor", "1,survivor", "is also at")]
    [InlineData(Census, "2,survivor", "2,widow?", "is not a status")]
    [InlineData(Census, ",8089.77", ",8,089.77", "9 fields")]
    [InlineData(Census, "salary", "salry", "no column 'salary'")]
    [InlineData(Census, "birth_date", "born_on", "not used (born_on)")]
    [InlineData(Census, "status", "stat", "no column 'status'")]
    [InlineData("rates-by-age.csv", "1,0.000335", "0,0.000335", "two rates for age 0")]
    public void OneSlipInTheModelPlanGivesOneFault(string file, string old, string replacement, string said) =>
        OneFault("model-plan", file, old, replacement, said);

    [Theory]
    [InlineData(Yaml, "status: active }", "status: activ }", "Did you mean 'active'?")]
    [InlineData(Yaml, "tier: if(", "teir: if(", "Did you mean 'tier'?")]
    [InlineData(Yaml, "provisions.yaml", "provision.yaml", "There is no file")]
    [InlineData(Yaml, "provisions.yaml", "valuation.yaml", "includes itself")]
    [InlineData("provisions.yaml", "like: old", "like: olde", "Did you mean 'old'?")]
    [InlineData("provisions.yaml", "like: old", "like: new", "in a circle")]
    [InlineData("members/actives.csv", "21-25,0,28", "25-21,0,28", "not a band of age")]
    [InlineData("members/actives.csv", "21-25,0,28", ",0,28", "27 more of this row")]
    [InlineData("members/actives.csv", "21-25,0,28", "21-25,0,2.8", "whole count")]
    [InlineData("members/actives.csv", "age,", "ages,", "not used (ages)")]
    [InlineData("funding.yaml", "year: 2017", "year: 2018", "already a gain for 2018")]
    [InlineData("funding.yaml", "43.1%", "4.3", "write 4.3%")]
    [InlineData("funding.yaml", "{ low: 85%, high: 115%, rule: halfway }", "15%", "'key: value'")]
    [InlineData("layers.csv", "1785663", "-1785663", "opposite signs")]
    public void OneSlipInGridsOrFundingGivesOneFault(string file, string old, string replacement, string said) =>
        OneFault("lsprs-2018", file, old, replacement, said);

    [Fact]
    public void OneRunFindsTheFaultsOfEveryFileEvenBelowAMisspeltKey()
    {
        plan.CopyExample("model-plan");
        string[] places =
        [
            $"{Census}:{plan.Edit(Census, "1972-07-10", "1972-13-45")}:",
            $"{Census}:{plan.Edit(Census, "91552.62", "lots")}:",
            $"{Yaml}:{plan.Edit(Yaml, "benefits:", "benfits:")}:",
            $"{Yaml}:{plan.Edit(Yaml, "2 * pay", "2 * pya")}:",
        ];
        string[] errors = Refused();
        Assert.Equal(places.Length, errors.Length);
        Assert.All(places, place => Assert.Contains(errors, error => error.Contains(place, StringComparison.Ordinal)));
    }

    [Theory]
    [InlineData(Census, "")]
    [InlineData(Census, "id,status,sex,birth_date\n")]
    [InlineData(Census, "id,status\n1,\"active\n2,active\n")]
    [InlineData(Yaml, "")]
    [InlineData(Yaml, "format: 1\n\tname: [")]
    public void AnEmptyOrBrokenFileIsRefused(string file, string text)
    {
        plan.CopyExample("model-plan");
        plan.Write(file, text);
        Assert.NotEmpty(Refused());
    }

    [Theory]
    [InlineData("--interest", "7", "0.07 or 7%")]
    [InlineData("--interest", "NaN", "0.07 or 7%")]
    [InlineData("--threads", "0", "from 1 to 1024")]
    [InlineData("--scenario", "lower-retrun", "Did you mean 'lower-return'?")]
    [InlineData("--scenario", "published-liabilities", "no members' results")]
    [InlineData("--census", "nowhere.csv", "There is no file")]
    [InlineData("--tables", "nowhere", "not a folder")]
    [InlineData("--intrest", "7%", "halley value --help")]
    public void ABadOptionIsRefused(string option, string value, string said)
    {
        plan.CopyExample("lsprs-2018");
        Assert.Contains(said, Refused(option, value)[0]);
    }

    [Theory]
    [InlineData(Census)]
    [InlineData(Yaml)]
    [InlineData("rates-by-age.csv")]
    public void MembersResultsNeverOverwriteAnInput(string file)
    {
        Outcome outcome = Tool.Run(
            "value",
            plan.CopyExample("model-plan"),
            "--members",
            Path.Combine(plan.Folder, ".", file)
        );
        Assert.Equal(2, outcome.ExitCode);
        Assert.Contains("would be overwritten", outcome.Error);
        Assert.Equal(File.ReadAllBytes(Path.Combine(Paths.Example("model-plan"), file)), File.ReadAllBytes(plan[file]));
    }

    [Theory]
    [InlineData("file/out", "members.csv")]
    [InlineData("out", "file/members.csv")]
    [InlineData("out", ".")]
    [InlineData("out", "out")]
    public void IfEitherOutputCannotBeWrittenNeitherIs(string folder, string members)
    {
        results.Write("file", "in the way");
        Outcome outcome = Tool.Run(
            "value",
            Paths.Example("model-plan"),
            "--out",
            results[folder],
            "--members",
            results[members]
        );
        Assert.Equal((2, ""), (outcome.ExitCode, outcome.Output));
        Assert.Equal([results["file"]], Directory.GetFileSystemEntries(results.Folder));
    }

    [Theory]
    [InlineData(Yaml, "8% * pay", "8%", "next to nothing")]
    [InlineData(Yaml, "min(2.5% * service, 80%)", "2.5 * service", "not 2.5")]
    [InlineData(Census, "benefit\n", "benefit,wieght\n", "If it is 'weight'")]
    public void WhatIsPossibleButUnlikelyIsWarnedOf(string file, string old, string replacement, string said)
    {
        plan.CopyExample("model-plan");
        plan.Edit(file, old, replacement);
        if (file == Census)
        {
            plan.Write(
                Census,
                string.Join('\n', File.ReadLines(plan[Census]).Select((line, at) => at == 0 ? line : line + ",2"))
            );
        }

        Outcome outcome = Tool.Run("value", plan.Folder, "--json");
        Assert.Equal(0, outcome.ExitCode);
        Assert.Contains(said, Assert.Single(outcome.Json.GetProperty("warnings").EnumerateArray()).GetString());
    }

    [Fact]
    public void CheckFindsAFaultInAScenario()
    {
        plan.CopyExample("lsprs-2018");
        int line = plan.Edit(Yaml, "interest: 6.5%", "intrest: 6.5%");
        Assert.Contains($"{Yaml}:{line}:", Assert.Single(Tool.Run("check", plan.Folder).Errors));
    }

    private void OneFault(string example, string file, string old, string replacement, string said)
    {
        plan.CopyExample(example);
        int line = plan.Edit(file, old, replacement);
        string[] errors = Refused();
        Assert.True(errors.Length == 1, string.Join('\n', errors.Take(5)));
        Assert.Contains($"{Path.GetFileName(file)}:{line}:", errors[0]);
        Assert.Contains(said, errors[0]);
    }

    private string[] Refused(params string[] options)
    {
        Outcome outcome = Tool.Run([
            "value",
            plan.Folder,
            "--out",
            results["out"],
            "--members",
            results["members.csv"],
            .. options,
        ]);
        Assert.Equal((2, ""), (outcome.ExitCode, outcome.Output));
        Assert.Empty(Directory.GetFileSystemEntries(results.Folder));
        return outcome.Errors;
    }
}
