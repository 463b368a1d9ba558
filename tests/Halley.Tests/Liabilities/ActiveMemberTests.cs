using Halley.Core.Liabilities;
using Halley.Core.Valuations;

namespace Halley.Tests.Liabilities;

/// <summary>A man with 10 years' service and pay of 1,000, who retires at 65. Interest is 5%.</summary>
public class ActiveMemberTests
{
    private const double V = 1 / 1.05,
        Close = 1e-9;
    private const string MidYear = "leaving_at: middle of year",
        FinalPay = "final_pay: { months: 36 }\n";

    [Fact]
    public void Leaving_at_the_start_of_the_year() =>
        Assert.Equal(
            (0.1 * 10) + (0.9 * 0.1 * 11 * V),
            Pvb(63, Lump("termination", "service"), "termination: 10%"),
            Close
        );

    [Fact]
    public void Leaving_in_the_middle_of_the_year()
    {
        Liability result = Value(
            63,
            "member_contribution: 8% * pay\n" + Lump("termination", "service"),
            $"termination: 10%, {MidYear}"
        ).Liability;
        Assert.Equal((0.1 * 10.5 * Math.Pow(V, 0.5)) + (0.9 * 0.1 * 11.5 * Math.Pow(V, 1.5)), result.Pvb, Close);
        Assert.Equal(1000 * 0.95, result.ProjectedPayroll, Close);
        Assert.Equal(80 * 0.95 * Math.Pow(V, 0.5), result.MemberContributions, Close);
    }

    [Fact]
    public void Independent_rates_compete() =>
        Assert.Equal(
            0.2
                * Enumerable
                    .Range(0, 10_000)
                    .Select(step => (step + 0.5) / 10_000)
                    .Average(t => (1 - (0.3 * t)) * (1 - (0.1 * t)) * (1 - (0.05 * t))),
            Pvb(
                64,
                Lump("termination", "1"),
                "rates: independent, termination: 20%, retirement: 30%, disability: 10%, mortality: 5%"
            ),
            Close
        );

    [Theory]
    [InlineData("duty death", 0.02 * 0.25)]
    [InlineData("ordinary death", 0.02 * 0.75)]
    [InlineData("duty disability", 0.03 * 0.6)]
    [InlineData("ordinary disability", 0.03 * 0.4)]
    [InlineData("retirement", 1 - 0.02 - 0.03)]
    public void Duty_and_ordinary_shares(string leaving, double chance) =>
        Assert.Equal(
            chance,
            Pvb(65, Lump(leaving, "1"), "mortality: 2%, disability: 3%, duty_deaths: 25%, duty_disabilities: 60%"),
            Close
        );

    [Theory]
    [InlineData("coming year", 1)]
    [InlineData("past year", 1.21)]
    [InlineData("current rate", 1.1)]
    public void Final_pay_is_the_mean_of_the_last_years(string basis, double multiple) =>
        Assert.Equal(
            multiple * (1210 + 1000 + (1000 / 1.21)) / 3 * V * V,
            Pvb(63, FinalPay + Lump("retirement", "final_pay"), $"pay_increase: 21%, salary_is: {basis}"),
            Close
        );

    [Fact]
    public void Final_pay_in_mid_year_takes_half_years_at_each_end() =>
        Assert.Equal(
            (500 + (1000 / 1.1) + (1000 / 1.21) + (500 / 1.331)) / 3 * Math.Pow(V, 0.5),
            Pvb(65, FinalPay + Lump("retirement", "final_pay"), $"pay_increase: 10%, {MidYear}"),
            Close
        );

    [Fact]
    public void A_pay_limit_holds_each_year_apart() =>
        Assert.Equal(
            (1000 + 1100 + 1150) / 3.0 * V * V * V,
            Pvb(62, FinalPay + "pay_limit: 1150\n" + Lump("retirement", "final_pay"), "pay_increase: 10%"),
            Close
        );

    [Fact]
    public void Pay_history_replaces_the_scale_where_it_is_given() =>
        Assert.Equal(
            (700 + (1000 / 1.21) + 400) / 3,
            Pvb(
                65,
                FinalPay + Lump("retirement", "final_pay"),
                "pay_increase: 10%",
                ",salary_1,salary_2,salary_3",
                ",700,,400"
            ),
            Close
        );

    [Theory]
    [InlineData("18", 12 * V * V)]
    [InlineData("17", 0)]
    [InlineData("", 0)]
    public void Eligibility_has_its_own_service(string years, double expected) =>
        Assert.Equal(
            expected,
            Pvb(
                63,
                Lump("retirement", "service, when: eligibility_service >= 20"),
                "",
                ",eligibility_service",
                $",{years}"
            ),
            Close
        );

