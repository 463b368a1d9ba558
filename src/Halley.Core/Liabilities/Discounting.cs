using System.Runtime.CompilerServices;
using Halley.Core.Rates;

namespace Halley.Core.Liabilities;

/// <summary>Discounts the slots of <see cref="CashFlows"/> to the start of their first year.</summary>
internal sealed class Discounting
{
    private readonly double[] years = new double[Limits.Horizon - YearlyRates.FirstYear + 1];
    private readonly double interest, halfYear;

    public Discounting(double interest)
    {
        (this.interest, halfYear) = (interest, Interest.Accumulation(interest, 0.5));
        for (int year = 0; year < years.Length; year++)
        {
            years[year] = Interest.Accumulation(interest, -year);
        }
    }

    /// <summary>The value of one year's three slots.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Of(double[] slots, int year) =>
        (slots[year * CashFlows.PerYear] * years[year]) + (((slots[(year * CashFlows.PerYear) + 1] * halfYear) + slots[(year * CashFlows.PerYear) + 2]) * years[year + 1]);

    public double Accumulation(double partYear) => partYear == 0 ? 1 : partYear == 0.5 ? halfYear : Interest.Accumulation(interest, partYear);
}
