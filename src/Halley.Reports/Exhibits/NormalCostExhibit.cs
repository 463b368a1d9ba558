using Halley.Core;
using Halley.Core.Liabilities;
using Halley.Core.Plans;

namespace Halley.Reports.Exhibits;

/// <summary>Each tier's normal cost as rates of pay, by the way of leaving that earns the benefit.</summary>
internal static class NormalCostExhibit
{
    public const string Discounted = "Members' contributions that fall later in the year are discounted, and then show as less than the plan's own rate.";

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
        foreach (Exit exit in actives.SelectMany(segment => segment.Benefits).Select(totals => totals.Benefit.Exit).Distinct().Order())
        {
            Add(exit.ToString(), $".{Spelling.Words(exit.ToString())}", segment => segment.Benefits.Where(totals => totals.Benefit.Exit == exit).Sum(totals => totals.NormalCost));
        }

        Add("Normal cost", ".total", segment => Liability.Of(segment).NormalCost, isTotal: true);
        Add("Paid by members", ".member", segment => Liability.Of(segment).MemberContributions);
        Add("Left to the employer", ".employer", segment => Liability.Of(segment).NormalCost - Liability.Of(segment).MemberContributions, isTotal: true);
        exhibit.Notes.Add("At the start of the year, on the covered pay expected in it, and before any pick-up of members' contributions. " + Discounted);
        report.Exhibits.Add(exhibit);

        void Add(string heading, string part, Func<Totals, double> cost, bool isTotal = false)
        {
            List<Cell> cells = [heading];
            foreach ((_, string figure, Totals[] segments) in columns)
            {
                double rate = segments.Sum(cost) / segments.Sum(segment => segment.ComingPay);
                cells.Add(Cell.Percent(rate));
                report.Figure($"{figure}.normal_cost_rate{part}", rate);
            }

            exhibit.Rows.Add(new Row(cells, isTotal));
        }
    }
}
