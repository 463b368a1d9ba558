using Halley.Core.Experience;
using Halley.Reports.Documents;
using Halley.Reports.Valuations;

namespace Halley.Reports.GainsAndLosses;

/// <summary>A year's liability gains and losses, by source and by member.</summary>
internal static class GainLossReport
{
    private const int Largest = 20;

    private static readonly string[] Labels =
    [
        "Pay", "COLA", "Retirement", "Termination", "Disability", "Deaths before retirement", "Deaths after retirement", "DROP entries and accounts", "New entrants",
        "Data corrections", "Spouses assumed afresh", "Terms measured afresh", "Health costs",
        "Change of provisions", "Change of assumptions", "Change of method", "Unexplained",
    ];

    public static Report Of(YearReview year)
    {
        var report = Report.For(year.Current, "The year's gains and losses");
        report.Warnings.AddRange(year.Prior.Warnings.Union(year.Current.Warnings).Select(warning => warning.ToString()));
        MovementExhibits.AddTo(report, year);
        foreach ((string program, GainLoss gains) in year.Programs)
        {
            report.About(program, program != year.Programs[0].Program, () => report.Exhibits.AddRange([BySource(report, year, program, gains), ByMember(gains)]));
        }

        GainLossPage.AddTo(report, year, Labels);
        return report;
    }

    private static Exhibit BySource(Report report, YearReview year, string program, GainLoss gains)
    {
        var exhibit = new Exhibit("Liability by source of change", "", "Amount", "Share of this year's liability") { IsKey = true };
        Line("Accrued liability last year", "aal.prior", gains.PriorLiability, isTotal: true);
        Line("Normal cost", "aal.normal_cost", gains.NormalCost);
        Line("Interest on both", "aal.interest", (gains.PriorLiability + gains.NormalCost) * year.Prior.Economy.Interest);
        Line("Benefits paid, with interest", "aal.payments", -gains.ImpliedPayments);
        Line("Expected", "aal.expected", gains.Expected, isTotal: true);
        int first = exhibit.Rows.Count;
        foreach (GainSource source in Enum.GetValues<GainSource>())
        {
            report.Figure($"{program}.gain.{source.Key()}", gains[source]);
            if (Math.Abs(gains[source]) >= 0.5 || source == GainSource.Unexplained)
            {
                exhibit.Add(Labels[(int)source], Cell.Money(-gains[source]), Cell.Percent(-gains[source] / gains.Liability));
            }
        }

        exhibit.Chart = new Chart(ChartKind.Waterfall, 0, [1]) { Rows = [.. Enumerable.Range(first, exhibit.Rows.Count - first)], Measure = "Change in the liability" };
        report.Figure($"{program}.gain", gains.Expected - gains.Liability);
        Line("Accrued liability this year", "aal.current", gains.Liability, isTotal: true);
        exhibit.Notes.Add("A gain lowers the liability, and is negative here. The benefits paid are those that the year's retirements, deaths and refunds imply.");
        if (YearReview.Named(year.Prior, program).Balances.Count + YearReview.Named(year.Current, program).Balances.Count > 0)
        {
            report.Warnings.Add($"The {program} liabilities here are the census's alone: they leave out the balances that the valuations hold outside it.");
        }

        return exhibit;

        void Line(string label, string figure, double amount, bool isTotal = false)
        {
            report.Figure($"{program}.{figure}", amount);
            exhibit.Rows.Add(new Row([label, Cell.Money(amount)], isTotal));
        }
    }

    private static Exhibit ByMember(GainLoss gains)
    {
        var exhibit = new Exhibit("Largest gains and losses", "Member", "Gain", "Main source", "Gain from it");
        foreach (MemberGain member in gains.Members.OrderByDescending(member => Math.Abs(member.Total)).Take(Largest))
        {
            (int source, double gain) = member.Gains.Index().MaxBy(each => Math.Abs(each.Item));
            exhibit.Add(member.Id, Cell.Money(member.Total), Labels[source], Cell.Money(gain));
        }

        exhibit.Notes.Add("A loss is negative. --members writes every member's.");
        return exhibit;
    }
}
