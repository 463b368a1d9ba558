using System.CommandLine;
using Halley.Analyses.Valuations;
using Halley.Core;
using Halley.Core.Liabilities;
using Halley.Core.Plans;
using Halley.Core.Valuations;
using Halley.Files.Valuations;
using Halley.Reports.Comparisons;
using Halley.Reports.Documents;
using Halley.Reports.Valuations;

namespace Halley.Cli.Commands;

/// <summary><c>halley compare</c>: what scenarios, another tier or a new entrant would cost.</summary>
internal static class CompareCommand
{
    public static Command Create(Terminal terminal)
    {
        var steps = new Option<bool>("--steps") { Description = "Lay each scenario over the last, and show each step's effect and the total." };
        var tier = new Option<string?>("--tier") { Description = "Value the active members under this tier, as a last scenario.", HelpName = "NAME" };
        var when = new Option<string?>("--when") { Description = "With --tier, move only those who meet this condition.", HelpName = "FORMULA" };
        var entrant = new Option<string[]>("--entrant") { Description = "Show a new entrant's normal cost in each tier, as in age=25 salary=60000 sex=F.", HelpName = "COLUMN=VALUE", AllowMultipleArgumentsPerToken = true };
        var scaleTo = new Option<string?>("--scale-to") { Description = "Also scale the changes onto this scenario's liabilities (A x B / C).", HelpName = "SCENARIO" };
        var command = new Command("compare", "Shows what scenarios would cost. Example: halley compare my-plan --scenario low-return reform --steps") { steps, tier, when, entrant, scaleTo };
        (InputOptions input, OutputOptions output) = (new InputOptions(command, terminal), new OutputOptions(command, always: false));
        command.Options.Single(option => option.Name == "--scenario").AllowMultipleArgumentsPerToken = true;
        command.SetAction(parsed =>
        {
            (ValuationFile file, ReadOptions options, bool inSteps) = (input.File(parsed), input.ReadSharing(parsed), parsed.GetValue(steps));
            (List<string> names, string[] columns, string? other) = ([.. options.Scenarios], parsed.GetValue(entrant) ?? [], parsed.GetValue(scaleTo));
            if (parsed.GetValue(tier) is { } to)
            {
                names.Add($"under {to}");
                file = file.Adding(names[^1], StudyScenarios.Move(to, parsed.GetValue(when)));
            }
            else if (parsed.GetValue(when) is not null)
            {
                throw new InputException(new Place("--when"), "It says who moves to another tier, and no tier is named.", "Add --tier NAME.");
            }

            CheckNames(names, needsSome: columns.Length == 0 || inSteps || other is not null);
            ReadOptions Under(int at) => options with { Scenarios = inSteps ? names[..(at + 1)] : [names[at]] };
            ReadOptions asItStands = options with { Scenarios = [] };
            Valuation start = ValuationReader.Read(file, asItStands);
            var report = Report.For(start, "Cost study");
            if (names.Count > 0)
            {
                Case? scale = other is null ? null : new Case(other, Value(file, options with { Scenarios = [other], Census = null }));
                new ComparisonReport(ValuationReport.Of(ValuationAnalysis.Run(start, options.Context)), [.. names.Select((name, at) => new Case(name, Value(file, Under(at))))], inSteps) { ScaleTo = scale }.AddTo(report);
            }

            if (columns.Length > 0)
            {
                AddEntrants(report, file, columns, [("", asItStands), .. options.Scenarios.Select((name, at) => (name, Under(at)))]);
            }

            output.Deliver(report, "comparison", parsed, terminal);
        });
        return command;
    }

    /// <summary>Each of the valuation's other scenarios, laid over those of the options.</summary>
    public static Report ReportOf(ValuationFile file, ReadOptions options)
    {
        Case[] cases = [.. file.Scenarios.Except(options.Scenarios).Select(name => new Case(name, Value(file, options with { Scenarios = [.. options.Scenarios, name] })))];
        if (cases.Length == 0)
        {
            throw new InputException(new Place(file.Path), "There is no scenario to compare the valuation with.", "Save a what-if as one, or define one under 'scenarios'.");
        }

        Valuation start = ValuationReader.Read(file, options);
        var report = Report.For(start, "Cost study");
        new ComparisonReport(ValuationReport.Of(ValuationAnalysis.Run(start, options.Context)), cases, InSteps: false).AddTo(report);
        return report;
    }

    private static Report Value(ValuationFile file, ReadOptions options) => ValuationReport.Of(ValuationAnalysis.Run(ValuationReader.Read(file, options), options.Context));

    private static void CheckNames(List<string> names, bool needsSome)
    {
        if (names.Count == 0 && needsSome)
        {
            throw new InputException(new Place("--scenario"), "There is nothing to compare the valuation with.", "Give --scenario or --tier, or --entrant alone.");
        }

        if (names.CountBy(name => name).FirstOrDefault(name => name.Value > 1).Key is { } repeated)
        {
            throw new InputException(new Place("--scenario"), $"{Spelling.Quote(repeated)} is named twice.", "Name each scenario once.");
        }
    }

    private static void AddEntrants(Report report, ValuationFile file, string[] columns, (string Name, ReadOptions Options)[] cases)
    {
        var faults = new Faults();
        var valued = new List<(string Program, string Scenario, CensusValuation Entrants)>();
        foreach ((string name, ReadOptions options) in cases)
        {
            Valuation own = ValuationReader.Read(file, options);
            Plan[] plans = [.. own.Programs.Select(program => program.Census?.Plan).OfType<Plan>()];
            if (plans.Length == 0)
            {
                throw new InputException(new Place("--entrant"), "The liabilities are given, so there are no benefits to value.", "Value a census, or leave it out.");
            }

            ValuationFile hiring = file.Adding("--entrant", StudyScenarios.Entrant(columns, plans));
            ReadOptions forEntrants = options with { Scenarios = [.. options.Scenarios, "--entrant"], Census = null, ColumnsOfOthers = own.Census!.Census.Columns };
            Valuation? entrants = faults.Try<Valuation?>(() => ValuationReader.Read(hiring, forEntrants), null);
            if (entrants is null)
            {
                throw new InputException([.. faults.Errors, new Fault(new Place("--entrant"), "The entrant cannot be valued.", "Give every census column that the formulas need for an active member, as COLUMN=VALUE.")]);
            }

            valued.AddRange(entrants.Programs.Where(program => program.Census is not null).Select(program => (program.Name, name, CensusValuation.Run(program.Census!, faults, options.Context))));
            report.Warnings.AddRange([.. entrants.Warnings.Concat(faults.Warnings).Select(warning => warning.ToString()).Except(report.Warnings)]);
        }

        foreach (var program in valued.GroupBy(one => one.Program, one => (one.Scenario, one.Entrants)))
        {
            EntrantExhibit.AddTo(report, program.Key, string.Join(", ", columns), program);
        }
    }
}
