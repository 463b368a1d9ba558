using System.Globalization;
using Halley.Core;
using Halley.Files;

namespace Halley.Tests.Library;

/// <summary>The public types, used as docs/library.md says.</summary>
public sealed class LibraryTests : IDisposable
{
    private static readonly Member Pensioner = new()
    {
        Id = "R",
        Status = Status.Retired,
        Sex = Sex.Female,
        Age = 70,
        Benefit = 1100,
    };

    private readonly Scratch scratch = new();

    public LibraryTests()
    {
        scratch.Write("census.csv", "id,status,sex,age,benefit,bonus\n1,retired,M,60,1,0\n");
        scratch.Write(
            "valuation.yaml",
            """
            format: 1
            valuation_date: 2025-06-30
            census: { file: census.csv, defaults: { bonus: 0 } }
            assumptions: { interest: 10%, mortality: 0, payments: yearly }
            tiers: { all: { benefits: { pension: { status: retired, amount: benefit + bonus, paid_as: { for_years: 2 } } } } }
            scenarios: { given: { pension: { given: { aal: 500 } } } }
            """
        );
    }

    public void Dispose() => scratch.Dispose();

    [Theory]
    [InlineData("lsprs-2018", "pension")]
    [InlineData("small-city-health", "health")]
    public void AFolderGivesTheToolsFiguresInAnyCulture(string example, string program)
    {
        Outcome tool = Tool.Run("value", Paths.Example(example), "--json");
        CultureInfo.CurrentCulture = new CultureInfo("")
        {
            NumberFormat = { NumberDecimalSeparator = ",", NumberGroupSeparator = "." },
        };
        ValuationFigures all = ValuationFolder.Open(Paths.Example(example)).Value(new() { Tables = scratch.Folder });
        ProgramFigures figures = program == "pension" ? all.Pension : all.Health;
        string[] names =
        [
            "members",
            "payroll",
            "pvb",
            "aal",
            "normal_cost",
            "assets.market",
            "assets.actuarial",
            "uaal",
            "funded_ratio",
            "contribution",
            "contribution_rate",
        ];
        Assert.Null(program == "pension" ? all.Health : all.Pension);
        Assert.Equal(
            names.Select(name =>
                tool.Figures.TryGetValue($"{program}.{name}", out double figure) ? figure : (double?)null
            ),
            [
                figures.Members,
                figures.Payroll,
                figures.Pvb,
                figures.Aal,
                figures.NormalCost,
                figures.MarketAssets,
                figures.ActuarialAssets,
                figures.Uaal,
                figures.FundedRatio,
                figures.Contribution,
                figures.ContributionRate,
            ]
        );
        Assert.Subset(
            all.Warnings.Select(warning => warning.ToString()).ToHashSet(),
            tool.Json.GetProperty("warnings").EnumerateArray().Select(warning => warning.GetString()).ToHashSet()
        );
    }

    [Fact]
    public void MembersInCodeTakeThePlaceOfTheCensus()
    {
        ValuationFigures all = Value(
            new()
            {
                Members =
                [
                    Pensioner,
                    Pensioner with
                    {
                        Id = "S",
                        Weight = 2,
                        Numbers = new Dictionary<string, double> { ["bonus"] = 110 },
                    },
                ],
                ByMember = true,
            }
        );
        Assert.Equal(["R", "S"], all.Pension.ByMember.Select(member => member.Id));
        Assert.Equal(1100 + (1100 / 1.1), all.Pension.ByMember[0].Pvb, 1e-9);
        Assert.Equal(2 * (1210 + (1210 / 1.1)), all.Pension.ByMember[1].Aal, 1e-9);
        Assert.Equal([1100 + (2 * 1210), 1100 + (2 * 1210)], all.Pension.Payments);
        Assert.Equal((3, null), (all.Pension.Members, all.Pension.Contribution));
        Assert.Contains("filled 1 empty cells of 'bonus'", Assert.Single(all.Warnings).Cause);
    }

