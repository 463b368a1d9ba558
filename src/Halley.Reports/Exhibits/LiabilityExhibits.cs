using Halley.Core;
using Halley.Core.Liabilities;
using Halley.Core.Members;
using Halley.Core.Plans;
using Halley.Core.Valuations;

namespace Halley.Reports.Exhibits;

/// <summary>Exhibits of liabilities that were computed from a census.</summary>
internal static class LiabilityExhibits
{
    private const int YearsOfCashFlows = 50;

    /// <summary>Active members' benefits by way of leaving, and the others' by status.</summary>
    public static IEnumerable<IGrouping<string, BenefitTotals>> ByExit(ProgramResult program) => Benefits(program).GroupBy(totals =>
        totals.Benefit.Status == Status.Active ? $"active.{Spelling.Words(totals.Benefit.Exit.ToString())}" : Census.StatusNames[(int)totals.Benefit.Status]);

    public static Exhibit ByBenefit(ProgramResult program)
    {
        var exhibit = new Exhibit("Liabilities by benefit", "Members", "Benefit", "Present value of benefits", "Accrued liability", "Normal cost");
        foreach (IGrouping<string, BenefitTotals> same in Benefits(program).GroupBy(totals => $"{totals.Benefit.Status} {totals.Benefit.Name}"))
        {
            Benefit benefit = same.First().Benefit;
            exhibit.Add(MemberExhibits.Heading(benefit.Status), benefit.Name, Cell.Money(same.Sum(totals => totals.Pvb)), Cell.Money(same.Sum(totals => totals.Aal)),
                Cell.Money(benefit.Status == Status.Active ? same.Sum(totals => totals.NormalCost) : null));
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
        exhibit.Notes.Add("The rate is on the covered pay expected in the coming year.");
        return exhibit;

        static Cell[] Row(string name, Liability liability) =>
            [name, Cell.Count(liability.Members), Cell.Money(liability.Pvb), Cell.Money(liability.Aal), Cell.Money(liability.NormalCost), Cell.Percent(liability.NormalCost / liability.ProjectedPayroll)];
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

    private static IEnumerable<BenefitTotals> Benefits(ProgramResult program) =>
        (program.Census?.Segments ?? []).SelectMany(segment => segment.Benefits).OrderBy(totals => ((int)totals.Benefit.Status * 10) + (int)totals.Benefit.Exit);
}
