using Halley.Core.Economics;
using Halley.Reports.Documents;

namespace Halley.Reports.Economics;

/// <summary>The return and pay growth from their parts, and the histories of expenses and prices behind them.</summary>
internal static class BuildingBlockExhibits
{
    public static void AddTo(Report report, EconomicReview review)
    {
        if (review.Blocks is { } blocks)
        {
            Return(report, blocks);
            Portfolio(report, blocks);
            RiskTest(report, blocks);
        }

        Expenses(report, review.Expenses);
        if (review.Pay is { } pay)
        {
            Pay(report, pay);
        }

        if (review.Prices is { } prices)
        {
            Prices(report, prices);
        }
    }

    private static Cell Figure(Report report, string name, double? value)
    {
        report.Figure($"economics.{name}", value);
        return Cell.Percent(value);
    }

    private static void Return(Report report, BuildingBlocks blocks)
    {
        var exhibit = new Exhibit("The return from its building blocks", "Part", "Rate") { IsKey = true };
        exhibit.Add("Inflation", Figure(report, "inflation", blocks.Inflation));
        exhibit.Add("Real return", Figure(report, "real_return", blocks.RealReturn));
        exhibit.Add(blocks.Basis == ExpenseBasis.NetOfAdministration ? "Less investment and administrative expenses" : "Less investment expenses", Figure(report, "expenses", blocks.Expenses));
        exhibit.Add("Less risk adjustment", Figure(report, "risk_adjustment", blocks.RiskAdjustment));
        exhibit.Total("Assumed return", Figure(report, "return", blocks.Return));
        exhibit.Add("Confidence level", Figure(report, "confidence", blocks.Confidence));
        exhibit.Notes.Add(Invariant($"The confidence level is the chance that the arithmetic mean of {blocks.Years} years' normal returns, with a standard deviation of {blocks.StandardDeviation * 100:0.0#}%, reaches the assumed return. The chance that the compound return does is lower."));
        report.Exhibits.Add(exhibit);
    }

    private static void Portfolio(Report report, BuildingBlocks blocks)
    {
        if (blocks.Portfolio.Count == 0)
        {
            return;
        }

        var exhibit = new Exhibit("Real returns by asset class", "Asset class", "Allocation", "Real return", "The plan's consultant");
        foreach (Allocation part in blocks.Portfolio)
        {
            exhibit.Add(part.Name, Cell.Percent(part.Share), Cell.Percent(part.RealReturn), Cell.Percent(part.ConsultantReturn));
        }

        exhibit.Total("Portfolio", Cell.Percent(blocks.Portfolio.Sum(part => part.Share)), Cell.Percent(blocks.RealReturn), Figure(report, "real_return.consultant", blocks.ConsultantReturn));
        report.Exhibits.Add(exhibit);
    }

    private static void RiskTest(Report report, BuildingBlocks blocks)
    {
        if (blocks.Consultants is not { } theirs)
        {
            return;
        }

        var exhibit = new Exhibit("Test of the risk adjustment", "Part", "Risk adjusted", "Consultants", "Difference") { IsKey = true };
        void Add(string name, Func<BuildingBlocks, double> part) => exhibit.Add(name, Cell.Percent(part(blocks)), Cell.Percent(part(theirs)), Cell.Percent(part(blocks) - part(theirs)));
        Add("Inflation", each => each.Inflation);
        Add("Real return", each => each.RealReturn);
        Add("Less expenses", each => each.Expenses);
        Add("Less risk adjustment", each => each.RiskAdjustment);
        exhibit.Total("Return", Cell.Percent(blocks.Return), Figure(report, "test.return", theirs.Return), Figure(report, "test.difference", blocks.Return - theirs.Return));
        double confidence = blocks.AtReturn(theirs.Return).Confidence;
        exhibit.Add("Confidence level, on the assumed inflation", Cell.Percent(blocks.Confidence), Figure(report, "test.confidence", confidence), Figure(report, "test.confidence_difference", blocks.Confidence - confidence));
        report.Exhibits.Add(exhibit);
    }

    private static void Expenses(Report report, IReadOnlyList<ExpenseYear> years)
    {
        if (years.Count == 0)
        {
            return;
        }

        var exhibit = new Exhibit("Expenses as a share of assets", "Year", "Assets", "Administrative", "Investment", "Administrative share", "Investment share", "Total share");
        foreach ((string year, double assets, double running, double investing) in years)
        {
            exhibit.Add(year, Cell.Money(assets), Cell.Money(running), Cell.Money(investing), Cell.Percent(running / assets), Cell.Percent(investing / assets), Cell.Percent((running + investing) / assets));
        }

        (double administrative, double investment) = (years.Average(year => year.Administrative / year.Assets), years.Average(year => year.Investment / year.Assets));
        exhibit.Total("Average", "", "", "", Figure(report, "expense_history.administrative", administrative), Figure(report, "expense_history.investment", investment), Figure(report, "expense_history.total", administrative + investment));
        report.Exhibits.Add(exhibit);
    }

    private static void Pay(Report report, PayGrowth pay)
    {
        var exhibit = new Exhibit("Growth of payroll and pay", "Growth of", "Inflation", "Real increase", "Merit", "Total") { IsKey = true };
        exhibit.Add("Payroll", Cell.Percent(pay.Inflation), Cell.Percent(pay.RealIncrease), "", Figure(report, "payroll_growth", pay.Payroll));
        foreach ((string name, double merit) in pay.Merit)
        {
            exhibit.Add($"Pay: {name}", Cell.Percent(pay.Inflation), Cell.Percent(pay.RealIncrease), Cell.Percent(merit), Figure(report, $"pay_growth.{name}", pay.Payroll + merit));
        }

        report.Exhibits.Add(exhibit);
    }

    private static void Prices(Report report, PriceHistory prices)
    {
        var quartiles = new Exhibit("Quartiles of inflation", "Moving average", "25th percentile", "Median", "75th percentile") { IsKey = true };
        foreach (int years in prices.Periods)
        {
            Cell At(int percent) => Figure(report, Invariant($"cpi.{years}.p{percent}"), prices.Quantile(years, percent / 100.0));
            quartiles.Add(Invariant($"{years}-year"), At(25), At(50), At(75));
        }

        quartiles.Notes.Add(Invariant($"Geometric means, from the index of {prices.First} to that of {prices.Last}."));
        var averages = new Exhibit("Moving averages of inflation", ["Year", .. prices.Periods.Select(years => Invariant($"{years}-year"))]);
        for (int year = prices.First + prices.Periods.Min(); year <= prices.Last; year++)
        {
            averages.Add([Cell.Year(year), .. prices.Periods.Select(years => Cell.Percent(prices.Average(years, year)))]);
        }

        report.Exhibits.AddRange([quartiles, averages]);
    }
}
