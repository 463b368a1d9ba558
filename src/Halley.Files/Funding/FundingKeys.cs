using Halley.Core;
using Halley.Core.Amortization;
using Halley.Files.Yaml;
using static Halley.Files.Yaml.Shape;

namespace Halley.Files.Funding;

/// <summary>
/// Declares the keys of a program's <c>funding</c>, <c>given</c> and <c>last_year</c>. A map comes after those that are
/// within it.
/// </summary>
internal static class FundingKeys
{
    public static MapShape Given { get; } =
        MapOf(
            "Given liabilities",
            [
                new("members", Number(0), "The number of members."),
                new("payroll", Number(0), "The census's salaries."),
                new("projected_payroll", Number(0), "The coming year's covered pay."),
                new("pvb", Number(0), "The present value of benefits."),
                new("pvb_active", Number(0), "The present value of active members' benefits."),
                new("pvb_inactive", Number(0), "The present value of inactive members' benefits."),
                new("pvb_pensioner", Number(0), "The present value of pensioners' benefits."),
                new("aal", Number(0), "The accrued liability."),
                new("normal_cost", Number(0), "The normal cost, with the members' share."),
                new("member_contributions", Number(0), "The members' share of the normal cost."),
                new("pick_up", Number(0), "The part of members' contributions that the employer pays."),
                new("future_member_contributions", Number(0), "The present value of members' contributions."),
                new("future_pay", Number(0), "The present value of future pay."),
                new("coming_pay", Number(0), "The present value of the coming year's pay."),
                new("groups", Named(Itself), "The figures of each cost group."),
                new("tiers", Named(Itself), "The figures of each tier."),
            ]
        );

    public static Setting Method { get; } =
        new("method", Words("level dollar", "level percent"), "Level percent payments grow by payroll_growth.");

    public static Setting Period { get; } =
        new("period", Words("closed", "open"), "An open period starts again each year.");

    public static MapShape SourceRule { get; } =
        MapOf(
            "Amortization of one source",
            [new("years", Number(0.01, AmortizationFactors.MostYears), "Its period."), Method, Period]
        );

    public static MapShape Amortization { get; } =
        MapOf(
            "Amortization",
            [
                Method,
                new("years", Number(0.01, AmortizationFactors.MostYears), "The period of a new layer."),
                Period,
                new(
                    "ends_in",
                    Whole(1900).But("within 100 years after the valuation"),
                    "The year by which new layers are paid off."
                ),
                new("single_layer", Flag, "The whole unfunded liability is one new layer."),
                new(
                    "by_source",
                    Named(AnyOf(Number(0.01, AmortizationFactors.MostYears), SourceRule)),
                    "Each source's own rule."
                ),
                new(
                    "emptied_layers_pay",
                    Whole(0, AmortizationFactors.MostYears),
                    "The yearly payments still made on a layer that gains have emptied."
                ),
                new("gains_to_oldest", Number(0), "Investment gains up to this pay down the oldest charges."),
            ]
        );

    public static MapShape LayerFile { get; } =
        MapOf("File of layers", [new("file", Text, "A file of layers."), .. CommonKeys.Sheet]);

    public static MapShape Layer { get; } =
        MapOf(
            "Layer",
            [
                new("name", Text, "Its name."),
                new("year", CommonKeys.PastYear, "The year it was set up."),
                new("balance", Number(), "The balance on the valuation date; negative for a gain."),
                new("years_left", Number(0.01, AmortizationFactors.MostYears), "The years left to pay."),
                Method,
                Period,
                new("fixed_payment", Number(), "A payment that is not worked out."),
            ]
        );

    public static Shape Source { get; } =
        Words("experience", "investment", "contributions", "assumptions", "method", "provisions", "gain sharing");

    public static MapShape Change { get; } =
        MapOf(
            "Change in the unfunded liability",
            [
                new("source", Source, "What caused it."),
                new("amount", Number(), "The change; negative for a gain."),
                new("name", Text, "The layer's name."),
            ]
        );

    public static MapShape Restart { get; } =
        MapOf(
            "Restart",
            [
                new("years", Number(0.01, AmortizationFactors.MostYears), "The new period."),
                Method,
                Period,
                new("through", CommonKeys.PastYear, "Merge only the layers up to this year."),
            ]
        );

    public static MapShape Surplus { get; } =
        MapOf(
            "Surplus",
            [
                new("years", Number(0.01, AmortizationFactors.MostYears), "The open period."),
                Method,
                new("period", Refused, "Not allowed: the period is always open."),
                new("above", Number(1, 5), "Only assets over this share of the liability are amortized."),
            ]
        );

