using Halley.Analyses.Economics;
using Halley.Core.Economics;

namespace Halley.Analyses.Figures;

// The figures of a review of the economic assumptions.
internal static partial class FigureCatalogue
{
    public static IReadOnlyDictionary<string, double> Of(EconomicsResult review)
    {
        FigureList figures = new FigureList().Under("economics");
        if (review.Blocks is { } blocks)
        {
            NameBuildingBlocks(figures, blocks);
        }

        if (review.RiskTest is { } test)
        {
            figures.Add("test.return", test.Return.Consultants);
            figures.Add("test.difference", test.Return.Difference);
            figures.Add("test.confidence", test.Confidence.Consultants);
            figures.Add("test.confidence_difference", test.Confidence.Difference);
        }

        figures.Add("expense_history.administrative", review.Expenses?.AdministrativeShare);
        figures.Add("expense_history.investment", review.Expenses?.InvestmentShare);
        figures.Add("expense_history.total", review.Expenses?.TotalShare);
        figures.Add("payroll_growth", review.Pay?.Payroll);
        foreach (ClassPayGrowth members in review.Pay?.Classes ?? [])
        {
            figures.Add($"pay_growth.{members.Name}", members.Total);
        }

        foreach (InflationQuartiles quartiles in review.Prices?.Quartiles ?? [])
        {
            FigureList period = figures.Under("cpi").Under(quartiles.Years);
            period.Add("p25", quartiles.Lower);
            period.Add("p50", quartiles.Median);
            period.Add("p75", quartiles.Upper);
        }

        if (review.Consensus is { } consensus)
        {
            NameConsensus(figures, consensus);
        }

        return figures.Finished();
    }

    private static void NameBuildingBlocks(FigureList figures, BuildingBlocks blocks)
    {
        figures.Add("inflation", blocks.Inflation);
        figures.Add("real_return", blocks.RealReturn);
        figures.Add("expenses", blocks.Expenses);
        figures.Add("risk_adjustment", blocks.RiskAdjustment);
        figures.Add("return", blocks.Return);
        figures.Add("confidence", blocks.Confidence);
        figures.Add("real_return.consultant", blocks.ConsultantReturn);
    }

    private static void NameConsensus(FigureList figures, ConsensusResult consensus)
    {
        foreach (InflationForecasts inflation in consensus.Inflation)
        {
            figures.Under("consensus").Under(inflation.Years).Add("inflation", inflation.Average);
        }

        foreach (ReturnForecasts returns in consensus.Returns)
        {
            FigureList horizon = figures.Under("consensus").Under(returns.Years);
            NameOutlook(horizon, returns.Average);
            if (returns.TrimmedAverage is { } trimmed)
            {
                NameOutlook(horizon.Under("trimmed"), trimmed);
            }

            horizon.Add("spread", returns.Spread);
        }

        figures.Add("later_years_return", consensus.LaterYearsReturn);
        if (consensus.SingleEquivalent is { } single)
        {
            figures.Add("single_equivalent_return", single.Rate);
            figures.Add("single_equivalent_years", single.Years);
            figures.Add("rounded_return", single.Rounded);
            figures.Add("range.low", single.Low);
            figures.Add("range.high", single.High);
        }
    }

    private static void NameOutlook(FigureList figures, ReturnOutlook outlook)
    {
        figures.Add("arithmetic", outlook.Arithmetic);
        figures.Add("deviation", outlook.Deviation);
        figures.Add("geometric", outlook.Geometric);
        foreach (ReturnPercentile percentile in LastOfEachName(outlook.Percentiles, NameOf))
        {
            figures.Add(NameOf(percentile), percentile.Return);
        }

        figures.Add("chance", outlook.Chance);

        static string NameOf(ReturnPercentile percentile) => Invariant($"p{percentile.Share * 100:0}");
    }
}
