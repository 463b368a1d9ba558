using System.CommandLine;
using Halley.Analyses.Members;
using Halley.Core;
using Halley.Core.Valuations;
using Halley.Files;
using Halley.Files.Results;
using Halley.Files.Valuations;
using Halley.Reports.Documents;
using Halley.Reports.Economics;
using Halley.Reports.Members;
using Halley.Reports.Valuations;

namespace Halley.Cli.Commands;

/// <summary><c>halley check</c>: finds the faults in a valuation and in each of its scenarios.</summary>
internal static class CheckCommand
{
    public static Command Create(Terminal terminal)
    {
        var command = new Command("check", "Checks a valuation's inputs, and its scenarios'. Example: halley check my-plan --census new.csv");
        (InputOptions input, OutputOptions output) = (new InputOptions(command, terminal), new OutputOptions(command, always: false));
        var list = new Option<string?>("--faults") { Description = "Write every error and warning to this CSV file.", HelpName = "FILE" };
        command.Add(list);
        command.SetAction(parsed =>
        {
            var faults = new Faults();
            string[] others = [];
            Report? alone = null;
            ValuationResult? result = faults.Try<ValuationResult?>(() =>
            {
                (ValuationFile file, ReadOptions options) = (input.File(parsed), input.ReadSharing(parsed));
                ValuationResult? first = Check(file, options, faults);
                alone = first is null ? EconomicsReport.Start(EconomicsFile.Read(file, options), "No errors in the inputs") : null;
                others = options is { Scenarios.Count: 0, Census: null, Interest: null } ? [.. file.Scenarios] : [];
                Array.ForEach(others, scenario => faults.Try(() => Check(file, options with { Scenarios = [scenario] }, faults)));
                return first;
            }, null);
            Fault[] warnings = [.. faults.Warnings.DistinctBy(warning => warning.ToString())];
            if (parsed.GetValue(list) is { } path)
            {
                faults.Try(() => WriteList(path, faults.Errors, warnings));
            }

            if (faults.Errors.Count > 0)
            {
                Array.ForEach(warnings, warning => terminal.Error.WriteLine($"warning: {CellText.Harmless(warning.ToString())}"));
                throw new InputException([.. FaultKinds.Summarize(faults.Errors)]);
            }

            Report report = alone ?? Report.For(result!.Valuation, "No errors in the inputs");
            report.Warnings.AddRange(warnings.Select(warning => warning.ToString()));
            report.Figure($"{result?.First.Program.Name}.members", result?.First.Liability.Members);
            report.Figure("check.scenarios", others.Length);
            if (result?.Valuation.Census is { } census)
            {
                report.Exhibits.Add(MemberExhibits.ByStatus(MemberAnalysis.Run(result.Valuation, withTables: false), isKey: true));
                report.Add(DefaultsExhibit.Of(census.Census.DefaultsUsed));
                foreach (var column in census.Census.DefaultsUsed.GroupBy(used => used.Column))
                {
                    report.Figure($"census.defaults.{column.Key}", column.Sum(used => used.Rows));
                }
            }

            output.Deliver(report, "check", parsed, terminal);
        });
        return command;
    }

    // Only a projection shows which rates the members need, so one is run and its figures set aside.
    private static ValuationResult? Check(ValuationFile file, ReadOptions options, Faults faults)
    {
        if (EconomicsFile.StandsAlone(file, options))
        {
            EconomicsFile.Read(file, options);
            return null;
        }

        Valuation valuation = ValuationReader.Read(file, options);
        valuation.Warnings.ToList().ForEach(faults.Warn);
        ValuationResult result = valuation.Value(options.Context);
        result.Warnings.ToList().ForEach(faults.Warn);
        return result;
    }

    private static void WriteList(string path, IReadOnlyList<Fault> errors, Fault[] warnings)
    {
        // The census is a CSV file too, and must not be lost to a slip.
        if (File.Exists(path) && !FaultsFile.MayReplace(path))
        {
            throw new InputException(new Place(path), "This file is not a list of faults, so it is not replaced.", "Give --faults another name.");
        }

        WholeFile.Write(path, stream => FaultsFile.Write(stream, errors, warnings));
    }
}