    [Fact]
    public void A_share_of_leavers_take_their_contributions_with_interest() =>
        Assert.Equal(
            0.3 * ((0.1 * 500) + (0.9 * 0.1 * (500 + 80) * 1.04 * V)),
            Pvb(
                63,
                "member_contribution: 8% * pay\ncontribution_interest: 4%\n"
                    + Lump("termination", "contribution_balance, share: 30%"),
                "termination: 10%",
                ",contribution_balance",
                ",500"
            ),
            Close
        );

    [Fact]
    public void Contributions_earn_interest_from_the_middle_of_the_time_they_come_in() =>
        Assert.Equal(
            ((((500 * 1.04) + (80 * Math.Sqrt(1.04))) * Math.Sqrt(1.04)) + (40 * Math.Pow(1.04, 0.25)))
                * Math.Pow(V, 1.5),
            Pvb(
                64,
                "member_contribution: 8% * pay\ncontribution_interest: 4%\n"
                    + Lump("retirement", "contribution_balance"),
                MidYear,
                ",contribution_balance",
                ",500"
            ),
            Close
        );

    [Theory]
    [InlineData(150, 100 * (V + (V * V)))]
    [InlineData(200, 200)]
    public void A_refund_is_taken_when_it_is_worth_more(int balance, double expected) =>
        Assert.Equal(
            0.1 * expected,
            Pvb(
                64,
                """
                forms: { vested: { from_age: 65, for_years: 2 } }
                define: { cashes_out: contribution_balance > 100 * value_of(vested) }
                benefits:
                  refund: { leaving: termination, when: cashes_out, amount: contribution_balance, paid_as: lump_sum }
                  pension: { leaving: termination, when: not cashes_out, amount: 100, paid_as: vested }
                """,
                "termination: 10%",
                ",contribution_balance",
                $",{balance}"
            ),
            Close
        );

    [Fact]
    public void Children_are_paid_until_an_age() =>
        Assert.Equal(
            0.02 * 0.6 * 100 * (1 + V + (V * V)),
            Pvb(
                65,
                Paid("death", "{ to: children, until_age: 18 }"),
                "mortality: 2%, with_children: 60%, child_age: 15"
            ),
            Close
        );

    [Fact]
    public void A_spouse_is_paid_until_death_or_remarriage() =>
        Assert.Equal(
            0.02 * 0.8 * 100 * (1 + (0.99 * 0.9 * V) + (0.99 * 0.9 * 0.99 * V * V)),
            Pvb(
                65,
                Paid("death", "{ to: spouse, until_age: 63, ends_on_remarriage: true }"),
                "mortality: { by: sex, M: 2%, F: 1% }, married: 80%, spouse_older_by: -5, remarriage: 'if(age < 61, 10%, 0)'"
            ),
            Close
        );

    [Theory]
    [InlineData("true", 1.02)]
    [InlineData("false", 1.04)]
    public void The_first_increase_may_be_prorated(string prorated, double first)
    {
        CashFlows payments = Value(
                65,
                Paid("retirement", $"{{ cola: {{ rate: 4%, prorated: {prorated} }} }}"),
                $"{MidYear}, payments: monthly"
            )
            .Payments(_ => true);
        Assert.Equal(50, payments[0], Close);
        Assert.Equal(100 * first, payments[1], Close);
        Assert.Equal(100 * first * 1.04, payments[2], Close);
    }

    [Fact]
    public void A_waiting_period_holds_back_the_first_increase() =>
        Assert.Equal(
            100 * V * (1 + V + (1.04 * V * V)),
            Pvb(64, Paid("retirement", "{ for_years: 3, cola: { rate: 4%, after_years: 2 } }")),
            Close
        );

    [Fact]
    public void An_early_pension_is_reduced_on_the_plans_own_basis() =>
        Assert.Equal(
            100 * (0.9 / 1.08) / (1 + (0.9 / 1.08)) * (1 + V),
            Pvb(
                65,
                """
                forms:
                  now: { until_age: 67, interest: 8%, mortality: 10% }
                  later: { like: now, from_age: 66 }
                benefits: { pension: { leaving: retirement, amount: 100 * value_of(later) / value_of(now), paid_as: { until_age: 67 } } }
                """
            ),
            Close
        );

