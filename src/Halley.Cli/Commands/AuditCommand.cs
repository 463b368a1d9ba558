using System.CommandLine;
using Halley.Analyses.Valuations;
using Halley.Core;
using Halley.Core.Valuations;
using Halley.Files.Valuations;
using Halley.Reports.Audits;
using Halley.Reports.Documents;
using Halley.Reports.Valuations;

namespace Halley.Cli.Commands;

/// <summary><c>halley audit</c>: computed figures against those in <c>published.csv</c>.</summary>
internal static class AuditCommand
{
    public static Command Create(Terminal terminal)
    {
        var command = new Command("audit", "Compares computed figures with published.csv; exits with 1 if any is outside its tolerance. Example: halley audit my-plan");
        (InputOptions input, OutputOptions output) = (new InputOptions(command, terminal), new OutputOptions(command, always: false));
        command.SetAction(parsed =>
        {
            (ValuationFile file, ReadOptions options) = (input.File(parsed), input.ReadSharing(parsed));
            Report report = ReportOf(file, options with { Scenarios = [] }, only: options.Scenarios);
            output.Deliver(report, "audit", parsed, terminal);
            return report.Figures["audit.misses"] == 0 ? CommandLine.Done : CommandLine.ComparisonFailed;
        });
        return command;
    }

    /// <summary>Every published figure, each under the options' scenarios and then its own.</summary>
    public static Report ReportOf(ValuationFile file, ReadOptions options) => ReportOf(file, options, only: []);

    private static Report ReportOf(ValuationFile file, ReadOptions options, IReadOnlyList<string> only)
    {
        PublishedFigure[] published = [.. PublishedFile.Read(file).Where(figure => only.Count == 0 || only.Contains(figure.Scenario))];
        if (published.Length == 0)
        {
            throw new InputException(new Place(file.Path), "published.csv has no figures to compare" + (only.Count == 0 ? "." : " for that scenario."), "Add some, or name another scenario.");
        }

        var reports = new Dictionary<(string, string), Report>();
        Report Results(string figure, string scenario) => Analysis(figure) is var analysis && reports.TryGetValue((analysis, scenario), out Report? known) ? known
            : reports[(analysis, scenario)] = Run(analysis, file, options with { Scenarios = [.. options.Scenarios.Union(scenario.Length == 0 ? [] : [scenario])] });
        return AuditReport.Of(Results(published[0].Name, published[0].Scenario).Title, published, Results);
    }

    // A figure's name says which command gives it: pension.gasb.interest, or study.credibility.
    private static string Analysis(string figure) => figure.Split('.').Take(2).FirstOrDefault(word => word is "gasb" or "forecast" or "study" or "economics") ?? "value";

    private static Report Run(string analysis, ValuationFile file, ReadOptions options) => analysis switch
    {
        "gasb" => GasbCommand.ReportOf(file, options),
        "forecast" => ForecastCommand.ReportOf(file, options),
        "study" => StudyCommand.ReportOf(file, options),
        "economics" => EconomicsCommand.ReportOf(file, options),
        _ => ValuationReport.Of(ValuationAnalysis.Run(ValuationReader.Read(file, options), options.Context)),
    };
}
