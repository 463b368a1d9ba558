using Halley.Core;
using Halley.Core.Formulas;
using Halley.Core.Plans;
using Halley.Files.Yaml;

namespace Halley.Files.Plans;

/// <summary>Reads what is assumed about a tier's members.</summary>
internal sealed class AssumptionsReader(FormulaReader formulas)
{
    /// <summary>The assumptions that hold for the whole valuation, and not tier by tier.</summary>
    public static readonly string[] Economic = ["interest", "inflation", "payroll_growth"];

    /// <summary>The health program's own assumptions; null if it has none.</summary>
    public static Map? ForHealth(Section root)
    {
        if ((root.Map["health"] as Map)?["assumptions"] is not { } node)
        {
            return null;
        }

        Map own = node as Map ?? root.Within(node).Map;
        foreach (Entry economic in own.Only(Economic).Entries)
        {
            root.Faults.Add(
                economic.Place,
                $"'{economic.Key}' is the same for pensions and health.",
                "Give it under the valuation's own 'assumptions', or value the health plan in a folder of its own."
            );
        }

        foreach (Entry forPensions in own.Only("month_of_death").Entries)
        {
            root.Faults.Add(
                forPensions.Place,
                $"'{forPensions.Key}' is for pensions, and has no effect on health costs.",
                "Take it out."
            );
        }

        return own;
    }

    /// <param name="tier">The tier, with all that it inherits.</param>
    /// <param name="over">Assumptions to lay over the tier's.</param>
    public Assumptions Read(Section tier, Map? over = null)
    {
        Section assumed = tier.Part("assumptions") ?? tier.Within(new Map(tier.Place, []));
        if (over is not null)
        {
            assumed.Rest();
            assumed = tier.Within(assumed.Map.Under(over));
        }

        DecrementTimes leavingAt = LeavingAt(assumed);
        Array.ForEach(Economic, key => _ = assumed[key]);
        assumed.Need("mortality");
        var read = new Assumptions(assumed.Place, Mortality(assumed))
        {
            PayIncrease = YearlyRate(assumed, "pay_increase"),
            Retirement = formulas.Read(assumed, "retirement"),
            Termination = formulas.Read(assumed, "termination"),
            Disability = formulas.Read(assumed, "disability"),
            FinalAge = assumed.Whole("final_age", 18, Limits.LastAge - 1),
            DutyDeaths = Share(assumed, "duty_deaths"),
            DutyDisabilities = Share(assumed, "duty_disabilities"),
            LeavingAt = leavingAt,
            PayAt = assumed.Choice<TimeOfYear>("pay_at")
                ?? (
                    leavingAt == DecrementTimes.AllAt(TimeOfYear.StartOfYear)
                        ? TimeOfYear.StartOfYear
                        : TimeOfYear.MiddleOfYear
                ),
            Rates = assumed.Choice<RateBasis>("rates") ?? default,
            Salary = assumed.Choice<SalaryBasis>("salary_is") ?? default,
            Payments = assumed.Choice<Frequency>("payments") ?? default,
            MonthOfDeath = assumed.Choice<MonthOfDeath>("month_of_death"),
            Married = Share(assumed, "married"),
            SpouseOlderBy = formulas.Read(assumed, "spouse_older_by"),
            Remarriage = formulas.Read(assumed, "remarriage"),
            WithChildren = Share(assumed, "with_children"),
            ChildAge = formulas.Read(assumed, "child_age"),
        };
        return FactorsReader.Apply(read, assumed.Part("factors"), formulas);
    }

    public Formula? YearlyRate(Section section, string key)
    {
        Formula? rate = formulas.Read(section, key);
        if (rate is Formula.Literal { Value: < -0.5 or > 0.5 } literal)
        {
            section.Faults.Add(
                rate.Place,
                Invariant($"'{key}' is {literal.Value}, and must be from -50% to 50%."),
                Invariant($"For a percent, write {literal.Value}%.")
            );
            return new Formula.Faulty(rate.Place);
        }

        return rate;
    }

    private static DecrementTimes LeavingAt(Section assumed)
    {
        if (assumed["leaving_at"] is not Map map)
        {
            return DecrementTimes.AllAt(assumed.Choice<TimeOfYear>("leaving_at") ?? default);
        }

        // Each must be given, since no time is the obvious one for a way of leaving that is left out.
        Section times = assumed.Within(map);
        times.Need("retirement", "termination", "disability", "death");
        TimeOfYear Time(string key) => times.Choice<TimeOfYear>(key) ?? default;
        return new DecrementTimes(Time("retirement"), Time("termination"), Time("disability"), Time("death"));
    }

    private Formula? Share(Section section, string key) =>
        FormReader.Share(formulas.Read(section, key), key, section.Faults);

    private Mortality Mortality(Section assumed)
    {
        if (assumed["mortality"] is not Map { IsTable: false } map)
        {
            return new Mortality(formulas.Read(assumed, "mortality") ?? new Formula.Faulty(assumed.Place));
        }

        Section lives = assumed.Within(map);
        lives.Need("retired");
        Formula retired = formulas.Read(lives, "retired") ?? new Formula.Faulty(map.Place);
        Formula Or(string key, Formula otherwise) => formulas.Read(lives, key) ?? otherwise;
        Formula survivor = Or("survivor", retired);
        return new Mortality(
            Or("active", retired),
            Or("deferred", retired),
            retired,
            Or("disabled", retired),
            Or("spouse", survivor),
            survivor
        );
    }
}
