using System.CommandLine;
using Halley.Core;
using Halley.Core.Valuations;
using Halley.Files.Valuations;
using Halley.Reports.Explanations;

namespace Halley.Cli.Commands;

/// <summary><c>halley explain</c>: one member, year by year.</summary>
internal static class ExplainCommand
{
    public static Command Create(Terminal terminal)
    {
        var id = new Option<string>("--member") { Description = "The member's ID. A grid's members are its name and a number, as in actives-12.", HelpName = "ID", Required = true };
        var command = new Command("explain", "Shows how one member is valued, year by year. Example: halley explain my-plan --member 1042") { id };
        (InputOptions input, OutputOptions output) = (new InputOptions(command, terminal), new OutputOptions(command, always: false));
        command.SetAction(parsed =>
        {
            Valuation valuation = ValuationReader.Read(input.File(parsed), input.Read(parsed));
            var ids = valuation.Census?.Census.Ids ?? throw new InputException(new Place("--member"), "The liabilities are given, so there are no members.", "Value a census.");
            int member = ids.IndexOf(parsed.GetRequiredValue(id));
            if (member < 0)
            {
                throw new InputException(new Place("--member"), $"There is no member {Spelling.Quote(parsed.GetRequiredValue(id))}.",
                    $"IDs look like {Spelling.Quote(ids[0])}; 'halley value --members FILE' lists them all.");
            }

            output.Deliver(ExplanationReport.Of(valuation, member), "member", parsed, terminal);
        });
        return command;
    }
}
