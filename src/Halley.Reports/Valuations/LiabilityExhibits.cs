using Halley.Core;
using Halley.Core.Liabilities;
using Halley.Core.Members;
using Halley.Core.Valuations;
using Halley.Reports.Documents;
using Halley.Reports.Members;

namespace Halley.Reports.Valuations;

/// <summary>Exhibits of liabilities that were computed from a census.</summary>
internal static class LiabilityExhibits
{
    private const int YearsOfCashFlows = 50;

    /// <summary>Active members' benefits by way of leaving, and the others' by status.</summary>
    public static IEnumerable<IGrouping<string, BenefitTotals>> ByDecrement(ProgramResult program) => Benefits(program).GroupBy(
        line => line.IsInDrop ? "drop"
            : line.Totals.Benefit.Status == Status.Active ? $"active.{Spelling.Words(line.Totals.Benefit.Decrement.ToString())}"
            : Census.StatusNames[(int)line.Totals.Benefit.Status].Replace(' ', '_'),
        line => line.Totals);

    public static Exhibit ByBenefit(ProgramResult program)
    {
        var exhibit = new Exhibit("Liabilities by benefit", "Members", "Benefit", "Present value of benefits", "Accrued liability", "Normal cost");
        foreach (IGrouping<(bool IsInDrop, Status Status, string Name), BenefitTotals> same in Benefits(program)
            .GroupBy(line => (line.IsInDrop, line.Totals.Benefit.Status, line.Totals.Benefit.Name), line => line.Totals))
        {
            exhibit.Add(same.Key.IsInDrop ? MemberExhibits.InDrop : MemberExhibits.Heading(same.Key.Status), same.Key.Name, Cell.Money(same.Sum(totals => totals.Pvb)), Cell.Money(same.Sum(totals => totals.Aal)),
                Cell.Money(same.Key.Status == Status.Active ? same.Sum(totals => totals.NormalCost) : null));
        }

        foreach (OutsideBalance balance in program.Program.Balances)
        {
            exhibit.Add(MemberExhibits.Heading(balance.Status), balance.Name, Cell.Money(balance.Amount), Cell.Money(balance.Amount));
        }

        exhibit.Total("All", "", Cell.Money(program.Liability.Pvb), Cell.Money(program.Liability.Aal), Cell.Money(program.Liability.NormalCost));
        exhibit.Notes.Add($"The cost method is {Spelling.Words(program.Census!.Bound.Plan.CostMethod.ToString())}. Normal cost is at the start of the year, and includes the members' share.");
        return exhibit;
    }

    public static Exhibit ByTier(ProgramResult program)
    {
        var exhibit = new Exhibit("Liabilities by tier", "Tier", "Members", "Present value of benefits", "Accrued liability", "Normal cost", "As a rate of pay");
        foreach (IGrouping<string, Totals> tier in program.Census!.Segments.GroupBy(segment => segment.Model.Tier.Name))
        {
            exhibit.Add(Row(tier.Key, Liability.Sum(tier.Select(Liability.Of))));
        }

        foreach (OutsideBalance balance in program.Program.Balances)
        {
            exhibit.Add(balance.Name, "", Cell.Money(balance.Amount), Cell.Money(balance.Amount));
        }

        exhibit.Total(Row("All", program.Liability));
        exhibit.Notes.Add(NormalCostExhibit.RatesOfPay);
        return exhibit;

        static Cell[] Row(string name, Liability liability) =>
            [name, Cell.Count(liability.Members), Cell.Money(liability.Pvb), Cell.Money(liability.Aal), Cell.Money(liability.NormalCost), Cell.Percent(liability.RateOfPay(liability.NormalCost))];
    }

    public static Exhibit CashFlows(ProgramResult program)
    {
        bool membersPay = program.Census!.Segments.Any(segment => Enumerable.Range(0, YearsOfCashFlows).Any(year => segment.Contributions[year] != 0));
        var exhibit = new Exhibit("Expected cash flows", ["Year starting", "Benefits of those now active", "Benefits of those who have left", "All benefits", "Covered pay", .. membersPay ? (string[])["Member contributions"] : [], "Normal cost"])
        {
            Chart = new Chart(ChartKind.Bars, 0, [2, 1]) { Measure = "Benefits paid in the year" },
        };
        (CashFlows active, CashFlows others) = (program.Payments(status => status == Status.Active), program.Payments(status => status != Status.Active));
        IReadOnlyList<Totals> segments = program.Census.Segments;
        int years = Math.Max(active.Years, others.Years);
        for (int year = 0; year < Math.Min(years, YearsOfCashFlows); year++)
        {
            exhibit.Add(Row(Cell.Year(program.Census.Bound.Plan.FirstYear + year), [year]));
        }

        if (years > YearsOfCashFlows)
        {
            exhibit.Add(Row("Later", [.. Enumerable.Range(YearsOfCashFlows, years - YearsOfCashFlows)]));
        }

        exhibit.Notes.Add("Today's members only, and not discounted." + (program.Program.Name == "health" ? "" : " Balances held outside the census are shown as paid in the first year."));
        return exhibit;

        Cell[] Row(Cell heading, int[] span) =>
        [
            heading, Sum(span, year => active[year]), Sum(span, year => others[year]), Sum(span, year => active[year] + others[year]),
            Sum(span, year => segments.Sum(segment => segment.Pay[year])),
            .. membersPay ? (Cell[])[Sum(span, year => segments.Sum(segment => segment.Contributions[year]))] : [], Sum(span, year => segments.Sum(segment => segment.NormalCosts[year])),
        ];

        static Cell Sum(int[] span, Func<int, double> amount) => Cell.Money(span.Sum(amount));
    }

    // Members of DROP have only a few of their tier's benefits, and the rest are left out.
    private static IEnumerable<(bool IsInDrop, BenefitTotals Totals)> Benefits(ProgramResult program) => (program.Census?.Segments ?? [])
        .SelectMany(segment => segment.Benefits.Select(totals => (segment.Model.IsInDrop, Totals: totals)))
        .Where(line => !line.IsInDrop || line.Totals.Pvb != 0 || line.Totals.Aal != 0)
        .OrderBy(line => (line.Totals.Benefit.Status, line.IsInDrop, line.Totals.Benefit.Decrement));
}
