using Halley.Core;
using Halley.Core.Experience;
using Halley.Core.Members;
using Halley.Reports.Documents;

namespace Halley.Reports.GainsAndLosses;

/// <summary>How the members of one year became those of the next.</summary>
internal static class MovementExhibits
{
    private static readonly (Move Move, string Figure, string Label)[] Moves =
    [
        (Move.Joined, "joined", "Joined"), (Move.Retired, "retired", "Retired"), (Move.Terminated, "terminated", "Left, or were refunded"), (Move.Disabled, "disabled", "Became disabled"),
        (Move.Died, "died", "Died"), (Move.NewSurvivor, "new_survivors", "New survivors"), (Move.NewPayee, "new_payees", "New alternate payees"),
        (Move.Changed, "changed", "Came back, or otherwise changed status"),
        (Move.Appeared, "appeared", "Appeared without explanation"), (Move.Vanished, "vanished", "Vanished without explanation"),
    ];

    public static void AddTo(Report report, YearReview year)
    {
        (double[] was, double[] now) = (year.Before["status"], year.After["status"]);
        bool hasPayees = was.Contains((int)Status.AlternatePayee) || now.Contains((int)Status.AlternatePayee);
        string[] statuses = ["Active", "Deferred", "Refund due", "Retired", "Disabled", "Survivors", .. hasPayees ? (string[])["Alternate payees"] : []];
        var exhibit = new Exhibit("Reconciliation of members", ["", .. statuses, "All"]) { IsKey = true };
        exhibit.Total(Row("Last year", Counts(year.Before)));
        foreach ((Move move, string figure, string label) in Moves)
        {
            double[] change = new double[Census.StatusNames.Length];
            Movement[] moved = [.. year.Movements.Where(movement => movement.Move == move)];
            if (move == Move.NewPayee && moved.Length == 0)
            {
                continue;
            }

            foreach (Movement movement in moved)
            {
                change[Leaves(movement) ? (int)was[movement.Before] : 0] -= Leaves(movement) ? movement.Weight : 0;
                change[movement.After >= 0 ? (int)now[movement.After] : 0] += movement.After >= 0 ? movement.Weight : 0;
            }

            report.Figure($"members.{figure}", moved.Sum(movement => movement.Weight));
            exhibit.Add(Row(label, change));
            if (move is Move.Appeared or Move.Vanished && moved.Length > 0)
            {
                string some = string.Join(", ", moved.Take(5).Select(movement => movement.After >= 0 ? year.After.Ids[movement.After] : year.Before.Ids[movement.Before]));
                report.Warnings.Add(Invariant($"{moved.Length:N0} records {label.ToLowerInvariant()}, such as {some}. Their effect is counted as a data correction. ")
                    + (move == Move.Vanished ? "List those who died or were refunded in leavers.csv." : "Link any whose ID has changed with a column prior_id."));
            }
        }

        if (year.Movements.FirstOrDefault(movement => movement.Move == Move.NewPayee && now[movement.After] == (int)Status.Survivor) is { } living)
        {
            report.Warnings.Add($"Some survivors, such as {year.After.Ids[living.After]}, are linked to a member who is still in the census. Each is taken to share that member's pension. Give them the status 'alternate payee'.");
        }

        exhibit.Total(Row("This year", Counts(year.After)));
        report.Exhibits.AddRange([exhibit, Rolls(report, year)]);

        Cell[] Row(string label, double[] counts) => [label, .. counts[..statuses.Length].Append(counts.Sum()).Select(count => Cell.Count(count))];
    }

    private static bool Leaves(Movement movement) => movement.Before >= 0 && !movement.IsNewDependant;

    private static double[] Counts(Census census)
    {
        (double[] counts, double[] status, double[] weight) = (new double[Census.StatusNames.Length], census["status"], census["weight"]);
        for (int member = 0; member < census.Count; member++)
        {
            counts[(int)status[member]] += weight[member];
        }

        return counts;
    }

    private static Exhibit Rolls(Report report, YearReview year)
    {
        (double Count, double Pensions) start = default, added = default, removed = default, end = default;
        foreach (Movement movement in year.Movements)
        {
            (bool was, bool now) = (Leaves(movement) && IsPaid(year.Before, movement.Before), movement.After >= 0 && IsPaid(year.After, movement.After));
            start = was ? Plus(start, year.Before, movement.Before) : start;
            end = now ? Plus(end, year.After, movement.After) : end;
            added = now && !was ? Plus(added, year.After, movement.After) : added;
            removed = was && !now ? Plus(removed, year.Before, movement.Before) : removed;

            (double, double) Plus((double Count, double Pensions) sum, Census census, int member) =>
                (sum.Count + movement.Weight, sum.Pensions + (census["benefit"][member] is var pension && double.IsNaN(pension) ? 0 : movement.Weight * pension));
        }

        var exhibit = new Exhibit("Pensioners added to and removed from the rolls", "", "Number", "Yearly pensions");
        exhibit.Total("Last year", Cell.Count(start.Count), Cell.Money(start.Pensions));
        exhibit.Add("Added", Cell.Count(added.Count), Cell.Money(added.Pensions));
        exhibit.Add("Removed", Cell.Count(-removed.Count), Cell.Money(-removed.Pensions));
        exhibit.Add("Increases and corrections", "", Cell.Money(end.Pensions - start.Pensions - added.Pensions + removed.Pensions));
        exhibit.Total("This year", Cell.Count(end.Count), Cell.Money(end.Pensions));
        report.Figure("pensioners.added", added.Count);
        report.Figure("pensioners.removed", removed.Count);
        return exhibit;

        static bool IsPaid(Census census, int member) => census["status"][member] >= (int)Status.Retired;
    }
}
