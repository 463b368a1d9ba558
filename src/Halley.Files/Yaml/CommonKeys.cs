using static Halley.Files.Yaml.Shape;

namespace Halley.Files.Yaml;

/// <summary>Declares the keys that several sections share.</summary>
internal static class CommonKeys
{
    public static Setting Like { get; } = new("like", Names, "Others of its kind that this is laid over.");

    /// <summary>Those that <see cref="SheetSettings"/> reads.</summary>
    public static IReadOnlyList<Setting> Sheet { get; } =
    [
        new("decimal", Words("point", "comma"), "The file's decimal mark."),
        new("dates", Words("month first", "day first", "year first"), "The order of the file's dates."),
        new("date_system", Words("1900", "1904"), "The year that serial dates count from."),
        new("sheet", Names, "The workbook's sheet, or a list."),
        new("range", Text, "The cells to read, such as B3:H200."),
    ];

    public static Shape PastYear { get; } = Whole(1900).But("not after the valuation's year");

    public static Shape EarlierYear { get; } = Whole(1900).But("before the valuation's year");

    public static Shape TimeOfYear { get; } = Words("start of year", "middle of year", "end of year");

    public static Shape Status { get; } =
        Words("active", "deferred", "refund", "retired", "disabled", "survivor", "alternate payee");
}
