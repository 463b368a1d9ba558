using Halley.Core;
using Halley.Core.Accounting.Settings;
using Halley.Files.Sheets;
using Halley.Files.Yaml;

namespace Halley.Files.Accounting;

/// <summary>Reads <c>accounting.earlier_years</c>: a row for each year that has been reported.</summary>
internal static class EarlierYearsFile
{
    private static readonly string[] Needed = ["opening_liability", "service_cost", "interest", "benefit_payments"];
    private static readonly string[] Changes =
    [
        .. Needed,
        "benefit_terms",
        "experience",
        "assumption_changes",
        "opening_position",
        "member_contributions",
        "investment_income",
        "expenses",
        "other",
    ];
    private static readonly string[] Names =
    [
        .. Changes,
        "employer_contributions",
        "other_entity_contributions",
        "determined_contribution",
        "covered_payroll",
        "money_weighted_return",
    ];
    private static readonly string[] Signed =
    [
        "interest",
        "benefit_terms",
        "experience",
        "assumption_changes",
        "investment_income",
        "other",
        "money_weighted_return",
    ];

    public static IReadOnlyList<ReportedYear> Read(Section accounting, DateOnly measured) =>
        accounting.Scalar("earlier_years") is { } file
            ? accounting.Faults.Try<IReadOnlyList<ReportedYear>>(
                () => Read(SheetSettings.Plain(accounting, file), measured, accounting.Faults),
                []
            )
            : [];

    private static List<ReportedYear> Read(SheetSource source, DateOnly measured, Faults faults)
    {
        var sheet = Sheet.Open(source, "date");
        foreach (string name in sheet.Header.Except([.. Names, "date", "note"]))
        {
            faults.Add(
                sheet.HeaderPlace,
                $"The earlier years have no column {Spelling.Quote(name)}.",
                Spelling.Suggest(name, Names)
            );
        }

        string[] names = [.. Names.Where(sheet.Has)];
        SheetData data = sheet.Read(
            [new("date", ColumnType.Date), .. names.Select(name => new WantedColumn(name, ColumnType.Number))],
            faults
        );
        var years = new List<ReportedYear>();
        for (int row = 0; row < data.Count; row++)
        {
            double day = data["date"].Values[row];
            var figures = names
                .Where(name => !double.IsNaN(data[name].Values[row]))
                .ToDictionary(name => name, name => data[name].Values[row]);
            if (!(day < measured.DayNumber) || years.Exists(year => year.Date.DayNumber == day))
            {
                faults.Add(
                    data.PlaceOf(row),
                    "The row needs a date of its own, before the measurement date.",
                    "Correct the date, or take the row out: this year's comes from 'year'."
                );
            }
            else if (figures.Keys.Except(Signed).FirstOrDefault(name => figures[name] < 0) is { } negative)
            {
                faults.Add(
                    data.PlaceOf(row),
                    $"'{negative}' is negative.",
                    "Write payments and expenses as positive amounts."
                );
            }
            else if (Math.Abs(figures.GetValueOrDefault("money_weighted_return")) > 1)
            {
                faults.Add(data.PlaceOf(row), "The return is beyond 100%.", "Write a rate like 7% or 0.07.");
            }
            else if (
                Changes.Any(figures.ContainsKey)
                && Needed.FirstOrDefault(name => !figures.ContainsKey(name)) is { } missing
            )
            {
                faults.Add(
                    data.PlaceOf(row),
                    $"The row has some of the year's changes, but no '{missing}'.",
                    "Add it."
                );
            }
            else
            {
                years.Add(YearOf(DateOnly.FromDayNumber((int)day), figures));
            }
        }

        return [.. years.OrderBy(year => year.Date)];
    }

    private static ReportedYear YearOf(DateOnly date, Dictionary<string, double> figures)
    {
        double? Known(string name) => figures.TryGetValue(name, out double value) ? value : null;
        double Amount(string name) => figures.GetValueOrDefault(name);
        YearOfChanges? changes = Known("opening_liability") is not { } opening
            ? null
            : new YearOfChanges
            {
                Opening = opening,
                ServiceCost = Amount("service_cost"),
                Interest = Amount("interest"),
                BenefitTerms = Amount("benefit_terms"),
                Experience = Amount("experience"),
                Assumptions = Amount("assumption_changes"),
                Payments = Amount("benefit_payments"),
                OpeningPosition = Amount("opening_position"),
                EmployerContributions = Amount("employer_contributions"),
                OtherEntityContributions = Amount("other_entity_contributions"),
                MemberContributions = Amount("member_contributions"),
                InvestmentIncome = Amount("investment_income"),
                Expenses = Amount("expenses"),
                Other = Amount("other"),
                CoveredPayroll = Known("covered_payroll"),
            };
        double? paid = (Known("employer_contributions") + Amount("other_entity_contributions"))
            ?? Known("other_entity_contributions");
        return new ReportedYear(
            date,
            changes,
            Known("determined_contribution"),
            paid,
            Known("covered_payroll"),
            Known("money_weighted_return")
        );
    }
}
