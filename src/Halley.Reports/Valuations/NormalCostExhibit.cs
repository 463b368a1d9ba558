using Halley.Analyses.Valuations;
using Halley.Core.Plans;
using Halley.Reports.Documents;

namespace Halley.Reports.Valuations;

/// <summary>Each tier's normal cost as rates of pay, by the way of leaving that earns the benefit.</summary>
internal static class NormalCostExhibit
{
    public const string RatesOfPay =
        "Rates are on the covered pay expected in the coming year, with the cost and the pay taken at the same time.";

    public static Exhibit? Of(NormalCostRates? rates)
    {
        if (rates is null)
        {
            return null;
        }

        TierRates[] columns = [.. rates.Tiers, new TierRates("All", rates.All)];
        var exhibit = new Exhibit(
            "Normal cost by benefit, as rates of pay",
            ["", .. columns.Select(column => column.Tier)]
        );
        foreach ((int number, Decrement decrement) in rates.Decrements.Index())
        {
            exhibit.Add(Cells(decrement.ToString(), column => column.Rates.ByDecrement[number]));
        }

        exhibit.Total(Cells("Normal cost", column => column.Rates.Total));
        exhibit.Add(Cells("Paid by members", column => column.Rates.Member));
        exhibit.Total(Cells("Left to the employer", column => column.Rates.Employer));
        exhibit.Notes.Add($"{RatesOfPay} They are before any pick-up of members' contributions.");
        return exhibit;

        Cell[] Cells(string heading, Func<TierRates, double> rate) =>
            [heading, .. columns.Select(column => Cell.Percent(rate(column)))];
    }
}
