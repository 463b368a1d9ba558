using Halley.Core;
using Halley.Files.Yaml;
using static Halley.Files.Yaml.Shape;

namespace Halley.Files.Funding;

/// <summary>Declares the keys of <c>assets</c>. A map comes after those that are within it.</summary>
internal static class AssetKeys
{
    public static MapShape PastFlows { get; } =
        MapOf(
            "Cash flows of an earlier year",
            [
                new("year", CommonKeys.EarlierYear, "The year in which it ended."),
                new("actuarial", Number(0), "The actuarial value at its end."),
                new("employer_contributions", Number(0), "What employers paid in the year."),
                new("member_contributions", Number(0), "What members paid in the year."),
                new("other_revenue", Number(), "Other income, not from investments."),
                new("benefits", Number(0), "Benefits and refunds paid."),
                new("expenses", Number(0), "Administrative expenses paid."),
            ]
        );

    public static MapShape PastReturn { get; } =
        MapOf(
            "Return of an earlier year",
            [
                new("year", CommonKeys.EarlierYear, "The year in which it ended."),
                new("market", Number(-0.99, 1), "The return on market value."),
                new("actuarial", Number(-0.99, 1), "The return on actuarial value."),
            ]
        );

    public static MapShape FundYear { get; } =
        MapOf(
            "Year of the fund",
            [
                new("market", Number(0), "The market value a year ago."),
                new("actuarial", Number(0), "The actuarial value a year ago."),
                new(
                    "interest",
                    Number(Limits.LeastInterest, Limits.MostInterest),
                    "The rate assumed for the year past."
                ),
                new("part_year_interest", Words("compound", "simple"), "How part of a year earns interest."),
                new("employer_contributions", Number(0), "What employers paid in the year."),
                new("employer_paid_after_years", Number(0, 1), "When the employer paid."),
                new("member_contributions", Number(0), "What members paid in the year."),
                new("other_revenue", Number(), "Other income, not from investments."),
                new("benefits", Number(0), "Benefits and refunds paid."),
                new("expenses", Number(0), "Administrative expenses paid."),
                new("earlier", OneOrList(PastFlows), "The cash flows of earlier years."),
                new("returns", OneOrList(PastReturn), "The returns of earlier years."),
            ]
        );

    public static Shape Statement { get; } = Named(AnyOf(Number(), Named(Number())));

    public static MapShape Receivable { get; } =
        MapOf(
            "Receivable",
            [
                new("amount", Number(), "The amount due."),
                new("paid_after_years", Number(0, 5), "The years to discount it for."),
            ]
        );

    public static MapShape Gain { get; } =
        MapOf(
            "Investment gain",
            [
                new("year", CommonKeys.PastYear, "The year of the gain."),
                new("gain", Number(), "The investment gain; negative for a loss."),
                new("years", Number(1, 50), "Its own period."),
            ]
        );

    public static MapShape Corridor { get; } =
        MapOf(
            "Corridor",
            [
                new("low", Number(0, 1), "The least share of market."),
                new("high", Number(1, 10), "The greatest share of market."),
                new("rule", Words("clamp", "halfway"), "What happens outside it."),
            ]
        );

    public static MapShape Smoothing { get; } =
        MapOf(
            "Smoothing",
            [
                new("years", Number(1, 50), "The years over which a gain is recognised."),
                new("gains", OneOrList(Gain), "Past investment gains."),
                new("corridor", Corridor, "Limits on the actuarial value."),
            ]
        );

    public static MapShape FundPart { get; } =
        MapOf(
            "Part of a shared fund",
            [new("market", Number(0), "Its market value."), new("book", Number(0), "Its book value.")]
        );

    public static MapShape Programs { get; } =
        MapOf(
            "Shared fund",
            [new("pension", FundPart, "The pension's part."), new("health", FundPart, "Retiree health's part.")]
        );

    public static MapShape Assets { get; } =
        MapOf(
            "Assets",
            [
                new("market", Number(0), "The market value."),
                new("last_year", FundYear, "Last year's values and the year's cash flows."),
                new("by_kind", Statement, "What the fund holds and owes, adding to the market value."),
                new("income_and_expenses", Statement, "What changed the market value in the year."),
                new("receivable", Receivable, "Contributions due, which are added to the market value."),
                new("smoothing", Smoothing, "How the actuarial value is found."),
                new("programs", Programs, "The parts of a shared fund."),
                new("split_by", Words("market value", "book value"), "What the actuarial value is shared by."),
            ]
        );
}
