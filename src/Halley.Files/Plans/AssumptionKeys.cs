using Halley.Core;
using Halley.Files.Yaml;
using static Halley.Files.Yaml.Shape;

namespace Halley.Files.Plans;

/// <summary>Declares the keys of <c>assumptions</c>. A map comes after those that are within it.</summary>
internal static class AssumptionKeys
{
    public static MapShape MortalityByStatus { get; } =
        MapOf(
            "Mortality by status",
            [
                new("active", Formula, "Death rates of active members."),
                new("deferred", Formula, "Death rates of deferred members."),
                new("retired", Formula, "Death rates of retirees, and by default of all."),
                new("disabled", Formula, "Death rates of disabled pensioners."),
                new("spouse", Formula, "Death rates of spouses."),
                new("survivor", Formula, "Death rates of survivors."),
            ]
        );

    public static MapShape Factors { get; } =
        MapOf(
            "Factors on rates",
            [
                new("retirement", Formula, "Multiplies the assumed rate."),
                new("termination", Formula, "Multiplies the assumed rate."),
                new("disability", Formula, "Multiplies the assumed rate."),
                new("drop_entry", Formula, "Multiplies the entry rate of a DROP."),
                new("pay_increase", Formula, "Multiplies the assumed rate."),
                new("active_deaths", Formula, "Multiplies the assumed rate."),
                new("deferred_deaths", Formula, "Multiplies the assumed rate."),
                new("retired_deaths", Formula, "Multiplies the assumed rate."),
                new("disabled_deaths", Formula, "Multiplies the assumed rate."),
                new("survivor_deaths", Formula, "Multiplies the assumed rate."),
            ]
        );

    public static MapShape LeavingAt { get; } =
        MapOf(
            "Times of leaving",
            [
                new("retirement", CommonKeys.TimeOfYear, "When in the year members leave by retirement."),
                new("termination", CommonKeys.TimeOfYear, "When in the year members leave by termination."),
                new("disability", CommonKeys.TimeOfYear, "When in the year members leave by disability."),
                new("death", CommonKeys.TimeOfYear, "When in the year members leave by death."),
            ]
        );

    public static Setting MonthOfDeath { get; } =
        new(
            "month_of_death",
            Words("paid", "not paid", "prorated"),
            "What is paid of a monthly pension for the month of death."
        );

    public static Setting Payments { get; } =
        new(
            "payments",
            Words("monthly", "monthly in arrears", "yearly", "yearly in arrears"),
            "How often, and when, a pension is paid."
        );

    public static MapShape Assumptions { get; } =
        MapOf(
            "Assumptions",
            [
                new("interest", Number(Limits.LeastInterest, Limits.MostInterest), "The yearly rate of interest."),
                new("inflation", Number(-0.2, 0.5), "Yearly price inflation."),
                new("payroll_growth", Number(-0.2, 0.5), "Yearly growth of the whole payroll."),
                new("mortality", AnyOf(Formula, MortalityByStatus), "Death rates, for all or by status."),
                new("pay_increase", Formula, "The yearly rise in pay."),
                new("retirement", Formula, "The rate of retirement."),
                new("termination", Formula, "The rate of termination."),
                new("disability", Formula, "The rate of disability."),
                new("factors", Factors, "Multiples of the rates, as a study proposes."),
                new("final_age", Whole(18, Limits.LastAge - 1), "The age by which all have left."),
                new("duty_deaths", Formula, "The share of deaths that are on duty."),
                new("duty_disabilities", Formula, "The share of disabilities that are on duty."),
                new(
                    "leaving_at",
                    AnyOf(CommonKeys.TimeOfYear, LeavingAt),
                    "When in the year members leave, in all ways or in each."
                ),
                new("pay_at", CommonKeys.TimeOfYear, "When in the year pay and members' contributions fall."),
                MonthOfDeath,
                new("rates", Words("probabilities", "independent"), "What the rates of leaving are."),
                new("salary_is", Words("coming year", "past year", "current rate"), "What the census's salary is for."),
                Payments,
                new("married", Formula, "The share with a spouse."),
                new("spouse_older_by", Formula, "The spouse's age less the member's."),
                new("remarriage", Formula, "The rate of remarriage."),
                new("with_children", Formula, "The share with children."),
                new("child_age", Formula, "The child's age."),
            ]
        );
}
