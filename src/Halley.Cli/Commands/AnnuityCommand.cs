using System.CommandLine;
using Halley.Analyses.Explanations;
using Halley.Core;
using Halley.Core.Formulas;
using Halley.Core.Plans;
using Halley.Files;
using Halley.Files.Tables;
using Halley.Reports.Documents;
using Halley.Reports.Explanations;

namespace Halley.Cli.Commands;

/// <summary><c>halley annuity</c>: one annuity factor from published tables.</summary>
internal sealed class AnnuityCommand
{
    private static readonly Place Here = new("halley annuity");

    private readonly Option<string> table = new("--table")
    {
        Description =
            "The mortality table: an SOA ID or an XTbML file, with :PART if it holds several, as in 3123:annuitant.",
        HelpName = "ID",
        Required = true,
    };
    private readonly Option<int> age = new("--age")
    {
        Description = "The age now.",
        HelpName = "AGE",
        Required = true,
    };
    private readonly Option<string?> interest = Options.Interest();
    private readonly Option<string?> scale = new("--scale")
    {
        Description = "An improvement scale, applied generationally; it needs --base-year and --year.",
        HelpName = "ID",
    };
    private readonly Option<int?> baseYear = new("--base-year")
    {
        Description = "The year of the table's rates.",
        HelpName = "YEAR",
    };
    private readonly Option<int?> year = new("--year") { Description = "The year now.", HelpName = "YEAR" };
    private readonly Option<int?> setBack = new("--set-back")
    {
        Description = "Use the rates of so many years younger; negative for older.",
        HelpName = "N",
    };
    private readonly Option<int?> fromAge = new("--from-age")
    {
        Description = "Defer payments to this age.",
        HelpName = "AGE",
    };
    private readonly Option<int?> term = new("--for-years")
    {
        Description = "Pay for at most so many years.",
        HelpName = "N",
    };
    private readonly Option<int?> certain = new("--certain-years")
    {
        Description = "Pay for at least so many years.",
        HelpName = "N",
    };
    private readonly Option<string?> cola = new("--cola")
    {
        Description = "A yearly compound increase.",
        HelpName = "RATE",
    };
    private readonly Option<bool> monthly = new("--monthly")
    {
        Description = "Pay monthly, not yearly. Either is in advance.",
    };
    private readonly Option<string?> survivor = new("--survivor")
    {
        Description = "The share that continues to a spouse; it needs --spouse-age and --spouse-table.",
        HelpName = "SHARE",
    };
    private readonly Option<int?> spouseAge = new("--spouse-age")
    {
        Description = "The spouse's age now.",
        HelpName = "AGE",
    };
    private readonly Option<string?> spouseTable = new("--spouse-table")
    {
        Description = "The spouse's mortality table.",
        HelpName = "ID",
    };
    private readonly Option<string?> spouseScale = new("--spouse-scale")
    {
        Description = "The spouse's improvement scale.",
        HelpName = "ID",
    };
    private readonly Option<string?> tables = Options.Tables();
    private readonly Option<bool> json = Options.Json();

    public static Command Create(Terminal terminal)
    {
        var o = new AnnuityCommand();
        o.interest.Required = true;
        var command = new Command(
            "annuity",
            "Works out the value of 1 a year for life. Example: halley annuity --table 3123:annuitant --age 65 --interest 7% --monthly"
        )
        {
            o.table,
            o.age,
            o.interest,
            o.scale,
            o.baseYear,
            o.year,
            o.setBack,
            o.fromAge,
            o.term,
            o.certain,
            o.cola,
            o.monthly,
            o.survivor,
            o.spouseAge,
            o.spouseTable,
            o.spouseScale,
            o.tables,
            o.json,
        };
        command.SetAction(parsed => terminal.Show(o.Run(parsed, terminal.Inputs), parsed.GetValue(o.json), all: true));
        return command;
    }

    private static Formula.Literal? Number(double? value) =>
        value is { } number ? new Formula.Literal(Here, number) : null;

