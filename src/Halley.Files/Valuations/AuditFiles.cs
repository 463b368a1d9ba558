using Halley.Core;
using Halley.Core.Checks;
using Halley.Core.Valuations;

namespace Halley.Files.Valuations;

/// <summary>Reads published.csv, and the inputs of each command and scenario that it has a figure for.</summary>
internal static class AuditFiles
{
    /// <param name="file">The valuation.</param>
    /// <param name="options">Each figure's scenario is laid over these options' own.</param>
    /// <param name="only">The scenarios whose figures are wanted; all are if it is empty.</param>
    public static AuditInputs Read(ValuationFile file, ReadOptions options, IReadOnlyList<string> only)
    {
        PublishedFigure[] published =
        [
            .. PublishedFile.Read(file).Where(figure => only.Count == 0 || only.Contains(figure.Scenario)),
        ];
        if (published.Length == 0)
        {
            string cause =
                only.Count == 0
                    ? "published.csv has no figures to compare."
                    : "published.csv has no figures to compare for that scenario.";
            throw new InputException(new Place(file.Path), cause, "Add some, or name another scenario.");
        }

        var runs = new List<AuditedRun>();
        foreach (PublishedFigure figure in published)
        {
            foreach (
                string scenario in figure.ScenariosUsed.Where(name =>
                    !runs.Exists(run => run.Command == figure.Command && run.Scenario == name)
                )
            )
            {
                ReadOptions under = options with
                {
                    Scenarios = [.. options.Scenarios.Union(scenario.Length == 0 ? [] : [scenario])],
                };
                runs.Add(new AuditedRun(figure.Command, scenario, InputsOf(figure.Command, file, under)));
            }
        }

        return new AuditInputs(published, runs);
    }

    private static ScenarioInputs InputsOf(FigureCommand command, ValuationFile file, ReadOptions options) =>
        command switch
        {
            FigureCommand.Gasb => new(options.Scenarios) { Gasb = GasbFile.Read(file, options) },
            FigureCommand.Forecast => new(options.Scenarios) { Forecast = ForecastFiles.Read(file, options) },
            FigureCommand.Study => new(options.Scenarios) { Study = StudyFiles.Read(file, options) },
            FigureCommand.Economics => new(options.Scenarios) { Economics = EconomicsFile.ReadToReview(file, options) },
            _ => new(options.Scenarios) { Valuation = ValuationReader.Read(file, options) },
        };
}
