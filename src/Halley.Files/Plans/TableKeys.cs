using Halley.Files.Yaml;
using static Halley.Files.Yaml.Shape;

namespace Halley.Files.Plans;

/// <summary>Declares the keys of a table that stands in place of a formula.</summary>
internal static class TableKeys
{
    public static MapShape Table { get; } =
        MapOf(
            "Table of rates",
            [
                new("by", AnyOf(Names, Named(Text)), "The names that the table is looked up by."),
                new("rates", Named(Anything), "Rates under values or bands, a level for each name in by."),
                new("file", Text, "A file of rates."),
                new("library", Text, "A file in the table library."),
                new("soa", AnyOf(Text, Named(Text)), "An SOA table's ID, or { M: ID, F: ID }."),
                new("column", AnyOf(Text, Named(Anything)), "The file's column of rates, or a choice of columns."),
                new("across", Text, "The name whose values head the columns."),
                new("part", Text, "Which table of an XTbML file."),
                new("in", Words("fractions", "percent", "thousandths"), "The unit of the rates."),
                new("between", Words("nothing", "step", "linear", "geometric"), "Rates between the listed keys."),
                new("below", Words("nothing", "same", "zero"), "Rates below the first key."),
                new("above", Words("nothing", "same", "zero"), "Rates above the last key."),
                new("stand_in", Formula, "Used if the library lacks the table."),
                .. CommonKeys.Sheet,
            ]
        );

    public static MapShape Cases { get; } =
        MapOf("Choice of cases", [new("by", Names, "The name whose values are the other keys.")]) with
        {
            Others = Formula,
            KnownBy = "by",
        };
}
