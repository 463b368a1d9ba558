using Halley.Core.Liabilities;
using Halley.Core.Valuations;

namespace Halley.Tests.Liabilities;

/// <summary>Pensions of 100 to a man of 60. Men die at 10% a year and women at 4%; interest is 5%.</summary>
public class PaymentFormTests
{
    private const string Deaths = "mortality: { by: sex, M: 10%, F: 4% }";

    [Fact]
    public void Life() => Pays(t => Man(t), Pension("life"));

    [Fact]
    public void Deferred_on_its_own_mortality() =>
        Pays(
            t => t < 5 ? 0 : Math.Pow(0.98, 5) * Man(t - 5) * (t <= 60 ? 1 : 0),
            Pension("{ from_age: 65 }", "mortality: { retired: 10%, deferred: 2% }", status: "deferred")
        );

    [Theory]
    [InlineData("{ for_years: 5 }")]
    [InlineData("{ until_age: 65 }")]
    public void Temporary(string form) => Pays(t => t < 5 ? Man(t) : 0, Pension(form));

    [Fact]
    public void Certain_and_life() =>
        Pays(t => t < 10 ? 1 : Man(t), Pension("{ certain_years: 10 }", columns: "years_retired=0"));

    [Fact]
    public void Deferred_certain_and_life() =>
        Pays(t => t < 5 ? 0 : Man(t < 15 ? 5 : t), Pension("{ from_age: 65, certain_years: 10 }", status: "deferred"));

    [Theory]
    [InlineData("years_retired=7")]
    [InlineData("certain_years=3")]
    public void A_pensioner_has_what_is_left_of_the_certain_period(string column) =>
        Pays(t => t < 3 ? 1 : Man(t), Pension("{ certain_years: 10 }", columns: column));

    [Fact]
    public void Joint_and_survivor() =>
        Pays(
            t => Man(t) + (0.8 * 0.5 * Woman(t, 57) * (1 - Man(t))),
            Pension("{ survivor: 50% }", $"{Deaths}, married: 80%, spouse_older_by: -3")
        );

    [Fact]
    public void Pop_up() =>
        Pays(
            t => (Man(t) * (Woman(t) + (1.2 * (1 - Woman(t))))) + (0.5 * Woman(t) * (1 - Man(t))),
            Pension("{ survivor: 50%, pop_up: 1.2 * amount }")
        );

    [Fact]
    public void A_survivor_is_paid_after_the_certain_period() =>
        Pays(
            t => t < 5 ? 1 : Man(t) + (0.5 * Woman(t) * (1 - Man(t))),
            Pension("{ survivor: 50%, certain_years: 5 }", columns: "years_retired=0")
        );

    [Fact]
    public void A_survivor_may_be_covered_while_the_pension_is_deferred() =>
        Pays(
            t => t < 5 ? 0 : Man(t) + (0.5 * Woman(t) * (1 - Man(t))),
            Pension("{ from_age: 65, survivor: 50%, survivor_while_deferred: true }", status: "deferred")
        );

    [Fact]
    public void A_pensioner_elects_a_form_and_a_beneficiary() =>
        Pays(
            t => Man(t) + (0.75 * (t <= 90 ? Math.Pow(0.9, t) : 0) * (1 - Man(t))),
            Pension("life", $"{Deaths}, married: 10%", "form=option beneficiary_age=30 beneficiary_sex=M")
        );

    [Fact]
    public void A_pensioner_elects_a_share() =>
        Pays(
            t => Man(t) + (0.3 * Woman(t) * (1 - Man(t))),
            Pension("{ survivor: 50% }", $"{Deaths}, married: 10%", "survivor_share=0.3")
        );

    [Fact]
    public void Remarriage_ends_a_survivors_pension() =>
        Pays(
            t => Man(t) * Math.Pow(0.97, t),
            Pension("{ ends_on_remarriage: true }", $"{Deaths}, remarriage: 3%", status: "survivor")
        );

    [Theory]
    [InlineData("monthly", 11.0 / 24)]
    [InlineData("monthly in arrears", 13.0 / 24)]
    [InlineData("yearly in arrears", 1)]
    public void Later_payments_are_worth_less_than_yearly_ones_in_advance(string payments, double less) =>
        Assert.Equal(
            100 * (Enumerable.Range(0, 61).Sum(t => Man(t) / Math.Pow(1.05, t)) - less),
            Pension($"{{ payments: {payments} }}").Liability.Pvb,
            1e-9
        );

    [Fact]
    public void Compound_COLA() => Pays(t => Man(t) * Math.Pow(1.03, t), Pension("{ cola: 3% }"));

