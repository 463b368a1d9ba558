using Halley.Core;
using Halley.Core.Forecasts;
using Halley.Core.Funding;
using Halley.Core.Sharing;
using Halley.Core.Valuations;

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

        return new Forecast(settings, stages, options.Threads);

        Stage Stage(int from, Valuation valuation, ReadOptions read, Source source)
        {
            // The COLAs that the account grants take the place of the assumed one.
            GainSharing? rules = valuation.First.GainSharing;
            valuation = rules?.Replaces is null ? valuation : GainSharingReader.WithCola(file, read, rules, 0);
            Valuation entrants = settings.Hiring?.Profile is { } profile && valuation.Census is not null ? GainSharingReader.WithCola(file, read with { Census = profile }, rules, 0) : valuation;
            return new Stage(from, valuation.Value(read.Threads, byMember: rules is not null), [.. entrants.Programs.Select(program => program.Census)], source);
        }
    }
}
