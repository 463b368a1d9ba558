using static Halley.Tests.Support.ByHand;

namespace Halley.Tests.Rates;

public class GeometricTableTests
{
    public static TheoryData<string, double> At65 =>
        new()
        {
            { "60: 1%, 70: 4%", 0.02 },
            { "64: 1%, 67: 27%", 0.03 },
            { "60: 9%, 70: 1%", 0.03 },
            { "60: 1%, 65: 7%, 70: 4%", 0.07 },
            { "60: 0, 70: 4%", 0.02 },
            { "60: -2%, 70: 4%", 0.01 },
        };

    [Theory]
    [MemberData(nameof(At65))]
    public void Rates_are_joined_by_a_steady_factor_unless_one_is_not_above_zero(string rates, double expected) =>
        Pvb(
            10_000 * expected,
            TestPlan.Small(
                "id,status,sex,age,service,salary\n1,active,M,65,10,1000",
                $"define: {{ rate: {{ by: age, between: geometric, below: same, above: same, rates: {{ {rates} }} }} }}\nbenefits: {{ sum: {{ leaving: retirement, amount: 10000 * rate, paid_as: lump_sum }} }}"
            )
        );

    [Fact]
    public void Death_rates_may_be_joined_so() =>
        Pvb(
            1 + (0.99 * V) + (0.99 * 0.98 * V * V) + (0.99 * 0.98 * 0.96 * V * V * V),
            TestPlan.Small(
                "id,status,sex,age,benefit\n1,retired,M,60,1",
                "benefits: { retired: { status: retired, paid_as: { until_age: 64 } } }",
                "mortality: { by: age, between: geometric, above: same, rates: { 60: 1%, 63: 8% } }"
            )
        );
}
