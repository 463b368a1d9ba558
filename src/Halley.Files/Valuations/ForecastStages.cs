using Halley.Core;
using Halley.Core.Amortization;
using Halley.Core.Contributions;
using Halley.Core.Forecasts;
using Halley.Core.Forecasts.Settings;
using Halley.Core.Valuations;
using Halley.Files.Yaml;

namespace Halley.Files.Valuations;

/// <summary>Reads a valuation again for each change of rules in its forecast.</summary>
internal static class ForecastStages
{
    /// <summary>Values today's members under today's rules, and under each that takes effect later.</summary>
    public static Forecast Prepare(ValuationFile file, Valuation today, ReadOptions options)
    {
        ForecastSettings settings = today.Forecast!;
        List<Stage> stages = [Stage(0, today, options, Source.Experience)];
        foreach ((int year, string scenario) in settings.Changes)
        {
            options = options with { Scenarios = [.. options.Scenarios, scenario] };
            stages.Add(Stage(year - today.Date.Year, ValuationReader.Read(file, options), options, file.SourceOf(scenario, new Faults()) ?? Source.Assumptions));
        }

        return new Forecast(settings, stages, options.Context);

        Stage Stage(int from, Valuation valuation, ReadOptions read, Source source)
        {
            // The COLAs that the account grants take the place of the assumed one.
            GainSharing? rules = valuation.First.GainSharing;
            valuation = rules?.Replaces is null ? valuation : WithCola(file, read, rules, 0);
            Valuation entrants = settings.Hiring?.Profile is { } profile && valuation.Census is not null ? WithCola(file, read with { Census = profile }, rules, 0) : valuation;
            return new Stage(from, valuation.Value(read.Context, byMember: rules is not null), [.. entrants.Programs.Select(program => program.Census)], source);
        }
    }

    /// <summary>The valuation with its assumed COLA at another rate, in a last scenario.</summary>
    public static Valuation WithCola(ValuationFile file, ReadOptions options, GainSharing? rules, double rate)
    {
        if (rules?.Replaces is not { } name)
        {
            return ValuationReader.Read(file, options);
        }

        (Map empty, string scenario) = (new Map(rules.Place, []), "with gain-sharing in place of the assumed COLA");
        Map settings = empty.With("define", empty.With(name, new Scalar(rules.Place, Invariant($"{rate:0.############}"))));
        return ValuationReader.Read(file.Adding(scenario, settings), options with { Scenarios = [.. options.Scenarios, scenario] });
    }
}
