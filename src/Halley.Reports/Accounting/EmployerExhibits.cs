using Halley.Core;
using Halley.Core.Accounting;
using Halley.Core.Accounting.Settings;
using Halley.Core.Liabilities;
using Halley.Reports.Documents;

namespace Halley.Reports.Accounting;

/// <summary>The employer's note: expense, deferrals and shares (GASB 68, paragraphs 45 and 80; GASB 75, paragraphs 56, 96 and 170).</summary>
internal static class EmployerExhibits
{
    public static void AddTo(Report report, Measurement at)
    {
        if (at.Basis.Employer is not { } basis || Expense.Of(at) is not { } expense)
        {
            return;
        }

        IReadOnlyList<ProportionateShare> shares = ProportionateShare.Of(expense, basis.Participants, basis.Place);
        report.Exhibits.Add(Basis(at, basis));
        report.Exhibits.AddRange(at.Program.Census is { } census ? [Covered(report, at, census)] : []);
        report.Exhibits.AddRange([Components(report, at, expense), Balances("Deferred outflows and inflows of resources", expense.Deferrals, basis.LaterContributions, isKey: true)]);
        report.Exhibits.Add(Future(report, at, expense.Deferrals, shares));
        (double outflows, double inflows) = expense.Deferrals.Balances();
        report.Gasb(at, "deferred_outflows", outflows + basis.LaterContributions);
        report.Gasb(at, "deferred_inflows", inflows);
        report.Exhibits.AddRange(shares.Count == 0 ? [] : [Shares(report, at, shares)]);
        report.Exhibits.AddRange(shares.Any(share => share.Support > 0) ? [Support(report, at, shares)] : []);
        report.Exhibits.AddRange(shares.Select(share => Balances($"Deferred outflows and inflows of {share.Participant.Name}", share.Deferrals, share.Participant.LaterContributions, isKey: false)));
        report.Exhibits.Add(CarriedForward([("the plan", expense.Deferrals), .. shares.Select(share => (share.Participant.Name, share.Own))]));
    }

    private static Exhibit Basis(Measurement at, EmployerBasis basis)
    {
        var exhibit = new Exhibit("The plan and its assumptions", "", "As measured");
        exhibit.Add("Measurement date", Invariant($"{at.Date:MMMM d, yyyy}"));
        exhibit.Add("Cost method", at.Program.Census is null ? "The liabilities are given" : "Entry age, as a level percent of pay");
        exhibit.Add("Discount rate", Cell.Percent(at.DiscountRate));
        exhibit.Notes.AddRange(basis.Description.Select(each => $"{each.Heading}: {each.Text}"));
        return exhibit;
    }

    private static Exhibit Covered(Report report, Measurement at, CensusValuation census)
    {
        var exhibit = new Exhibit("Members covered by the benefit terms", "Status", "Members");
        double Count(Totals totals) => at.IsHealth ? totals.Eligible : totals.Members;
        foreach (var status in census.Segments.GroupBy(totals => totals.Model.Status).OrderBy(group => group.Key))
        {
            exhibit.Add(status.Key.ToString(), Cell.Count(status.Sum(Count)));
        }

        exhibit.Total("Total", report.Gasb(at, "members", census.Segments.Sum(Count), Unit.Count));
        return exhibit;
    }

    private static Exhibit Components(Report report, Measurement at, Expense expense)
    {
        var exhibit = new Exhibit($"{(at.IsHealth ? "OPEB" : "Pension")} expense", "", "Amount") { IsKey = true };
        foreach ((string name, string description, double amount) in expense.Components)
        {
            exhibit.Add(description, report.Gasb(at, $"expense.{name}", amount));
        }

        exhibit.Total("Expense", report.Gasb(at, "expense", expense.Total));
        report.Gasb(at, "recognition_period", expense.RemainingService);
        string whose = at.Basis.Employer?.RemainingService is null ? "on the valuation date" : "as given";
        exhibit.Notes.Add(Invariant($"This year's experience and changes of assumptions are recognised over {expense.RemainingService:0.00} years, from the average remaining service life {whose}."));
        return exhibit;
    }

    private static Exhibit Balances(string title, Deferrals deferrals, double later, bool isKey)
    {
        var exhibit = new Exhibit(title, "", "Outflows", "Inflows") { IsKey = isKey };
        foreach (DeferralSource source in deferrals.All.Select(each => each.Source).Distinct().Order())
        {
            (double outflow, double inflow) = deferrals.From(source).Balances();
            exhibit.Add(Describe(source), Cell.Money(outflow), Cell.Money(inflow));
        }

        (double outflows, double inflows) = deferrals.Balances();
        exhibit.Add("Contributions after the measurement date", Cell.Money(later), Cell.Money(0));
        exhibit.Total("Total", Cell.Money(outflows + later), Cell.Money(inflows));
        return exhibit;
    }

