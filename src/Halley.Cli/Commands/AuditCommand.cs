using System.CommandLine;
using Halley.Core;
using Halley.Core.Valuations;
using Halley.Files.Valuations;
using Halley.Reports;
using Halley.Reports.Exhibits;

namespace Halley.Cli.Commands;

/// <summary><c>halley audit</c>: computed figures against those in <c>published.csv</c>.</summary>
internal static class AuditCommand
{
    public static Command Create(Terminal terminal)
    {
        var command = new Command("audit", "Compares computed figures with published.csv; exits with 1 if any is outside its tolerance. Example: halley audit my-plan");
        (ValuationOptions input, OutputOptions output) = (new ValuationOptions(command), new OutputOptions(command, always: false));
        command.SetAction(parsed =>
        {
            (ValuationFile file, ReadOptions options) = (input.File(parsed), input.Read(parsed));
            PublishedFigure[] published = [.. PublishedFile.Read(file).Where(figure => options.Scenarios.Count == 0 || options.Scenarios.Contains(figure.Scenario))];
            if (published.Length == 0)
            {
                throw new InputException(new Place(file.Path), "published.csv has no figures to compare" + (options.Scenarios.Count == 0 ? "." : " for that scenario."), "Add some, or name another scenario.");
            }

            var reports = new Dictionary<string, Report>();
            Report ReportOf(string scenario) => reports.GetValueOrDefault(scenario)
                ?? (reports[scenario] = ValuationReport.Of(ValuationReader.Read(file, options with { Scenarios = scenario.Length == 0 ? [] : [scenario] }).Value(options.Threads)));
            foreach (string scenario in published.Where(figure => figure.Name.StartsWith("study.", StringComparison.Ordinal)).Select(figure => figure.Scenario).Distinct())
            {
                Report study = StudyCommand.ReportOf(file, options with { Scenarios = scenario.Length == 0 ? [] : [scenario] });
                study.Figures.ToList().ForEach(figure => ReportOf(scenario).Figure(figure.Key, figure.Value));
                ReportOf(scenario).Warnings.AddRange([.. study.Warnings.Except(ReportOf(scenario).Warnings)]);
            }

            Report report = AuditReport.Of(ReportOf(published[0].Scenario).Title, published, ReportOf);
            output.Deliver(report, "audit", parsed, terminal);
            return report.Figures["audit.misses"] == 0 ? CommandLine.Done : CommandLine.ComparisonFailed;
        });
        return command;
    }
}
