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
            ValuationFile file = input.File(parsed);
            if (membersFile is null)
            {
                output.Deliver(ValuationReport.Of(ValuationReader.Read(file, options).Value(options.Threads)), "valuation", parsed, terminal);
                return;
            }

            MembersFile.CheckPath(membersFile, file.Inputs().Append(options.Census ?? file.Path));
            ValuationResult result = ValuationReader.Read(file, options).Value(options.Threads, byMember: true);
            var census = result.Pension.Census ?? throw new InputException(new Place("--members"), "The liabilities are given, so there are no members' results.", "Value a census, or leave it out.");
            output.Deliver(ValuationReport.Of(result), "valuation", parsed, terminal, (membersFile, stream => MembersFile.Write(stream, census.Bound.Census, census.Members!)));
        });
        return command;
    }
}
