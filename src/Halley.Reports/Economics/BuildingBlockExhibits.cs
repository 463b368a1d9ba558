using Halley.Analyses.Economics;
using Halley.Core.Economics;
using Halley.Reports.Documents;

namespace Halley.Reports.Economics;

/// <summary>The return and pay growth from their parts, and the histories of expenses and prices behind them.</summary>
internal static class BuildingBlockExhibits
{
    public static Exhibit Return(BuildingBlocks blocks)
    {
        string expenses =
            blocks.Basis == ExpenseBasis.NetOfAdministration
                ? "Less investment and administrative expenses"
                : "Less investment expenses";
        var exhibit = new Exhibit("The return from its building blocks", "Part", "Rate") { IsKey = true };
        exhibit.Add("Inflation", Cell.Percent(blocks.Inflation));
        exhibit.Add("Real return", Cell.Percent(blocks.RealReturn));
        exhibit.Add(expenses, Cell.Percent(blocks.Expenses));
        exhibit.Add("Less risk adjustment", Cell.Percent(blocks.RiskAdjustment));
        exhibit.Total("Assumed return", Cell.Percent(blocks.Return));
        exhibit.Add("Confidence level", Cell.Percent(blocks.Confidence));
        exhibit.Notes.Add(
            Invariant(
                $"The confidence level is the chance that the arithmetic mean of {blocks.Years} years' normal returns, "
            )
                + Invariant(
                    $"with a standard deviation of {blocks.StandardDeviation * 100:0.0#}%, reaches the assumed return. "
                )
                + "The chance that the compound return does is lower."
        );
        return exhibit;
    }

    public static Exhibit? Portfolio(BuildingBlocks blocks)
    {
        if (blocks.Portfolio.Count == 0)
        {
            return null;
        }

        var exhibit = new Exhibit(
            "Real returns by asset class",
            "Asset class",
            "Allocation",
            "Real return",
            "The plan's consultant"
        );
        foreach (Allocation part in blocks.Portfolio)
        {
            exhibit.Add(
                part.Name,
                Cell.Percent(part.Share),
                Cell.Percent(part.RealReturn),
                Cell.Percent(part.ConsultantReturn)
            );
        }

        exhibit.Total(
            "Portfolio",
            Cell.Percent(blocks.Portfolio.Sum(part => part.Share)),
            Cell.Percent(blocks.RealReturn),
            Cell.Percent(blocks.ConsultantReturn)
        );
        return exhibit;
    }

    public static Exhibit? RiskTest(RiskAdjustmentTest? test)
    {
        if (test is null)
        {
            return null;
        }

        var exhibit = new Exhibit("Test of the risk adjustment", "Part", "Risk adjusted", "Consultants", "Difference")
        {
            IsKey = true,
        };
        exhibit.Add(Line("Inflation", test.Inflation));
        exhibit.Add(Line("Real return", test.RealReturn));
        exhibit.Add(Line("Less expenses", test.Expenses));
        exhibit.Add(Line("Less risk adjustment", test.RiskAdjustment));
        exhibit.Total(Line("Return", test.Return));
        exhibit.Add(Line("Confidence level, on the assumed inflation", test.Confidence));
        return exhibit;

        static Cell[] Line(string part, AssumedAndConsultants rates) =>
            [part, Cell.Percent(rates.Assumed), Cell.Percent(rates.Consultants), Cell.Percent(rates.Difference)];
    }

    public static Exhibit? Expenses(ExpenseHistory? history)
    {
        if (history is null)
        {
            return null;
        }

        var exhibit = new Exhibit(
            "Expenses as a share of assets",
            "Year",
            "Assets",
            "Administrative",
            "Investment",
            "Administrative share",
            "Investment share",
            "Total share"
        );
        foreach (ExpenseYear year in history.Years)
        {
            exhibit.Add(
                year.Year,
                Cell.Money(year.Assets),
                Cell.Money(year.Administrative),
                Cell.Money(year.Investment),
                Cell.Percent(year.AdministrativeShare),
                Cell.Percent(year.InvestmentShare),
                Cell.Percent(year.TotalShare)
            );
        }

        exhibit.Total(
            "Average",
            "",
            "",
            "",
            Cell.Percent(history.AdministrativeShare),
            Cell.Percent(history.InvestmentShare),
            Cell.Percent(history.TotalShare)
        );
        return exhibit;
    }

    public static Exhibit? Pay(PayGrowthResult? pay)
    {
        if (pay is null)
        {
            return null;
        }

        var exhibit = new Exhibit(
            "Growth of payroll and pay",
            "Growth of",
            "Inflation",
            "Real increase",
            "Merit",
            "Total"
        )
        {
            IsKey = true,
        };
        exhibit.Add(
            "Payroll",
            Cell.Percent(pay.Inflation),
            Cell.Percent(pay.RealIncrease),
            "",
            Cell.Percent(pay.Payroll)
        );
        foreach (ClassPayGrowth members in pay.Classes)
        {
            exhibit.Add(
                $"Pay: {members.Name}",
                Cell.Percent(pay.Inflation),
                Cell.Percent(pay.RealIncrease),
                Cell.Percent(members.Merit),
                Cell.Percent(members.Total)
            );
        }

        return exhibit;
    }

    public static Exhibit InflationQuartiles(PastInflation prices)
    {
        var exhibit = new Exhibit(
            "Quartiles of inflation",
            "Moving average",
            "25th percentile",
            "Median",
            "75th percentile"
        )
        {
            IsKey = true,
        };
        foreach (InflationQuartiles period in prices.Quartiles)
        {
            exhibit.Add(
                Invariant($"{period.Years}-year"),
                Cell.Percent(period.Lower),
                Cell.Percent(period.Median),
                Cell.Percent(period.Upper)
            );
        }

        exhibit.Notes.Add(Invariant($"Geometric means, from the index of {prices.First} to that of {prices.Last}."));
        return exhibit;
    }

    public static Exhibit MovingAverages(PastInflation prices)
    {
        var exhibit = new Exhibit(
            "Moving averages of inflation",
            ["Year", .. prices.Quartiles.Select(period => Invariant($"{period.Years}-year"))]
        );
        foreach (MovingAverages year in prices.Years)
        {
            exhibit.Add([Cell.Year(year.Year), .. year.Averages.Select(Cell.Percent)]);
        }

        return exhibit;
    }
}
