using System.CommandLine;
using Halley.Core;
using Halley.Core.Forecasts;
using Halley.Core.Forecasts.Settings;
using Halley.Core.Valuations;
using Halley.Files.Valuations;
using Halley.Reports.Documents;
using Halley.Reports.Forecasts;

namespace Halley.Cli.Commands;

/// <summary><c>halley forecast</c>: future valuations.</summary>
internal static class ForecastCommand
{
    // Each trial keeps three figures a year for each program.
    private const int MostTrialYears = 30_000_000;

    public static Command Create(Terminal terminal)
    {
        var trials = new Option<int?>("--trials") { Description = "Run this many trials of random returns too.", HelpName = "N" };
        var seed = new Option<long?>("--seed") { Description = "Starts the random numbers; by default 1.", HelpName = "S" };
        var command = new Command("forecast", "Makes the plan's future valuations. Example: halley forecast my-plan --trials 10000") { trials, seed };
        (InputOptions input, OutputOptions output) = (new InputOptions(command, terminal), new OutputOptions(command, always: true));
        command.SetAction(parsed => output.Deliver(ReportOf(input.File(parsed), input.ReadSharing(parsed), parsed.GetValue(trials), parsed.GetValue(seed)), "forecast", parsed, terminal));
        return command;
    }

    public static Report ReportOf(ValuationFile file, ReadOptions options, int? trials = null, long? seed = null)
    {
        Valuation valuation = ValuationReader.Read(file, options);
        Check(valuation.Forecast!, trials, seed);
        Forecast forecast = ForecastStages.Prepare(file, valuation, options);
        ProgramTrials[]? results = trials is { } count ? Trials.Run(forecast, count, seed ?? 1, options.Context) : null;
        Report report = ForecastReport.Of(forecast, results, options.Context);
        if (forecast.Programs[0].Program.GainSharing is { } rules)
        {
            GainSharingExhibits.AddCentral(report, forecast);
            if (results?[0].Transfers is { } transfers)
            {
                double Pvb(double cola, double? interest) => ForecastStages.WithCola(file, options with { Interest = interest }, rules, cola).Value(options.Context).First.Liability.Pvb;
                var equivalents = Equivalents.Of(transfers, valuation.Economy.Interest, forecast.Programs[0].Liability.Pvb, rules.Replaces is null ? null : cola => Pvb(cola, options.Interest), interest => Pvb(0, interest));
                GainSharingExhibits.AddTrials(report, valuation.Date.Year, transfers, equivalents, rules.Replaces is not null);
            }
        }

        return report;
    }

    private static void Check(ForecastSettings settings, int? trials, long? seed)
    {
        int most = settings.Markets.Paths.Count > 0 ? settings.Markets.Paths.Count : Math.Min(ForecastSettings.MostTrials, MostTrialYears / settings.Years);
        if (trials is null ? seed is not null : trials < 1 || trials > most)
        {
            throw new InputException(new Place("--trials"), trials is null ? "A seed has no effect without trials." : Invariant($"The number of trials must be from 1 to {most:N0} for this forecast."), "Give a number such as --trials 1000.");
        }

        if (trials is not null && !settings.Markets.IsRandom)
        {
            throw new InputException(settings.Place, "Trials need to know how returns vary.", "Under 'forecast', add 'markets: { deviation: 12% }', or 'classes' or 'paths'.");
        }
    }
}
