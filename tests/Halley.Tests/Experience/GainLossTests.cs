namespace Halley.Tests.Experience;

// Flat rates, so that every value can be worked by hand: 10% die each year, interest is 5%, and pensions rise 2%.
public sealed class GainLossTests : IDisposable
{
    private const string Header =
        "id,prior_id,left_by,status,sex,age,service,salary,contribution_balance,benefit,survivor_share,beneficiary_age,weight\n";
    private const double V = 1 / 1.05;

    private const string Plan = """
        format: 1
        valuation_date: DATE
        census: { file: census.csv }
        define: { dying: 10% }
        assumptions:
          interest: 5%
          mortality: dying
          pay_increase: 4%
          retirement: if(age >= 60, 30%, 0)
          termination: 5%
          disability: 2%
          final_age: 65
          payments: yearly
          married: 100%
          spouse_older_by: 0
        tiers:
          all:
            final_pay: { months: 12 }
            member_contribution: 8% * pay
            contribution_interest: 3%
            forms:
              life: { cola: 2% }
              joint: { like: life, survivor: 50% }
            benefits:
              pension: { leaving: retirement, amount: 2% * service * final_pay, paid_as: joint }
              refund: { leaving: termination, amount: contribution_balance, paid_as: lump_sum }
              disability: { leaving: disability, amount: 50% * final_pay, paid_as: life }
              death: { leaving: death, amount: pay, paid_as: lump_sum }
              retirees: { status: retired, paid_as: joint }
              disabled: { status: disabled, paid_as: life }
              survivors: { status: survivor, paid_as: life }
        pension: { cost_method: entry age percent }
        """;

    private const string Prior =
        Header
        + """
            A,,,active,M,60,20,52000,70000,,,,1
            R,,,retired,M,70,,,,10000,0.5,68,1
            S,,,survivor,F,80,,,,6000,,,1
            """;

    // A's last pay was 50,000, so the pension is 20,000, or 25,000 if disabled. Of those, 90% live out the year.
    private const string AsAssumed =
        Header
        + """
            A,,,active,M,61,21,54080,76384.8,,,,0.53
            A1,A,,retired,M,61,,,,20400,0.5,61,0.243
            A2,A,,retired,M,61,,,,20400,0,,0.027
            A3,A,retirement,survivor,F,61,,,,10200,,,0.027
            A4,A,,disabled,M,61,,,,25500,,,0.018
            R,,,retired,M,71,,,,10200,0.5,69,0.81
            R1,R,,retired,M,71,,,,10200,0,,0.09
            R2,R,,survivor,F,69,,,,5100,,,0.09
            S,,,survivor,F,81,,,,6120,,,0.9
            """;

