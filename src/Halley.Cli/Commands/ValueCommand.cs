using System.CommandLine;
using Halley.Core;
using Halley.Core.Valuations;
using Halley.Files.Results;
using Halley.Files.Valuations;
using Halley.Reports;
using Halley.Reports.Exhibits;

namespace Halley.Cli.Commands;

/// <summary><c>halley value</c>: the funding valuation.</summary>
internal static class ValueCommand
{
    public static Command Create(Terminal terminal)
    {
        var members = new Option<string?>("--members") { Description = "Write each member's results to this file: Parquet if its name ends in .parquet, or else CSV.", HelpName = "FILE" };
        var sensitivity = new Option<bool>("--sensitivity") { Description = "Value again with interest, and any health trend, a point lower and higher." };
        var command = new Command("value", "Values a plan and sets its contribution. Example: halley value my-plan --interest 6.5%") { members, sensitivity };
        (ValuationOptions input, OutputOptions output) = (new ValuationOptions(command), new OutputOptions(command, always: true));
        command.SetAction(parsed =>
        {
            (ReadOptions options, string? membersFile) = (input.Read(parsed), parsed.GetValue(members));
            ValuationFile file = input.File(parsed);
            if (membersFile is not null)
            {
                MembersFile.CheckPath(membersFile, file.Inputs().Append(options.Census ?? file.Path));
            }

            ValuationResult result = ValuationReader.Read(file, options).Value(options.Threads, byMember: membersFile is not null);
            Report report = ReportOf(result, file, options, withMembers: output.Folder(parsed) is not null);
            foreach (ProgramResult program in parsed.GetValue(sensitivity) ? result.Programs : [])
            {
                HealthExhibits.AddSensitivity(report, program, Sensitivity.Of(program.Program.Census ?? throw Given("--sensitivity"), options.Threads));
            }

            if (membersFile is not null && result.Valuation.Census is null)
            {
                throw Given("--members");
            }

            output.Deliver(report, "valuation", parsed, terminal, membersFile is null ? null : (membersFile, stream => MembersFile.Write(membersFile, stream, result.Programs)));
        });
        return command;
    }

    public static Report ReportOf(ValuationFile file, ReadOptions options) => ReportOf(ValuationReader.Read(file, options).Value(options.Threads), file, options, withMembers: true);

    private static Report ReportOf(ValuationResult result, ValuationFile file, ReadOptions options, bool withMembers)
    {
        Report report = ValuationReport.Of(result, withMembers);
        report.Annexes = result.Valuation.Census is null ? [] : Rules(file, options);
        return report;
    }

    private static IEnumerable<Exhibit> Rules(ValuationFile file, ReadOptions options)
    {
        yield return Appendix.Rules("Summary of assumptions", WrittenRules.Of(file, options, "assumptions", "define"));
        yield return Appendix.Rules("Summary of provisions", WrittenRules.Of(file, options, "every_tier", "tiers"));
    }

    private static InputException Given(string option) => new(new Place(option), "The liabilities are given, so there are no members' results.", "Value a census, or leave it out.");
}
