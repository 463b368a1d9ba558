using MathNet.Numerics.RootFinding;

namespace Halley.Core.Economics;

/// <summary>Returns that are level between horizons and compound to each horizon's average. The last rate goes on for ever.</summary>
internal sealed record ReturnCurve(IReadOnlyList<(int Years, double Average)> Horizons)
{
    /// <summary>The return in the years after the horizon before, up to this one.</summary>
    public double Rate(int horizon) => Math.Exp(Force(horizon)) - 1;

    public double Accumulation(double years)
    {
        int horizon = Horizons.SkipLast(1).Count(each => each.Years < years);
        return Math.Exp(End(horizon).Growth + (Force(horizon) * (years - End(horizon).Years)));
    }

    public double Average(double years) => Math.Pow(Accumulation(years), 1 / years) - 1;

    /// <summary>The one rate that gives the payments the same present value, if any is made after the start.</summary>
    public double? SingleEquivalent(IReadOnlyList<(double Time, double Amount)> payments)
    {
        double value = payments.Sum(each => each.Amount / Accumulation(each.Time));
        double[] rates = [.. Enumerable.Range(0, Horizons.Count).Select(Rate)];
        return payments.Any(each => each.Time > 0 && each.Amount > 0)
            && Brent.TryFindRoot(rate => (payments.Sum(each => each.Amount * Math.Pow(1 + rate, -each.Time)) / value) - 1, rates.Min() - 0.01, rates.Max() + 0.01, 1e-12, 200, out double root) ? root : null;
    }

    /// <summary>When the compound average first comes to a rate, if that is after the first horizon.</summary>
    public double? YearsTo(double rate) => Enumerable.Range(1, Horizons.Count - 1)
        .Select(at => (At: at, Years: (End(at).Growth - (Force(at) * End(at).Years)) / (Math.Log(1 + rate) - Force(at))))
        .Where(each => each.Years > Horizons[each.At - 1].Years + 1e-6 && (each.At == Horizons.Count - 1 || each.Years <= Horizons[each.At].Years + 1e-6))
        .Select(each => (double?)each.Years).FirstOrDefault();

    private (int Years, double Growth) End(int horizon) => horizon < 0 ? (0, 0) : (Horizons[horizon].Years, Horizons[horizon].Years * Math.Log(1 + Horizons[horizon].Average));

    private double Force(int horizon) => (End(horizon).Growth - End(horizon - 1).Growth) / (End(horizon).Years - End(horizon - 1).Years);
}
