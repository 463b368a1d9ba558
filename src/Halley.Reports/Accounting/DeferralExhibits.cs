using Halley.Analyses.Accounting;
using Halley.Core;
using Halley.Core.Accounting.Settings;
using Halley.Reports.Documents;

namespace Halley.Reports.Accounting;

/// <summary>The deferred outflows and inflows of resources in the employer's note.</summary>
internal static class DeferralExhibits
{
    public static Exhibit OfPlan(EmployerAccounts employer) =>
        Balances("Deferred outflows and inflows of resources", employer.Deferrals, isKey: true);

    public static Exhibit OfParticipant(ParticipantAccounts participant) =>
        Balances($"Deferred outflows and inflows of {participant.Name}", participant.Deferrals, isKey: false);

    public static Exhibit FutureRecognition(EmployerAccounts employer)
    {
        DeferralSchedule[] columns = [employer.Deferrals, .. employer.Participants.Select(each => each.Deferrals)];
        var exhibit = new Exhibit(
            "Future recognition of deferrals",
            ["Measurement year", "Whole plan", .. employer.Participants.Select(each => each.Name)]
        )
        {
            IsKey = true,
        };
        for (int at = 0; at < employer.Deferrals.NextYears.Count; at++)
        {
            exhibit.Add([
                Cell.Year(employer.Deferrals.NextYears[at].Year),
                .. columns.Select(each => Cell.Money(each.NextYears[at].Amount)),
            ]);
        }

        exhibit.Add(["Thereafter", .. columns.Select(each => Cell.Money(each.Thereafter))]);
        exhibit.Total(["Total", .. columns.Select(each => Cell.Money(each.ToRecognise))]);
        exhibit.Notes.Add(
            "Contributions after the measurement date are left out: they reduce next year's net liability."
        );
        return exhibit;
    }

    public static Exhibit CarriedForward(EmployerAccounts employer)
    {
        var exhibit = new Exhibit(
            "Deferrals to carry forward",
            "Whose",
            "Year",
            "Source",
            "First amount",
            "Period in years",
            "Balance"
        );
        AddRows("the plan", employer.CarriedForward);
        foreach (ParticipantAccounts participant in employer.Participants)
        {
            AddRows(participant.Name, participant.CarriedForward);
        }

        exhibit.Notes.Add(
            "A gain is negative. Each is recognised in equal parts over its period, starting in its own year."
        );
        return exhibit;

        void AddRows(string whose, IReadOnlyList<CarriedDeferral> deferrals)
        {
            foreach ((Deferral deferral, double balance) in deferrals)
            {
                exhibit.Add(
                    whose,
                    Cell.Year(deferral.Year),
                    Spelling.Words(deferral.Source.ToString()),
                    Cell.Money(deferral.Amount),
                    Cell.Years(deferral.Years),
                    Cell.Money(balance)
                );
            }
        }
    }

    private static Exhibit Balances(string title, DeferralSchedule deferrals, bool isKey)
    {
        var exhibit = new Exhibit(title, "", "Outflows", "Inflows") { IsKey = isKey };
        foreach ((DeferralSource source, DeferredBalances balances) in deferrals.BySource)
        {
            exhibit.Add(Describe(source), Cell.Money(balances.Outflows), Cell.Money(balances.Inflows));
        }

        exhibit.Add(
            "Contributions after the measurement date",
            Cell.Money(deferrals.LaterContributions),
            Cell.Money(0)
        );
        exhibit.Total("Total", Cell.Money(deferrals.Total.Outflows), Cell.Money(deferrals.Total.Inflows));
        return exhibit;
    }

    private static string Describe(DeferralSource source) =>
        source switch
        {
            DeferralSource.Experience => "Differences between expected and actual experience",
            DeferralSource.Assumptions => "Changes of assumptions",
            DeferralSource.Investment => "Net difference between projected and actual earnings",
            DeferralSource.Proportion => "Changes in proportion",
            _ => "Differences between contributions and the share of them",
        };
}
