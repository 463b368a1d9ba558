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

    [Fact]
    public void Its_report_has_no_exhibit_about_a_fund()
    {
        string report = Tool.Run("value", City, "--json").Output;
        Assert.Contains("Benefits paid as they fall due", report, StringComparison.Ordinal);
        Assert.All(["Solvency test", "volatility ratio", "value of assets"], text =>
            Assert.DoesNotContain(text, report, StringComparison.Ordinal)
        );
    }

    [Fact]
    public void A_new_entrant_costs_what_a_new_hire_in_the_census_does()
    {
        using var scratch = new Scratch();
        string census = scratch.Write(
            "one.csv",
            "id,status,sex,age,service,salary,unit\nA,active,F,25,0,50000,general\n"
        );
        double hired = Tool.Figures("value", City, "--census", census)["health.normal_cost"];
        Assert.True(hired > 0);
        Assert.Equal(
            hired,
            Tool.Figures("compare", City, "--entrant", "age=25", "salary=50000", "sex=F", "unit=general")[
                "health.entrant.employees.normal_cost"
            ],
            1e-6
        );
    }

    [Theory]
    [InlineData("lower-bond-rate")]
    [InlineData("higher-stipend")]
    public void Each_scenario_raises_the_liability(string scenario) =>
        Assert.True(
            Tool.Figures("value", City, "--scenario", scenario)["health.aal"]
                > Tool.Figures("value", City)["health.aal"]
        );
}