    private const string Leavers =
        "id,left_by,weight\nA,termination,0.05\nA,death,0.1\nA,retirement,0.03\nA,disability,0.002\nR,death,0.1\nS,death,\n";

    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Theory]
    [InlineData("entry age percent")]
    [InlineData("entry age dollar")]
    [InlineData("projected unit credit")]
    public void A_year_that_goes_as_assumed_has_no_gain_from_any_source(string method)
    {
        string plan = Plan.Replace("entry age percent", method);
        Dictionary<string, double> figures = Gains(AsAssumed, plan: plan, priorPlan: plan);
        Only(figures);
        Assert.Equal(figures["pension.aal.expected"], figures["pension.aal.current"], 1e-6);

        // Pensions are paid at the start of the year, and so are A's refund and death benefit.
        Assert.Equal(
            -1.05 * (10_000 + 6_000 + (0.3 * 20_000) + (0.02 * 25_000) + (0.05 * 70_000) + (0.1 * 52_000)),
            figures["pension.aal.payments"],
            1e-6
        );
    }

    [Fact]
    public void One_more_death_is_a_gain_of_the_pension_that_it_ends() =>
        Only(
            Gains(AsAssumed.Replace("S,,,survivor,F,81,,,,6120,,,0.9", "")),
            ("deaths_after_retirement", 0.9 * 6120 * Annuity(81, 2))
        );

    [Fact]
    public void A_larger_cola_is_a_loss_of_its_value() =>
        Only(Gains(AsAssumed.Replace("6120", "6180")), ("cola", -0.9 * 60 * Annuity(81, 2)));

    [Fact]
    public void One_percent_more_pay_is_a_loss_of_one_percent_of_what_depends_on_pay()
    {
        // Only the refund of today's balance does not: 5% take it at each age to 64, and 53% stay.
        double balance = Enumerable.Range(0, 4).Sum(t => 0.05 * Math.Pow(0.53 * 1.03 * V, t)) * 76_384.8;
        double aal = TestPlan
            .Value(Plan.Replace("DATE", "2025-12-31"), Header + "A,,,active,M,61,21,54080,76384.8,,,,1")
            .Liability.Aal;
        Only(Gains(AsAssumed.Replace("54080", "54620.8")), ("pay", -0.53 * 0.01 * (aal - balance)));
    }

    [Fact]
    public void Newcomers_are_new_entrants_or_data_corrections()
    {
        const string Hired = "N,,,active,F,30,1,40000,3200,,,,1";
        double aal = TestPlan.Value(Plan.Replace("DATE", "2025-12-31"), Header + Hired).Liability.Aal;
        Dictionary<string, double> figures = Gains($"{AsAssumed}\n{Hired}\nX,,,disabled,M,75,,,,1000,,,1");
        Only(figures, ("new_entrants", -aal), ("data", -1000 * Annuity(75, 2)));
        Assert.Equal((1, 1), (figures["members.joined"], figures["members.appeared"]));
    }

    [Fact]
    public void A_member_who_vanishes_is_named_and_is_a_data_correction()
    {
        Outcome run = Run(
            Header + "R,,,retired,M,71,,,,10200,0,,1",
            "id,left_by\n",
            prior: Header + "R,,,retired,M,70,,,,10000,0,,1\nS,,,survivor,F,80,,,,6000,,,1"
        );
        Assert.Contains("vanished without explanation, such as S", run.Output + run.Error);
        Only(
            run.Figures,
            ("data", 6120 * Annuity(81, 2)),
            ("deaths_after_retirement", -0.1 * ((6120 * Annuity(81, 2)) + (10200 * Annuity(71, 2))))
        );
        Assert.Equal((1, 1), (run.Figures["members.vanished"], run.Figures["pensioners.removed"]));
    }

    [Fact]
    public void Assuming_a_spouse_afresh_is_a_loss_of_its_own()
    {
        // The survivor's half is paid on her life, less the time that both live.
        double reversion = 5100 * (Annuity(71, 2) - Annuity(71, 2, lives: 2));
        Only(
            Gains(
                Header + "R,,,retired,M,71,,,,10200,,,0.9\nR2,R,,survivor,F,71,,,,5100,,,0.09",
                "id,left_by\nR,death\n",
                prior: Header + "R,,,retired,M,70,,,,10000,,,1"
            ),
            ("spouses", -0.9 * 0.1 * reversion)
        );
    }

    [Fact]
    public void Changes_of_provisions_and_then_assumptions_are_measured_in_turn()
    {
        string plan = Plan.Replace("cola: 2%", "cola: 3%").Replace("dying: 10%", "dying: 8%");
        Dictionary<string, double> figures = Gains(
            Header + "S,,,survivor,F,81,,,,6120,,,0.9",
            "id,left_by\nS,death\n",
            plan,
            Header + "S,,,survivor,F,80,,,,6000,,,1"
        );
        Only(
            figures,
            ("provisions", 0.9 * 6120 * (Annuity(81, 2) - Annuity(81, 3))),
            ("assumptions", 0.9 * 6120 * (Annuity(81, 3) - Annuity(81, 3, survival: 0.92)))
        );
    }

    [Fact]
    public void A_change_of_method_is_the_difference_between_two_valuations()
    {
        string plan = Plan.Replace("entry age percent", "projected unit credit");
        double Aal(string text) => TestPlan.Value(text.Replace("DATE", "2025-12-31"), AsAssumed).Liability.Aal;
        Only(Gains(AsAssumed, plan: plan), ("method", Aal(Plan) - Aal(plan)));
    }

    [Fact]
    public void Higher_premiums_are_a_health_cost_and_not_an_assumption()
    {
        string plan =
            Plan.Replace("dying: 10%", "dying: 10%, premium_now: 1000")
                .Replace(
                    "    benefits:",
                    "    health_benefits: { medical: { for: [survivor], amounts: yearly, premium: premium_now } }\n    benefits:"
                ) + "\nhealth: { cost_method: entry age percent }";
        Dictionary<string, double> figures = Gains(
            Header + "S,,,survivor,F,81,,,,6120,,,0.9",
            "id,left_by\nS,death\n",
            plan.Replace("now: 1000", "now: 1100"),
            Header + "S,,,survivor,F,80,,,,6000,,,1",
            plan
        );
        Only(figures);
        Assert.Equal(-0.9 * 100 * Annuity(81, 0), figures["health.gain.health_costs"], 1e-6);
        Assert.Equal(figures["health.gain.health_costs"], figures["health.gain"], 1e-6);
    }

    [Fact]
    public void Each_members_gains_are_written_and_add_to_the_total()
    {
        Outcome run = Run(
            AsAssumed.Replace("6120", "6180").Replace("54080", "60000"),
            Leavers,
            more: ["--members", scratch["gains.csv"]]
        );
        string[][] rows = [.. File.ReadLines(scratch["gains.csv"]).Skip(1).Select(line => line.Split(','))];
        Assert.Equal(["A", "R", "S"], rows.Select(row => row[0]));
        Assert.Equal(
            run.Figures["pension.gain"],
            rows.Sum(row => double.Parse(row[2], System.Globalization.CultureInfo.InvariantCulture)),
            1e-6
        );
    }

    [Theory]
    [InlineData("id,left_by\nZ,death\n", "leavers.csv:2", "is not in last year's census")]
    [InlineData("id,left_by\nS,deth\n", "leavers.csv:2", "death")]
    [InlineData("id,left_by,weight\nS,death,0.5\n", "leavers.csv:2", "is still in this year's census")]
    public void A_wrong_leaver_is_refused(string leavers, string place, string cause)
    {
        string error = Assert.Single(Run(AsAssumed, leavers).Errors);
        Assert.Contains(place, error);
        Assert.Contains(cause, error);
    }

    [Fact]
    public void Valuations_that_are_not_a_year_apart_are_refused() =>
        Assert.Contains("not one year apart", Run(AsAssumed, Leavers, Plan.Replace("DATE", "2026-12-31")).Error);

    // Paid yearly in advance to age 120.
    private static double Annuity(int age, double cola, int lives = 1, double survival = 0.9) =>
        Enumerable.Range(0, 121 - age).Sum(t => Math.Pow(Math.Pow(survival, lives) * (1 + (cola / 100)) * V, t));

    private static void Only(Dictionary<string, double> figures, params (string Source, double Gain)[] expected)
    {
        KeyValuePair<string, double>[] sources =
        [
            .. figures.Where(figure => figure.Key.StartsWith("pension.gain.", StringComparison.Ordinal)),
        ];
        Assert.Equal(17, sources.Length);
        Assert.All(sources, source =>
            Assert.Equal(
                expected.FirstOrDefault(each => source.Key == $"pension.gain.{each.Source}").Gain,
                source.Value,
                1e-6
            )
        );
        Assert.Equal(expected.Sum(each => each.Gain), figures["pension.gain"], 1e-6);
    }

    private Dictionary<string, double> Gains(
        string census,
        string leavers = Leavers,
        string plan = Plan,
        string prior = Prior,
        string priorPlan = Plan
    )
    {
        Outcome run = Run(census, leavers, plan, prior, priorPlan);
        Assert.True(run.ExitCode == 0, run.Error);
        return run.Figures;
    }

    private Outcome Run(
        string census,
        string leavers,
        string plan = Plan,
        string prior = Prior,
        string priorPlan = Plan,
        string[] more = null
    )
    {
        scratch.Write("prior/census.csv", prior);
        scratch.Write("current/census.csv", census);
        scratch.Write("current/leavers.csv", leavers);
        return Tool.Run([
            "gain-loss",
            scratch.Write("prior/valuation.yaml", priorPlan.Replace("DATE", "2024-12-31")),
            scratch.Write("current/valuation.yaml", plan.Replace("DATE", "2025-12-31")),
            "--json",
            .. more ?? [],
        ]);
    }
}
