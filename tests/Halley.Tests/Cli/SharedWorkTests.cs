using System.Text.RegularExpressions;
using Halley.Analyses.Valuations;
using Halley.Core;
using Halley.Core.Valuations;
using Halley.Files;
using Halley.Files.Valuations;
using Halley.Reports.Documents;
using Halley.Reports.Valuations;

namespace Halley.Tests.Cli;

public sealed partial class SharedWorkTests : IDisposable
{
    private const string Members = """
        id,status,tier,sex,age,service,salary,benefit,coverage,unit,bonus,drop_years
        1,active,old,M,45.6,15.5,70000,,,fire,1000,
        2,active,new,F,30.2,1.5,50000,,,police,2000,1
        3,active,old,F,58.7,30,90000,,,police,3000,
        4,retired,old,M,62,,0,40000,single,fire,0,
        """;

    private const string Plan = """
        format: 1
        valuation_date: 2024-12-31
        census: { file: census.csv, defaults: { weight: 10 } }
        define:
          leaving_rate: { file: rates.csv, by: service, column: low, above: same }
          multiplier: 2%
        assumptions:
          { interest: 7%, inflation: 2%, payroll_growth: 3%, mortality: "min(1, 0.00005 * 1.09 ^ age)", pay_increase: 4%, termination: leaving_rate, retirement: "if(age >= 60, 25%, 0)", final_age: 66, spouse_older_by: 0 }
        every_tier:
          final_pay: { months: 12 }
          member_contribution: 6% * pay
          benefits:
            pension: { leaving: retirement, amount: multiplier * service * final_pay, paid_as: { cola: inflation } }
            paid: { status: retired, paid_as: { cola: 2% } }
          health_benefits:
            stipend: { for: [retirement, retired], amounts: monthly, subsidy: "150 * trend(5%, 2025-01-01)", until_age: 70, participation: 60%, spouses: 0 }
        tiers:
          old: { define: { multiplier: 3% } }
          new: { final_pay: { months: 36 } }
        assets: { market: 9000000, smoothing: { years: 4 } }
        pension:
          cost_method: entry age percent
          funding:
            amortization: { method: level percent, years: 10 }
            groups:
              first: { members: salary > 60000, assets: 3000000 }
              second: { members: not (salary > 60000), assets: 6000000 }
        health: { funding: pay as you go, trend_shift: 1% }
        scenarios:
          changed:
            CHANGES
        """;

    private readonly Scratch scratch = new();
    private readonly SharedWork shared = new();

    public SharedWorkTests()
    {
        scratch.Write("census.csv", Members);
        scratch.Write("other.csv", Members.Replace("40000", "45000", StringComparison.Ordinal));
        scratch.Write("rates.csv", "service,low,high\n0,0.03,0.06\n1,0.02,0.04\n");
    }

    public void Dispose() => scratch.Dispose();

    [Theory]
    [InlineData("pension: { funding: { amortization: { years: 20 } } }", "census pension health")]
    [InlineData("pension: { funding: { expenses: { share_of_payroll: 1% } } }", "census pension health")]
    [InlineData(
        "pension: { balances: { held: { status: retired, amount: 5000, group: first } } }",
        "census pension health"
    )]
    [InlineData(
        "assets: { market: 9500000 }\npension: { funding: { groups: { first: { assets: 3500000 } } } }",
        "census pension health"
    )]
    [InlineData("pension: { cost_method: projected unit credit }", "census health")]
    [InlineData("pension: { entry: whole years }", "census health")]
    [InlineData("pension: { leavers_replaced: true }", "census health")]
    [InlineData(
        "pension: { funding: { groups: { first: { members: salary > 80000 }, second: { members: salary <= 80000 } } } }",
        "census health"
    )]
    [InlineData("health: { trend_shift: 2% }", "census pension")]
    [InlineData("assumptions: { interest: 6% }", "census")]
    [InlineData("assumptions: { inflation: 3% }", "census")]
    [InlineData("source: assumptions\nassumptions: { pay_increase: 5% }", "census")]
    [InlineData("define: { multiplier: 1% }", "census")]
    [InlineData("define: { leaving_rate: { file: rates.csv, by: service, column: high, above: same } }", "census")]
    [InlineData("define: { richer: 4%, multiplier: richer }", "census")]
    [InlineData("tiers: { new: { final_pay: { months: 60 } } }", "census")]
    [InlineData("every_tier: { health_benefits: { stipend: { until_age: 75 } } }", "census")]
    [InlineData("every_tier: { benefits: { pension: { amount: bonus * service } } }", "")]
    [InlineData("census: { file: other.csv }", "")]
    [InlineData("census: { age: last birthday }", "")]
    [InlineData("census: { move_actives: { to: new } }", "")]
    public void A_scenario_shares_only_what_it_leaves_alone_and_gives_the_bits_of_a_separate_run(
        string changes,
        string expected
    )
    {
        Write(Plan, changes);
        var changed = new ReadOptions { Scenarios = ["changed"] };
        (ValuationResult first, string[] before) = Run(new ReadOptions { Shared = shared });
        (ValuationResult second, string[] after) = Run(changed with { Shared = shared });
        Assert.Equal(Run(changed).Lines, after);
        Assert.Equal(Run(new ReadOptions()).Lines, before);
        Assert.Equal(before, Run(new ReadOptions { Shared = shared }).Lines);
        Assert.NotEqual(before, after);
        Assert.Equal(expected, WhatIsShared(first, second));
    }

