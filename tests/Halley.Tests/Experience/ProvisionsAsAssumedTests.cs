using Halley.Tests.Liabilities;

namespace Halley.Tests.Experience;

/// <summary>
/// Years that go exactly as assumed, with weights for the chances. Interest is 5% and raises are 4%. Members leave by
/// termination, with a lump sum, at 10% a year under 55; pensioners die at 10% a year.
/// </summary>
public class ProvisionsAsAssumedTests
{
    private const string Plan = """
        format: 1
        valuation_date: DATE
        census: { file: census.csv }
        assumptions:
          interest: 5%
          mortality: { active: 0, retired: 10% }
          pay_increase: 4%
          termination: if(age < 55, 10%, 0)
          retirement: if(age >= 62, 30%, 0)
          final_age: 65
          payments: monthly
        every_tier:
          final_pay: { months: 12 }
          member_contribution: 8% * pay
          benefits:
            pension: { leaving: retirement, amount: 2% * service * final_pay, paid_as: life }
            refund: { leaving: termination, amount: 10% * service * pay, paid_as: lump_sum }
            retired: { status: retired, paid_as: life }
            payees: { status: alternate payee, paid_as: { like: life, life_of: member } }
        tiers: { all: { TIER } }
        pension: { entry_from: hire date }
        """;

    private const string Drop = "drop: { benefit: pension, when: service >= 25, entry_rate: 30%, years: 3, interest: 4%, cola: 1%";

    [Theory]
    [InlineData("assumptions: { leaving_at: { termination: middle of year, retirement: end of year, disability: start of year, death: start of year }, pay_at: end of year }", 11)]
    [InlineData("assumptions: { leaving_at: end of year }", 11)]
    [InlineData("service_accrual: 50%", 10.5)]
    [InlineData("earlier_service: [old], benefits: { pension: { amount: (3% * old + 2% * service_in_tier) * final_pay } }", 11)]
    [InlineData("final_pay: { months: 36, highest: any, of_last_years: 10 }", 11)]
    [InlineData("benefit_limit: { amount: 20000 * 1.03 ^ (year - 2025), indexed: true }", 11)]
    [InlineData("forms: { life: { death_benefit: 5000, month_of_death: prorated, cola: { rate: 4%, cap: 3%, month: july } } }", 11)]
    [InlineData(Drop + " }", 11)]
    [InlineData(Drop + ", cost_until: entry, contributions: to account }", 11)]
    public void For_an_active_member(string tier, double service)
    {
        // Part-time service was earned at the same pace in the past; the full-time member bought 4 years.
        string hired = service == 11 ? "2018-12-31" : "2004-12-31";
        NoGain(tier, "service,salary,hire_date,old", $"A,,1,active,M,45,10,50000,{hired},3", $"A,,0.9,active,M,46,{service},52000,{hired},3", "A,termination,0.1");
    }

    [Theory]
    [InlineData("forms: { life: { death_benefit: 5000 } }", 10_000, 0.045)]
    [InlineData("assumptions: { month_of_death: not paid }", 10_000, 0.045)]
    [InlineData("forms: { life: { cola: { rate: 2%, month: july } } }", 10_200, 0.045)]
    [InlineData("forms: { life: { cola: { rate: 1%, cap: 3%, bank: banked } } }", 10_300, 0.025)]
    [InlineData("forms: { life: { cola: { rate: 4%, cap: 3%, bank: banked, month: april } } }", 10_300, 0.055)]
    [InlineData("forms: { life: { cola: 2% } }, benefit_limit: { amount: 9000 * 1.04 ^ (year - 2025), indexed: true }", 10_200, 0.045)]
    public void For_a_pensioner(string tier, double benefit, double bank) =>
        NoGain(tier, "benefit,banked", "R,,1,retired,M,70,10000,0.045", $"R,,0.9,retired,M,71,{benefit},{bank}", "R,death,0.1");

