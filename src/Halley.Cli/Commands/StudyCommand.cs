using System.CommandLine;
using Halley.Core.Studies;
using Halley.Core.Valuations;
using Halley.Files.Results;
using Halley.Files.Valuations;
using Halley.Reports.Documents;
using Halley.Reports.Studies;

namespace Halley.Cli.Commands;

/// <summary><c>halley study</c>: the assumptions against what happened.</summary>
internal static class StudyCommand
{
    public static Command Create(Terminal terminal)
    {
        var propose = new Option<string?>("--propose") { Description = "Write proposed tables, and a scenario that uses them, to this new folder.", HelpName = "DIR" };
        var command = new Command("study", "Compares actual with expected experience. Example: halley study my-plan --propose proposed") { propose };
        (InputOptions input, OutputOptions output) = (new InputOptions(command, terminal), new OutputOptions(command, always: true));
        command.SetAction(parsed =>
        {
            (ValuationFile file, ReadOptions options, string? folder) = (input.File(parsed), input.Read(parsed), parsed.GetValue(propose));
            if (folder is not null)
            {
                ProposedTables.Check(folder, file, options);
            }

            (Valuation valuation, ExperienceStudy study) = StudyFiles.Read(file, options);
            if (folder is not null)
            {
                ProposedTables.Write(folder, study, file, options);
                terminal.Error.WriteLine($"Wrote the proposed tables. To use them: halley value {CellText.Harmless(folder)} --scenario proposed");
            }

            output.Deliver(StudyReport.Of(valuation, study), "study", parsed, terminal);
        });
        return command;
    }

    public static Report ReportOf(ValuationFile file, ReadOptions options)
    {
        (Valuation valuation, ExperienceStudy study) = StudyFiles.Read(file, options);
        return StudyReport.Of(valuation, study);
    }
}
