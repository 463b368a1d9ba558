using System.CommandLine;
using Halley.Analyses.Forecasts;
using Halley.Core.Forecasts;
using Halley.Files.Valuations;
using Halley.Reports.Documents;
using Halley.Reports.Forecasts;

namespace Halley.Cli.Commands;

/// <summary><c>halley forecast</c>: future valuations.</summary>
internal static class ForecastCommand
{
    public static Command Create(Terminal terminal)
    {
        var trials = new Option<int?>("--trials")
        {
            Description = "Run this many trials of random returns too.",
            HelpName = "N",
        };
        var seed = new Option<long?>("--seed")
        {
            Description = "Starts the random numbers; by default 1.",
            HelpName = "S",
        };
        var command = new Command(
            "forecast",
            "Makes the plan's future valuations. Example: halley forecast my-plan --trials 10000"
        )
        {
            trials,
            seed,
        };
        var input = new InputOptions(command, terminal);
        var output = new OutputOptions(command, always: true);
        command.SetAction(parsed =>
        {
            Report report = ReportOf(
                input.File(parsed),
                input.ReadSharing(parsed),
                parsed.GetValue(trials),
                parsed.GetValue(seed)
            );
            output.Deliver(report, "forecast", parsed, terminal);
        });
        return command;
    }

    private static Report ReportOf(ValuationFile file, ReadOptions options, int? trials, long? seed)
    {
        ForecastInputs inputs = ForecastFiles.Read(file, options, trials, seed);
        return ForecastReport.Of(ForecastAnalysis.Run(inputs, options.Context));
    }
}
