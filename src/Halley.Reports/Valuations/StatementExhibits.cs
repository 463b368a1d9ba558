using Halley.Core.Assets;
using Halley.Core.Funding;
using Halley.Reports.Documents;

namespace Halley.Reports.Valuations;

/// <summary>The fund's own accounts: what it holds, and what came in and went out. They change no result.</summary>
internal static class StatementExhibits
{
    public static void AddTo(Report report, Fund fund, AssetValue value)
    {
        if (fund.ByKind.Count > 0)
        {
            var exhibit = new Exhibit("Assets by kind", "", "Amount", "Of market value");
            AddLines(exhibit, fund.ByKind, fund.Market, Cells);
            exhibit.Rows.AddRange(fund.Receivable is null ? [] : [new Row(Cells("Contributions receivable, discounted", value.Receivable))]);
            exhibit.Total(Cells("Market value", value.Market));
            report.Exhibits.Add(exhibit);

            Cell[] Cells(string name, double amount) => [name, Cell.Money(amount), Cell.Percent(amount / value.Market)];
        }

        if (fund.IncomeAndExpenses.Count > 0)
        {
            var exhibit = new Exhibit("Income and expenses", "", "Amount");
            double itemised = fund.IncomeAndExpenses.Sum(line => line.Amount), change = value.Market - fund.LastYear?.Market ?? itemised;
            AddLines(exhibit, fund.IncomeAndExpenses, change, (name, amount) => [name, Cell.Money(amount)]);
            exhibit.Total("Change in market value", Cell.Money(change));
            report.Exhibits.Add(exhibit);
            if (Math.Abs(change - itemised) > Fund.Nearly * value.Market)
            {
                report.Warnings.Add(Invariant($"The lines of 'income_and_expenses' add to {itemised:N0}, but the market value has changed by {change:N0} since 'last_year'. The difference is shown as not itemised."));
            }
        }
    }

    private static void AddLines(Exhibit exhibit, IReadOnlyList<StatementLine> lines, double whole, Func<string, double, Cell[]> cells)
    {
        foreach (IGrouping<string, StatementLine> part in lines.GroupBy(line => line.Heading.Length > 0 ? line.Heading : line.Name))
        {
            exhibit.Rows.AddRange(part.Select(line => new Row(cells(line.Name, line.Amount))));
            exhibit.Rows.AddRange(part.First().Heading.Length > 0 ? [new Row(cells(part.Key, part.Sum(line => line.Amount)), IsTotal: true)] : []);
        }

        double rest = whole - lines.Sum(line => line.Amount);
        exhibit.Rows.AddRange(Math.Abs(rest) >= 0.5 ? [new Row(cells("Not itemised", rest))] : []);
    }
}
