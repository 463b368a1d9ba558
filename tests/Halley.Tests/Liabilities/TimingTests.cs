using Halley.Core.Valuations;
using static Halley.Tests.Support.ByHand;

namespace Halley.Tests.Liabilities;

/// <summary>A member of 64 with 10 years and pay of 1,000, whose every benefit is a lump sum. Interest is 5%.</summary>
public class TimingTests
{
    private const string Member = "id,status,sex,age,service,salary,savings\n1,active,M,64,10,1000,500";

    private const string Tier = """
        member_contribution: 3% * pay
        benefits:
          termination: { leaving: termination, amount: 100 * service, paid_as: lump_sum }
          disability: { like: termination, leaving: disability }
          death: { like: termination, leaving: death }
          retirement: { like: termination, leaving: retirement }
        """;

    private const string Rates =
        "retirement: 20%, termination: 10%, disability: 'if(age = 64, 5%, 0)', mortality: 'if(age = 64, 2%, 0)', "
        + "leaving_at: { termination: start of year, disability: middle of year, death: middle of year, retirement: end of year }";

    [Theory]
    [InlineData("probabilities", 0.05, 0.02, 0.2)]
    [InlineData("independent", 0.9 * 0.05 * (1 - (0.02 / 2)), 0.9 * 0.02 * (1 - (0.05 / 2)), 0.9 * 0.95 * 0.98 * 0.2)]
    public void Each_way_of_leaving_has_its_own_time(string rates, double disabled, double dead, double retired)
    {
        ProgramResult result = TestPlan.Small(Member, Tier, $"{Rates}, rates: {rates}");
        double stay = 0.9 - disabled - dead - retired;
        Pvb(0.1 * 1000, result, "termination");
        Pvb(disabled * Math.Sqrt(V) * 1050, result, "disability");
        Pvb(dead * Math.Sqrt(V) * 1050, result, "death");
        Pvb((retired * V * 1100) + (stay * V * V * 1200), result, "retirement");
        Near(1000 * (0.9 - ((disabled + dead) / 2)), result.Liability.ProjectedPayroll);
    }

    [Theory]
    [InlineData("null", 0.5)]
    [InlineData("start of year", 0)]
    [InlineData("middle of year", 0.5)]
    [InlineData("end of year", 1)]
    public void Pay_and_contributions_are_discounted_from_their_own_time(string payAt, double time)
    {
        var liability = TestPlan.Small(Member, Tier, $"{Rates}, pay_at: {payAt}").Liability;
        double pay = 1000 * Math.Pow(V, time) * (0.9 - (0.07 / 2) + (0.63 * V));
        Near(pay, liability.FuturePay);
        Near(0.03 * pay, liability.FutureMemberContributions);
    }

    [Theory]
    [InlineData("null", 1)]
    [InlineData("middle of year", 0.5)]
    [InlineData("end of year", 0)]
    public void A_credit_earns_interest_from_the_time_of_pay(string payAt, double years) =>
        Pvb(
            V * ((500 * 1.1) + (100 * Math.Pow(1.1, years))),
            TestPlan.Small(
                Member,
                "accounts: { savings: { credit: 10% * pay, interest: 10% } }\nbenefits: { sum: { leaving: retirement, amount: savings, paid_as: lump_sum } }",
                $"pay_at: {payAt}"
            )
        );

    [Fact]
    public void At_the_end_of_a_year_pay_and_the_year_are_those_just_ended() =>
        Pvb(
            V * V * (1100 + 2026 + 66),
            TestPlan.Small(
                Member,
                "benefits: { sum: { leaving: retirement, amount: pay + year + age, paid_as: lump_sum } }",
                "leaving_at: end of year, pay_increase: 10%"
            )
        );

    [Theory]
    [InlineData("leaving_at: start of year")]
    [InlineData("leaving_at: middle of year")]
    [InlineData(Rates)]
    [InlineData($"{Rates}, pay_at: end of year")]
    public void A_contribution_of_three_percent_shows_as_three_percent(string assume)
    {
        Dictionary<string, double> figures = TestPlan.Run("value", Member, Tier, assume).Figures;
        Near(0.03, figures["pension.normal_cost_rate.member"]);
        Near(figures["pension.normal_cost_rate.total"] - 0.03, figures["pension.normal_cost_rate.employer"]);
    }
}
