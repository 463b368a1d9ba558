namespace Halley.Tests.Cli;

/// <summary>Against the valuation of the Louisiana State Police Retirement System at June 30, 2018.</summary>
public class StatePoliceTests
{
    private static readonly string Plan = Paths.Example("lsprs-2018");

    [Fact]
    public void ThePublishedLiabilitiesGiveThePublishedContribution()
    {
        var figures = Tool.Figures("value", Plan, "--scenario", "published-liabilities");
        Assert.Equal(848_456_307, figures["pension.assets.actuarial"], 5.0);
        Assert.Equal(355_380_086, figures["pension.uaal"], 5.0);
        Assert.Equal(27_573_781, figures["pension.amortization"], 5.0);
        Assert.Equal(47_517_975, figures["pension.contribution"], 5.0);
        Assert.Equal(0.557, figures["pension.contribution_rate"]);
        Assert.Equal(0.600, figures["pension.next_year.contribution_rate"]);
    }

    [Fact]
    public void EachLayersPaymentIsTheReports()
    {
        // Section 5c, in its order, which differs from Halley's within 2018.
        double[] printed =
        [
            -122_572,
            1_785_663,
            -866_092,
            391_192,
            -216_835,
            1_101_660,
            -1_886_314,
            1_261_379,
            3_271_983,
            1_199_169,
            5_332_703,
            1_470_863,
            1_249_660,
            -1_039_560,
            1_223_253,
            725_132,
            2_656_471,
            78_065,
            89_982,
            5_666_284,
            2_027_629,
            2_118_754,
            554_751,
            -923_129,
            1_974_012,
            -1_924_468,
            -569_839,
            -99_979,
            -464_623,
            1_721_942,
            -3_258_377,
            3_534_123,
            -3_897_042,
            -380_066,
            396_196,
            -396_196,
            505_186,
            -652_366,
            129_173,
            456_164,
            -2_181_942,
            -420_422,
            -837_180,
            5_520_738,
            2_740_638,
            -2_247_223,
            190_027,
            585_214,
        ];
        double[] payments =
        [
            .. Tool.Run("value", Plan, "--scenario", "published-liabilities", "--json")
                .Rows("Amortization layers")
                .SkipLast(1)
                .Select(row => row[5].GetDouble()),
        ];
        Assert.Equal(
            [.. printed[..^7], .. printed[^7..].Order()],
            (double[])[.. payments[..^7], .. payments[^7..].Order()],
            (a, b) => Math.Abs(a - b) <= 5
        );
    }

    [Fact]
    public void WithTheSoaTablesTheLiabilitiesAreNearTheReports()
    {
        string[] real = [Plan, "--tables", Paths.Shared("data/soa"), "--strict"];
        var figures = Tool.Figures(["value", .. real]);
        Assert.Equal(2516, figures["pension.members"]);
        Assert.Equal(1, figures["pension.aal"] / 1_203_836_393, 0.025);
        Assert.Equal(1, figures["pension.pvb"] / 1_417_191_885, 0.025);
        Assert.Equal(1, figures["pension.pvb.pensioner"] / 567_239_269, 0.02);
        Assert.Equal(1, figures["pension.normal_cost"] / 26_347_742, 0.07);
        Assert.Equal(
            1.0611,
            Tool.Figures(["value", .. real, "--interest", "6.5%"])["pension.aal"] / figures["pension.aal"],
            0.003
        );
        Assert.Equal(0, Tool.Figures(["audit", .. real])["audit.misses"]);
    }

    [Fact]
    public void OnStandInsTheLiabilityIsNearAndEveryOutputSaysSo()
    {
        using var scratch = new Scratch();
        Outcome json = Tool.Run("value", Plan, "--json"),
            terminal = Tool.Run("value", Plan, "--out", scratch.Folder);
        Assert.Equal(1, json.Figures["pension.aal"] / 1_203_836_393, 0.05);
        Assert.Contains("Actuarial accrued liability", terminal.Output);
        Assert.All(
            [json.Json.GetProperty("warnings").ToString(), terminal.Error, File.ReadAllText(scratch["valuation.html"])],
            text =>
            {
                Assert.Contains("Stand-ins were used", text);
                Assert.Contains("halley tables import", text);
            }
        );
    }

    [Fact]
    public void StrictRefusesStandIns()
    {
        Outcome outcome = Tool.Run("value", Plan, "--strict");
        Assert.Equal(2, outcome.ExitCode);
        Assert.All(outcome.Errors, error => Assert.Contains("--strict refuses", error));
    }

    [Theory]
    [InlineData("47517975", 0)]
    [InlineData("47517995", 1)]
    public void AuditExitsWithOneOnAMiss(string contribution, int misses)
    {
        using var scratch = new Scratch();
        scratch.CopyExample("lsprs-2018");
        scratch.Edit("published.csv", "47517975", contribution);
        Outcome outcome = Tool.Run("audit", scratch.Folder, "--scenario", "published-liabilities", "--json");
        Assert.Equal((misses, misses), (outcome.ExitCode, (int)outcome.Figures["audit.misses"]));
    }
}