    public static MapShape CostGroup { get; } =
        MapOf(
            "Cost group",
            [
                new("members", Formula, "Who is in the group."),
                new("assets", Number(), "Its actuarial assets."),
                new("payroll", Names, "The groups whose payroll its layers are paid on."),
                new("amortization", Amortization, "Its own rules."),
                new("layers", OneOrList(AnyOf(Text, LayerFile, Layer)), "Earlier layers, or files of them."),
                new("changes", OneOrList(Change), "This year's known changes."),
                new("restart", Restart, "A fresh start, or a merger of layers."),
            ]
        );

    public static Shape Timing { get; } =
        AnyOf(Words("start of year", "middle of year", "end of year"), Named(Number()));

    public static MapShape YearlyItem { get; } =
        MapOf(
            "Expenses or other revenue",
            [
                new("amount", Number(), "A yearly amount."),
                new("share_of_payroll", Number(0, 0.5), "A share of payroll."),
                new("growth", Number(-0.5, 0.5), "The amount's yearly growth."),
                new("paid", Timing, "When in the year."),
            ]
        );

    public static MapShape PhaseIn { get; } =
        MapOf(
            "Phase-in",
            [
                new("year", CommonKeys.PastYear, "The first year."),
                new("rate", Number().But("over 100% only if written as a percent"), "The whole rise."),
                new("years", Whole(1, 30), "The number of steps."),
            ]
        );

    public static MapShape Schedule { get; } =
        MapOf(
            "Scheduled debt",
            [
                new("year", CommonKeys.PastYear, "The year of the balance."),
                new("balance", Number(0), "The debt."),
                new("interest", Number(0, 0.5), "Its rate of interest."),
                new("included_payment", Number(0), "A payment within the contribution."),
                new("extra_payment", Number(0), "A payment on top of the contribution."),
            ]
        );

    public static MapShape NextYear { get; } =
        MapOf(
            "Rate that applies a year late",
            [
                new(
                    "rate_in_force",
                    Number(0).But("over 100% only if written as a percent"),
                    "The rate now being paid."
                ),
                new("payroll", Number(0), "Next year's payroll."),
            ]
        );

    public static MapShape Funding { get; } =
        MapOf(
            "Funding policy",
            [
                new("amortization", Amortization, "How the unfunded liability is paid off."),
                new("layers", OneOrList(AnyOf(Text, LayerFile, Layer)), "Earlier layers, or files of them."),
                new("changes", OneOrList(Change), "This year's known changes."),
                new("restart", Restart, "A fresh start, or a merger of layers."),
                new("surplus", Surplus, "The rule at full funding."),
                new("groups", Named(CostGroup), "Named cost groups."),
                new("expenses", YearlyItem, "Expenses, added to the contribution."),
                new("other_revenue", YearlyItem, "Other revenue, taken off the contribution."),
                new("paid", OneOrList(Timing), "When the employer pays; the first is the headline."),
                new("payroll", Words("census", "projected"), "What rates are on."),
                new("payroll_grows_to_payment", Flag, "Rates are on the payroll at the time of payment."),
                new("phase_in", OneOrList(PhaseIn), "Rises in the rate, taken in steps."),
                new("floor", Words("zero", "normal cost"), "The least contribution."),
                new(
                    "fixed_rate",
                    Number(0).But("over 100% only if written as a percent"),
                    "The rate that the law sets."
                ),
                new("schedules", Named(Schedule), "Named debts."),
                new("round_rates_to", Number(0, 0.01), "The step to which rates are rounded, such as 0.1%."),
                new("next_year", NextYear, "For a rate that applies a year late."),
            ]
        );

    public static MapShape LastYear { get; } =
        MapOf(
            "Last year",
            [
                new("uaal", Number(), "The unfunded liability a year ago."),
                new(
                    "interest",
                    Number(Limits.LeastInterest, Limits.MostInterest),
                    "The rate assumed for the year past."
                ),
                new("part_year_interest", Words("compound", "simple"), "How part of a year earns interest."),
                new(
                    "normal_cost",
                    Number(),
                    "The normal cost at the start of the year, with the members' share and expenses."
                ),
                new("expected_contributions", Number(), "The contributions expected from all who pay."),
                new("expected_paid_after_years", Number(0, 2), "When they were due."),
                new("assets", AssetKeys.FundYear, "The program's part of a split fund."),
                new("sources", OneOrList(Change), "Parts of the change that were measured elsewhere."),
                new(
                    "contribution_rate",
                    Number(0).But("over 100% only if written as a percent"),
                    "The employer's rate."
                ),
                new("payroll", Number(1), "The payroll that it was a rate of."),
                new("payroll_growth", Number(-0.2, 0.5), "The growth then assumed."),
                new("employer_normal_cost", Number(), "The employer's normal cost at the start of the year."),
                new("expired_payments", Number(), "The last payments on layers that have ended."),
            ]
        );
}
