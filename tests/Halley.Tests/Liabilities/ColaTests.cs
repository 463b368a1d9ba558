using Halley.Core.Valuations;
using static Halley.Tests.Support.ByHand;

namespace Halley.Tests.Liabilities;

/// <summary>The plan year starts in January 2025.</summary>
public class ColaTests
{
    private const string Stopped = "service has stopped";

    // A pensioner who retired long ago has had the first increase, so there is none to prorate.
    [Theory]
    [InlineData("false")]
    [InlineData("true")]
    public void An_increase_in_July_is_paid_for_half_of_the_coming_year(string prorated)
    {
        // The rise is six payments in advance, so its k is 5/12. By July, 5% have died.
        double wholeYear = (13 / 24.0) + (11 / 24.0 * 0.9 * V),
            halfYear = 0.5 * ((7 / 12.0 * 0.95 * Math.Sqrt(V)) + (5 / 12.0 * 0.9 * V));
        Pvb(
            1000 * Sum(5, t => Math.Pow(1.03 * 0.9 * V, t)) * (wholeYear + (0.03 * halfYear)),
            Value($"rate: 3%, month: july, prorated: {prorated}", assume: "payments: monthly, mortality: 10%")
        );
    }

    [Fact]
    public void The_plan_years_first_month_is_the_default() =>
        Pvb(
            1000 * Sum(5, t => Math.Pow(1.03 * V, t)) * ((13 / 24.0) + (11 / 24.0 * V)),
            Value("rate: 3%, month: january", assume: "payments: monthly")
        );

    [Theory]
    [InlineData("rate: 5%, cap: 3%", "4.5%", 3, 3, 3, 3)]
    [InlineData("rate: 1%, cap: 3%", "4.5%", 1, 1, 1, 1)]
    [InlineData("rate: 1%, cap: 3%, bank: banked", "4.5%", 3, 3, 1.5, 1)]
    [InlineData("rate: 1%, cap: 3%, bank: banked", "", 1, 1, 1, 1)]
    [InlineData("rate: 'if(year <= 2026, 7%, 0)', cap: 3%", "0", 3, 0, 0, 0)]
    [InlineData("rate: 'if(year <= 2026, 7%, 0)', cap: 3%, bank: banked", "0", 3, 3, 1, 0)]
    public void A_bank_tops_increases_up_to_the_cap(
        string cola,
        string bank,
        double first,
        double second,
        double third,
        double fourth
    ) => Pvb(1000 * Raised(first, second, third, fourth), Value(cola, $"retired,{bank}"));

    [Fact]
    public void One_who_has_yet_to_retire_starts_with_an_empty_bank() =>
        Pvb(1000 * Raised(1, 1, 1, 1), Value("rate: 1%, cap: 3%, bank: banked", "active,4.5%", "final_age: 60"));

    [Theory]
    [InlineData("3% * 9 / 30")]
    [InlineData("3% * at_leaving(max(0, service - years_from_valuation - 11)) / service")]
    [InlineData("3% * (valuation_service - 11) / service")]
    [InlineData("3% * (valuation_age - 43) / service")]
    [InlineData("3% * 9 / (at_leaving(age) - 32)")]
    public void A_rate_may_be_fixed_on_leaving(string rate)
    {
        // The member is 52 with 20 years, and retires at 62 unless among the 2% who die each year, that one too.
        const double Year = 0.98 / 1.067;
        double expected =
            10_000
            * 0.98
            * Math.Pow(Year, 10)
            * Sum(59, t => Math.Pow(1.009 * Year, t) * ((13 / 24.0) + (t < 58 ? 11 / 24.0 * Year : 0)));
        ValuationResult result = Leaver(rate);
        Assert.Equal(54_362, expected, 0.5);
        Pvb(expected, result.First);
        Assert.DoesNotContain(result.Warnings, warning => warning.Cause.Contains(Stopped, StringComparison.Ordinal));
    }

    [Theory]
    [InlineData("3% * max(0, service - years_from_valuation - 11) / service", true)]
    [InlineData("if(age + service >= 100, 3%, 0)", true)]
    [InlineData("if(year - service < 2011, 3%, 0)", true)]
    [InlineData("if(service + years_retired >= 35, 3%, 0)", false)]
    [InlineData("if(age >= 65 and service >= 20, 3%, 0)", false)]
    public void Service_that_is_mixed_with_a_moving_time_gets_a_warning(string rate, bool warns) =>
        Assert.Equal(
            warns,
            Leaver(rate).Warnings.Any(warning => warning.Cause.Contains(Stopped, StringComparison.Ordinal))
        );

    // Five yearly payments, with these percentages between them.
    private static double Raised(params double[] increases) =>
        Sum(5, t =>
            Math.Pow(V, t) * increases[..t].Aggregate(1.0, (level, increase) => level * (1 + (increase / 100)))
        );

    private static ValuationResult Leaver(string rate) =>
        TestPlan.Whole(
            "id,status,sex,age,service,salary\n1,active,F,52,20,50000",
            $"benefits: {{ pension: {{ leaving: retirement, amount: 10000, paid_as: {{ cola: '{rate}' }} }} }}",
            "interest: 6.7%, mortality: 2%, final_age: 62, payments: monthly"
        );

    private static ProgramResult Value(string cola, string member = "retired,", string assume = "") =>
        TestPlan.Small(
            $"id,sex,age,service,salary,benefit,years_retired,status,banked\n1,M,60,10,1000,1000,12,{member}",
            $$"""
            forms: { five: { until_age: 65, cola: { {{cola}} } } }
            benefits:
              pension: { leaving: retirement, amount: 1000, paid_as: five }
              retired: { status: retired, paid_as: five }
            """,
            assume
        );
}
