using CsCheck;
using Halley.Core.Valuations;

namespace Halley.Tests.Liabilities;

/// <summary>A plan with options and members drawn from a seed. The census's first member has no service and no balance.</summary>
internal sealed record RandomPlan(string Yaml, string[] Members)
{
    private const string Heading = "id,weight,status,sex,age,service,eligibility_service,salary,salary_1,contribution_balance,savings,benefit,original_benefit,years_retired,form,beneficiary_age,unit,drop_years\n";

    public static readonly string[] Methods = ["entry age percent", "entry age dollar", "projected unit credit", "unit credit"];

    /// <summary>A method that ends in " for health" adds a health program, which is then the one that is valued.</summary>
    public static Gen<RandomPlan> With(string method, int members = 24) => Gen.Int.Select(seed =>
    {
        (Random random, string[] parts) = (new Random(seed), method.Split(" for "));
        RandomPlan plan = Draw(random, parts[0], members);
        return parts.Length == 1 ? plan : plan with { Yaml = plan.Yaml + Health.RandomHealth.Draw(random, parts[0]) };
    });

    public ProgramResult Value(int threads = 1) => TestPlan.Read(Yaml, Heading + string.Join('\n', Members)).Value(threads, byMember: true).Programs[^1];

    public override string ToString() => $"{Yaml}\n{Heading}{string.Join('\n', Members.Take(30))}";

    private static RandomPlan Draw(Random random, string method, int members)
    {
        string Any(params string[] options) => options[random.Next(options.Length)];
        string Cola() => Any("0", "2%", "{ rate: 3%, simple: true, limit: 30% }", "{ rate: 2%, from_age: 62, after_years: 2, prorated: true }", "{ rate: 3%, on: 'min(amount, 12000)' }", "{ rate: 1%, while_deferred: true }");
        string Form() => $"{{ cola: {Cola()}, " + Any(
            "for_years: 12.25", "certain_years: 10", "survivor: 50%", "survivor: 75%, pop_up: 1.1 * amount", "survivor: 60%, certain_years: 5, ends_on_remarriage: true",
            "from_age: 60, survivor: 50%, survivor_while_deferred: true", "after_years: 'max(0, 20 - service)'", "until_age: 75") + " }";
        string yaml = $$"""
            format: 1
            valuation_date: 2025-06-30
            census: { file: census.csv, estimate: [contribution_balance] }
            pension: { cost_method: {{method}}, entry: {{Any("exact", "whole years")}} }
            assumptions:
              interest: {{random.Next(0, 11)}}%
              pay_increase: {{Any("0", "4%", "3% + 5% / (1 + floor(service))", "if(unit = \"fire\", 5%, 3%)")}}
              mortality:
                retired: min(0.9, 0.0002 * 1.08 ^ (age - 20) * if(sex = "M", 1.2, 1) * improvement(1%, 2020, year))
                disabled: {{Any("4%", "if(duration <= 2, 9%, 3%)")}}
                survivor: min(0.9, 0.0003 * 1.08 ^ (age - 20))
              retirement: if(eligible, 20%, 0)
              termination: if(eligible, 0, 10% / (1 + service))
              disability: 0.5%
              duty_disabilities: 40%
              final_age: {{random.Next(60, 71)}}
              leaving_at: {{Any("start of year", "middle of year")}}
              rates: {{Any("probabilities", "independent")}}
              salary_is: {{Any("coming year", "past year", "current rate")}}
              payments: {{Any("monthly", "monthly in arrears", "yearly", "yearly in arrears")}}
              married: 75%
              spouse_older_by: { by: sex, M: -3, F: 2 }
              remarriage: if(age < 55, 2%, 0)
              with_children: if(age < 55, 60%, 0)
              child_age: age / 4
            tiers:
              all:
                final_pay: { months: {{Any("0", "12", "30", "60")}} }
                pay_limit: {{Any("1e9", "90000 * 1.02 ^ (year - 2025)")}}
                member_contribution: {{Any("8% * pay", "if(service < 25, 9%, 0) * pay")}}
                contribution_interest: {{Any("0", "4%")}}
                accounts: { savings: { credit: 3% * pay, interest: 5% } }
                benefit_limit: {{Any("1e9", "60000")}}
                drop: { benefit: pension, when: service >= 20, years: {{Any("1", "3", "5")}}, election: 70%, interest: 4%, cola: {{Any("4%", "2%")}}, contributions: {{Any("kept", "stopped", "to account")}} }
                define:
                  accrued: final_pay * min(2.5% * service, {{Any("75%", "200%")}})
                  eligible: age >= 55 and eligibility_service >= 10
                forms:
                  normal: {{Form()}}
                  option: {{Form()}}
                  vested: { from_age: 62, cola: {{Cola()}} }
                benefits:
                  pension: { leaving: retirement, amount: accrued, paid_as: normal, load: 2% }
                  back drop: { leaving: retirement, when: service >= 25, share: 20%, amount: '3 * years_ago(3, accrued)', paid_as: lump_sum }
                  savings: { leaving: retirement, amount: savings / value_of(life), paid_as: life }
                  refund: { leaving: termination, when: contribution_balance > accrued * value_of(vested), amount: contribution_balance, paid_as: lump_sum }
                  vested: { leaving: termination, when: contribution_balance <= accrued * value_of(vested), amount: accrued, paid_as: vested }
                  duty: { leaving: duty disability, amount: 60% * final_pay, paid_as: option }
                  ordinary: { leaving: ordinary disability, when: service >= 5, amount: accrued, paid_as: life }
                  spouse: { leaving: death, amount: 40% * final_pay, paid_as: { to: spouse, ends_on_remarriage: true, cola: {{Cola()}} } }
                  children: { leaving: death, amount: 3000, paid_as: { to: children, until_age: 21 } }
                  deferred: { status: deferred, paid_as: vested }
                  refunds: { status: refund, paid_as: lump_sum }
                  retired: { status: retired, paid_as: normal }
                  disabled: { status: disabled, paid_as: option }
                  survivors: { status: survivor, paid_as: life }
            """;

        // Few ages, so that members share cohorts and cells.
        string Member(int id)
        {
            string status = id == 0 ? "active" : Any("active", "active", "active", "active", "active", "active", "deferred", "refund", "retired", "retired", "disabled", "survivor");
            string start = $"{id},{Any("1", "1", "0.25", "17.5")},{status},{Any("M", "F")}", unit = Any("fire", "police");
            int salary = random.Next(20_000, 150_000);
            string service = Any("0", "0.5", "4.75", "4.25", "12", "25.5");
            return id == 0 ? $"{start},{random.Next(20, 58)},0,,{salary},,0,0,,,,,,{unit},"
                : status == "active" ? $"{start},{Any("44", "44", "57", "64", "72")},{service},{Any("", "", "27")},{salary},{Any("", "50000")},{Any("", "0", "40000")},{random.Next(9000)},,,,,,{unit},{(service == "25.5" ? Any("", "0.4", "2.5", "6") : "")}"
                : $"{start},{Any("45", "66", "90")},20,,,,7000,,{salary / 3},{salary / 4},{Any("0", "1.5", "12")},{(status == "retired" ? Any(",", "option,60", "life,") : ",")},{unit},";
        }

        return new RandomPlan(yaml, [.. Enumerable.Range(0, members).Select(Member)]);
    }
}
