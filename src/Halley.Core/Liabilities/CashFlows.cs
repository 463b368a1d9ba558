using Halley.Core.Rates;

namespace Halley.Core.Liabilities;

/// <summary>
/// Expected payments by plan year. Each year's are kept as three sums, at its start, middle and end, which is enough
/// to give their exact present value at any rate of interest.
/// </summary>
internal sealed class CashFlows
{
    public const int PerYear = 3;

    public double[] Payments { get; } = new double[Limits.Horizon * PerYear];

    /// <summary>The years up to the last that has a payment.</summary>
    public int Years => (Array.FindLastIndex(Payments, payment => payment != 0) + PerYear) / PerYear;

    public double this[int year] =>
        Payments[year * PerYear] + Payments[(year * PerYear) + 1] + Payments[(year * PerYear) + 2];

    /// <summary>When a slot's payments are made, in years from the start of the first.</summary>
    public static double TimeOf(int slot) => (slot / PerYear) + (slot % PerYear * 0.5);

    public double PresentValue(double interest)
    {
        double sum = 0;
        for (int slot = 0; slot < Payments.Length; slot++)
        {
            sum += Payments[slot] * Interest.Accumulation(interest, -TimeOf(slot));
        }

        return sum;
    }

    /// <summary>What one year's payments are worth at some time, in years from the valuation date.</summary>
    public double ValueOf(int year, double interest, double at = 0)
    {
        double sum = 0;
        for (int slot = year * PerYear; slot < (year + 1) * PerYear; slot++)
        {
            sum += Payments[slot] * Interest.Accumulation(interest, at - TimeOf(slot));
        }

        return sum;
    }

    public void Add(CashFlows other)
    {
        for (int slot = 0; slot < Payments.Length; slot++)
        {
            Payments[slot] += other.Payments[slot];
        }
    }
}
