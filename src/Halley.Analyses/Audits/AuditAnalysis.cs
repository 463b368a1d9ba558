using Halley.Analyses.Accounting;
using Halley.Analyses.Economics;
using Halley.Analyses.Figures;
using Halley.Analyses.Forecasts;
using Halley.Analyses.Studies;
using Halley.Analyses.Valuations;
using Halley.Core;
using Halley.Core.Checks;
using Halley.Core.Members;
using Halley.Core.Valuations;

namespace Halley.Analyses.Audits;

/// <summary>Computed figures against published ones, which are given by their names: <c>halley audit</c>.</summary>
internal static class AuditAnalysis
{
    public static AuditResult Run(AuditInputs inputs, RunContext context)
    {
        Findings[] findings = [.. inputs.Runs.Select(run => FindingsOf(run, context))];
        var faults = new Faults();
        AuditLine[] lines =
        [
            .. inputs.Published.Select(figure => new AuditLine(
                figure,
                figure.Compute(scenario => Computed(figure, scenario))
            )),
        ];
        faults.ThrowIfAny();
        return new AuditResult(
            findings[0].Name,
            lines,
            [.. findings.SelectMany(found => found.DefaultsUsed)],
            [.. findings.SelectMany(found => found.Warnings).DistinctBy(warning => warning.ToString())]
        );

        double Computed(PublishedFigure figure, string scenario)
        {
            IReadOnlyDictionary<string, double> figures = findings
                .Single(found => found.Run.Command == figure.Command && found.Run.Scenario == scenario)
                .Figures;
            if (!figures.TryGetValue(figure.Name, out double value))
            {
                faults.Add(
                    figure.Place,
                    $"The valuation gives no figure {Spelling.Quote(figure.Name)}.",
                    Spelling.Suggest(figure.Name, figures.Keys)
                );
            }

            return value;
        }
    }

    private static Findings FindingsOf(AuditedRun run, RunContext context)
    {
        switch (run.Command)
        {
            case FigureCommand.Gasb:
                GasbResult accounts = GasbAnalysis.Run(run.Inputs.Gasb!, context);
                return new Findings(
                    run,
                    accounts.Inputs.Name,
                    FigureCatalogue.Of(accounts),
                    accounts.Inputs.DefaultsUsed,
                    accounts.Warnings
                );
            case FigureCommand.Forecast:
                ForecastResult forecast = ForecastAnalysis.Run(run.Inputs.Forecast!, context);
                return new Findings(
                    run,
                    forecast.Inputs.Name,
                    FigureCatalogue.Of(forecast),
                    forecast.Inputs.DefaultsUsed,
                    forecast.Warnings
                );
            case FigureCommand.Study:
                StudyResult study = StudyAnalysis.Run(run.Inputs.Study!, context);
                return new Findings(run, study.Name, FigureCatalogue.Of(study), study.DefaultsUsed, study.Warnings);
            case FigureCommand.Economics:
                EconomicsResult review = EconomicsAnalysis.Run(run.Inputs.Economics!, context);
                return new Findings(
                    run,
                    review.Inputs.Name,
                    FigureCatalogue.Of(review),
                    review.Consensus?.DefaultsUsed ?? [],
                    review.Warnings
                );
            default:
                FundingValuation valuation = ValuationAnalysis.Run(run.Inputs.Valuation!, context);
                return new Findings(
                    run,
                    valuation.Inputs.Name,
                    FigureCatalogue.Of(valuation),
                    valuation.Inputs.DefaultsUsed,
                    valuation.Warnings
                );
        }
    }

    private sealed record Findings(
        AuditedRun Run,
        string Name,
        IReadOnlyDictionary<string, double> Figures,
        IReadOnlyList<DefaultUsed> DefaultsUsed,
        IReadOnlyList<Fault> Warnings
    );
}
