using System.CommandLine;
using Halley.Core;
using Halley.Files.Sheets;
using Halley.Files.Starting;
using Halley.Reports.Documents;

namespace Halley.Cli.Commands;

/// <summary><c>halley init</c>: makes a valuation folder to start from.</summary>
internal static class InitCommand
{
    public static Command Create(Terminal terminal)
    {
        var folder = new Argument<string>("DIR")
        {
            Description = "The folder to make or fill. No file is overwritten.",
            DefaultValueFactory = _ => ".",
        };
        var census = new Option<string?>("--census")
        {
            Description = "Your census, to propose the mapping of its columns and codes.",
            HelpName = "FILE",
        };
        var example = new Option<string?>("--example")
        {
            Description = "Copy one of the examples, such as teachers. An unknown name lists them.",
            HelpName = "NAME",
        };
        var command = new Command(
            "init",
            "Makes a commented valuation folder to start from. Example: halley init my-plan --census members.csv"
        )
        {
            folder,
            census,
            example,
        };
        command.SetAction(parsed =>
        {
            string path = parsed.GetValue(folder) is { Length: > 0 } named
                ? named
                : throw new InputException(
                    new Place("DIR"),
                    "The folder's name is empty.",
                    "Name one, or leave it out for the current folder."
                );
            string? name = parsed.GetValue(example);
            if (name is not null && parsed.GetValue(census) is not null)
            {
                throw new InputException(
                    new Place("--census"),
                    "An example has its own census.",
                    "Leave out --census or --example."
                );
            }

            CensusProposal? proposal = parsed.GetValue(census) is { } file
                ? new CensusProposal(new SheetSource(file, new Place("--census"), terminal.Inputs))
                : null;
            foreach (
                string written in name is null
                    ? StartingFolder.Write(path, proposal)
                    : StartingFolder.Write(path, Examples.Files(name))
            )
            {
                terminal.Error.WriteLine($"Wrote {CellText.Harmless(written)}");
            }

            terminal.Error.WriteLine(
                name is not null ? "Its README.md says what it shows and how to run it."
                : proposal is null
                    ? "The plan and its members are made up. Run 'halley value' on the folder, then put in your own."
                : "The plan is made up. In valuation.yaml, review the mapping and fill in each line marked DECIDE; then run 'halley check' on the folder."
            );
        });
        return command;
    }
}
