using System.CommandLine;
using Halley.Core;
using Halley.Core.Accounting;
using Halley.Core.Valuations;
using Halley.Files.Valuations;
using Halley.Reports.Accounting;
using Halley.Reports.Documents;

namespace Halley.Cli.Commands;

/// <summary><c>halley gasb</c>: the accounting disclosures.</summary>
internal static class GasbCommand
{
    public static Command Create(Terminal terminal)
    {
        var command = new Command("gasb", "Gives the GASB disclosures of the plan and its employers. Example: halley gasb my-plan");
        (InputOptions input, OutputOptions output) = (new InputOptions(command, terminal), new OutputOptions(command, always: true));
        command.SetAction(parsed => output.Deliver(ReportOf(input.File(parsed), input.ReadSharing(parsed)), "gasb", parsed, terminal));
        return command;
    }

    public static Report ReportOf(ValuationFile file, ReadOptions options)
    {
        (Valuation valuation, var faults) = (ValuationReader.Read(file, options), new Faults());
        var valued = new Dictionary<string, ValuationResult>();
        ValuationResult Value(IReadOnlyList<string> more) => valued.GetValueOrDefault(string.Join('\n', more)) ?? (valued[string.Join('\n', more)] =
            (more.Count == 0 ? valuation : ValuationReader.Read(file, options with { Scenarios = [.. options.Scenarios.Union(more)] })).Value(options.Context));
        Measurement[] measurements =
        [
            .. valuation.Programs.Select(program => (program.Name, Result: Value(program.Accounting.Scenarios)))
                .Select(each => Measurement.Of(each.Result, each.Result.Programs.First(program => program.Program.Name == each.Name), faults, options.Context)),
        ];
        Report report = GasbReport.Of(valuation, measurements, [.. valued.Values.SelectMany(result => result.Warnings), .. faults.Warnings]);
        if (valuation.Programs.Any(program => program.Accounting.OlderStatements is not null))
        {
            OlderStatementExhibits.AddTo(report, Value([]));
        }

        return report;
    }
}
