using Halley.Core;
using Halley.Core.Members;

namespace Halley.Tests.Members;

public class ThinDataTests
{
    private const string Plan = """
        format: 1
        valuation_date: 2024-12-31
        assumptions: { interest: 5%, mortality: age / 2000, pay_increase: 0, final_age: 65, payments: yearly }
        tiers:
          all:
            define: { fire: 'if(given(department), department = "fire", false)' }
            benefits:
              pension: { leaving: retirement, amount: "if(fire, 3%, 2%) * service * salary", paid_as: life }
              pensions: { status: retired, paid_as: life }
        census:

        """;

    private const string Actives = "actives: { file: census.csv, with: { status: active, sex: M } }";

    private const string Cells = "age,service,count,salary\n30-34,5-9,60,50000\n50-54,25-29,40,80000\n";

    private const string Departments = "departments: { department: { fire: 25%, police: rest } }";

    private const string Retired = "with: { status: retired, sex: M, department: fire }";

    [Fact]
    public void A_group_stands_at_the_quantiles_of_its_curve()
    {
        Census census = Read(
            $"grids: {{ old: {{ {Retired}, count: 4, benefit: 100, amounts: monthly, average_age: 70, age_spread: 5, youngest: 20, oldest: 120 }} }}"
        );

        // The standard normal's quantiles at 1/8 and 3/8.
        Assert.Equal(
            [70 - (5 * 1.150349), 70 - (5 * 0.318639), 70 + (5 * 0.318639), 70 + (5 * 1.150349)],
            census[CensusRules.ExactAge],
            (one, other) => Math.Abs(one - other) < 1e-5
        );
        Assert.All(census["benefit"], benefit => Assert.Equal(12 * 100, benefit));
    }

    [Fact]
    public void Each_row_of_groups_meets_its_own_average_within_its_ages()
    {
        Census census = Read(
            $"grids: {{ old: {{ {Retired}, file: census.csv, age_spread: 10, oldest: 100 }} }}",
            "count,benefit,average_age,youngest,service\n200,1000,54,50,20\n1,2000,97.5,60,30\n"
        );
        double[] ages = census[CensusRules.ExactAge];

        Assert.Equal(54, ages[..200].Average(), 1e-9);
        Assert.InRange(ages[..200].Min(), 50, 50.1);
        Assert.Equal(97.5, ages[200], 1e-9);
        Assert.Equal([20, 30], census["service"][199..]);
    }

    [Fact]
    public void Counts_by_band_take_one_average_and_reach_the_stated_ages()
    {
        Census census = Read(
            $"grids: {{ old: {{ {Retired}, counts: {{ Under 60: 2, 60-69: 1, 70+: 1 }}, youngest: 40, oldest: 100, benefit: 900 }} }}"
        );

        Assert.Equal([40 + (20 / 4), 40 + (20 * 3 / 4), 65, 85], census[CensusRules.ExactAge]);
        Assert.All(census["benefit"], benefit => Assert.Equal(900, benefit));
    }

    [Fact]
    public void A_total_is_apportioned_by_a_formula()
    {
        Census census = Read(
            "grids: { actives: { file: census.csv, with: { status: active, sex: M, department: fire }, apportion: { contribution_balance: { total: 700, in_proportion_to: salary * service } } } }",
            "age,service,count,salary\n40,2,1,100\n40,7,1,200\n"
        );

        Assert.Equal(700 * (100 * 2.5) / ((100 * 2.5) + (200 * 7.5)), census["contribution_balance"][0], 1e-9);
        Assert.Equal(700, census["contribution_balance"].Sum(), 1e-9);
    }

    [Fact]
    public void Equal_shares_do_not_line_up()
    {
        Census census = Read(
            """
            grids: { actives: { file: census.csv, with: { status: active }, shares: { sex: { F: 50%, M: rest } } } }
            shares:
              departments: { department: { fire: 50%, police: rest } }
              bought service: { share: 50%, with: { eligibility_service: service + 1 } }
            """,
            "age,service,count,salary\n30-34,5-9,80,50000\n"
        );
        var kinds = Enumerable
            .Range(0, 80)
            .CountBy(member =>
                (
                    census["sex"][member],
                    census["department"][member],
                    double.IsNaN(census["eligibility_service"][member])
                )
            );

        Assert.Equal(Enumerable.Repeat(80 / 8, 8), kinds.Select(kind => kind.Value));
    }

    [Fact]
    public void A_count_goes_to_those_who_meet_the_condition_and_defaults_follow()
    {
        Census census = Read(
            $$"""
            grids: { {{Actives}} }
            defaults: { salary_1: 'if(department = "fire", 1, 2)' }
            shares:
              {{Departments}}
              some: { among: service >= 25, count: 13, with: { eligibility_service: service + 1 } }
            """
        );
        int[] chosen =
        [
            .. Enumerable.Range(0, 100).Where(member => !double.IsNaN(census["eligibility_service"][member])),
        ];

        Assert.Equal(13, chosen.Length);
        Assert.All(chosen, member => Assert.InRange(member, 60, 99));
        Assert.All(chosen, member =>
            Assert.Equal(census["service"][member] + 1, census["eligibility_service"][member])
        );
        Assert.Equal((25 * 1) + (75 * 2), census["salary_1"].Sum());
    }

