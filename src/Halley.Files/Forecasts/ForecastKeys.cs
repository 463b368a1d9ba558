using Halley.Core.Forecasts.Settings;
using Halley.Files.Yaml;
using static Halley.Files.Yaml.Shape;

namespace Halley.Files.Forecasts;

/// <summary>Declares the keys of <c>forecast</c>. A map comes after those that are within it.</summary>
internal static class ForecastKeys
{
    public static MapShape Entrants { get; } =
        MapOf(
            "Entrants",
            [
                new("profile", Text, "A census of entrants."),
                new("hired_within", Number(0, 50), "Entrants are like those hired within so many years."),
                new("tier", Text, "The tier that they join."),
                new("head_count_growth", Number(-0.2, 0.2), "The yearly growth in active members."),
                new("payroll_growth", Number(-0.2, 0.2), "The yearly growth in payroll, in place of head count."),
                new("pay_growth", Number(-0.2, 0.2), "The yearly rise in starting pay."),
            ]
        );

    public static MapShape GivenFlows { get; } =
        MapOf(
            "Given cash flows",
            [
                new("payments", Named(Number(0)), "Benefit payments, by year."),
                new("payment_growth", Number(-0.2, 0.5), "Their growth after the last year given."),
                new("normal_costs", Named(Number(0)), "Normal costs, by year."),
            ]
        );

    public static MapShape GivenPrograms { get; } =
        MapOf(
            "Given programs",
            [
                new("pension", GivenFlows, "The cash flows of pensions."),
                new("health", GivenFlows, "The cash flows of retiree health."),
            ]
        );

    public static MapShape Replay { get; } =
        MapOf(
            "Replay",
            [
                new("file", Text, "A file with the columns year and return."),
                new("from", Whole(1800, 2200), "The first year to replay."),
            ]
        );

    public static MapShape Cola { get; } =
        MapOf(
            "COLA that follows inflation",
            [
                new("assumed", Number(0, 0.2), "The COLA that the valuation assumes."),
                new("cap", Number(0, 0.5), "The most in a year."),
                new("banked", Flag, "What the cap holds back is kept."),
            ]
        );

    public static MapShape AssetClass { get; } =
        MapOf(
            "Asset class in a forecast",
            [
                new("allocation", Number(0, 1), "The share of the portfolio."),
                new("mean", Number(-0.2, 0.5), "The arithmetic mean return."),
                new("deviation", Number(0, 1), "The standard deviation."),
                new("correlations", Named(Number(-1, 1)), "Its correlations with the classes above it."),
            ]
        );

    public static MapShape Inflation { get; } =
        MapOf(
            "Random inflation",
            [
                new("mean", Number(-0.2, 0.5), "Its mean."),
                new("deviation", Number(0, 0.2), "Its standard deviation."),
                new("persistence", Number(0, 0.99), "The correlation of one year's with the next's."),
            ]
        );

    public static MapShape Markets { get; } =
        MapOf(
            "Markets",
            [
                new(
                    "mean",
                    AnyOf(Number(-0.2, 0.5), Named(Number(-0.99, 1))),
                    "The mean return, or one from each year on."
                ),
                new("mean_is", Words("geometric", "arithmetic"), "The kind of mean."),
                new("deviation", Number(0, 1), "The standard deviation of a year's return."),
                new("classes", Named(AssetClass), "Asset classes, by name."),
                new("paths", Text, "A file of trials."),
                new("inflation", Inflation, "How inflation varies."),
            ]
        );

    public static MapShape Forecast { get; } =
        MapOf(
            "Forecast",
            [
                new("years", Whole(1, ForecastSettings.MostYears), "How many valuations follow; 30 if left out."),
                new("entrants", Entrants, "Who joins; without it the group is closed."),
                new("given", GivenPrograms, "Cash flows for programs whose liabilities are given."),
                new("returns", Named(Number(-0.99, 1)), "Returns that hold in every run, by year."),
                new("replay", Replay, "Past returns to run again."),
                new("share_paid", Number(0, 2), "The share of each contribution that is paid."),
                new("changes", Named(Text), "Scenarios that take effect, by year."),
                new("cola", Cola, "A COLA that follows inflation."),
                new("markets", Markets, "How returns and inflation vary."),
                new(
                    "funded_below",
                    AnyOf(Number(0, 3), ListOf(Anything)),
                    "Funded ratios to give the chance of falling under."
                ),
                new("rate_above", AnyOf(Number(0, 3), ListOf(Anything)), "Rates to give the chance of passing."),
            ]
        );
}
