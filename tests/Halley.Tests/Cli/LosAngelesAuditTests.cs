namespace Halley.Tests.Cli;

public class LosAngelesAuditTests
{
    [Fact]
    public void Every_figure_of_2017_is_within_its_tolerance()
    {
        var run = Tool.Run("audit", Paths.Example("lafpp-2017"), "--tables", Paths.Shared("data/soa"), "--strict");
        Assert.True(run.ExitCode == 0, run.Output + run.Error);
    }

    [Fact]
    public void The_one_miss_of_2003_is_the_health_liability_that_its_readme_records()
    {
        var run = Tool.Run("audit", Paths.Example("lafpp-2003"), "--tables", Paths.Shared("data/soa"), "--strict");
        Assert.Equal(1, run.ExitCode);
        Assert.Contains("health.aal", Assert.Single(run.Output.Split('\n'), line => line.Contains("MISS")));
    }

    [Theory]
    [InlineData("lafpp-2017", 20_411_024_302)]
    [InlineData("lafpp-2003", 11_203_558_461)]
    public void On_stand_ins_the_liability_is_within_five_percent(string example, double published) =>
        Assert.InRange(Tool.Figures("value", Paths.Example(example))["pension.aal"] / published, 0.95, 1.05);
}
