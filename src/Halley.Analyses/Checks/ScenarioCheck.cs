using Halley.Analyses.Accounting;
using Halley.Analyses.Economics;
using Halley.Analyses.Figures;
using Halley.Analyses.Forecasts;
using Halley.Analyses.Studies;
using Halley.Analyses.Valuations;
using Halley.Core;
using Halley.Core.Checks;
using Halley.Core.Valuations;

namespace Halley.Analyses.Checks;

/// <summary>What came of running every analysis under one scenario.</summary>
/// <param name="Inputs">What was run.</param>
/// <param name="Funding">Null if there is no valuation, or it could not be valued.</param>
/// <param name="FigureNames">The names that each command would give. Making them is what finds a name given twice.</param>
/// <param name="Errors">From the reading, and then from the analyses.</param>
/// <param name="Warnings">Likewise.</param>
internal sealed record ScenarioCheck(
    ScenarioInputs Inputs,
    FundingValuation? Funding,
    IReadOnlyDictionary<FigureCommand, IEnumerable<string>> FigureNames,
    IReadOnlyList<Fault> Errors,
    IReadOnlyList<Fault> Warnings
)
{
    public static ScenarioCheck Run(ScenarioInputs inputs, RunContext context)
    {
        var faults = new Faults();
        inputs.Errors.ToList().ForEach(faults.Add);
        inputs.Warnings.ToList().ForEach(faults.Warn);
        var names = new Dictionary<FigureCommand, IEnumerable<string>>();

        FundingValuation? funding = null;
        if (inputs.Valuation is { } valuation)
        {
            funding = Try(
                FigureCommand.Value,
                () => ValuationAnalysis.Run(valuation, context),
                FigureCatalogue.Of,
                result => result.Warnings
            );
            if (funding is null)
            {
                // The other analyses value the same members, and would only meet the same faults.
                return new ScenarioCheck(inputs, null, names, faults.Errors, faults.Warnings);
            }
        }

        if (inputs.Gasb is { } gasb)
        {
            Try(
                FigureCommand.Gasb,
                () => GasbAnalysis.Run(gasb, context),
                FigureCatalogue.Of,
                result => result.Warnings
            );
        }

        if (inputs.Forecast is { } forecast)
        {
            Try(
                FigureCommand.Forecast,
                () => ForecastAnalysis.Run(forecast, context),
                FigureCatalogue.Of,
                result => result.Warnings
            );
        }

        if (inputs.Study is { } study)
        {
            Try(
                FigureCommand.Study,
                () => StudyAnalysis.Run(study, context),
                FigureCatalogue.Of,
                result => result.Warnings
            );
        }

        if (inputs.Economics is { } economics)
        {
            Try(
                FigureCommand.Economics,
                () => EconomicsAnalysis.Run(economics, context),
                FigureCatalogue.Of,
                result => result.Warnings
            );
        }

        return new ScenarioCheck(inputs, funding, names, faults.Errors, faults.Warnings);

        // Runs one analysis and names its figures. The result is null if either is refused.
        T? Try<T>(
            FigureCommand command,
            Func<T> run,
            Func<T, IReadOnlyDictionary<string, double>> figuresOf,
            Func<T, IReadOnlyList<Fault>> warningsOf
        )
            where T : class
        {
            try
            {
                T result = run();
                warningsOf(result).ToList().ForEach(faults.Warn);
                names[command] = figuresOf(result).Keys;
                return result;
            }
            catch (InputException refusal)
            {
                faults.Add(refusal);
                return null;
            }
        }
    }
}
