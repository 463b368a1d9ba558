namespace Halley.Analyses.Valuations;

/// <summary>A program's main figures, which cost studies and what-ifs compare.</summary>
internal enum CostMeasure
{
    Pvb,
    Aal,
    NormalCost,
    Uaal,
    FundedRatio,
    Amortization,
    Contribution,
    ContributionRate,
    NextYearRate,
}
