using System.CommandLine;

namespace Halley.Cli;

/// <summary>The options that several commands share.</summary>
internal static class Options
{
    public static Option<bool> Json() => new("--json") { Description = "Print one JSON object, with nothing rounded." };

    public static Option<string?> Tables() => new("--tables")
    {
        Description = "The folder of the table library. By default HALLEY_TABLES, or else halley/tables in your local application data.",
        HelpName = "DIR",
    };
}
