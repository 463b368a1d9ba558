using System.CommandLine;
using Halley.Core;
using Halley.Core.Valuations;
using Halley.Files.Valuations;
using Halley.Reports;
using Halley.Reports.Exhibits;

namespace Halley.Cli.Commands;

/// <summary><c>halley check</c>: finds the faults in a valuation and in each of its scenarios.</summary>
internal static class CheckCommand
{
    public static Command Create(Terminal terminal)
    {
        var command = new Command("check", "Checks a valuation's inputs, and its scenarios'. Example: halley check my-plan --census new.csv");
        (ValuationOptions input, OutputOptions output) = (new ValuationOptions(command), new OutputOptions(command, always: false));
        command.SetAction(parsed =>
        {
            (ValuationFile file, ReadOptions options) = (input.File(parsed), input.Read(parsed));

            // Only a projection shows which rates the members need, so one is run and its figures set aside.
            ValuationResult Check(ReadOptions with) => ValuationReader.Read(file, with).Value(options.Threads);
            var faults = new Faults();
            ValuationResult result = Check(options);
            List<Fault> warnings = [.. result.Warnings];
            string[] others = options is { Scenarios.Count: 0, Census: null, Interest: null } ? [.. file.Scenarios] : [];
            foreach (string scenario in others)
            {
                faults.Try(() => warnings.AddRange(Check(options with { Scenarios = [scenario] }).Warnings));
            }

            faults.ThrowIfAny();
            Report report = ValuationReport.Start(result.Valuation, "No errors in the inputs");
            report.Warnings.AddRange(warnings.Distinct().Select(warning => warning.ToString()));
            report.Figure($"{result.First.Program.Name}.members", result.First.Liability.Members);
            report.Figure("check.scenarios", others.Length);
            if (result.Valuation.Census is { } census)
            {
                report.Exhibits.Add(MemberExhibits.ByStatus(census, isKey: true));
            }

            output.Deliver(report, "check", parsed, terminal);
        });
        return command;
    }
}
