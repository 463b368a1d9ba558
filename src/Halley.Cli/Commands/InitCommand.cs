using System.CommandLine;
using Halley.Core;
using Halley.Files.Sheets;
using Halley.Files.Starting;
using Halley.Reports.Renderers;

namespace Halley.Cli.Commands;

/// <summary><c>halley init</c>: makes a valuation folder to start from.</summary>
internal static class InitCommand
{
    public static Command Create(Terminal terminal)
    {
        var folder = new Argument<string>("DIR") { Description = "The folder to make or fill. No file is overwritten.", DefaultValueFactory = _ => "." };
        var census = new Option<string?>("--census") { Description = "Your census, to propose the mapping of its columns and codes.", HelpName = "FILE" };
        var command = new Command("init", "Makes a commented valuation folder to start from. Example: halley init my-plan --census members.csv") { folder, census };
        command.SetAction(parsed =>
        {
            string path = parsed.GetValue(folder) is { Length: > 0 } named ? named : throw new InputException(new Place("DIR"), "The folder's name is empty.", "Name one, or leave it out for the current folder.");
            CensusProposal? proposal = parsed.GetValue(census) is { } file ? new CensusProposal(new SheetSource(file, new Place("--census"))) : null;
            foreach (string written in StartingFolder.Write(path, proposal))
            {
                terminal.Error.WriteLine($"Wrote {CellText.Harmless(written)}");
            }

            terminal.Error.WriteLine(proposal is null
                ? "The plan and its members are made up. Run 'halley value' on the folder, then put in your own."
                : "The plan is made up. In valuation.yaml, review the mapping and fill in each line marked DECIDE; then run 'halley check' on the folder.");
        });
        return command;
    }
}
