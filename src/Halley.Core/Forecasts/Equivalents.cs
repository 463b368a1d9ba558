using MathNet.Numerics.RootFinding;
using MathNet.Numerics.Statistics;

namespace Halley.Core.Forecasts;

/// <summary>Three ways to add the present value of the mean transfers to the present value of benefits. One that nothing matches is NaN.</summary>
internal sealed record Equivalents(Estimate Transfers, double Cola, double Load, double ReturnCut)
{
    public const int MostYears = 30;
    public const double MostRate = 0.05;

    /// <param name="transfers">By year, and then by trial. Today's is past, and is not counted.</param>
    /// <param name="interest">The assumed return.</param>
    /// <param name="pvb">With no COLA from gain-sharing.</param>
    /// <param name="withCola">The same with a fixed COLA; null if the plan has no place for one.</param>
    /// <param name="atInterest">The same at another rate of interest.</param>
    public static Equivalents Of(double[][] transfers, double interest, double pvb, Func<double, double>? withCola, Func<double, double> atInterest)
    {
        double[] values = [.. transfers[0].Select((_, trial) => Enumerable.Range(1, Math.Min(transfers.Length - 1, MostYears)).Sum(year => transfers[year][trial] / Math.Pow(1 + interest, year)))];
        double mean = values.Mean();
        double Solve(Func<double, double> value) => mean == 0 ? 0 : Brent.TryFindRoot(rate => Math.Log((rate == 0 ? pvb : value(rate)) / (pvb + mean)), 0, MostRate, 1e-6, 30, out double root) ? root : double.NaN;
        return new Equivalents(new Estimate(mean, values.StandardDeviation() / Math.Sqrt(values.Length)), withCola is null ? double.NaN : Solve(withCola), mean / pvb, Solve(cut => atInterest(interest - cut)));
    }
}
