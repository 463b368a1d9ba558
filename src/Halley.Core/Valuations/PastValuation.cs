namespace Halley.Core.Valuations;

/// <summary>What is known of a valuation's results. A figure that is not known is NaN.</summary>
internal sealed record PastValuation(DateOnly Date)
{
    public double Members { get; init; } = double.NaN;

    public double Payroll { get; init; } = double.NaN;

    public double Aal { get; init; } = double.NaN;

    public double NormalCost { get; init; } = double.NaN;

    public double MarketAssets { get; init; } = double.NaN;

    public double ActuarialAssets { get; init; } = double.NaN;

    public double Contribution { get; init; } = double.NaN;

    public double ContributionRate { get; init; } = double.NaN;

    public MemberCounts Counts { get; init; } = new(double.NaN, double.NaN, double.NaN);

    public double Uaal => Aal - ActuarialAssets;

    public double FundedRatio => ActuarialAssets / Aal;

    public double FundedRatioAtMarket => MarketAssets / Aal;

    public double UaalToPayroll => Uaal / Payroll;

    public double AssetVolatility => MarketAssets / Payroll;

    public double LiabilityVolatility => Aal / Payroll;

    public bool HasCounts => Counts.Active >= 0 || Counts.Inactive >= 0 || Counts.Pensioners >= 0;

    /// <summary>This year's results, as later years will have them in their history.</summary>
    public static PastValuation Of(ProgramResult program, DateOnly date) =>
        new(date)
        {
            Members = program.Liability.Members,
            Payroll = program.Liability.Payroll,
            Aal = program.Liability.Aal,
            NormalCost = program.NormalCost,
            MarketAssets = program.Assets?.Market ?? double.NaN,
            ActuarialAssets = program.Assets?.Actuarial ?? double.NaN,
            Contribution = program.Due?.Dollars ?? double.NaN,
            ContributionRate = program.Due?.Rate ?? double.NaN,
            Counts = program.MemberCounts() ?? new MemberCounts(double.NaN, double.NaN, double.NaN),
        };
}
