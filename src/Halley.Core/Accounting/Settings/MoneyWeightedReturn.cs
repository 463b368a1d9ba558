using MathNet.Numerics.RootFinding;

namespace Halley.Core.Accounting.Settings;

/// <summary>The internal rate of return on investments, net of their expenses, from monthly cash flows (GASB 67, paragraph 30b(4)).</summary>
internal static class MoneyWeightedReturn
{
    /// <summary>Each of the twelve flows is at its month's end. Null if no rate from -99% to 1,000% is found to give the income.</summary>
    public static double? Of(double opening, IReadOnlyList<double> flows, double income)
    {
        double size = opening + flows.SkipLast(1).Sum(Math.Abs);
        double Gap(double rate) => ((opening * rate) + flows.Select((flow, month) => flow * (Math.Pow(1 + rate, (11 - month) / 12.0) - 1)).Sum() - income) / size;
        return size > 0 && Brent.TryFindRoot(Gap, -0.99, 10, 1e-12, 200, out double root) ? root : null;
    }
}
