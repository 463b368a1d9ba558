using Halley.Core;
using Halley.Core.Liabilities;
using Halley.Core.Members;
using Halley.Reports.Documents;

namespace Halley.Reports.Members;

/// <summary>The census by status and tier.</summary>
internal static class MemberExhibits
{
    public const string InDrop = "In DROP";

    public static string Heading(Status status) => status switch
    {
        Status.Refund => "Due a refund",
        Status.Survivor => "Survivors",
        Status.AlternatePayee => "Alternate payees",
        _ => status.ToString(),
    };

    /// <summary>The column that holds the amount by which members of a status are described.</summary>
    public static string AmountOf(Status status) => status == Status.Active ? "salary" : status == Status.Refund ? "contribution_balance" : "benefit";

    /// <summary>All that a valuation's report says of its members.</summary>
    public static IEnumerable<Exhibit> ForReport(BoundCensus bound) => [ByStatus(bound), .. Accounts(bound), .. CensusExhibits.Actives(bound), .. new MemberSpreads(bound).Exhibits()];

    public static Exhibit ByStatus(BoundCensus bound, bool isKey = false)
    {
        var exhibit = new Exhibit("Members", "Status", "Tier", "Number", "Average age", "Average service", "Total salary or benefit", "Average") { IsKey = isKey };
        double members = 0;
        foreach (var segments in bound.Segments.GroupBy(segment => (segment.Model.Status, segment.Model.IsInDrop)).OrderBy(group => group.Key))
        {
            (Status status, bool isInDrop) = segments.Key;
            var tiers = ByTier(bound.Census, segments, CensusRules.ExactAge, "service", isInDrop ? "drop_benefit" : AmountOf(status));
            tiers.ForEach(tier => exhibit.Add(Cells(tier.Name, tier.Sums)));
            if (tiers.Count > 1)
            {
                exhibit.Total(Cells("All tiers", Together(tiers, 3)));
            }

            members += tiers.Sum(tier => tier.Sums[0].Count);

            Cell[] Cells(string tier, MemberTally[] sums) => [isInDrop ? InDrop : Heading(status), tier, Cell.Count(sums[0].Count), Cell.Years(sums[0].Average),
                Cell.Years(status == Status.Active ? sums[1].Average : null), Cell.Money(sums[2].Total), Cell.Money(sums[2].Average)];
        }

        exhibit.Total("All", "", Cell.Count(members));
        exhibit.Notes.Add("Salaries and benefits are yearly. For those due a refund, the amount is their contributions.");
        if (bound.Segments.Any(segment => segment.Model.IsInDrop))
        {
            exhibit.Notes.Add("For those in DROP it is the frozen pension, where the census gives that. The tables of actives by age and service leave them out.");
        }

        return exhibit;
    }

    private static IEnumerable<Exhibit> Accounts(BoundCensus bound)
    {
        List<(string Name, MemberTally[] Sums)> tiers = [.. bound.Segments.Where(segment => segment.Model.Status == Status.Active)
            .GroupBy(segment => segment.Model.Tier.Name, (name, parts) => (name, Balances(bound.Census, parts)))];
        MemberTally[] all = Together(tiers, 2);
        bool hasDrop = all[1].Count > 0;
        var exhibit = new Exhibit("Actives' account balances", ["Tier", "Actives", "With a balance", "Contribution balances", "Average", .. hasDrop ? (string[])["In DROP", "DROP balances"] : []]);
        tiers.ForEach(tier => exhibit.Add(Cells(tier.Name, tier.Sums)));
        exhibit.Total(Cells("All", all));
        return all[0].Known > 0 || hasDrop ? [exhibit] : [];

        Cell[] Cells(string tier, MemberTally[] sums) => [tier, Cell.Count(sums[0].Count), Cell.Count(sums[0].Known), Cell.Money(sums[0].Total), Cell.Money(sums[0].Average),
            .. hasDrop ? (Cell[])[Cell.Count(sums[1].Count), Cell.Money(sums[1].Total)] : []];
    }

    // Everyone's contributions, and the accounts of those in DROP.
    private static MemberTally[] Balances(Census census, IEnumerable<Segment> segments)
    {
        (double[] weights, double[] contributions, var sums) = (census["weight"], census["contribution_balance"], new MemberTally[2]);
        (double[] years, double[] pensions, double[] balances) = (census["drop_years"], census["drop_benefit"], census["drop_balance"]);
        foreach (Segment segment in segments)
        {
            foreach (int member in segment.Members)
            {
                sums[0] += MemberTally.Of(weights[member], contributions[member]);
                sums[1] += segment.Model.IsInDrop || years[member] > 0 || pensions[member] > 0 ? MemberTally.Of(weights[member], balances[member]) : default;
            }
        }

        return sums;
    }

    // A tier that is split between cost groups has a segment for each.
    private static List<(string Name, MemberTally[] Sums)> ByTier(Census census, IEnumerable<Segment> segments, string first, string second, string third) =>
        [.. segments.GroupBy(segment => segment.Model.Tier.Name, (name, parts) => (name, Sum(parts, census["weight"], census[first], census[second], census[third])))];

    private static MemberTally[] Together(List<(string Name, MemberTally[] Sums)> tiers, int columns) => [.. Enumerable.Range(0, columns).Select(column => MemberTally.Sum(tiers.Select(tier => tier.Sums[column])))];

    private static MemberTally[] Sum(IEnumerable<Segment> segments, double[] weights, double[] first, double[] second, double[] third)
    {
        var sums = new MemberTally[3];
        foreach (Segment segment in segments)
        {
            foreach (int member in segment.Members)
            {
                sums[0] += MemberTally.Of(weights[member], first[member]);
                sums[1] += MemberTally.Of(weights[member], second[member]);
                sums[2] += MemberTally.Of(weights[member], third[member]);
            }
        }

        return sums;
    }
}
