using Halley.Analyses.Figures;
using Halley.Core;
using Halley.Core.Contributions;
using Halley.Core.Forecasts;
using Halley.Core.Risk;
using Halley.Core.Valuations;
using Halley.Reports.Documents;
using Halley.Reports.Valuations;

namespace Halley.Reports.Forecasts;

internal static class FutureMaturityExhibit
{
    /// <summary>Today's measures, and those of each future valuation in the central run.</summary>
    public static void AddTo(Report report, Forecast forecast, int at, RunContext context)
    {
        (ProgramResult program, Valuation valuation) = (forecast.Programs[at], forecast.Today.Valuation);
        var faults = new Faults();
        var risk = RiskResult.Of(program, valuation, context, faults);
        var figures = new FigureList();
        FigureCatalogue.NameRisk(figures.Under(program.Program.Name).Under("risk"), risk);
        figures.Finished().ToList().ForEach(figure => report.Figure(figure.Key, figure.Value));
        report.Warn(faults.Warnings);
        report.Add(RiskExhibits.Of(risk, program.Program.Name == "health"));
        var years = new List<(FundingResult Funding, ForecastYear Year)>();
        forecast.Run(forecast.Settings.Markets.Central, (_, fund) => years.Add((fund.Programs[at].Funding, fund.Programs[at].Latest)));
        var exhibit = new Exhibit("Future maturity", "Year", "Market value to payroll", "Accrued liability to payroll", "Net cash flow", "To market value", "Contribution to hold the unfunded liability level");
        foreach ((int t, (FundingResult funding, ForecastYear year)) in years.Index())
        {
            double flow = t + 1 < years.Count ? RiskMeasures.NetCashFlow(funding, years[t + 1].Year.Paid, years[t + 1].Year.Benefits) : double.NaN;
            exhibit.Add(Cell.Year(valuation.Date.Year + t), Of("volatility.assets", Unit.Years, RiskMeasures.Ratio(year.Market, year.Payroll)), Of("volatility.liability", Unit.Years, RiskMeasures.Ratio(year.Aal, year.Payroll)),
                Of("net_cash_flow", Unit.Money, flow), Of("net_cash_flow.to_assets", Unit.Percent, RiskMeasures.Ratio(flow, year.Market)), Of("level_contribution", Unit.Money, RiskMeasures.LevelContribution(funding).Dollars));

            Cell Of(string measure, Unit unit, double value)
            {
                report.Figure(Invariant($"{program.Program.Name}.forecast.{valuation.Date.Year + t}.{measure}"), value);
                return Cell.Of(unit, value);
            }
        }

        exhibit.Notes.Add("The net cash flow is for the year that the valuation starts. Payroll is that on which the contribution is a rate.");
        report.Exhibits.Add(exhibit);
    }
}
