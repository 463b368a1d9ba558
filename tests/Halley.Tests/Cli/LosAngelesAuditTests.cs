namespace Halley.Tests.Cli;

public class LosAngelesAuditTests
{
    [Theory]
    [InlineData("lafpp-2017")]
    [InlineData("lafpp-2003")]
    public void Every_published_figure_is_within_its_tolerance(string example)
    {
        var run = Tool.Run("audit", Paths.Example(example), "--tables", Paths.Shared("data/soa"), "--strict");
        Assert.True(run.ExitCode == 0, run.Output + run.Error);
    }

    [Theory]
    [InlineData("lafpp-2017", 20_411_024_302)]
    [InlineData("lafpp-2003", 11_203_558_461)]
    public void On_stand_ins_the_liability_is_within_five_percent(string example, double published) =>
        Assert.InRange(Tool.Figures("value", Paths.Example(example))["pension.aal"] / published, 0.95, 1.05);
}
