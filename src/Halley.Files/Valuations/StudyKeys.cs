using Halley.Files.Yaml;
using static Halley.Files.Yaml.Shape;

namespace Halley.Files.Valuations;

/// <summary>Declares the keys of <c>study</c>. A map comes after those that are within it.</summary>
internal static class StudyKeys
{
    public static MapShape Census { get; } =
        MapOf(
            "Census of a study",
            [
                new("date", Date, "The date of the census."),
                new("file", Text, "The census."),
                new("leavers", Text, "Why members left in the year to this date."),
                new("inflation", Number(-0.2, 0.5), "Actual inflation in that year."),
            ]
        );

    public static MapShape PreliminaryFactors { get; } =
        MapOf("Preliminary factors", [new("M", Number(0, 10), "For men."), new("F", Number(0, 10), "For women.")]);

    public static MapShape Grouped { get; } =
        MapOf(
            "Grouped deaths",
            [
                new("file", Text, "The table."),
                new("date", Date, "When the lives were counted."),
                new("years", Whole(1, 20), "How long they were followed."),
                new(
                    "status",
                    Words("active", "deferred", "retired", "disabled", "survivor"),
                    "Whose mortality is expected."
                ),
                new("reference", Formula, "A formula for the expected rates, in place of that."),
                new("preliminary_factors", PreliminaryFactors, "Factors to use in place of the measured ratios."),
            ]
        );

    public static MapShape Study { get; } =
        MapOf(
            "Study",
            [
                new("censuses", ListOf(Census), "Yearly censuses, the earliest first."),
                new("grouped", Grouped, "Lives and deaths by sex and age."),
                new("by", Names, "The columns to divide by."),
                new("band", Whole(1, 50), "Years of age or service in a row."),
                new("confidence", Number(0.5, 0.9999), "The confidence level, for bands and credibility."),
                new("margin", Number(0.001, 0.5), "The margin of error for full credibility."),
                new("weighted_by", Words("count", "amount"), "What proposed factors rest on."),
            ]
        );
}
