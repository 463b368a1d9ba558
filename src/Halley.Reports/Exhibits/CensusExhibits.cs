using Halley.Core.Liabilities;
using Halley.Core.Members;

namespace Halley.Reports.Exhibits;

/// <summary>The census as valuation reports print it: actives by age and service, and the others by age.</summary>
internal static class CensusExhibits
{
    private const int Width = 5;

    private static readonly Bands ActiveAges = new(25, 70), Service = new(5, 40), OtherAges = new(40, 95);

    /// <summary>For each status, a table of all its members, and one for each tier if there are several.</summary>
    public static IEnumerable<Exhibit> All(BoundCensus bound)
    {
        foreach (IGrouping<Status, Segment> status in bound.Segments.GroupBy(segment => segment.Model.Status).OrderBy(group => group.Key))
        {
            yield return Table(bound.Census, status.Key, status, "", isKey: true);
            foreach (Segment tier in bound.Plan.Tiers.Count > 1 ? status : Enumerable.Empty<Segment>())
            {
                yield return Table(bound.Census, status.Key, [tier], $": {tier.Model.Tier.Name}", isKey: true);
            }
        }
    }

    /// <summary>The grid of all actives; nothing if there are none.</summary>
    public static IEnumerable<Exhibit> Actives(BoundCensus bound) => bound.Segments.Where(segment => segment.Model.Status == Status.Active).ToList() is { Count: > 0 } actives
        ? [Table(bound.Census, Status.Active, actives, "", isKey: false)]
        : [];

    private static Exhibit Table(Census census, Status status, IEnumerable<Segment> segments, string tier, bool isKey)
    {
        bool isActive = status == Status.Active;
        Bands ages = isActive ? ActiveAges : OtherAges;
        string amount = isActive ? "salary" : status == Status.Refund ? "contribution_balance" : "benefit";
        (double[] age, double[] service, double[] weights, double[] amounts) = (census[CensusRules.ExactAge], census["service"], census["weight"], census[amount]);

        // The row after the bands is for those of no known age.
        Tally[][] rows = [.. Enumerable.Range(0, ages.Count + 1).Select(_ => new Tally[isActive ? Service.Count : 1])];
        foreach (Segment segment in segments)
        {
            foreach (int member in segment.Members)
            {
                rows[double.IsNaN(age[member]) ? ages.Count : ages.Of(age[member])][isActive ? Service.Of(service[member]) : 0] +=
                    double.IsNaN(amounts[member]) ? new Tally(weights[member], 0, 0) : new Tally(weights[member], weights[member], weights[member] * amounts[member]);
            }
        }

        return isActive ? ByAgeAndService(rows, tier, isKey) : ByAge(rows, $"{MemberExhibits.Heading(status)} by age{tier}", status == Status.Refund ? "contributions" : "yearly benefit", isKey);
    }

    private static Exhibit ByAgeAndService(Tally[][] rows, string tier, bool isKey)
    {
        var exhibit = new Exhibit($"Actives by age and service{tier}", ["Age", "All", .. Enumerable.Range(0, Service.Count).Select(Service.Name)]) { IsKey = isKey };
        for (int band = 0; band < ActiveAges.Count; band++)
        {
            if (Tally.Sum(rows[band]).Count > 0)
            {
                Add(ActiveAges.Name(band), rows[band], isTotal: false);
            }
        }

        exhibit.Chart = new Chart(ChartKind.Bars, 0, [.. Enumerable.Range(2, Service.Count)]) { Rows = [.. Enumerable.Range(0, exhibit.Rows.Count / 2).Select(band => band * 2)] };
        Add("All", [.. Enumerable.Range(0, Service.Count).Select(band => Tally.Sum(rows.Select(row => row[band])))], isTotal: true);
        exhibit.Notes.Add("The number of members, and below it their average salary, by completed years of age and service.");
        return exhibit;

        void Add(string name, Tally[] row, bool isTotal)
        {
            Tally[] cells = [Tally.Sum(row), .. row];
            exhibit.Rows.Add(new Row([name, .. cells.Select(cell => Cell.Count(cell.Count > 0 ? cell.Count : null))], isTotal));
            exhibit.Add(["", .. cells.Select(cell => Cell.Money(cell.Average))]);
        }
    }

    private static Exhibit ByAge(Tally[][] rows, string title, string amount, bool isKey)
    {
        var exhibit = new Exhibit(title, "Age", "Number", $"Total {amount}", "Average") { IsKey = isKey };
        for (int band = 0; band < rows.Length; band++)
        {
            if (rows[band][0].Count > 0)
            {
                exhibit.Add(Cells(band < OtherAges.Count ? OtherAges.Name(band) : "Not given", rows[band][0]));
            }
        }

        exhibit.Total(Cells("All", Tally.Sum(rows.Select(row => row[0]))));
        return exhibit;

        static Cell[] Cells(string name, Tally tally) => [name, Cell.Count(tally.Count), Cell.Money(tally.Known > 0 ? tally.Amount : null), Cell.Money(tally.Average)];
    }

    /// <summary>Five-year bands, with one for all under <c>First</c> and one for all from <c>Last</c>.</summary>
    private sealed record Bands(int First, int Last)
    {
        public int Count => ((Last - First) / Width) + 2;

        public int Of(double years) => Math.Clamp((int)Math.Floor((years - First) / Width) + 1, 0, Count - 1);

        public string Name(int band) => band == Count - 1 ? Invariant($"{Last} & over")
            : band == 0 && First > Width ? Invariant($"Under {First}")
            : Invariant($"{First + ((band - 1) * Width)}-{First + (band * Width) - 1}");
    }

    /// <summary>Some members, those of them whose amount is known, and its total.</summary>
    private readonly record struct Tally(double Count, double Known, double Amount)
    {
        public double Average => Amount / Known;

        public static Tally operator +(Tally one, Tally other) => new(one.Count + other.Count, one.Known + other.Known, one.Amount + other.Amount);

        public static Tally Sum(IEnumerable<Tally> tallies) => tallies.Aggregate(default(Tally), (sum, tally) => sum + tally);
    }
}
