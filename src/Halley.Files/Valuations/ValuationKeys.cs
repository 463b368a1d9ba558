using Halley.Files.Accounting;
using Halley.Files.Economics;
using Halley.Files.Forecasts;
using Halley.Files.Funding;
using Halley.Files.Members;
using Halley.Files.Plans;
using Halley.Files.Yaml;
using static Halley.Files.Yaml.Shape;

namespace Halley.Files.Valuations;

/// <summary>
/// Declares the keys at the top of a valuation, from which all the others are reached. A map comes after those that are
/// within it.
/// </summary>
internal static class ValuationKeys
{
    public static MapShape Report { get; } =
        MapOf(
            "Report",
            [
                new("actuary", Text, "A name, under the title."),
                new("text", Text, "The actuary's own words."),
                new("logo", Text, "A PNG or JPEG file."),
            ]
        );

    public static MapShape Risk { get; } =
        MapOf("Risk", [new("yield_curve", Named(Number(-0.05, 0.25)), "Spot rates by term in years.")]);

    public static MapShape Balance { get; } =
        MapOf(
            "Balance outside the census",
            [
                new("status", CommonKeys.Status, "Whose it is."),
                new("amount", Number(), "The balance."),
                new("group", Text, "Its cost group."),
            ]
        );

    public static MapShape Program { get; } =
        MapOf(
            "Program",
            [
                new(
                    "cost_method",
                    Words(
                        "entry age percent",
                        "entry age dollar",
                        "projected unit credit",
                        "unit credit",
                        "aggregate",
                        "frozen initial liability"
                    ),
                    "The actuarial cost method."
                ),
                new("entry_from", Words("service", "hire date"), "What the years since entry are counted from."),
                new(
                    "assumptions",
                    AssumptionKeys.Assumptions,
                    "For health only: assumptions that are laid over every tier's."
                ),
                new("entry", Words("exact", "whole years"), "How the entry age is found."),
                new("gain_sharing", GainSharingKeys.GainSharing, "An account that shares investment gains as COLAs."),
                new("leavers_replaced", Flag, "Those who leave in the year are replaced."),
                new("balances", Named(Balance), "Named balances held outside the census."),
                new("given", FundingKeys.Given, "Liabilities given in place of a census."),
                new("funding", AnyOf(Words("pay as you go"), FundingKeys.Funding), "The funding policy."),
                new("last_year", FundingKeys.LastYear, "Last year's figures."),
                new("accounting", AccountingKeys.Accounting, "What the GASB disclosures need."),
                new("history", Text, "A file of past valuations."),
                new("active_contributions", Number(0), "Active members' contributions, for the solvency test."),
                new("trend_shift", Number(-0.1, 0.1), "For health only: added to every trend rate."),
            ]
        );

    public static MapShape Valuation { get; } =
        MapOf(
            "Valuation",
            [
                new("format", Exactly(ValuationFile.Format), "The version of the file format."),
                new("name", Text, "The report's title."),
                new("valuation_date", Date, "The date at which the plan is valued."),
                new("include", Names, "Files that this one is laid over."),
                new("census", CensusKeys.Census, "The members."),
                new("define", Named(Formula), "Named formulas and tables for every tier."),
                new("assumptions", AssumptionKeys.Assumptions, "Economic and demographic assumptions."),
                new("every_tier", TierKeys.Tier, "What all tiers share."),
                new("tiers", Named(TierKeys.Tier), "Named tiers, with their provisions."),
                new("assets", AssetKeys.Assets, "The fund."),
                new("report", Report, "What the actuary adds to the first page."),
                new("forecast", ForecastKeys.Forecast, "What halley forecast projects."),
                new("risk", Risk, "The basis of the low-default-risk liability."),
                new("pension", Program, "The pension program's methods and funding."),
                new("health", Program, "The health program's methods and funding."),
                new("study", StudyKeys.Study, "An experience study."),
                new("economics", EconomicsKeys.Economics, "What halley economics reviews."),
                new("scenarios", Named(Itself), "Named sets of changes."),
                new("like", Names, "In a scenario only: others that it is laid over."),
                new(
                    "source",
                    FundingKeys.Source,
                    "In a scenario only: the source of its change in the unfunded liability."
                ),
            ]
        );
}