    [Fact]
    public void MembersInCodeAgreeWithTheSameRowsInAFile()
    {
        string folder = Paths.Example("model-plan");
        Member[] members =
        [
            .. File.ReadLines(Path.Combine(folder, "census.csv"))
                .Skip(1)
                .Select(line => line.Split(','))
                .Select(cells => new Member
                {
                    Id = cells[0],
                    Status = Enum.Parse<Status>(cells[1], ignoreCase: true),
                    Sex = cells[2] == "M" ? Sex.Male : Sex.Female,
                    BirthDate = Day(cells[3]),
                    HireDate = Day(cells[4]),
                    Salary = Amount(cells[5]),
                    ContributionBalance = Amount(cells[6]),
                    Benefit = Amount(cells[7]),
                }),
        ];
        (ProgramFigures read, ProgramFigures built) = (
            ValuationFolder.Open(folder).Value().Pension,
            ValuationFolder.Open(folder).Value(new() { Members = members }).Pension
        );
        Assert.Equal(
            (1000, read.Pvb, read.Aal, read.NormalCost),
            (built.Members, built.Pvb, built.Aal, built.NormalCost)
        );

        static DateOnly? Day(string cell) =>
            cell.Length == 0 ? null : DateOnly.Parse(cell, CultureInfo.InvariantCulture);
        static double? Amount(string cell) =>
            cell.Length == 0 ? null : double.Parse(cell, CultureInfo.InvariantCulture);
    }

    [Fact]
    public void EveryFaultInTheMembersIsListed()
    {
        Member[] members =
        [
            Pensioner,
            Pensioner,
            Pensioner with
            {
                Id = "3",
                Benefit = double.NaN,
            },
            Pensioner with
            {
                Id = "4",
                Sex = null,
            },
            Pensioner with
            {
                Id = "5",
                Status = (Status)9,
            },
            Pensioner with
            {
                Id = " ",
            },
            Pensioner with
            {
                Id = "7",
                Numbers = new Dictionary<string, double>
                {
                    ["bonsu"] = 1,
                    ["age"] = 1,
                    ["form"] = 1,
                },
            },
        ];
        string message = Assert.Throws<InputException>(() => Value(new() { Members = members })).Message;
        Assert.All(
            [
                "members:2: Member R is also at members:1",
                "members:3: Member 3 has a benefit that is not a number",
                "members:4: Member 4 has no sex",
                "'9', which is not a status",
                "members:6: The member has no id",
                "Did you mean 'bonus'?",
                "'age' has a property of its own",
                "has 'form' among its Numbers, but it is a column of Texts",
            ],
            said => Assert.Contains(said, message)
        );
    }

    [Fact]
    public void NoOptionIsIgnored()
    {
        (ValuationOptions Options, string Said)[] wrong =
        [
            (new() { Interest = 7 }, "Write 7% as 0.07"),
            (new() { Interest = double.NaN }, "Write 7% as 0.07"),
            (new() { Threads = 0 }, "from 1 to 1024"),
            (new() { Members = [] }, "must have from 1"),
            (new() { Members = [Pensioner], Census = "a.csv" }, "one or the other"),
            (new() { Members = [null] }, "is null"),
            (new() { Scenarios = ["gvien"] }, "Did you mean 'given'?"),
            (new() { Scenarios = ["given"], Members = [Pensioner] }, "the members would be ignored"),
            (new() { Scenarios = ["given"], ByMember = true }, "no members' results"),
        ];
        Assert.All(wrong, each =>
            Assert.Contains(each.Said, Assert.Throws<InputException>(() => Value(each.Options)).Message)
        );
    }

    [Fact]
    public void WhatGivenLiabilitiesLackIsNull()
    {
        ProgramFigures figures = Value(new() { Scenarios = ["given"] }).Pension;
        Assert.Equal((500, null, null, 0), (figures.Aal, figures.Pvb, figures.NormalCost, figures.Payments.Count));
    }

    private ValuationFigures Value(ValuationOptions options) => ValuationFolder.Open(scratch.Folder).Value(options);
}
