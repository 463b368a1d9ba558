using Halley.Core.Valuations;
using Halley.Reports.Documents;

namespace Halley.Reports.Valuations;

/// <summary>Earlier valuations' figures, and this one's.</summary>
internal static class HistoryExhibit
{
    private static readonly (string Heading, Func<PastValuation, Cell> Cell)[] Columns =
    [
        ("Members", past => Cell.Count(past["members"])),
        ("Payroll", past => Cell.Money(past["payroll"])),
        ("Accrued liability", past => Cell.Money(past["aal"])),
        ("Actuarial assets", past => Cell.Money(past["assets_actuarial"])),
        ("Unfunded", past => Cell.Money(past.Uaal)),
        ("Funded ratio", past => Cell.Percent(past["assets_actuarial"] / past["aal"])),
        ("Unfunded to payroll", past => Cell.Percent(past.Uaal / past["payroll"])),
        ("Market assets", past => Cell.Money(past["assets_market"])),
        ("Funded at market", past => Cell.Percent(past["assets_market"] / past["aal"])),
        ("Asset volatility", past => Cell.Years(past["assets_market"] / past["payroll"])),
        ("Liability volatility", past => Cell.Years(past["aal"] / past["payroll"])),
        ("Normal cost", past => Cell.Money(past["normal_cost"])),
        ("Contribution", past => Cell.Money(past["contribution"])),
        ("Contribution rate", past => Cell.Percent(past["contribution_rate"])),
    ];

    /// <summary>This year's row is taken from the report's figures. A column that no earlier year has is left out.</summary>
    public static void AddTo(Report report, string program, IReadOnlyList<PastValuation> history, DateOnly date)
    {
        if (history.Count == 0)
        {
            return;
        }

        var now = new PastValuation(date, PastValuation.Names.ToDictionary(name => name,
            name => report.Figures.GetValueOrDefault($"{program}.{name.Replace("assets_", "assets.", StringComparison.Ordinal)}", double.NaN)));
        var shown = Columns.Where(column => history.Any(past => column.Cell(past) != default)).ToList();
        var exhibit = new Exhibit("History", ["Valuation date", .. shown.Select(column => column.Heading)]);
        foreach (PastValuation past in history.Append(now))
        {
            exhibit.Rows.Add(new Row([Invariant($"{past.Date:yyyy-MM-dd}"), .. shown.Select(column => column.Cell(past))], IsTotal: past == now));
            report.Figure(Invariant($"{program}.history.{past.Date:yyyy-MM-dd}.funded_ratio"), past["assets_actuarial"] / past["aal"]);
        }

        exhibit.Notes.Add("Earlier years are as they were reported, on the assumptions of their day.");
        report.Exhibits.Add(exhibit);
        Trend("Market and actuarial assets", "Market assets", "Actuarial assets");
        Trend("Funded ratio and contribution rate", "Funded ratio", "Contribution rate");

        void Trend(string title, params string[] headings)
        {
            var drawn = shown.FindAll(column => headings.Contains(column.Heading));
            var trend = new Exhibit(drawn is [var lone] ? $"{lone.Heading} over time" : title, ["Year", .. drawn.Select(column => column.Heading)]) { Chart = new Chart(ChartKind.Lines, 0, [.. Enumerable.Range(1, drawn.Count)]) };
            trend.Rows.AddRange(history.Append(now).Select(past => new Row([Cell.Year(past.Date.Year), .. drawn.Select(column => column.Cell(past))])));
            report.Exhibits.AddRange(drawn.Count > 0 && history.Count > 1 ? [trend] : []);
        }
    }
}
