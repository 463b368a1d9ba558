using Halley.Core;
using Halley.Core.Liabilities;
using Halley.Core.Plans;
using Halley.Reports.Documents;

namespace Halley.Reports.Valuations;

/// <summary>Each tier's normal cost as rates of pay, by the way of leaving that earns the benefit.</summary>
internal static class NormalCostExhibit
{
    public const string RatesOfPay = "Rates are on the covered pay expected in the coming year, with the cost and the pay taken at the same time.";

    public static void AddTo(Report report, string program, CensusValuation census)
    {
        Totals[] actives = [.. census.Segments.Where(segment => segment.Status == Status.Active)];
        if (actives.Length == 0)
        {
            return;
        }

        (string Heading, string Figure, Totals[] Segments)[] columns =
            [.. actives.GroupBy(segment => segment.Model.Tier.Name).Select(tier => (tier.Key, $"{program}.tier.{tier.Key}", tier.ToArray())), ("All", program, actives)];
        var exhibit = new Exhibit("Normal cost by benefit, as rates of pay", ["", .. columns.Select(column => column.Heading)]);
        foreach (Decrement decrement in actives.SelectMany(segment => segment.Benefits).Select(totals => totals.Benefit.Decrement).Distinct().Order())
        {
            Add(decrement.ToString(), $".{Spelling.Words(decrement.ToString())}", segment => segment.Benefits.Where(totals => totals.Benefit.Decrement == decrement).Sum(totals => totals.NormalCost));
        }

        Add("Normal cost", ".total", segment => Liability.Of(segment).NormalCost, isTotal: true);
        Add("Paid by members", ".member", segment => Liability.Of(segment).MemberContributions);
        Add("Left to the employer", ".employer", segment => Liability.Of(segment).NormalCost - Liability.Of(segment).MemberContributions, isTotal: true);
        exhibit.Notes.Add(RatesOfPay + " They are before any pick-up of members' contributions.");
        report.Exhibits.Add(exhibit);

        void Add(string heading, string part, Func<Totals, double> cost, bool isTotal = false)
        {
            List<Cell> cells = [heading];
            foreach ((_, string figure, Totals[] segments) in columns)
            {
                double rate = segments.Sum(cost) / segments.Sum(segment => Liability.Of(segment).ComingPay);
                cells.Add(Cell.Percent(rate));
                report.Figure($"{figure}.normal_cost_rate{part}", rate);
            }

            exhibit.Rows.Add(new Row(cells, isTotal));
        }
    }
}
