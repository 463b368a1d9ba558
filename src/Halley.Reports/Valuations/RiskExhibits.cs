using Halley.Core;
using Halley.Core.Contributions;
using Halley.Core.Forecasts;
using Halley.Core.Funding;
using Halley.Core.Liabilities;
using Halley.Core.Risk;
using Halley.Core.Valuations;
using Halley.Reports.Documents;

namespace Halley.Reports.Valuations;

/// <summary>A program's maturity, and how its liabilities move with the rate of interest. A measure whose inputs were not given is left out.</summary>
internal sealed class RiskExhibits(Report report, ProgramResult program, Valuation valuation)
{
    private bool IsHealth => program.Program.Name == "health";

    private string Retirees => IsHealth ? "Retirees" : "Pensioners";

    public void Add()
    {
        AddMaturity();
        if (program.Census is not null && program.Liability.Pvb > 0)
        {
            CashFlows payments = program.Payments(_ => true);
            AddSensitivity(payments);
            AddLowDefaultRisk(payments);
        }
        else if (valuation.Risk is not null)
        {
            report.Warnings.Add($"The {program.Program.Name} program has no payments projected from a census, so the yield curve is not applied to it.");
        }
    }

    /// <summary>Today's measures, and those of each future valuation in the central run.</summary>
    public static void AddTo(Report report, Forecast forecast, int at)
    {
        (ProgramResult program, Valuation valuation) = (forecast.Programs[at], forecast.Today.Valuation);
        new RiskExhibits(report, program, valuation).Add();
        var years = new List<(FundingResult Funding, ForecastYear Year)>();
        forecast.Run(forecast.Settings.Markets.Central, (_, fund) => years.Add((fund.Programs[at].Funding, fund.Programs[at].Latest)));
        var exhibit = new Exhibit("Future maturity", "Year", "Market value to payroll", "Accrued liability to payroll", "Net cash flow", "To market value", "Contribution to hold the unfunded liability level");
        foreach ((int t, (FundingResult funding, ForecastYear year)) in years.Index())
        {
            double flow = t + 1 < years.Count ? RiskMeasures.NetCashFlow(funding, years[t + 1].Year.Paid, years[t + 1].Year.Benefits) : double.NaN;
            exhibit.Add(Cell.Year(valuation.Date.Year + t), Of("volatility.assets", Unit.Years, Ratio(year.Market, year.Payroll)), Of("volatility.liability", Unit.Years, Ratio(year.Aal, year.Payroll)),
                Of("net_cash_flow", Unit.Money, flow), Of("net_cash_flow.to_assets", Unit.Percent, Ratio(flow, year.Market)), Of("level_contribution", Unit.Money, RiskMeasures.LevelContribution(funding).Dollars));

            Cell Of(string measure, Unit unit, double value)
            {
                report.Figure(Invariant($"{program.Program.Name}.forecast.{valuation.Date.Year + t}.{measure}"), value);
                return Cell.Of(unit, value);
            }
        }

        exhibit.Notes.Add("The net cash flow is for the year that the valuation starts. Payroll is that on which the contribution is a rate.");
        report.Exhibits.Add(exhibit);
    }

    private static double Ratio(double amount, double to) => to >= 1 ? amount / to : double.NaN;

