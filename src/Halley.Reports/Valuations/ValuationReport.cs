using Halley.Analyses.Figures;
using Halley.Analyses.Valuations;
using Halley.Reports.Documents;
using Halley.Reports.Members;

namespace Halley.Reports.Valuations;

/// <summary>The funding valuation's report: which exhibits it has, and in what order.</summary>
internal static class ValuationReport
{
    public static Report Of(FundingValuation valuation)
    {
        var report = Report.For(valuation.Inputs, "Actuarial valuation", FigureCatalogue.Of(valuation));
        report.Warn(valuation.Warnings);
        report.Add(KeyResultExhibits.KeyResults(valuation.Programs));
        report.Add(KeyResultExhibits.Combined(valuation.Combined));
        foreach (ProgramValuation program in valuation.Programs)
        {
            report.About(program.Name, isSecond: program != valuation.First, () => AddProgram(report, valuation, program));
        }

        report.Add(DefaultsExhibit.Of(valuation.Inputs.DefaultsUsed));
        foreach (ProgramValuation program in valuation.Programs)
        {
            report.Add(KeyResultExhibits.Sensitivity(program));
        }

        ValuationPage.AddTo(report, valuation);
        return report;
    }

    private static void AddProgram(Report report, FundingValuation valuation, ProgramValuation program)
    {
        // The whole fund's exhibits stand with the first program's.
        FundResult? fund = program == valuation.First ? valuation.Fund : null;
        if (program.Census is { } census)
        {
            report.Add(census.Members == valuation.Inputs.Census ? MemberExhibits.ForValuation(valuation.Members) : []);
            report.Add(LiabilityExhibits.ByBenefit(program, census), LiabilityExhibits.ByTier(program, census));
        }

        report.Add(HistoryExhibits.Members(program));
        if (fund is not null)
        {
            report.Add(AssetExhibits.ByKind(fund), AssetExhibits.IncomeAndExpenses(fund), AssetExhibits.ActuarialValue(fund));
        }

        if (program.Funding is { } funding)
        {
            report.Add(ContributionExhibit.Of(funding), GroupExhibits.Funding(funding), GroupExhibits.Contributions(program, funding));
            report.Add(AmortizationExhibits.Of(funding));
        }

        report.Add(LiabilityExhibits.CashFlows(program), GainSharingExhibit.Of(program.GainSharing));
        report.Add(AssetReconciliationExhibits.Of("the fund", fund?.Reconciliation));
        report.Add(AssetReconciliationExhibits.Of("the program's assets", program.Year.Assets));
        report.Add(YearExhibits.Unfunded(program.Year.Unfunded), YearExhibits.Rate(program.Year.Rate));
        report.Add(NormalCostExhibit.Of(program.Census?.NormalCostRates));
        if (program.Position is { } position)
        {
            report.Add(PositionExhibits.BalanceSheet(program, position.Balance), PositionExhibits.Ratios(position.Balance));
            report.Add(PositionExhibits.Solvency(program, position.Solvency), AssetExhibits.DeferredGains(fund));
            report.Add(PositionExhibits.TakenAtOnce(program, position.TakenAtOnce));
        }

        report.Add(RiskExhibits.Of(program.Risk, program.IsHealth));
        report.Add(HistoryExhibits.Of(program));
        report.Add(HealthExhibits.Of(program.Census?.Coverage));
    }
}
