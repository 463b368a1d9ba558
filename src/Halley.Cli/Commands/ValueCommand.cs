using System.CommandLine;
using Halley.Core;
using Halley.Core.Valuations;
using Halley.Files.Results;
using Halley.Files.Valuations;
using Halley.Reports.Exhibits;

namespace Halley.Cli.Commands;

/// <summary><c>halley value</c>: the funding valuation.</summary>
internal static class ValueCommand
{
    public static Command Create(Terminal terminal)
    {
        var members = new Option<string?>("--members") { Description = "Write each member's results to this CSV file.", HelpName = "FILE" };
        var command = new Command("value", "Values a plan and sets its contribution. Example: halley value my-plan --interest 6.5%") { members };
        (ValuationOptions input, OutputOptions output) = (new ValuationOptions(command), new OutputOptions(command, always: true));
        command.SetAction(parsed =>
        {
            (ReadOptions options, string? membersFile) = (input.Read(parsed), parsed.GetValue(members));
            ValuationResult result = ValuationReader.Read(input.File(parsed), options).Value(options.Threads, byMember: membersFile is not null);
            if (membersFile is not null)
            {
                var census = result.Pension.Census ?? throw new InputException(new Place("--members"), "The liabilities are given, so there are no members' results.", "Value a census, or leave it out.");
                MembersFile.Write(membersFile, census.Bound.Census, census.Members!);
            }

            output.Deliver(ValuationReport.Of(result), "valuation", parsed, terminal);
        });
        return command;
    }
}
