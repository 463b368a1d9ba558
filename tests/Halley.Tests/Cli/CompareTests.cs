namespace Halley.Tests.Cli;

public sealed class CompareTests : IDisposable
{
    // Nobody leaves before 65, and the only benefit is a lump sum then.
    private const string Plan = """
        format: 1
        valuation_date: 2024-12-31
        census: { file: census.csv }
        assumptions: { interest: 5%, mortality: 0, pay_increase: 0, final_age: 65, payments: yearly }
        define: { multiple: 10% }
        tiers:
          lean: { member_contribution: 2% * pay, benefits: { cash: { leaving: retirement, amount: multiple * service * pay, paid_as: lump_sum } } }
          rich: { like: lean, define: { multiple: 30% } }
        assets: { market: 0 }
        pension:
          cost_method: projected unit credit
          funding: { amortization: { method: level dollar, years: 1, by_source: { provisions: 2 } } }
        scenarios:
          double: { source: provisions, define: { multiple: 20% } }
          unsourced: { define: { multiple: 20% } }
          idle: { every_tier: { member_contribution: 5% * pay } }
          no-interest: { assumptions: { interest: 0 } }
          theirs: { pension: { given: { aal: 1000, normal_cost: 10, member_contributions: 0, payroll: 100 } } }
        """;

    private const double Aal = 0.1 * (10 + 20) * 1000 / 1.05;
    private readonly Scratch scratch = new();

    public CompareTests()
    {
        scratch.Write("valuation.yaml", Plan);
        scratch.Write(
            "census.csv",
            "id,status,tier,sex,age,service,salary\na,active,lean,F,64,10,1000\nb,active,lean,M,64,20,1000\n"
        );
    }

    public void Dispose() => scratch.Dispose();

    [Fact]
    public void ScenariosAreMeasuredFromTheValuationOrInStepsFromEachOther()
    {
        var apart = Compare("--scenario", "double", "no-interest");
        var steps = Compare("--scenario", "double", "--scenario", "no-interest", "--steps");
        Assert.Equal(Aal, apart["change.double.pension.aal"], 8);
        Assert.Equal(3000 - Aal, apart["change.no-interest.pension.aal"], 8);
        Assert.Equal(6000 - (2 * Aal), steps["change.no-interest.pension.aal"], 8);
        Assert.Equal(6000 - Aal, steps["total_change.pension.aal"], 8);
        Assert.DoesNotContain(steps.Keys, name => name.StartsWith("scaled", StringComparison.Ordinal));
    }

    [Fact]
    public void AChangeIsAmortizedByItsSourcesRule()
    {
        var figures = Compare("--scenario", "double", "unsourced");
        double payment = Aal / (1 + (1 / 1.05));
        Assert.Equal(payment, figures["change.double.pension.amortization"], 8);
        Assert.Equal((payment + (200 / 1.05)) / 2000, figures["change.double.pension.contribution_rate"], 8);
        Assert.Equal(Aal, figures["change.unsourced.pension.amortization"], 8);
        Assert.Equal(
            Aal + payment,
            Tool.Figures("value", scratch.Folder, "--scenario", "double")["pension.amortization"],
            8
        );
    }

    [Fact]
    public void OnlyThoseWhoMeetTheConditionMoveTier() =>
        Assert.Equal(
            (0.3 - 0.1) * 10 * 1000 / 1.05,
            Compare("--tier", "rich", "--when", "service < 15")["change.under rich.pension.aal"],
            8
        );

    [Fact]
    public void ANewEntrantIsCostedInEachTier()
    {
        var figures = Compare("--entrant", "age=60", "salary=50000", "sex=F");
        Assert.Equal(0.1 / Math.Pow(1.05, 5), figures["pension.entrant.lean.normal_cost_rate"], 10);
        Assert.Equal((0.3 / Math.Pow(1.05, 5)) - 0.02, figures["pension.entrant.rich.employer_normal_cost_rate"], 10);
    }

    [Fact]
    public void ScaledFiguresAreKeptApartAndLabelled()
    {
        Outcome outcome = Tool.Run(
            "compare",
            scratch.Folder,
            "--scenario",
            "no-interest",
            "--scale-to",
            "theirs",
            "--json"
        );
        Assert.Equal(1000 * 3000 / Aal, outcome.Figures["scaled.scenario.no-interest.pension.aal"], 8);
        Assert.Equal(3000, outcome.Figures["scenario.no-interest.pension.aal"], 8);
        Assert.Contains(
            "estimates, not a valuation",
            outcome.Json.GetProperty("warnings").ToString(),
            StringComparison.Ordinal
        );
    }

    [Theory]
    [InlineData("nothing to compare")]
    [InlineData("named twice", "--scenario", "double", "double")]
    [InlineData("no scenario", "--scenario", "double", "--scale-to", "ours")]
    [InlineData("no tier 'ritch'", "--tier", "ritch")]
    [InlineData("no tier is named", "--when", "age > 1")]
    [InlineData("must be a condition", "--tier", "rich", "--when", "service")]
    [InlineData("an age and a salary", "--entrant", "age=30")]
    [InlineData("not a value for 'age'", "--entrant", "age=old")]
    [InlineData("cannot be set", "--entrant", "age=30", "salery=1")]
    public void BadUsageIsRefused(string message, params string[] options)
    {
        Outcome outcome = Tool.Run(["compare", scratch.Folder, .. options]);
        Assert.Equal(2, outcome.ExitCode);
        Assert.Contains(message, outcome.Error, StringComparison.Ordinal);
    }

    [Fact]
    public void AScenarioThatChangesNothingGetsAWarning()
    {
        string warnings = Tool.Run("compare", scratch.Folder, "--scenario", "idle", "double").Error;
        Assert.Contains("'idle' changes no figure", warnings);
        Assert.DoesNotContain("'double' changes no figure", warnings);
        Assert.Contains(
            "'idle' changes no figure of the valuation before it",
            Tool.Run("compare", scratch.Folder, "--scenario", "double", "idle", "--steps").Error
        );
    }

    [Theory]
    [InlineData("multiple * service * pay", "multiple * service * pay - 1500", "worth less than nothing", true)]
    [InlineData(
        "multiple * service * pay",
        "\"max(0, multiple * service * pay - 1500)\"",
        "worth less than nothing",
        false
    )]
    [InlineData("multiple * service * pay", "-multiple * service * pay", "worth less than nothing", false)]
    [InlineData(
        "multiple: 30%",
        "multipel: 30%",
        "Nothing uses the definition 'multipel'. Did you mean 'multiple'?",
        true
    )]
    [InlineData("multiple: 30%", "spare: 30%", "Nothing uses", false)]
    public void ALikelySlipInAFormulaGetsAWarning(string old, string replacement, string warning, bool isGiven)
    {
        scratch.Edit("valuation.yaml", old, replacement);
        Outcome outcome = Tool.Run("value", scratch.Folder);
        Assert.Equal((0, isGiven), (outcome.ExitCode, outcome.Error.Contains(warning)));
    }

    private Dictionary<string, double> Compare(params string[] options) =>
        Tool.Figures(["compare", scratch.Folder, .. options]);
}
