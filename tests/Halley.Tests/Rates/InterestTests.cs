using Halley.Core.Rates;

namespace Halley.Tests.Rates;

public class InterestTests
{
    [Fact]
    public void Paying_off_100_at_10_a_year_with_no_interest_takes_10_years() =>
        Assert.Equal(10, Interest.YearsToPayOff(100, 10, interest: 0).Value, 12);

    [Fact]
    public void A_payment_below_the_interest_never_pays_off() => Assert.Null(Interest.YearsToPayOff(100, 4, 0.07));

    [Theory]
    [InlineData(0)]
    [InlineData(1e-15)]
    [InlineData(1e-12)]
    public void Where_growth_equals_interest_the_payment_is_the_balance_over_the_years(double gap) =>
        Assert.Equal(1000.0 / 20, 1000 / Interest.AnnuityDue(20, 0.04 + gap, growth: 0.04), 1e-8);

    [Theory]
    [InlineData(0.07, 0)]
    [InlineData(0.0725, 0.035)]
    [InlineData(0.040004, 0.04)]
    [InlineData(0.04001, 0.04)]
    [InlineData(0.02, 0.04)]
    public void An_annuity_is_the_sum_of_its_payments_and_pays_off_in_its_term(double interest, double growth)
    {
        double sum = Enumerable.Range(0, 20).Sum(year => Math.Pow((1 + growth) / (1 + interest), year));
        Assert.Equal(sum, Interest.AnnuityDue(20, interest, growth), 1e-9);
        Assert.Equal(20, Interest.YearsToPayOff(sum, 1, interest, growth).Value, 1e-8);
    }
}
