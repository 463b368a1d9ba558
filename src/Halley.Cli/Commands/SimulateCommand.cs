using System.CommandLine;
using Halley.Core;
using Halley.Core.Experience;
using Halley.Core.Liabilities;
using Halley.Core.Valuations;
using Halley.Files.Results;
using Halley.Files.Valuations;
using Halley.Reports.Documents;
using Halley.Reports.Valuations;

namespace Halley.Cli.Commands;

/// <summary><c>halley census simulate</c>: made-up censuses for the years to come.</summary>
internal static class SimulateCommand
{
    private const int MostYears = 50;

    public static Command Create(Terminal terminal)
    {
        var years = new Option<int>("--years") { Description = "How many years to move on.", HelpName = "N", Required = true };
        var seed = new Option<int>("--seed") { Description = "The same seed gives the same years.", HelpName = "S", DefaultValueFactory = _ => 1 };
        var to = new Option<string>("--to") { Description = "The folder for YEAR/census.csv and YEAR/leavers.csv.", HelpName = "DIR", Required = true };
        var noise = new Option<string?>("--pay-noise") { Description = "The standard deviation of each raise, as 0.02 or 2%; by default none.", HelpName = "RATE" };
        Option<bool> json = Options.Json();
        var command = new Command("simulate", "Makes up the censuses of the years to come. Example: halley census simulate my-plan --years 5 --seed 1 --to years") { years, seed, to, noise, json };
        var input = new InputOptions(command, terminal);
        command.SetAction(parsed =>
        {
            int count = parsed.GetValue(years) is >= 1 and <= MostYears and var given ? given
                : throw new InputException(new Place("--years"), Invariant($"The number of years must be from 1 to {MostYears}."), "Correct it.");
            int from = parsed.GetValue(seed) is >= 0 and var number ? number : throw new InputException(new Place("--seed"), "The seed is negative.", "Give a whole number from 0 up.");
            string folder = parsed.GetValue(to) is { Length: > 0 } named ? named : throw new InputException(new Place("--to"), "The folder's name is empty.", "Name a folder, or write . for this one.");
            (ValuationFile file, ReadOptions options) = (input.File(parsed), input.Read(parsed));
            Valuation valuation = ValuationReader.Read(file, options);
            BoundCensus start = valuation.First.Census is { Plan.IsHealth: false } pension ? pension
                : throw new InputException(new Place(file.Path), "Only a pension program with a census can be simulated.", "Use a valuation or scenario that has one.");
            SimulatedFiles.CheckFree(folder, Enumerable.Range(valuation.Date.Year, count + 1));

            var simulation = new CensusSimulation(start, from, Options.Rate(parsed, noise, least: 0) ?? 0);
            var report = Report.For(valuation, "Simulated members");
            report.Warnings.AddRange(valuation.Warnings.Select(warning => warning.ToString()));
            report.Warnings.AddRange(simulation.HasEntrants ? [] : ["No active member has under two years' service, so nobody is hired."]);
            foreach (SimulatedYear year in simulation.Run(count, options.Context))
            {
                SimulatedFiles.Write(folder, year);
                report.Figure(Invariant($"simulated.{year.Date.Year}.members"), year.Census.Count);
                report.Figure(Invariant($"simulated.{year.Date.Year}.leavers"), year.Leavers.Count);
            }

            terminal.Show(report, parsed.GetValue(json));
            terminal.Error.WriteLine(Invariant($"Wrote {valuation.Date.Year} to {valuation.Date.Year + count} in {CellText.Harmless(folder)}"));
        });
        return command;
    }
}