    private static Formula.Literal? Years(
        ParseResult parsed,
        Option<int?> option,
        int least = 0,
        int most = Limits.LastAge
    ) =>
        parsed.GetValue(option) is not { } value ? null
        : value >= least && value <= most ? Number(value)
        : throw new InputException(
            new Place(option.Name),
            Invariant($"It must be from {least} to {most}."),
            "Correct it."
        );

    private static void Together(ParseResult parsed, params Option[] options)
    {
        if (
            options.Count(option => parsed.GetResult(option) is not null) is var given
            && given > 0
            && given < options.Length
        )
        {
            throw new InputException(
                Here,
                $"{string.Join(", ", options.Select(option => option.Name))} go together.",
                "Give all of them, or none."
            );
        }
    }

    private static Formula Table(string name, TableLibrary library, InputFiles files)
    {
        int colon = File.Exists(name) ? -1 : name.LastIndexOf(':');
        (string id, string? part) = colon > 1 ? (name[..colon], name[(colon + 1)..]) : (name, null);
        return (TableLibrary.IsId(id) ? library.Read(id, Here, files) : Xtbml.Read(id, Here, files)).ToFormula(
            part,
            Here
        );
    }

    private Report Run(ParseResult parsed, InputFiles files)
    {
        Together(parsed, scale, baseYear, year);
        Together(parsed, survivor, spouseAge, spouseTable);
        if (
            parsed.GetValue(spouseScale) is not null
            || (parsed.GetValue(scale) is not null && parsed.GetValue(survivor) is not null)
        )
        {
            Together(parsed, scale, spouseScale, survivor);
        }

        int now = parsed.GetValue(age) is >= 0 and <= Limits.LastAge and var given
            ? given
            : throw new InputException(
                new Place("--age"),
                Invariant($"It must be from 0 to {Limits.LastAge}."),
                "Correct it."
            );
        var library = TableLibrary.Locate(parsed.GetValue(tables));
        Formula own = Rates(parsed.GetRequiredValue(table), parsed.GetValue(scale));
        own = Years(parsed, setBack, -50, 50) is { } back ? new Formula.Call(Here, "set_back", [own, back]) : own;
        Formula spouse = parsed.GetValue(spouseTable) is { } other ? Rates(other, parsed.GetValue(spouseScale)) : own;
        var assumed = new Assumptions(Here, new Mortality(own) with { Spouse = spouse, Survivor = spouse })
        {
            Payments = parsed.GetValue(monthly) ? Frequency.Monthly : Frequency.Yearly,
            Married = Number(1),
            SpouseOlderBy = Number(Years(parsed, spouseAge)?.Value - now),
        };
        var form = new PaymentForm(Here)
        {
            FromAge = Years(parsed, fromAge),
            ForYears = Years(parsed, term),
            CertainYears = Years(parsed, certain),
            Survivor = Number(Options.Rate(parsed, survivor, 0, 1)),
            Cola = Number(Options.Rate(parsed, cola)) is { } rate ? new Cola(rate) : null,
        };

        int thisYear = (int)(Years(parsed, year, 1900, 2150)?.Value ?? 2000);
        AnnuityResult result = AnnuityAnalysis.Run(
            new AnnuityInputs(form, assumed, Options.Rate(parsed, interest)!.Value, now, thisYear)
        );
        return AnnuityReport.Of(
            result,
            $"Table {parsed.GetValue(table)}, age {now}, interest {parsed.GetValue(interest)}"
        );

        Formula Rates(string name, string? improved) =>
            improved is null
                ? Table(name, library, files)
                : new Formula.Call(
                    Here,
                    "*",
                    [
                        Table(name, library, files),
                        new Formula.Call(
                            Here,
                            "improvement",
                            [
                                Table(improved, library, files),
                                Years(parsed, baseYear, 1900, 2150)!,
                                new Formula.Name(Here, "year"),
                            ]
                        ),
                    ]
                );
    }
}