    [Fact]
    public void Compound_COLA_with_a_limit() =>
        Pays(t => Man(t) * Math.Min(Math.Pow(1.03, t), 1.2), Pension("{ cola: { rate: 3%, limit: 20% } }"));

    [Fact]
    public void Simple_COLA_is_on_the_first_pension() =>
        Pays(
            t => Man(t) * (1 + (0.8 * 0.03 * t)),
            Pension("{ cola: { rate: 3%, simple: true } }", columns: "original_benefit=80")
        );

    [Fact]
    public void Simple_COLA_with_a_limit() =>
        Pays(
            t => Man(t) * Math.Min(1 + (0.03 * t), 1.2),
            Pension("{ cola: { rate: 3%, simple: true, limit: 20% } }", status: "deferred")
        );

    // Of the 50% that may be added to the first pension of 80, 20 has been given and 20 is left.
    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void A_limit_counts_the_increases_that_a_pensioner_has_had(bool simple) =>
        Pays(
            t => Man(t) * Math.Min(simple ? 1 + (0.8 * 0.03 * t) : Math.Pow(1.03, t), 0.8 * 1.5),
            Pension(
                $"{{ cola: {{ rate: 3%, simple: {(simple ? "true" : "false")}, limit: 50% }} }}",
                columns: "original_benefit=80"
            )
        );

    [Fact]
    public void COLA_from_an_age() =>
        Pays(t => Man(t) * Math.Pow(1.03, Math.Max(t - 4, 0)), Pension("{ cola: { rate: 3%, from_age: 65 } }"));

    [Fact]
    public void A_waiting_period_runs_from_retirement() =>
        Pays(
            t => Man(t) * Math.Pow(1.03, Math.Max(t - 2, 0)),
            Pension("{ cola: { rate: 3%, after_years: 5 } }", columns: "years_retired=2")
        );

    [Fact]
    public void COLA_on_part_of_a_pension() =>
        Pays(t => Man(t) * (0.6 + (0.4 * Math.Pow(1.03, t))), Pension("{ cola: { rate: 3%, on: 'min(amount, 40)' } }"));

    [Theory]
    [InlineData("false", 5)]
    [InlineData("true", 0)]
    public void COLA_on_a_deferred_pension(string whileDeferred, int from) =>
        Pays(
            t => t < 5 ? 0 : Man(t) * Math.Pow(1.03, t - from),
            Pension($"{{ from_age: 65, cola: {{ rate: 3%, while_deferred: {whileDeferred} }} }}", status: "deferred")
        );

    [Fact]
    public void Balances_outside_the_census_are_owed_at_once()
    {
        ProgramResult result = TestPlan.Small(
            "id,status,sex,age,benefit,contribution_balance\n1,retired,M,60,100,\n2,refund,,,,40",
            "benefits: { pension: { status: retired, paid_as: { for_years: 1 } }, refund: { status: refund, paid_as: lump_sum } }",
            more: "pension: { balances: { DROP: { status: retired, amount: 5000 } } }"
        );
        Assert.Equal(
            (5100.0, 40.0, 5140.0, 5140.0),
            (
                result.Liability.PvbPensioner,
                result.Liability.PvbInactive,
                result.Liability.Aal,
                result.Payments(_ => true)[0]
            )
        );
    }

    private static double Man(int years) => years <= 60 ? Math.Pow(0.9, years) : 0;

    private static double Woman(int years, int age = 60) => age + years <= 120 ? Math.Pow(0.96, years) : 0;

    private static ProgramResult Pension(
        string form,
        string assume = Deaths,
        string columns = "",
        string status = "retired"
    )
    {
        string[][] extra =
        [
            .. columns.Split(' ', StringSplitOptions.RemoveEmptyEntries).Select(column => column.Split('=')),
        ];
        return TestPlan.Small(
            $"id,status,sex,age,benefit{string.Concat(extra.Select(pair => "," + pair[0]))}\n1,{status},M,60,100{string.Concat(extra.Select(pair => "," + pair[1]))}",
            $"forms: {{ option: {{ survivor: 75% }} }}\nbenefits: {{ pension: {{ status: {status}, paid_as: {form} }} }}",
            assume
        );
    }

    private static void Pays(Func<int, double> expected, ProgramResult result)
    {
        CashFlows payments = result.Payments(_ => true);
        Assert.All(Enumerable.Range(0, 100), year => Assert.Equal(100 * expected(year), payments[year], 1e-9));
        Assert.Equal(
            Enumerable.Range(0, 100).Sum(year => 100 * expected(year) / Math.Pow(1.05, year)),
            result.Liability.Pvb,
            1e-9
        );
    }
}
