using System.CommandLine;
using Halley.Core;
using Halley.Core.Experience;
using Halley.Files.Results;
using Halley.Files.Valuations;
using Halley.Reports.GainsAndLosses;

namespace Halley.Cli.Commands;

/// <summary><c>halley gain-loss</c>: why the liability is not what last year's valuation expected.</summary>
internal static class GainLossCommand
{
    public static Command Create(Terminal terminal)
    {
        var prior = new Argument<string>("PRIOR") { Description = "Last year's valuation, which is read as it stands." };
        var members = new Option<string?>("--members") { Description = "Write each member's gains to this CSV file.", HelpName = "FILE" };
        var command = new Command("gain-loss", "Explains a year's liability gain by source. Example: halley gain-loss plan-2024 plan-2025") { prior, members };
        (InputOptions input, OutputOptions output) = (new InputOptions(command, terminal), new OutputOptions(command, always: true));
        command.SetAction(parsed =>
        {
            (ReadOptions options, string? membersFile) = (input.Read(parsed), parsed.GetValue(members));
            (ValuationFile before, ValuationFile after) = (ValuationFile.Open(parsed.GetRequiredValue(prior), terminal.Inputs), input.File(parsed));
            if (membersFile is not null && MembersFile.IsParquet(membersFile))
            {
                throw new InputException(new Place("--members"), "Members' gains are written only as CSV.", "Name a file such as gains.csv.");
            }

            if (membersFile is not null)
            {
                MembersFile.CheckPath(membersFile, [.. before.Inputs(), .. after.Inputs(), options.Census ?? after.Path, LeaversFile.PathBeside(after.Path)]);
            }

            var faults = new Faults();
            List<Leaver> leavers = LeaversFile.Beside(after, faults);
            faults.ThrowIfAny();
            var year = YearReview.Of(
                ValuationReader.Read(before, options with { Scenarios = [], Census = null, Interest = null }), ValuationReader.Read(after, options), new Place(after.Path), leavers, options.Context);
            output.Deliver(GainLossReport.Of(year), "gain-loss", parsed, terminal, membersFile is null ? null : (membersFile, stream => GainsFile.Write(stream, year)));
        });
        return command;
    }
}