    private static string Describe(DeferralSource source) => source switch
    {
        DeferralSource.Experience => "Differences between expected and actual experience",
        DeferralSource.Assumptions => "Changes of assumptions",
        DeferralSource.Investment => "Net difference between projected and actual earnings",
        DeferralSource.Proportion => "Changes in proportion",
        _ => "Differences between contributions and the share of them",
    };

    private static Exhibit Future(Report report, Measurement at, Deferrals plan, IReadOnlyList<ProportionateShare> shares)
    {
        Deferrals[] all = [plan, .. shares.Select(share => share.Deferrals)];
        var exhibit = new Exhibit("Future recognition of deferrals", ["Measurement year", "Whole plan", .. shares.Select(share => share.Participant.Name)]) { IsKey = true };
        foreach (int year in Enumerable.Range(plan.Year + 1, 5))
        {
            report.Gasb(at, Invariant($"recognition.{year}"), plan.RecognisedIn(year));
            exhibit.Add([Cell.Year(year), .. all.Select(each => Cell.Money(each.RecognisedIn(year)))]);
        }

        static double Thereafter(Deferrals each) => each.FutureYears.Skip(5).Sum(each.RecognisedIn);
        report.Gasb(at, "recognition.thereafter", Thereafter(plan));
        exhibit.Add(["Thereafter", .. all.Select(each => Cell.Money(Thereafter(each)))]);
        exhibit.Total(["Total", .. all.Select(each => Cell.Money(each.Closing))]);
        exhibit.Notes.Add("Contributions after the measurement date are left out: they reduce next year's net liability.");
        return exhibit;
    }

    private static Exhibit Shares(Report report, Measurement at, IReadOnlyList<ProportionateShare> shares)
    {
        var exhibit = new Exhibit("Proportionate shares", ["", "Proportion", "A year before", "Net liability", "Expense", .. at.Sensitivities.Select(each => $"Net liability: {each.Description}")]) { IsKey = true };
        foreach (ProportionateShare share in shares)
        {
            Participant who = share.Participant;
            exhibit.Add(
            [
                who.Name, Cell.Percent(who.Proportion), Cell.Percent(who.PriorProportion),
                report.Gasb(at, $"share.{who.Name}.net_liability", share.NetLiability), report.Gasb(at, $"share.{who.Name}.expense", share.Expense),
                .. at.Sensitivities.Select(each => Cell.Money(who.Proportion * (each.TotalLiability - at.NetPosition))),
            ]);
        }

        exhibit.Total("Total", "", "", Cell.Money(shares.Sum(share => share.NetLiability)), Cell.Money(shares.Sum(share => share.Expense)));
        double unshared = shares[0].Plan.Changes.OtherEntityContributions - shares.Where(share => !share.Participant.IsEmployer).Sum(share => share.Participant.Contributions);
        exhibit.Notes.AddRange(unshared > 1 ? [Invariant($"Entities with no share paid {unshared:N0}, which is revenue to those that have one.")] : []);
        return exhibit;
    }

    private static Exhibit Support(Report report, Measurement at, IReadOnlyList<ProportionateShare> shares)
    {
        var exhibit = new Exhibit("Borne on employers' behalf", "Employer", "Net liability borne by others", "Revenue and further expense", "Whole expense") { IsKey = true };
        foreach (ProportionateShare share in shares.Where(share => share.Support > 0))
        {
            exhibit.Add(share.Participant.Name, Cell.Money(share.Support * share.Plan.NetLiability),
                report.Gasb(at, $"share.{share.Participant.Name}.revenue", share.SupportedExpense), Cell.Money(share.Expense + share.SupportedExpense));
        }

        return exhibit;
    }

    private static Exhibit CarriedForward(IEnumerable<(string Whose, Deferrals Deferrals)> owners)
    {
        var exhibit = new Exhibit("Deferrals to carry forward", "Whose", "Year", "Source", "First amount", "Period in years", "Balance");
        exhibit.Notes.Add("A gain is negative. Each is recognised in equal parts over its period, starting in its own year.");
        foreach ((string whose, Deferrals deferrals) in owners)
        {
            foreach (Deferral each in deferrals.CarriedForward.Where(each => Math.Abs(each.Amount) >= 0.005))
            {
                exhibit.Add(whose, Cell.Year(each.Year), Spelling.Words(each.Source.ToString()), Cell.Money(each.Amount), Cell.Years(each.Years), Cell.Money(each.BalanceAfter(deferrals.Year)));
            }
        }

        return exhibit;
    }
}
