namespace Halley.Tests.Cli;

public class SmallCityTests
{
    private static readonly string City = Paths.Example("small-city-health");

    [Fact]
    public void It_is_valued_with_no_warning_no_pension_and_no_fund()
    {
        Outcome outcome = Tool.Run("value", City, "--strict", "--json");
        Assert.True(outcome.ExitCode == 0, outcome.Error);
        Assert.Empty(outcome.Json.GetProperty("warnings").EnumerateArray());
        Dictionary<string, double> figures = outcome.Figures;
        Assert.DoesNotContain(figures.Keys, name => name.StartsWith("pension.", StringComparison.Ordinal));
        Assert.Equal(200, figures["health.members"]);
        Assert.True(figures["health.aal"] > 0);
        Assert.Equal(figures["health.aal"], figures["health.uaal"]);
        Assert.Equal(figures["health.payments.2025"], figures["health.contribution"], 0.01);
    }

    [Theory]
    [InlineData("lower-bond-rate")]
    [InlineData("higher-stipend")]
    public void Each_scenario_raises_the_liability(string scenario) =>
        Assert.True(Tool.Figures("value", City, "--scenario", scenario)["health.aal"] > Tool.Figures("value", City)["health.aal"]);
}
