using Halley.Core.Risk.Settings;

namespace Halley.Core.Valuations;

/// <summary>What a valuation's <c>risk</c> section says, with the means to value the plan again at another rate.</summary>
internal sealed record RiskSettings(YieldCurve Curve, Func<double, ValuationResult> ValueAt);
