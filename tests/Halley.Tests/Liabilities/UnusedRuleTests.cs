using Halley.Core;
using static Halley.Tests.Support.ByHand;

namespace Halley.Tests.Liabilities;

/// <summary>What one tier or one kind of member needs is not asked of the others.</summary>
public class UnusedRuleTests
{
    private const string Members =
        "id,status,tier,sex,age,service,salary\n1,active,final,M,65,10,1000\n2,active,flat,M,65,10,1000";

    // Only the first tier has a final pay.
    private const string Plan = """
        format: 1
        valuation_date: 2024-12-31
        census: { file: census.csv }
        assumptions: { interest: 5%, mortality: 0, pay_increase: 0, final_age: 65 }
        define: { accrued: 2% * service * final_pay }
        tiers:
          final: { final_pay: { months: 12 }, benefits: { sum: { leaving: retirement, amount: accrued, paid_as: lump_sum } } }
          flat: { benefits: { sum: { leaving: retirement, amount: 30, paid_as: lump_sum } } }
        """;

    [Fact]
    public void A_shared_definition_need_not_make_sense_in_a_tier_that_never_uses_it() =>
        Pvb(200 + 30, TestPlan.Value(Plan, Members));

    [Theory]
    [InlineData("amount: 30", "amount: accrued", "final_pay")]
    [InlineData("define: { ", "define: { spare: 2 * servce, ", "servce")]
    public void It_must_where_it_is_used_and_in_some_tier_if_it_is_not(string old, string replacement, string named) =>
        Assert.Contains(
            named,
            Assert.Throws<InputException>(() => TestPlan.Value(Plan.Replace(old, replacement), Members)).Message
        );

    [Fact]
    public void A_new_entrant_needs_no_column_that_only_pensioners_have()
    {
        using var scratch = new Scratch();
        scratch.Write(
            "census.csv",
            "id,status,sex,age,benefit,supplement,own_cola,banked\n1,retired,M,70,1000,50,2%,1%"
        );
        string plan = TestPlan.SmallYaml(
            """
            benefits:
              sum: { leaving: retirement, amount: 10% * service * pay, paid_as: lump_sum }
              retired: { status: retired, amount: benefit + supplement, paid_as: { cola: { rate: own_cola, cap: 3%, bank: banked } } }
            """
        );
        Dictionary<string, double> figures = Tool.Figures(
            "compare",
            scratch.Write("valuation.yaml", plan),
            "--entrant",
            "age=60",
            "salary=50000",
            "sex=F"
        );
        Near(0.5 * Math.Pow(V, 5) / Certain(5), figures["pension.entrant.all.normal_cost_rate"]);
    }
}
