using Halley.Core.Liabilities;
using Halley.Core.Valuations;

namespace Halley.Core.Forecasts;

/// <summary>How a dollar a year of pensions in payment runs off. Pensioners of every future year are taken to be like today's.</summary>
internal sealed record RunOff(double[] Payments, double[] Values)
{
    /// <summary>Null if the program has no census, or no pensioners.</summary>
    public static RunOff? Of(ProgramResult program, double interest)
    {
        var paid = new CashFlows();
        foreach (Totals totals in program.Census?.Segments.Where(totals => totals.Status >= Status.Retired) ?? [])
        {
            paid.Add(totals.Payments);
        }

        var shape = new RunOff([.. Enumerable.Range(0, Limits.Horizon).Select(year => paid[year] / paid[0])], new double[Limits.Horizon + 1]);
        for (int year = Limits.Horizon - 1; year >= 0; year--)
        {
            shape.Values[year] = (shape.Payments[year] / Math.Sqrt(1 + interest)) + (shape.Values[year + 1] / (1 + interest));
        }

        return paid[0] > 0 ? shape : null;
    }
}

/// <summary>One cost group's pension increases beyond those assumed, in one trial. They are paid in mid-year.</summary>
internal sealed class ExtraIncreases(int years)
{
    public double[] Payments { get; } = new double[years + 1];

    /// <summary>The liability for them at the start of each year.</summary>
    public double[] Values { get; } = new double[years + 1];

    /// <summary>Raises pensions by so many dollars a year from the start of a year, and gives the cost.</summary>
    public double Grant(int from, double dollars, RunOff shape)
    {
        for (int year = from; year < Payments.Length; year++)
        {
            Payments[year] += dollars * shape.Payments[year - from];
            Values[year] += dollars * shape.Values[year - from];
        }

        return dollars * shape.Values[0];
    }
}
