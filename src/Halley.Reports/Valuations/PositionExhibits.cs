using Halley.Core.Liabilities;
using Halley.Core.Valuations;
using Halley.Reports.Documents;

namespace Halley.Reports.Valuations;

/// <summary>Exhibits that set a program's liabilities against its assets. One whose inputs were not given is left out.</summary>
internal sealed class PositionExhibits(Report report, string program, FundedPosition position)
{
    private Liability Liability => position.Liability;

    public void AddBalanceSheet()
    {
        if (double.IsNaN(Liability.Pvb))
        {
            return;
        }

        var exhibit = new Exhibit("Actuarial balance sheet", "", "Amount");
        Line(exhibit, "Actuarial value of assets", position.Actuarial);
        Line(exhibit, "Future normal costs, paid by members", Liability.FutureMemberContributions, "future_normal_cost.member");
        Line(exhibit, "Future normal costs, paid by the employer", position.FutureEmployerNormalCosts, "future_normal_cost.employer");
        Line(exhibit, "Future normal costs", double.IsNaN(Liability.FutureMemberContributions) ? position.FutureNormalCosts : double.NaN);
        Line(exhibit, "Future payments on the unfunded liability", position.Uaal);
        exhibit.Total("Present and future assets", Cell.Money(position.Actuarial + position.FutureNormalCosts + position.Uaal));
        Line(exhibit, program == "health" ? "Benefits of retirees" : "Benefits of pensioners", Liability.PvbPensioner);
        Line(exhibit, "Benefits of inactive members", Liability.PvbInactive);
        Line(exhibit, "Benefits of members in DROP", Liability.PvbDrop == 0 ? double.NaN : Liability.PvbDrop);
        Line(exhibit, "Benefits of active members", Liability.PvbActive);
        exhibit.Total("Present value of benefits", Cell.Money(Liability.Pvb));
        report.Figure($"{program}.future_normal_cost", position.FutureNormalCosts);
        report.Exhibits.Add(exhibit);
    }

    public void AddRatios()
    {
        var exhibit = new Exhibit("Funded and volatility ratios", "", "On actuarial value", "On market value");
        exhibit.Add("Assets", Cell.Money(position.Actuarial), Cell.Money(position.Market));
        exhibit.Add("Unfunded accrued liability", Cell.Money(position.Uaal), Cell.Money(Liability.Aal - position.Market));
        exhibit.Add("Funded ratio", Cell.Percent(position.Actuarial / Liability.Aal), Cell.Percent(position.Market / Liability.Aal));
        if (Liability.Payroll > 0)
        {
            exhibit.Add("Asset volatility ratio: assets to payroll", default, Cell.Years(position.AssetVolatility));
            exhibit.Add("Liability volatility ratio: accrued liability to payroll", Cell.Years(position.LiabilityVolatility), Cell.Years(position.LiabilityVolatility));
            exhibit.Notes.Add("A volatility ratio of 10 means that a change of 1% in the assets, or in the liability, is 10% of a year's payroll.");
        }

        report.Figure($"{program}.uaal.market", Liability.Aal - position.Market);
        report.Figure($"{program}.funded_ratio.market", position.Market / Liability.Aal);
        report.Figure($"{program}.volatility.assets", position.AssetVolatility);
        report.Figure($"{program}.volatility.liability", position.LiabilityVolatility);
        report.Exhibits.Add(exhibit);
    }

    public void AddSolvency(double? activeContributions)
    {
        List<Claim> claims = position.Solvency(activeContributions);
        if (claims.Exists(claim => double.IsNaN(claim.Amount)))
        {
            return;
        }

        var exhibit = new Exhibit("Solvency test", "In order of priority", "Accrued liability", "Covered by actuarial assets");
        foreach (Claim claim in claims)
        {
            string heading = claim.Name switch
            {
                "contributions" => "Active members' contributions",
                "left" => program == "health" ? "Retirees and inactive members" : "Pensioners and inactive members",
                _ => activeContributions is null ? "Active members" : "Active members, financed by the employer",
            };
            exhibit.Add(heading, Cell.Money(claim.Amount), Cell.Percent(claim.Covered));
            report.Figure($"{program}.solvency.{claim.Name}", claim.Covered);
        }

        exhibit.Notes.AddRange(activeContributions is null ? ["Active members' contribution balances are not all given, so they are not put first as the test usually has them."] : []);
        report.Exhibits.Add(exhibit);
    }

    private void Line(Exhibit exhibit, string heading, double amount, string? figure = null)
    {
        if (!double.IsNaN(amount))
        {
            exhibit.Add(heading, Cell.Money(amount));
        }

        report.Figure($"{program}.{figure}", figure is null ? null : amount);
    }
}
