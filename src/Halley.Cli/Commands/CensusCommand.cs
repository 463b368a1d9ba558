using System.CommandLine;
using Halley.Analyses.Members;
using Halley.Core;
using Halley.Files;
using Halley.Files.Results;
using Halley.Files.Valuations;
using Halley.Reports.Documents;
using Halley.Reports.Members;

namespace Halley.Cli.Commands;

/// <summary><c>halley census</c>: from a report's grids to members, and from members to grids.</summary>
internal static class CensusCommand
{
    public static Command Create(Terminal terminal) =>
        new(
            "census",
            "Writes out a valuation's members, summarizes them, or simulates their next years. Example: halley census summarize my-plan"
        )
        {
            Expand(terminal),
            Summarize(terminal),
            SimulateCommand.Create(terminal),
        };

    private static Command Expand(Terminal terminal)
    {
        var folder = new Option<string?>("--out")
        {
            Description = "The folder for census.csv; by default halley-out.",
            HelpName = "DIR",
        };
        Option<bool> json = Options.Json();
        var command = new Command(
            "expand",
            "Writes a row for each member to census.csv. Example: halley census expand my-plan --out members"
        )
        {
            folder,
            json,
        };
        var input = new InputOptions(command, terminal);
        command.SetAction(parsed =>
        {
            (ValuationFile file, ReadOptions options) = (input.File(parsed), input.Read(parsed));
            string path = (parsed.GetValue(folder) ?? "halley-out") is { Length: > 0 } to
                ? Path.Combine(to, "census.csv")
                : throw new InputException(
                    new Place("--out"),
                    "The folder's name is empty.",
                    "Name a folder, or write . for this one."
                );
            MembersFile.CheckPath(path, file.Inputs().Append(options.Census ?? file.Path), "--out");
            CensusSummary summary = MemberAnalysis.Run(
                ValuationReader.Read(file, options),
                withTables: false,
                new Place(file.Path)
            );
            WholeFile.Write(path, stream => ExpandedCensus.Write(stream, summary.Inputs.Census!.Census));
            terminal.Show(MemberExhibits.ReportOf(summary), parsed.GetValue(json));
            terminal.Error.WriteLine($"Wrote {CellText.Harmless(path)}");
        });
        return command;
    }

    private static Command Summarize(Terminal terminal)
    {
        var command = new Command(
            "summarize",
            "Gives the members by age, service and tier. Example: halley census summarize my-plan --census new.csv"
        );
        (InputOptions input, OutputOptions output) = (
            new InputOptions(command, terminal),
            new OutputOptions(command, always: false)
        );
        command.SetAction(parsed =>
        {
            ValuationFile file = input.File(parsed);
            CensusSummary summary = MemberAnalysis.Run(
                ValuationReader.Read(file, input.Read(parsed)),
                withTables: true,
                new Place(file.Path)
            );
            output.Deliver(MemberExhibits.ReportOf(summary), "census", parsed, terminal);
        });
        return command;
    }
}
