using System.Text.Json;

namespace Halley.Tests.Reports;

public sealed class MemberTableTests : IDisposable
{
    private readonly Scratch scratch = new();

    public MemberTableTests()
    {
        scratch.Write(
            "valuation.yaml",
            """
            format: 1
            valuation_date: 2024-12-31
            census: { file: census.csv }
            assumptions: { interest: 5%, mortality: 1%, pay_increase: 0, final_age: 65, married: 0 }
            tiers:
              old:
                benefits:
                  pension: { leaving: retirement, amount: 1% * pay * service, paid_as: life }
                  retirees: { status: retired, paid_as: life }
                  disabled: { status: disabled, paid_as: life }
                  survivors: { status: survivor, paid_as: life }
                  refunds: { status: refund, amount: contribution_balance, paid_as: lump_sum }
              new: { like: old }
            pension: { history: history.csv }
            """
        );
        scratch.Write(
            "history.csv",
            "date,members_active,members_inactive,members_pensioner,payroll\n2022-12-31,,,,5\n2023-12-31,8,1,3,\n"
        );
        scratch.Write(
            "census.csv",
            """
            id,status,tier,sex,age,service,salary,benefit,contribution_balance,years_retired,weight
            1,active,old,M,50,20,90000,,40000,,1
            2,active,new,F,30,4,50000,,8000,,3
            3,retired,old,M,70,,,12000,,10,1
            4,retired,old,F,74,,,11999,,12,2
            5,disabled,new,M,60,,,36000,,0.5,1
            6,survivor,old,F,70,,,6000,,,1
            7,refund,new,,,,,,500,,1
            8,refund,new,,,,,,499,,1
            """
        );
    }

    public void Dispose() => scratch.Dispose();

    internal static void AssertRow(Outcome outcome, string exhibit, string name, params double?[] expected)
    {
        Assert.True(outcome.ExitCode == 0, outcome.Error);
        JsonElement[] row = outcome
            .Rows(exhibit)
            .Select(row => row.EnumerateArray().ToArray())
            .Single(cells => cells[0].ToString() == name || $"{cells[0]}: {cells[1]}" == name);
        Assert.Equal(
            expected.Select(Rounded),
            row.Skip(row[0].ToString() == name ? 1 : 2)
                .Select(cell => Rounded(cell.ValueKind == JsonValueKind.Number ? cell.GetDouble() : null))
        );

        static double? Rounded(double? value) => value is { } number ? Math.Round(number, 6) : null;
    }

    [Fact]
    public void TheTablesAreAsWorkedByHand()
    {
        Outcome outcome = Tool.Run("value", scratch.Folder, "--json", "--out", scratch["out"], "--format", "html");
        const double Pensions = 12_000 + (2 * 11_999) + 36_000 + 6_000;
        AssertRow(outcome, "Members", "Active: new", 3, 30, 4, 3 * 50_000, 50_000);
        AssertRow(
            outcome,
            "Members",
            "Active: All tiers",
            4,
            (50 + (3 * 30)) / 4.0,
            (20 + (3 * 4)) / 4.0,
            90_000 + (3 * 50_000),
            (90_000 + (3 * 50_000)) / 4.0
        );
        AssertRow(
            outcome,
            "Actives' account balances",
            "All",
            4,
            4,
            40_000 + (3 * 8_000),
            (40_000 + (3 * 8_000)) / 4.0
        );
        AssertRow(
            outcome,
            "Actives by age and service: new",
            "All",
            3,
            3,
            null,
            null,
            null,
            null,
            null,
            null,
            null,
            null
        );
        AssertRow(outcome, "Members by age and sex", "30-34", 0, 3, 0, 0, 0, 0);
        AssertRow(outcome, "Members by age and sex", "All", 1, 3, 0, 0, 2, 3);
        AssertRow(outcome, "Pensioners by age and type", "65-69", 0, 0, 0, 0, null, null);
        AssertRow(
            outcome,
            "Pensioners by age and type",
            "70-74",
            3,
            0,
            1,
            4,
            Pensions - 36_000,
            (Pensions - 36_000) / 4
        );
        AssertRow(
            outcome,
            "Pensioners by size of benefit",
            "0-999",
            2,
            0,
            1,
            3,
            (2 * 11_999) + 6_000,
            ((2 * 11_999) + 6_000) / 3.0
        );
        AssertRow(outcome, "Pensioners by size of benefit", "1,000-1,999", 1, 0, 0, 1, 12_000, 12_000);
        AssertRow(outcome, "Pensioners by size of benefit", "All", 3, 1, 1, 5, Pensions, Pensions / 5);
        AssertRow(outcome, "Pensioners by years since retirement", "Under 1", 0, 1, 0, 1, 36_000, 36_000);
        AssertRow(outcome, "Pensioners by years since retirement", "Not given", 0, 0, 1, 1, 6_000, 6_000);
        AssertRow(outcome, "Age at retirement", "10-14", 3, (70 - 10 + (2 * (74 - 12))) / 3.0);
        AssertRow(outcome, "Refunds due by size", "100-499", 1, 499);
        AssertRow(outcome, "Refunds due by size", "500-999", 1, 500);
        AssertRow(outcome, "Members over time", "2023", 8, 1, 3, (1 + 3) / 8.0);
        AssertRow(outcome, "Members over time", "2024", 4, 2, 5, (2 + 5) / 4.0);
        Assert.Equal(2, outcome.Rows("Members over time").Length);
        Assert.Contains("the true spread is wider", outcome.Output);
    }

    [Fact]
    public void ACensusOfSingleMembersNeedsNoCaution()
    {
        scratch.Edit("census.csv", "12,2", "12,1");
        Outcome outcome = Tool.Run("value", scratch.Folder, "--json", "--out", scratch["out"], "--format", "html");
        Assert.NotEmpty(outcome.Rows("Pensioners by size of benefit"));
        Assert.DoesNotContain("true spread", outcome.Output);
    }

    [Fact]
    public void WithNoReportTheTablesAreNotMade()
    {
        Outcome outcome = Tool.Run("value", scratch.Folder, "--json");
        Assert.Equal(5, outcome.Figures["pension.members.pensioner"]);
        Assert.DoesNotContain("by age", outcome.Output);
    }

    // Exhibit A of the 2017 report. Its Tier 5 is in two cost groups, and still has one grid.
    [Fact]
    public void LosAngelesHasItsPublishedBalancesAndAGridATier()
    {
        Outcome outcome = Tool.Run(
            "value",
            Paths.Example("lafpp-2017"),
            "--json",
            "--out",
            scratch["out"],
            "--format",
            "html"
        );
        double[] all =
        [
            .. outcome.Rows("Actives' account balances")[^1].EnumerateArray().Skip(1).Select(cell => cell.GetDouble()),
        ];
        Assert.Equal(13_327, all[0], 0.01);
        Assert.Equal(1_918_183_368, all[2], 1.0);
        Assert.Equal(1_303, all[4], 0.01);
        Assert.NotEmpty(outcome.Rows("Actives by age and service: tier-5"));
        Assert.Contains("the true spread is wider", outcome.Output);
    }
}
