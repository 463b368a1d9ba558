using Halley.Core.Liabilities;
using Halley.Core.Rates;

namespace Halley.Core.Risk.Settings;

/// <summary>Annual effective spot rates by term in years, shortest first: straight lines between the terms, and level beyond them.</summary>
internal sealed record YieldCurve(IReadOnlyList<(double Term, double Rate)> Points)
{
    public double RateAt(double term)
    {
        int next = Points.Count(point => point.Term <= term);
        (var before, var after) = (Points[Math.Max(next - 1, 0)], Points[Math.Min(next, Points.Count - 1)]);
        return before == after
            ? before.Rate
            : double.Lerp(before.Rate, after.Rate, (term - before.Term) / (after.Term - before.Term));
    }

    public double PresentValue(CashFlows flows) =>
        flows
            .Payments.Select(
                (payment, slot) =>
                    payment * Interest.Accumulation(RateAt(CashFlows.TimeOf(slot)), -CashFlows.TimeOf(slot))
            )
            .Sum();

    /// <summary>The one rate that gives the payments the same present value. It lies between the curve's lowest and highest.</summary>
    public double SingleRate(CashFlows flows)
    {
        (double value, double low, double high) = (
            PresentValue(flows),
            Points.Min(point => point.Rate),
            Points.Max(point => point.Rate)
        );
        while (high - low > 1e-14)
        {
            double middle = (low + high) / 2;
            (low, high) = flows.PresentValue(middle) > value ? (middle, high) : (low, middle);
        }

        return low;
    }
}
