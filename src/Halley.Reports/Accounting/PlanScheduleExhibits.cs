using Halley.Core.Accounting;
using Halley.Core.Accounting.Settings;
using Halley.Reports.Documents;

namespace Halley.Reports.Accounting;

/// <summary>The plan's ten-year schedules (GASB 67, paragraph 32; 74, paragraph 36), and its expected returns.</summary>
internal static class PlanScheduleExhibits
{
    public static void AddTo(Report report, Measurement at)
    {
        ReportedYear[] years = [.. at.Years.Where(year => at.Date.DayNumber - year.Date.DayNumber < 3650).Reverse()];
        Exhibit[] exhibits =
        [
            Changes(report, at, [.. years.Where(year => year.Changes is not null)]),
            Contributions(report, at, years),
            Returns(report, at, years),
            AssetClasses(report, at),
        ];
        report.Exhibits.AddRange(exhibits.Where(exhibit => exhibit.Rows.Count > 0));
    }

    private static string Heading(ReportedYear year) => Invariant($"{year.Date:yyyy-MM-dd}");

    // Only this year's cells are figures.
    private static Cell Entry(Report report, Measurement at, ReportedYear year, string? figure, double? value, Unit unit = Unit.Money) =>
        figure is not null && year.Date == at.Date && value is { } number && double.IsFinite(number) ? report.Gasb(at, figure, value, unit) : Cell.Of(unit, value);

    private static Exhibit Changes(Report report, Measurement at, ReportedYear[] years)
    {
        var exhibit = new Exhibit($"Changes in the net {at.Kind()} liability", ["Year ended", .. years.Select(Heading)]);
        if (years.Length == 0)
        {
            return exhibit;
        }

        Cell[] Line(string label, Func<YearOfChanges, double?> value, string? figure = null, Unit unit = Unit.Money) =>
            [label, .. years.Select(year => Entry(report, at, year, figure, value(year.Changes!), unit))];
        exhibit.Total(Line("Total liability at the start", year => year.Opening));
        exhibit.Add(Line("Service cost", year => year.ServiceCost, "service_cost"));
        exhibit.Add(Line("Interest", year => year.Interest, "interest"));
        exhibit.Add(Line("Changes of benefit terms", year => year.BenefitTerms));
        exhibit.Add(Line("Differences between expected and actual experience", year => year.Experience, "experience"));
        exhibit.Add(Line("Changes of assumptions", year => year.Assumptions));
        exhibit.Add(Line("Benefit payments and refunds", year => 0 - year.Payments));
        exhibit.Add(Line("Net change in the total liability", year => year.Closing - year.Opening, "liability_change"));
        exhibit.Total(Line("Total liability at the end", year => year.Closing));
        exhibit.Total(Line("Net position at the start", year => year.OpeningPosition));
        exhibit.Add(Line("Contributions from employers", year => year.EmployerContributions));
        exhibit.Add(Line("Contributions from other entities", year => year.OtherEntityContributions));
        exhibit.Add(Line("Contributions from members", year => year.MemberContributions));
        exhibit.Add(Line("Net investment income", year => year.InvestmentIncome));
        exhibit.Add(Line("Benefit payments and refunds", year => 0 - year.Payments));
        exhibit.Add(Line("Administrative expenses", year => 0 - year.Expenses));
        exhibit.Add(Line("Other", year => year.Other));
        exhibit.Add(Line("Net change in the net position", year => year.ClosingPosition - year.OpeningPosition, "position_change"));
        exhibit.Total(Line("Net position at the end", year => year.ClosingPosition));
        exhibit.Total(Line($"Net {at.Kind()} liability", year => year.Closing - year.ClosingPosition));
        exhibit.Add(Line("Net position as a share of the total liability", year => year.ClosingPosition / year.Closing, unit: Unit.Percent));
        exhibit.Add(Line("Covered payroll", year => year.CoveredPayroll));
        exhibit.Add(Line("Net liability as a share of covered payroll", year => (year.Closing - year.ClosingPosition) / year.CoveredPayroll, "net_liability_to_payroll", Unit.Percent));
        exhibit.Notes.AddRange(at.Basis.Year is { Experience: null } ? ["The latest year's experience is what is left after the other changes."] : []);
        return exhibit;
    }

    private static Exhibit Contributions(Report report, Measurement at, ReportedYear[] years)
    {
        var exhibit = new Exhibit("Schedule of contributions", "Year ended", "Actuarially determined", "Paid", "Deficiency (excess)", "Covered payroll", "Paid, as a share of payroll");
        foreach (ReportedYear year in years.Where(year => year.DeterminedContribution is not null || (year.Changes is null && (year.Contributions ?? year.CoveredPayroll) is not null)))
        {
            exhibit.Add(Heading(year), Cell.Money(year.DeterminedContribution), Cell.Money(year.Contributions),
                Entry(report, at, year, "contribution_deficiency", year.DeterminedContribution - year.Contributions), Cell.Money(year.CoveredPayroll),
                Entry(report, at, year, "contributions_to_payroll", year.Contributions / year.CoveredPayroll, Unit.Percent));
        }

        return exhibit;
    }

    private static Exhibit Returns(Report report, Measurement at, ReportedYear[] years)
    {
        var exhibit = new Exhibit("Schedule of investment returns", "Year ended", "Money-weighted return, net of investment expenses");
        foreach (ReportedYear year in years.Where(year => year.MoneyWeightedReturn is not null))
        {
            exhibit.Add(Heading(year), Entry(report, at, year, "money_weighted_return", year.MoneyWeightedReturn, Unit.Percent));
        }

        return exhibit;
    }

    private static Exhibit AssetClasses(Report report, Measurement at)
    {
        var exhibit = new Exhibit("Expected returns by asset class", "Asset class", "Target allocation", "Long-term arithmetic real return");
        IReadOnlyList<AssetClassReturn> classes = at.Basis.AssetClasses;
        foreach (AssetClassReturn each in classes)
        {
            exhibit.Add(each.Name, Cell.Percent(each.Allocation), Cell.Percent(each.RealReturn));
        }

        if (classes.Count > 0)
        {
            exhibit.Total("Portfolio", Cell.Percent(classes.Sum(each => each.Allocation)), report.Gasb(at, "expected_real_return", classes.Sum(each => each.Allocation * each.RealReturn), Unit.Percent));
        }

        return exhibit;
    }
}
