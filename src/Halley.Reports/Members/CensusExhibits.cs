using Halley.Core;
using Halley.Core.Liabilities;
using Halley.Core.Members;
using Halley.Reports.Documents;

namespace Halley.Reports.Members;

/// <summary>The census as valuation reports print it: actives by age and service, and the others by age.</summary>
internal static class CensusExhibits
{
    private static readonly Bands ActiveAges = Bands.Even(25, 70), Service = Bands.Even(5, 40), OtherAges = Bands.Even(40, 95);

    /// <summary>For each status, a table of all its members, and one for each tier if there are several.</summary>
    public static IEnumerable<Exhibit> All(BoundCensus bound) => Enum.GetValues<Status>().SelectMany(status => Tables(bound, status, isKey: true));

    /// <summary>The grid of all actives, and each tier's if several have any; nothing if there are none.</summary>
    public static IEnumerable<Exhibit> Actives(BoundCensus bound) => Tables(bound, Status.Active, isKey: false) is var tables && tables.Count == 2 ? [tables[0]] : tables;

    private static List<Exhibit> Tables(BoundCensus bound, Status status, bool isKey)
    {
        // A tier that is split between cost groups has a segment for each.
        List<(string Name, MemberTally[][] Rows)> tiers = [.. bound.Segments.Where(segment => segment.Model.Status == status && !segment.Model.IsInDrop)
            .GroupBy(segment => segment.Model.Tier.Name, (name, segments) => (name, Count(bound.Census, status, segments)))];
        if (tiers.Count == 0)
        {
            return [];
        }

        MemberTally[][] all = [.. tiers[0].Rows.Select((row, age) => row.Select((_, service) => MemberTally.Sum(tiers.Select(tier => tier.Rows[age][service]))).ToArray())];
        return [Table(all, ""), .. bound.Plan.Tiers.Count > 1 ? tiers.Select(tier => Table(tier.Rows, $": {tier.Name}")) : []];

        Exhibit Table(MemberTally[][] rows, string tier) => status == Status.Active ? ByAgeAndService(rows, tier, isKey)
            : ByAge(rows, $"{MemberExhibits.Heading(status)} by age{tier}", status == Status.Refund ? "contributions" : "yearly benefit", isKey);
    }

    private static MemberTally[][] Count(Census census, Status status, IEnumerable<Segment> segments)
    {
        bool isActive = status == Status.Active;
        Bands ages = isActive ? ActiveAges : OtherAges;
        (double[] age, double[] service, double[] weights, double[] amounts) = (census[CensusRules.ExactAge], census["service"], census["weight"], census[MemberExhibits.AmountOf(status)]);

        // The row after the bands is for those of no known age. Every active has an age and service, but for those in a DROP by rates, who are left out.
        MemberTally[][] rows = [.. Enumerable.Range(0, ages.Count + 1).Select(_ => new MemberTally[isActive ? Service.Count : 1])];
        foreach (Segment segment in segments)
        {
            foreach (int member in segment.Members)
            {
                rows[ages.Of(age[member])][isActive ? Service.Of(service[member]) : 0] += MemberTally.Of(weights[member], amounts[member]);
            }
        }

        return rows;
    }

    private static Exhibit ByAgeAndService(MemberTally[][] rows, string tier, bool isKey)
    {
        var exhibit = new Exhibit($"Actives by age and service{tier}", ["Age", "All", .. Enumerable.Range(0, Service.Count).Select(Service.Name)]) { IsKey = isKey };
        for (int band = 0; band < ActiveAges.Count; band++)
        {
            if (MemberTally.Sum(rows[band]).Count > 0)
            {
                Add(ActiveAges.Name(band), rows[band], isTotal: false);
            }
        }

        exhibit.Chart = tier.Length > 0 ? null : new Chart(ChartKind.Bars, 0, [.. Enumerable.Range(2, Service.Count)]) { Rows = [.. Enumerable.Range(0, exhibit.Rows.Count / 2).Select(band => band * 2)], Measure = "Members, by years of service" };
        Add("All", [.. Enumerable.Range(0, Service.Count).Select(band => MemberTally.Sum(rows.Select(row => row[band])))], isTotal: true);
        exhibit.Notes.Add("The number of members, and below it their average salary, by completed years of age and service.");
        return exhibit;

        void Add(string name, MemberTally[] row, bool isTotal)
        {
            MemberTally[] cells = [MemberTally.Sum(row), .. row];
            exhibit.Rows.Add(new Row([name, .. cells.Select(cell => Cell.Count(cell.Count > 0 ? cell.Count : null))], isTotal));
            exhibit.Add(["", .. cells.Select(cell => Cell.Money(cell.Average))]);
        }
    }

    private static Exhibit ByAge(MemberTally[][] rows, string title, string amount, bool isKey)
    {
        var exhibit = new Exhibit(title, "Age", "Number", $"Total {amount}", "Average") { IsKey = isKey };
        for (int band = 0; band < rows.Length; band++)
        {
            if (rows[band][0].Count > 0)
            {
                exhibit.Add(Cells(OtherAges.Name(band), rows[band][0]));
            }
        }

        exhibit.Total(Cells("All", MemberTally.Sum(rows.Select(row => row[0]))));
        return exhibit;

        static Cell[] Cells(string name, MemberTally tally) => [name, Cell.Count(tally.Count), Cell.Money(tally.Total), Cell.Money(tally.Average)];
    }
}
