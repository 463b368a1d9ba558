using Halley.Core;
using Halley.Core.Liabilities;
using Halley.Core.Liabilities.Annuities;
using Halley.Core.Risk;
using Halley.Core.Valuations;
using Halley.Reports.Documents;
using Halley.Reports.Members;

namespace Halley.Reports.Valuations;

/// <summary>The exhibits that only a health program has, and the two programs together.</summary>
internal static class HealthExhibits
{
    public const int YearsProjected = 20;

    public static void AddTo(Report report, ProgramResult program)
    {
        if (program.Census is { Bound.Plan.IsHealth: true } census)
        {
            report.Figure("health.members.eligible", census.Segments.Sum(segment => segment.Eligible));
            report.Exhibits.AddRange([HeadCounts(census), Projection(report, program, census)]);
        }
    }

    public static void AddCombined(Report report, ValuationResult result)
    {
        if (result.Programs is not [var pension, var health])
        {
            return;
        }

        var exhibit = new Exhibit("Pension and health together", "", "Pension", "Health", "Together") { IsKey = true };
        double? aal = Add("aal", "Actuarial accrued liability", program => program.Liability.Aal);
        double? assets = Add("assets.actuarial", "Actuarial value of assets", program => program.Assets?.Actuarial);
        Add("uaal", "Unfunded accrued liability", program => program.Uaal);
        exhibit.Add("Funded ratio", Cell.Percent(pension.FundedRatio), Cell.Percent(health.FundedRatio), Cell.Percent(assets / aal));
        report.Figure("combined.funded_ratio", assets / aal);
        Add("normal_cost", "Normal cost, with the members' share", program => program.NormalCost);
        Add("contribution", "Employer contribution", program => program.Due?.Dollars);
        Add("contribution_rate", "As a rate of payroll", program => program.Due?.Rate, Unit.Percent);
        exhibit.Notes.Add("Each contribution is at its own program's first time of payment.");
        report.Exhibits.Insert(1, exhibit);

        double? Add(string figure, string heading, Func<ProgramResult, double?> value, Unit unit = Unit.Money)
        {
            exhibit.Add(heading, Cell.Of(unit, value(pension)), Cell.Of(unit, value(health)), Cell.Of(unit, value(pension) + value(health)));
            report.Figure($"combined.{figure}", value(pension) + value(health));
            return value(pension) + value(health);
        }
    }

    public static void AddSensitivity(Report report, ProgramResult program, IEnumerable<Sensitivity> sensitivities)
    {
        var exhibit = new Exhibit($"Sensitivity of the {program.Program.Name} liability", "", "Accrued liability", "Change", "Normal cost", "Change") { IsKey = true };
        (Liability valued, double outside) = (program.Liability, program.Program.Balances.Sum(balance => balance.Amount));
        exhibit.Add("As valued", Cell.Money(valued.Aal), "", Cell.Money(valued.NormalCost));
        foreach ((string name, string description, CensusValuation census) in sensitivities)
        {
            Liability liability = census.Total;
            double aal = liability.Aal + outside;
            exhibit.Add(description, Cell.Money(aal), Cell.Percent((aal / valued.Aal) - 1), Cell.Money(liability.NormalCost), Cell.Percent((liability.NormalCost / valued.NormalCost) - 1));
            report.Figure($"{program.Program.Name}.aal.{name}", aal);
            report.Figure($"{program.Program.Name}.normal_cost.{name}", liability.NormalCost);
        }

        report.Exhibits.Add(exhibit);
    }

    private static Exhibit HeadCounts(CensusValuation census)
    {
        var exhibit = new Exhibit("Head counts", "Status", "In the census", "Less those with no cover to come", "Valued for health", "Of them, covered now", "Not yet covered", "Spouses covered now");
        foreach (IGrouping<Status, Totals> status in census.Segments.GroupBy(segment => segment.Status).OrderBy(same => same.Key))
        {
            exhibit.Add(Row(MemberExhibits.Heading(status.Key), [.. status]));
        }

        exhibit.Total(Row("All", census.Segments));
        exhibit.Notes.Add("Where participation is assumed, those covered are an expected number, and 'not yet covered' takes in those who decline.");
        return exhibit;

        static Cell[] Row(string heading, IReadOnlyList<Totals> segments)
        {
            (double members, double eligible) = (segments.Sum(segment => segment.Members), segments.Sum(segment => segment.Eligible));
            double Now(Counted who) => segments.Where(segment => segment.Status != Status.Active).Sum(segment => segment.CoveredNow(who));
            double covered = Now(Counted.Retirees) + Now(Counted.Survivors);
            return [heading, Cell.Count(members), Cell.Count(eligible - members), Cell.Count(eligible), Cell.Count(covered), Cell.Count(eligible - covered), Cell.Count(Now(Counted.Spouses))];
        }
    }

    private static Exhibit Projection(Report report, ProgramResult program, CensusValuation census)
    {
        var exhibit = new Exhibit("Projected payments and people covered", "Year starting", "Today's retirees and spouses", "Future ones", "All covered", "Paid for today's", "Paid for future ones", "All payments");
        (CashFlows current, CashFlows future) = (program.Payments(status => status >= Status.Retired), program.Payments(status => status < Status.Retired));
        for (int year = 0; year < YearsProjected; year++)
        {
            double Covered(bool isCurrent) => census.Segments.Where(segment => segment.Status >= Status.Retired == isCurrent).Sum(segment => segment.Covered.Sum(who => who[year]));
            int calendar = census.Bound.Plan.FirstYear + year;
            exhibit.Add(Cell.Year(calendar), Cell.Count(Covered(true)), Cell.Count(Covered(false)), Cell.Count(Covered(true) + Covered(false)),
                Cell.Money(current[year]), Cell.Money(future[year]), Cell.Money(current[year] + future[year]));
            report.Figure(Invariant($"health.payments.{calendar}"), current[year] + future[year]);
            report.Figure(Invariant($"health.payments.{calendar}.current"), current[year]);
            report.Figure(Invariant($"health.covered.{calendar}"), Covered(true) + Covered(false));
        }

        exhibit.Notes.Add("Today's members only. The numbers covered are averages over the year, with spouses and survivors.");
        return exhibit;
    }
}