    [Theory]
    [InlineData("x: { among: service >= 25, count: 41, with: { salary_1: 1 } }", "only 40 meet")]
    [InlineData("x: { among: service, count: 1, with: { salary_1: 1 } }", "must be a condition")]
    [InlineData(
        "x: { among: benefit > 0, count: 1, with: { salary_1: 1 } }",
        "'among' has no value for member actives-1"
    )]
    [InlineData("x: { count: 1, share: 5%, with: { salary_1: 1 } }", "one of 'count' and 'share'")]
    [InlineData("x: { count: 1, with: { salery_1: 1 } }", "Did you mean 'salary_1'")]
    [InlineData("x: { count: 1, with: { salary_1: '\"high\"' } }", "must be a number")]
    [InlineData("x: { beneficiary_sex: { F: 60%, M: 60% } }", "do not add to 100%")]
    public void Bad_shares_are_refused(string shares, string message) =>
        Assert.Contains(
            message,
            Refusal($"grids: {{ {Actives} }}\nshares: {{ {Departments}, {shares} }}"),
            StringComparison.Ordinal
        );

    [Theory]
    [InlineData("count: 5, benefit: 1, average_age: 70", "no 'age_spread' or 'youngest' or 'oldest'")]
    [InlineData(
        "count: 5, benefit: 1, average_age: 45, age_spread: 5, youngest: 50, oldest: 90",
        "cannot be aged 50 to 90"
    )]
    [InlineData("count: 5, average_age: 70", "one average amount")]
    [InlineData("count: 5, counts: { 60: 5 }, benefit: 1", "one of 'file', 'count' and 'counts'")]
    [InlineData("counts: { 60: 5 }, benefit: 1, age_spread: 4", "no meaning beside bands")]
    [InlineData("counts: { 60-64: 5 }, benefit: 1, youngest: 70", "outside the ages")]
    [InlineData("counts: { old: 5 }, benefit: 1", "not a band of age")]
    [InlineData("file: census.csv, salary: 1", "'salary' in two ways")]
    [InlineData(
        "counts: { 60: 5 }, benefit: 1, apportion: { contribution_balance: { total: 9, in_proportion_to: salary } }",
        "cannot be apportioned"
    )]
    public void Bad_groups_are_refused(string settings, string message) =>
        Assert.Contains(message, Refusal($"grids: {{ old: {{ {Retired}, {settings} }} }}"), StringComparison.Ordinal);

    [Fact]
    public void An_expanded_census_values_to_the_same_figures()
    {
        using var scratch = new Scratch();
        scratch.Write("census.csv", Cells);
        string path = scratch.Write(
            "valuation.yaml",
            Yaml(
                $$"""
                grids: { {{Actives}}, old: { {{Retired}}, count: 9, benefit: 1000 / 3, average_age: 70, age_spread: 5, youngest: 60, oldest: 99 } }
                shares: { {{Departments}} }
                """
            )
        );

        Assert.Equal(60 + 40 + 9, Tool.Figures("census", "expand", path, "--out", scratch["out"])["pension.members"]);
        Assert.Equal(Tool.Figures("value", path), Tool.Figures("value", path, "--census", scratch["out/census.csv"]));
        Assert.Contains(
            "would be overwritten",
            Tool.Run("census", "expand", path, "--out", scratch.Folder).Error,
            StringComparison.Ordinal
        );
    }

    [Fact]
    public void A_summary_counts_any_file_by_completed_years_and_weight()
    {
        using var scratch = new Scratch();
        string file = scratch.Write(
            "other.csv",
            """
            id,status,sex,age,service,salary,benefit,weight,department
            1,active,M,29.9,4.9,100,,1,fire
            2,active,F,25,0,200,,3,fire
            3,active,F,29,5,900,,1,fire
            4,retired,M,96,,,50,2,fire
            """
        );
        Outcome outcome = Tool.Run(
            "census",
            "summarize",
            scratch.Write("valuation.yaml", Yaml("file: absent.csv")),
            "--census",
            file,
            "--json"
        );

        Assert.Equal(["25-29", "5", "4", "1"], Row("Actives by age and service", 0));
        Assert.Equal(
            ["", $"{(100 + (3 * 200) + 900) / 5}", $"{(100 + (3 * 200)) / 4}", "900"],
            Row("Actives by age and service", 1)
        );
        Assert.Equal(["95 & over", "2", $"{2 * 50}", "50"], Row("Retired by age", 0));

        string[] Row(string exhibit, int row) =>
            [.. outcome.Rows(exhibit)[row].EnumerateArray().Take(4).Select(cell => cell.ToString())];
    }

    [Fact]
    public void The_2017_Los_Angeles_members_are_those_of_the_report()
    {
        string files = string.Join(
            ", ",
            ((string[])["census", "provisions", "assumptions"]).Select(name =>
                $"'{Path.Combine(Paths.Example("lafpp-2017"), name)}.yaml'"
            )
        );
        Census census = TestPlan
            .Read($"format: 1\nvaluation_date: 2017-06-30\ninclude: [{files}]\n", "")
            .First.Census.Census;
        int[] actives =
        [
            .. Enumerable.Range(0, census.Count).Where(member => census["status"][member] == (int)Status.Active),
        ];

        Assert.Equal((26_537, 13_327), (census.Count, actives.Length));
        Assert.Equal(1_475_539_138, actives.Sum(member => census["salary"][member]), 0.01);
        Assert.Equal(1_918_183_368, actives.Sum(member => census["contribution_balance"][member]), 0.01);
        Assert.Equal(42.3, actives.Average(member => census[CensusRules.ExactAge][member]), 0.05);
        Assert.Equal(1_303, census["drop_years"].Count(years => years > 0));
    }

    private static string Yaml(string census) => $"{Plan}  {census.ReplaceLineEndings("\n  ")}\n";

    private static Census Read(string census, string cells = Cells) =>
        TestPlan.Read(Yaml(census), cells).First.Census.Census;

    private static string Refusal(string census) =>
        string.Join('\n', Assert.Throws<InputException>(() => Read(census)).Faults);
}
