using System.CommandLine;
using Halley.Analyses.Valuations;
using Halley.Core;
using Halley.Files;
using Halley.Files.Results;
using Halley.Files.Valuations;
using Halley.Reports.Documents;
using Halley.Reports.Valuations;

namespace Halley.Cli.Commands;

/// <summary><c>halley value</c>: the funding valuation.</summary>
internal static class ValueCommand
{
    public static Command Create(Terminal terminal)
    {
        var members = new Option<string?>("--members")
        {
            Description =
                "Write each member's results to this file: Parquet if its name ends in .parquet, or else CSV.",
            HelpName = "FILE",
        };
        var sensitivity = new Option<bool>("--sensitivity")
        {
            Description = "Value again with interest, and any health trend, a point lower and higher.",
        };
        var command = new Command(
            "value",
            "Values a plan, or several, and sets its contribution. Example: halley value my-plan --interest 6.5%"
        )
        {
            members,
            sensitivity,
        };
        (InputOptions input, OutputOptions output) = (
            new InputOptions(command, terminal),
            new OutputOptions(command, always: true)
        );
        var more = new Argument<string[]>("MORE")
        {
            Description = "More valuations. Each one's report goes in a folder of its own under --out.",
            Arity = ArgumentArity.ZeroOrMore,
        };
        command.Add(more);
        command.SetAction(parsed =>
        {
            string[] paths =
            [
                .. (parsed.GetValue(more) ?? []).Prepend(input.Path(parsed)).SelectMany(PlanFolders.Matching),
            ];
            (ReadOptions options, string? membersFile, bool withSensitivity) = (
                input.Read(parsed),
                parsed.GetValue(members),
                parsed.GetValue(sensitivity)
            );

            // A scenario with a source is measured against the valuation without it.
            options =
                paths.Length == 1 && options.Scenarios.Count == 0
                    ? options
                    : options with
                    {
                        Shared = new SharedWork(),
                    };
            if (paths.Length == 1)
            {
                Value(paths[0], options, terminal, subfolder: "");
                return CommandLine.Done;
            }

            ManyPlans plans = new(paths, terminal, output.IsJson(parsed));
            if (
                (
                    membersFile is not null ? "--members"
                    : options.Census is not null ? "--census"
                    : null
                ) is
                { } option
            )
            {
                throw new InputException(
                    new Place(option),
                    "It names one plan's file, and there are several plans.",
                    "Value that plan alone, or leave the option out."
                );
            }

            output.CheckFolder(parsed);
            return plans.Value(options, Value);

            void Value(string path, ReadOptions read, Terminal to, string subfolder)
            {
                var file = ValuationFile.Open(path, to.Inputs);
                if (membersFile is not null)
                {
                    MembersFile.CheckPath(membersFile, file.Inputs().Append(read.Census ?? file.Path));
                }

                var request = new ValuationRequest
                {
                    ByMember = membersFile is null ? null : members.Name,
                    Sensitivity = withSensitivity ? sensitivity.Name : null,
                    MemberTables = output.Folder(parsed) is not null,
                };
                FundingValuation result = ValuationAnalysis.Run(
                    ValuationReader.Read(file, read),
                    read.Context,
                    request
                );
                Report report = ValuationReport.Of(result, sections => WrittenRules.Of(file, read, sections));
                output.Deliver(
                    report,
                    Path.Combine(subfolder, "valuation"),
                    parsed,
                    to,
                    membersFile is null
                        ? null
                        : (membersFile, stream => WriteMembers(membersFile, stream, result, file.Files))
                );
            }
        });
        return command;
    }

    private static void WriteMembers(string path, Stream stream, FundingValuation result, InputFiles inputs)
    {
        IEnumerable<ProgramValuation> valued = result.Programs.Where(program => program.Census is not null);
        MembersFile.Write(
            path,
            stream,
            result.Inputs.Census!.Census,
            [.. valued.Select(program => (program.Name, program.Census!.ByMember!))],
            inputs
        );
    }
}