    [Fact]
    public void Options_are_never_served_from_a_run_without_them()
    {
        Write(Plan);
        ValuationResult first = Run(new ReadOptions { Shared = shared }).Result;
        foreach (
            (ReadOptions options, string expected) in ((ReadOptions, string)[])
                [(new() { Interest = 0.06 }, "census"), (new() { Census = scratch["other.csv"] }, "")]
        )
        {
            (ValuationResult result, string[] lines) = Run(options with { Shared = shared });
            Assert.Equal(Run(options).Lines, lines);
            Assert.Equal(expected, WhatIsShared(first, result));
        }
    }

    // Every setting keeps its line and column, so only what it says can tell it from the first reading's.
    [Fact]
    public void A_change_to_any_number_gives_the_bits_or_the_errors_of_a_separate_run()
    {
        Write(Plan);
        string[] before = Run(new ReadOptions { Shared = shared }).Lines;
        int moved = 0;
        foreach (Match digit in LastDigit().Matches(Plan))
        {
            Write(Plan);
            Run(new ReadOptions { Shared = shared });
            Write(
                Plan.Remove(digit.Index, 1).Insert(digit.Index, digit.Value == "0" ? "1" : $"{digit.Value[0] - '1'}")
            );
            string[] alone = LinesOrErrors(new ReadOptions());
            Assert.Equal(alone, LinesOrErrors(new ReadOptions { Shared = shared }));
            moved += alone.Where(IsFigure).Except(before).Any() ? 1 : 0;
        }

        Assert.InRange(moved, 20, 100);
    }

    [Fact]
    public void Members_results_are_worked_out_when_only_totals_are_known()
    {
        Write(Plan);
        var options = new ReadOptions { Tables = scratch.Folder };
        ValuationResult totals = ValuationReader.Read(scratch.Folder, options with { Shared = shared }).Value();
        ValuationResult members = ValuationReader
            .Read(scratch.Folder, options with { Shared = shared })
            .Value(byMember: true);
        Assert.Equal(
            ValuationReader.Read(scratch.Folder, options).Value(byMember: true).First.Census.Members.Aal,
            members.First.Census.Members.Aal
        );
        Assert.Equal(totals.First.Liability, members.First.Liability);
    }

    [Fact]
    public void A_fault_in_a_table_or_the_census_is_reported_to_every_reading()
    {
        Write(Plan);
        foreach ((string file, string old) in ((string, string)[])[("census.csv", "70000"), ("rates.csv", "0.03")])
        {
            scratch.Edit(file, old, "much");
            string[] alone = LinesOrErrors(new ReadOptions());
            Assert.Contains(alone, error =>
                error.Contains(file, StringComparison.Ordinal) && error.Contains("much", StringComparison.Ordinal)
            );
            var options = new ReadOptions { Shared = new SharedWork() };
            Assert.Equal([.. alone, .. alone], [.. LinesOrErrors(options), .. LinesOrErrors(options)]);
        }
    }

    [Fact]
    public void A_census_and_a_rate_file_are_read_once()
    {
        Write(Plan, "assumptions: { interest: 6% }");
        var changed = new ReadOptions { Scenarios = ["changed"] };
        string[] alone = Run(changed).Lines;
        Run(new ReadOptions { Shared = shared });
        Array.ForEach(["census.csv", "rates.csv"], file => scratch.Write(file, "Reading this would fail."));
        Assert.Equal(alone, Run(changed with { Shared = shared }).Lines);
    }

    private static bool IsFigure(string line) => line.StartsWith("figure ", StringComparison.Ordinal);

    private static string WhatIsShared(ValuationResult one, ValuationResult two) =>
        string.Join(
                ' ',
                one.Programs.Zip(two.Programs)
                    .Where(pair => ReferenceEquals(pair.First.Census.Segments, pair.Second.Census.Segments))
                    .Select(pair => pair.First.Program.Name)
                    .Prepend(
                        ReferenceEquals(one.Valuation.Census.Census["salary"], two.Valuation.Census.Census["salary"])
                            ? "census"
                            : ""
                    )
            )
            .Trim();

    [GeneratedRegex(@"\d(?![\d.])")]
    private static partial Regex LastDigit();

    private void Write(string plan, string changes = "name: The same") =>
        scratch.Write(
            "valuation.yaml",
            plan.Replace("CHANGES", changes.Replace("\n", "\n    ", StringComparison.Ordinal), StringComparison.Ordinal)
        );

    // The figures to the last bit, each cost group's liability, the warnings, and the files that the report would list.
    private (ValuationResult Result, string[] Lines) Run(ReadOptions options)
    {
        var files = new InputFiles();
        ValuationResult result = ValuationReader
            .Read(
                ValuationFile.Open(scratch.Folder, files),
                options with
                {
                    Tables = scratch.Folder,
                    Context = new RunContext(Threads: 1),
                }
            )
            .Value();
        Report report = ValuationReport.Of(ValuationAnalysis.Run(result.Valuation, OnThreads.One));
        return (
            result,
            [
                .. report.Figures.Select(figure => $"figure {figure.Key} {figure.Value:R}"),
                .. result.First.Funding.Groups.Select(group => $"figure {group.Liability.Aal:R}"),
                .. report.Warnings,
                .. files.Hashes().Select(input => $"{input.File} {input.Hash}"),
            ]
        );
    }

    private string[] LinesOrErrors(ReadOptions options)
    {
        try
        {
            return Run(options).Lines;
        }
        catch (InputException exception)
        {
            return [.. exception.Faults.Select(fault => fault.ToString())];
        }
    }
}