    [Fact]
    public void A_part_taken_as_a_lump_sum_reduces_the_pension() =>
        Assert.Equal(
            60 + ((100 - (60 / (1 + (1 / 1.08)))) * (1 + V)),
            Pvb(
                65,
                """
                forms: { pension: { for_years: 2, interest: 8% } }
                benefits:
                  cash: { leaving: retirement, amount: 60, paid_as: lump_sum }
                  pension: { leaving: retirement, amount: 100 - 60 / value_of(pension), paid_as: pension }
                """
            ),
            Close
        );

    [Fact]
    public void Back_DROP_pays_the_pension_of_three_years_ago() =>
        Assert.Equal(
            3 * 0.02 * 8 * (1000 / 1.331) * V,
            Pvb(
                64,
                "final_pay: { months: 12 }\ndefine: { accrued: 2% * service * final_pay }\n"
                    + Lump("retirement", "'3 * years_ago(3, accrued)'"),
                "pay_increase: 10%"
            ),
            Close
        );

    [Fact]
    public void A_load_adds_to_a_benefit() =>
        Assert.Equal(100 * 1.055, Pvb(65, Lump("retirement", "100, load: 5.5%")), Close);

    [Fact]
    public void Level_dollar_costs_accumulate_to_the_benefit()
    {
        Liability result = Value(
            63,
            Lump("retirement", "1000"),
            "pay_increase: 10%",
            more: "pension: { cost_method: entry age dollar }"
        ).Liability;
        double cost = 1000 / Enumerable.Range(1, 12).Sum(years => Math.Pow(1.05, years));
        Assert.Equal(cost, result.NormalCost, Close);
        Assert.Equal(cost * Enumerable.Range(1, 10).Sum(years => Math.Pow(1.05, years)), result.Aal, Close);
    }

    [Theory]
    [InlineData("exact", 0.5)]
    [InlineData("whole years", 0)]
    public void The_part_year_after_hire_bears_its_share_of_the_cost(string entry, double partYear) =>
        Assert.Equal(
            1000 * (partYear + 1) / (partYear + 3),
            TestPlan
                .Small(
                    "id,status,sex,age,service,salary\n1,active,M,63,1.5,1000",
                    Lump("retirement", "1000"),
                    "interest: 0",
                    $"pension: {{ entry: {entry} }}"
                )
                .Liability.Aal,
            Close
        );

    [Theory]
    [InlineData("nearest birthday", "completed months", 65, 10 + (7 / 12.0))]
    [InlineData("last birthday", "completed years", 64, 10)]
    [InlineData("last birthday", "nearest year", 64, 11)]
    [InlineData("last birthday", "exact", 64, 10 + (230 / 365.0))]
    public void Age_and_service_come_from_dates(string ageRule, string serviceRule, int age, double service) =>
        Assert.Equal(
            (100 * age) + service,
            TestPlan
                .Small(
                    "id,status,sex,birth_date,hire_date,salary\n1,active,M,1960-06-30,2014-05-15,1000",
                    Lump("retirement", "100 * age + service"),
                    "final_age: 60",
                    $"census: {{ age: {ageRule}, service: {serviceRule} }}"
                )
                .Liability.Pvb,
            Close
        );

    [Fact]
    public void Unit_credit_takes_pay_and_service_to_date()
    {
        Liability result = Value(
            63,
            "final_pay: { months: 12 }\ndefine: { accrued: 2% * service * final_pay }\n"
                + Lump("retirement", "accrued"),
            "pay_increase: 10%",
            more: "pension: { cost_method: unit credit }"
        ).Liability;
        Assert.Equal(0.02 * 10 * (1000 / 1.1) * V * V, result.Aal, Close);
        Assert.Equal(0.02 * ((11 * 1000) - (10 * 1000 / 1.1)) * V * V, result.NormalCost, Close);
    }

    private static string Lump(string leaving, string amount) =>
        $"benefits: {{ one: {{ leaving: {leaving}, amount: {amount}, paid_as: lump_sum }} }}";

    private static string Paid(string leaving, string form) =>
        $"benefits: {{ one: {{ leaving: {leaving}, amount: 100, paid_as: {form} }} }}";

    private static double Pvb(int age, string tier, string assume = "", string columns = "", string cells = "") =>
        Value(age, tier, assume, columns, cells).Liability.Pvb;

    private static ProgramResult Value(
        int age,
        string tier,
        string assume,
        string columns = "",
        string cells = "",
        string more = ""
    ) =>
        TestPlan.Small(
            $"id,status,sex,age,service,salary{columns}\n1,active,M,{age},10,1000{cells}",
            tier,
            assume,
            more
        );
}