    private void AddMaturity()
    {
        var exhibit = new Exhibit("Maturity", "", "Measure");
        (Liability liability, double benefits) = (program.Liability, program.Census is null ? double.NaN : program.Payments(_ => true)[0]);
        double Count(Func<Status, bool> included) => program.Census?.Segments.Where(segment => included(segment.Status)).Sum(segment => segment.Members) ?? double.NaN;
        Line(exhibit, IsHealth ? "Active members for each retiree" : "Active members for each pensioner", "actives_to_pensioners", Unit.Years, Ratio(Count(status => status == Status.Active), Count(status => status >= Status.Retired)));
        Line(exhibit, $"{Retirees}' share of the accrued liability", "pensioner_share", Unit.Percent, Ratio(liability.PvbPensioner, liability.Aal));
        if (program is { Funding: { } funding, Assets.Market: var market })
        {
            (double flow, Cost level) = (RiskMeasures.NetCashFlow(funding, RiskMeasures.EmployerPays(funding), benefits), RiskMeasures.LevelContribution(funding));
            Line(exhibit, "Market value to the coming year's benefits", "assets_to_benefits", Unit.Years, Ratio(market, benefits));
            Line(exhibit, "Net cash flow expected in the coming year", "net_cash_flow", Unit.Money, flow);
            Line(exhibit, "As a share of market value", "net_cash_flow.to_assets", Unit.Percent, Ratio(flow, market));
            Line(exhibit, "Employer contribution that keeps the unfunded liability level", "level_contribution", Unit.Money, level.Dollars);
            Line(exhibit, "As a rate of payroll", "level_contribution_rate", Unit.Percent, level.Rate);
        }

        report.Exhibits.AddRange(exhibit.Rows.Count == 0 ? [] : [exhibit]);
    }

    private void AddSensitivity(CashFlows all)
    {
        double interest = valuation.Economy.Interest;
        var exhibit = new Exhibit("Duration and interest sensitivity", "Present value of benefits", "Duration", "A point lower", "As valued", "A point higher");
        Row("Active members", ".active", program.Payments(status => status == Status.Active));
        Row($"{Retirees} and inactive members", ".left", program.Payments(status => status != Status.Active));
        Row("All", "", all);
        exhibit.Notes.Add("The same payments are discounted at each rate. The duration is modified. The accrued liability of active members at another rate needs a valuation at that rate.");
        report.Exhibits.Add(exhibit);

        void Row(string heading, string part, CashFlows flows)
        {
            if (flows.Years > 0)
            {
                exhibit.Add(heading, Figure($"duration{part}", Unit.Years, RiskMeasures.Duration(flows, interest)), Figure($"pvb{part}.rate_down", Unit.Money, flows.PresentValue(interest - 0.01)),
                    Cell.Money(flows.PresentValue(interest)), Figure($"pvb{part}.rate_up", Unit.Money, flows.PresentValue(interest + 0.01)));
            }
        }
    }

    // A cost method spreads each member's cost at one rate, so the curve is turned into one and the census valued again.
    private void AddLowDefaultRisk(CashFlows payments)
    {
        if (valuation.Risk is not { } risk)
        {
            return;
        }

        double rate = risk.Curve.SingleRate(payments), aal = risk.ValueAt(rate).Programs.First(each => each.Program.Name == program.Program.Name).Liability.Aal;
        var exhibit = new Exhibit("Low-default-risk obligation measure", "", "Amount");
        Line(exhibit, "Present value of benefits on the yield curve", "low_default.pvb", Unit.Money, risk.Curve.PresentValue(payments));
        Line(exhibit, "Single rate that gives the same value", "low_default.rate", Unit.Percent, rate);
        Line(exhibit, "Accrued liability at that rate", "low_default.aal", Unit.Money, aal);
        Line(exhibit, "Excess over the funding liability", "low_default.excess", Unit.Money, aal - program.Liability.Aal);
        Line(exhibit, "Share covered by market value", "low_default.funded_ratio", Unit.Percent, Ratio(program.Assets?.Market ?? double.NaN, aal));
        exhibit.Notes.Add("By the valuation's own cost method and other assumptions (ASOP 4, section 3.11). It plays no part in the contribution.");
        report.Exhibits.Add(exhibit);
    }

    private void Line(Exhibit exhibit, string heading, string figure, Unit unit, double value)
    {
        if (double.IsFinite(value))
        {
            exhibit.Add(heading, Figure(figure, unit, value));
        }
    }

    private Cell Figure(string name, Unit unit, double value)
    {
        report.Figure($"{program.Program.Name}.risk.{name}", value);
        return Cell.Of(unit, value);
    }
}
