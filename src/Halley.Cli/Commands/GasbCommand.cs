using System.CommandLine;
using Halley.Analyses.Accounting;
using Halley.Files.Valuations;
using Halley.Reports.Accounting;
using Halley.Reports.Documents;

namespace Halley.Cli.Commands;

/// <summary><c>halley gasb</c>: the accounting disclosures.</summary>
internal static class GasbCommand
{
    public static Command Create(Terminal terminal)
    {
        var command = new Command(
            "gasb",
            "Gives the GASB disclosures of the plan and its employers. Example: halley gasb my-plan"
        );
        var input = new InputOptions(command, terminal);
        var output = new OutputOptions(command, always: true);
        command.SetAction(parsed =>
            output.Deliver(ReportOf(input.File(parsed), input.ReadSharing(parsed)), "gasb", parsed, terminal)
        );
        return command;
    }

    private static Report ReportOf(ValuationFile file, ReadOptions options) =>
        GasbReport.Of(GasbAnalysis.Run(GasbFile.Read(file, options), options.Context));
}
