using Halley.Core.Economics;
using Halley.Reports.Documents;
using static Halley.Reports.Documents.Prose;

namespace Halley.Reports.Economics;

/// <summary>A review of the economic assumptions in a few sentences.</summary>
internal static class EconomicsPage
{
    public static void AddTo(Report report, EconomicReview review)
    {
        string? Rate(string name) => report.Find($"economics.{name}") is { } rate ? Percent(rate) : null;
        Add(report,
            Rate("return") is { } built ? $"Built from its parts, the assumed return is {built}: inflation of {Rate("inflation")} and a real return of {Rate("real_return")}, "
                + $"less {Rate("expenses")} for expenses and {Rate("risk_adjustment")} as a margin for risk." : null,
            Rate("confidence") is { } confidence ? $"The chance of earning at least that is put at {confidence}." : null);
        Add(report,
            Rate("single_equivalent_return") is { } single ? $"Over the years in which the benefits are paid, the consensus of forecasts comes to a single return of {single}." : null,
            (Rate("range.low"), Rate("range.high")) is ({ } low, { } high) ? $"A reasonable assumption is from {low} to {high}." : null,
            Rate("single_equivalent_return") is null && review.Consensus?.Curve is { } curve ? Invariant($"The consensus of forecasts is a return of {Percent(curve.Rate(0))} over the next {curve.Horizons[0].Years} years.") : null);
        Add(report,
            review.Consensus?.Horizons.FirstOrDefault(horizon => horizon.Inflation is not null) is { Inflation: { } inflation } near ? Invariant($"Forecasts put inflation at {Percent(inflation)} over the next {near.Years} years.") : null,
            Rate("payroll_growth") is { } growth ? $"The payroll is assumed to grow by {growth} a year." : null,
            Rate("expense_history.total") is { } spent ? $"Past expenses averaged {spent} of the assets a year." : null,
            report.Figures.Keys.LastOrDefault(name => name.Split('.') is ["economics", "cpi", _, "p50"])?.Split('.')[2] is { } years
                ? $"Over past spans of {years} years, the median rise in prices was {Rate($"cpi.{years}.p50")} a year." : null,
            review.Valuation is { } valuation ? $"The valuation now assumes a return of {Percent(valuation.Economy.Interest)}." : null);

        // The census plays a part only where it gives the benefit payments.
        AddDefaults(report, review.Consensus is { Curve: not null, Payments.Count: 0 } ? DefaultsOf(review.Valuation) : []);
    }
}
