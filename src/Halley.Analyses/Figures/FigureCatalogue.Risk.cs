using Halley.Core.Risk;

namespace Halley.Analyses.Figures;

// The measures of risk, which a valuation and a forecast both give.
internal static partial class FigureCatalogue
{
    private static void NameRisk(FigureList figures, RiskResult risk)
    {
        Maturity maturity = risk.Maturity;
        figures.Add("actives_to_pensioners", maturity.ActivesToPensioners);
        figures.Add("pensioner_share", maturity.PensionerShare);
        figures.Add("assets_to_benefits", maturity.AssetsToBenefits);
        figures.Add("net_cash_flow", maturity.NetCashFlow);
        figures.Add("net_cash_flow.to_assets", maturity.NetCashFlowToAssets);
        figures.Add("level_contribution", maturity.LevelContribution.Dollars);
        figures.Add("level_contribution_rate", maturity.LevelContribution.Rate);

        NameSensitivity(figures, ".active", risk.Sensitivity?.Active);
        NameSensitivity(figures, ".left", risk.Sensitivity?.Left);
        NameSensitivity(figures, "", risk.Sensitivity?.All);

        if (risk.LowDefaultRisk is { } measure)
        {
            FigureList lowDefault = figures.Under("low_default");
            lowDefault.Add("pvb", measure.Pvb);
            lowDefault.Add("rate", measure.Rate);
            lowDefault.Add("aal", measure.Aal);
            lowDefault.Add("excess", measure.Excess);
            lowDefault.Add("funded_ratio", measure.FundedRatio);
        }
    }

    private static void NameSensitivity(FigureList figures, string members, RateSensitivity? sensitivity)
    {
        figures.Add($"duration{members}", sensitivity?.Duration);
        figures.Add($"pvb{members}.rate_down", sensitivity?.PointLower);
        figures.Add($"pvb{members}.rate_up", sensitivity?.PointHigher);
    }
}
