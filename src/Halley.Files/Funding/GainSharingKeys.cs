using Halley.Files.Yaml;
using static Halley.Files.Yaml.Shape;

namespace Halley.Files.Funding;

/// <summary>Declares the keys of <c>gain_sharing</c>. A map comes after those that are within it.</summary>
internal static class GainSharingKeys
{
    public static MapShape Limit { get; } =
        MapOf(
            "Gain-sharing limit",
            [
                new("funded", Number(0, 3), "From this funded ratio up."),
                new("cola", Number(0, 0.2), "The largest COLA."),
                new("account_holds", Number(0, 100), "How many such COLAs the account may hold."),
            ]
        );

    public static MapShape Account { get; } =
        MapOf(
            "Gain-sharing account",
            [
                new("opening", Number(0), "The balance a year ago."),
                new("spent", Number(0).But("no more than the opening balance"), "The cost of a COLA granted now."),
                new("return", Number(-1, 1), "The actuarial return."),
                new("limit", Number(0), "The most that it may hold."),
            ]
        );

    public static MapShape LowReturn { get; } =
        MapOf(
            "COLA after a low return",
            [new("below", Number(-0.2, 0.5), "The actuarial return."), new("cola", Number(0, 0.2), "The largest COLA.")]
        );

    public static MapShape Cola { get; } =
        MapOf(
            "Gain-sharing COLA",
            [
                new("every_years", Whole(1, 100), "The fewest years from one to the next."),
                new("last_granted", CommonKeys.PastYear, "The year of the last one."),
                new("up_to_inflation", Flag, "It is no more than inflation."),
                new("partial", Flag, "A smaller one is granted if the account is short."),
                new("from_age", Number(0, 120), "The youngest age."),
                new("disabled_at_any_age", Flag, "The age does not apply to the disabled."),
                new("benefit_cap", Number(1), "The most yearly pension that it applies to."),
                new("low_return", LowReturn, "A lower limit after a poor year."),
            ]
        );

    public static MapShape GainSharing { get; } =
        MapOf(
            "Gain-sharing",
            [
                new("share", Number(0, 1), "The share of the gain above the hurdle."),
                new("hurdle", Number(0), "The gain that is not shared; gains_to_oldest if left out."),
                new("hurdle_indexed", Flag, "The hurdle rises with the actuarial assets."),
                new("replaces", Text, "The definition that holds the assumed COLA, or nothing."),
                new("limits", ListOf(Limit), "Limits by funded ratio."),
                new("account", Account, "The year that the valuation ends."),
                new("cola", Cola, "When a COLA is granted, and to whom."),
            ]
        );
}
