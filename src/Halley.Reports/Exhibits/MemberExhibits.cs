using Halley.Core.Liabilities;
using Halley.Core.Members;

namespace Halley.Reports.Exhibits;

/// <summary>Exhibits of the census.</summary>
internal static class MemberExhibits
{
    public static string Heading(Status status) => status switch
    {
        Status.Refund => "Due a refund",
        Status.Survivor => "Survivors",
        _ => status.ToString(),
    };

    public static Exhibit ByStatus(BoundCensus bound, bool isKey = false)
    {
        var exhibit = new Exhibit("Members", "Status", "Tier", "Number", "Average age", "Average service", "Total salary or benefit", "Average") { IsKey = isKey };
        (Census census, double members) = (bound.Census, 0);
        foreach (Segment segment in bound.Segments.GroupBy(part => part.Model, (model, groups) => new Segment(model, [.. groups.SelectMany(part => part.Members)])).OrderBy(segment => segment.Model.Status))
        {
            Status status = segment.Model.Status;
            (double count, _) = Sum(census, segment, "weight");
            (double known, double total) = Sum(census, segment, status == Status.Active ? "salary" : status == Status.Refund ? "contribution_balance" : "benefit");
            exhibit.Add(Heading(status), segment.Model.Tier.Name, Cell.Count(count), Cell.Years(Average(CensusRules.ExactAge)),
                Cell.Years(status == Status.Active ? Average("service") : null), Cell.Money(known > 0 ? total : null), Cell.Money(total / known));
            members += count;

            double Average(string column) => Sum(census, segment, column) is var (weight, sum) ? sum / weight : 0;
        }

        exhibit.Total("All", "", Cell.Count(members));
        exhibit.Notes.Add("Salaries and benefits are yearly. For those due a refund, the amount is their contributions.");
        return exhibit;
    }

    // The weight of the members who have a value, and the weighted sum of those values.
    private static (double Weight, double Sum) Sum(Census census, Segment segment, string column)
    {
        (double[] weights, double[] values, double weight, double sum) = (census["weight"], census[column], 0, 0);
        foreach (int member in segment.Members)
        {
            if (!double.IsNaN(values[member]))
            {
                weight += weights[member];
                sum += weights[member] * values[member];
            }
        }

        return (weight, sum);
    }
}