    [Fact]
    public void For_a_payee_on_the_members_life() => NoGain(
        "forms: { life: { cola: 2% } }",
        "benefit,payee_of",
        "R,,1,retired,M,70,10000,\nQ,,1,alternate payee,F,60,5000,R",
        "R,,0.9,retired,M,71,10200,\nQ,,0.9,alternate payee,F,61,5100,R",
        "R,death,0.1\nQ,death,0.1");

    // The frozen pension is 2% of 25 years of 50,000, paid in yearly in advance.
    [Theory]
    [InlineData("cost_until: entry, contributions: stopped")]
    [InlineData("cost_until: exit")]
    public void For_members_who_enter_DROP_and_are_in_it(string terms) => NoGain(
        $"assumptions: {{ payments: yearly }}, {Drop}, {terms} }}",
        "service,salary,drop_years,drop_benefit,drop_balance",
        "A,,1,active,M,57,25,52000,,,\nD,,1,active,M,58,26,52000,1,20000,21000",
        $"A,,0.7,active,M,58,26,54080,,,\nA1,A,0.3,active,M,58,26,54080,1,25250,26000\nD,,1,active,M,59,27,54080,2,20200,{41_000 * 1.04}",
        "");

    [Theory]
    [InlineData("coming year", "salary_1,salary_2,salary_3", "48000,47000,90000")]
    [InlineData("coming year", "salary_1,salary_3", "48000,90000")]
    [InlineData("past year", "salary_1", "48000")]
    [InlineData("current rate", "salary_1", "48000")]
    public void Past_pay_moves_back_a_year(string salaryIs, string columns, string pay) => NothingUnexplained(
        Plan.Replace("TIER", $"final_pay: {{ months: 36, highest: any, of_last_years: 10 }}, assumptions: {{ salary_is: {salaryIs} }}").Replace("DATE", "2025-06-30"),
        $"id,status,sex,age,service,salary,{columns}\nA,active,M,63,10,50000,{pay}");

    // These are measured afresh from each valuation date, which leaves something: valuation_service, and the pace at which
    // service was earned where it is not a year for each year.
    [Theory]
    [InlineData("entry age percent")]
    [InlineData("projected unit credit")]
    public void The_active_members_of_a_random_plan_leave_nothing_unexplained(string method) => RandomPlan.ForAll(RandomPlan.With(method, groups: 0), 13, plans: 5, check: plan =>
        NothingUnexplained(plan.Yaml.Replace("valuation_service", "10"), plan.Actives.Setting("hire_date", "").Setting("part_time", "1").Setting("salary_3", "").Census));

    // What is unexplained depends on the earlier valuation alone, so the later one may have the same census.
    private static void NothingUnexplained(string plan, string census)
    {
        using var scratch = new Scratch();
        scratch.Write("prior/census.csv", census);
        scratch.Write("current/census.csv", census);
        Dictionary<string, double> figures = Tool.Figures(
            "gain-loss", scratch.Write("prior/valuation.yaml", plan), scratch.Write("current/valuation.yaml", plan.Replace("valuation_date: 2025", "valuation_date: 2026")));
        Assert.Equal(0, figures["pension.gain.unexplained"], 1e-12 * figures["pension.aal.expected"]);
    }

    private static void NoGain(string tier, string columns, string prior, string current, string leavers)
    {
        using var scratch = new Scratch();
        string heading = $"id,prior_id,weight,status,sex,age,{columns}\n", plan = Plan.Replace("TIER", tier);
        scratch.Write("prior/census.csv", heading + prior);
        scratch.Write("current/census.csv", heading + current);
        scratch.Write("current/leavers.csv", $"id,left_by,weight\n{leavers}");
        Dictionary<string, double> figures = Tool.Figures(
            "gain-loss", scratch.Write("prior/valuation.yaml", plan.Replace("DATE", "2024-12-31")), scratch.Write("current/valuation.yaml", plan.Replace("DATE", "2025-12-31")));
        Assert.Contains("pension.gain.unexplained", figures.Keys);
        Assert.All(figures.Where(figure => figure.Key.StartsWith("pension.gain", StringComparison.Ordinal)), source => Assert.Equal(0, source.Value, 1e-6));
    }
}
