using Halley.Files.Yaml;
using static Halley.Files.Yaml.Shape;

namespace Halley.Files.Economics;

/// <summary>Declares the keys of <c>economics</c>. A map comes after those that are within it.</summary>
internal static class EconomicsKeys
{
    public static MapShape Forecaster { get; } =
        MapOf(
            "Forecaster",
            [
                new("arithmetic", Number(-0.2, 0.3), "The mean of one year's return."),
                new("geometric", Number(-0.2, 0.3), "The median compound return."),
                new("deviation", Number(0.001, 0.6), "The standard deviation of one year's return."),
                new("inflation", Number(-0.1, 0.3), "The forecaster's own, which the common inflation replaces."),
                new(
                    "percentiles",
                    Named(Number(-0.5, 0.5)),
                    "Two percentiles of the compound return, in place of deviation."
                ),
            ]
        );

    public static MapShape Horizon { get; } =
        MapOf(
            "Horizon",
            [
                new("inflation", Named(Number(-0.1, 0.3)), "Forecasts by source."),
                new("forecasters", Named(Forecaster), "Forecasts of the return, by firm."),
                new("trim", Whole(0, 100), "How many a trimmed average drops at each end."),
            ]
        );

    public static MapShape Consensus { get; } =
        MapOf(
            "Consensus",
            [
                new("horizons", Named(Horizon), "Forecasts by their number of years."),
                new("assumption", Number(-0.2, 0.3), "The return whose chance is shown."),
                new("percentiles", OneOrList(Number()), "The percentiles to show, from 1 to 99."),
                new("payments", OneOrList(Number()), "Yearly benefit payments, in place of the valuation's."),
                new("round_down_to", Number(0.0001, 0.01), "The step to which the single rate is rounded down."),
                new("range", Number(0, 0.05), "The reach of the reasonable range on each side."),
            ]
        );

    public static MapShape AssetClass { get; } =
        MapOf(
            "Asset class in the building blocks",
            [
                new("allocation", Number(-1, 1), "The share of the portfolio."),
                new("real_return", Number(-0.2, 0.2), "The arithmetic real return."),
                new("consultant_return", Number(-0.2, 0.2), "A second real return, for comparison."),
            ]
        );

    public static MapShape BuildingBlocks { get; } =
        MapOf(
            "Building blocks",
            [
                new("asset_classes", Named(AssetClass), "The portfolio."),
                new("real_return", Number(-0.2, 0.2), "The arithmetic real return, in place of asset classes."),
                new("investment_expenses", Number(0, 0.03), "Investment expenses, as a share of assets."),
                new("administrative_expenses", Number(0, 0.03), "Administrative expenses, as a share of assets."),
                new(
                    "basis",
                    Words("net of administration", "gross of administration"),
                    "Whether administrative expenses come off the return."
                ),
                new("deviation", Number(0.001, 0.5), "The standard deviation of one year's return."),
                new("years", Whole(1, 100), "The horizon of the confidence level."),
                new("return", Number(-0.2, 0.5), "The assumed return."),
                new("confidence", Number(0.001, 0.999), "The confidence level, in place of the return."),
                new("risk_adjustment", Number(-0.1, 0.1), "The margin, in place of the return."),
                new(
                    "consultants_inflation",
                    Number(-0.2, 0.2),
                    "The inflation that consultants assume, for the test of the risk adjustment."
                ),
            ]
        );

    public static MapShape ExpenseYear { get; } =
        MapOf(
            "Year of expenses",
            [
                new("assets", Number(1), "The assets."),
                new("administrative", Number(0), "Administrative expenses."),
                new("investment", Number(0), "Investment expenses."),
            ]
        );

    public static MapShape Pay { get; } =
        MapOf(
            "Pay growth",
            [
                new("real_increase", Number(-0.1, 0.1), "Raises for all, above inflation."),
                new("merit", Named(Number(-0.2, 0.5)), "Named merit increases."),
            ]
        );

    public static MapShape Cpi { get; } =
        MapOf(
            "Price index",
            [
                new("from", Whole(1800, 2200), "The year of the first index."),
                new("to", Whole(1800, 2200), "The year of the last index."),
                new("years", Names, "The lengths of the moving averages."),
            ]
        );

    public static MapShape Economics { get; } =
        MapOf(
            "Economics",
            [
                new("consensus", Consensus, "The return from the average of independent forecasts."),
                new("inflation", Number(-0.2, 0.2), "The inflation in the building blocks and in pay growth."),
                new("building_blocks", BuildingBlocks, "The return from its parts."),
                new("expense_history", Named(ExpenseYear), "Expenses and assets by year."),
                new("pay", Pay, "Pay growth from its parts."),
                new("cpi", Cpi, "How the file of --cpi is averaged."),
            ]
        );
}
