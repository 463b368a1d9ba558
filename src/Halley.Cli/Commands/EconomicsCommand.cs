using System.CommandLine;
using Halley.Files.Valuations;
using Halley.Reports;
using Halley.Reports.Exhibits;

namespace Halley.Cli.Commands;

/// <summary><c>halley economics</c>: the assumptions for inflation, return and pay.</summary>
internal static class EconomicsCommand
{
    public static Command Create(Terminal terminal)
    {
        var command = new Command("economics", "Reviews the assumptions for inflation, return and pay. Example: halley economics my-plan");
        (ValuationOptions input, OutputOptions output) = (new ValuationOptions(command), new OutputOptions(command, always: true));
        command.SetAction(parsed =>
        {
            Report report = ReportOf(input.File(parsed), input.Read(parsed));
            output.Deliver(report, "economics", parsed, terminal);
        });
        return command;
    }

    public static Report ReportOf(ValuationFile file, ReadOptions options) => EconomicsReport.Of(EconomicsReader.Read(file, options));
}
