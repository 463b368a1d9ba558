namespace Halley.Tests.Accounting;

public class FundingAndAccountsTests
{
    [Fact]
    public void Drop_raises_the_pension_liability_and_without_the_tax_health_has_the_funding_one()
    {
        string example = Paths.Example("lafpp-2017");
        Dictionary<string, double> funding = Tool.Figures("value", example),
            accounts = Tool.Figures("gasb", example, "--scenario", "accounts-without-tax");
        Assert.True(accounts["pension.gasb.total_liability"] > funding["pension.aal"]);
        Assert.Equal(funding["health.aal"], accounts["health.gasb.total_liability"], 0.01);
    }
}
