using Halley.Analyses.GainsAndLosses;
using Halley.Core.Experience;
using Halley.Reports.Documents;

namespace Halley.Reports.GainsAndLosses;

/// <summary>How the members of one year became those of the next.</summary>
internal static class MovementExhibits
{
    public static Exhibit Reconciliation(MemberReconciliation members)
    {
        List<string> statuses = ["Active", "Deferred", "Refund due", "Retired", "Disabled", "Survivors"];
        if (members.HasAlternatePayees)
        {
            statuses.Add("Alternate payees");
        }

        var exhibit = new Exhibit("Reconciliation of members", ["", .. statuses, "All"]) { IsKey = true };
        exhibit.Total(Line("Last year", members.LastYear));
        foreach (MoveCount moved in members.Moves)
        {
            exhibit.Add(Line(Label(moved.Move), moved.ByStatus));
        }

        exhibit.Total(Line("This year", members.ThisYear));
        return exhibit;

        Cell[] Line(string label, IReadOnlyList<double> counts) =>
            [label, .. counts.Take(statuses.Count).Select(count => Cell.Count(count)), Cell.Count(counts.Sum())];
    }

    public static Exhibit Rolls(PensionRolls rolls)
    {
        var exhibit = new Exhibit("Pensioners added to and removed from the rolls", "", "Number", "Yearly pensions");
        exhibit.Total("Last year", Cell.Count(rolls.LastYear.Count), Cell.Money(rolls.LastYear.Pensions));
        exhibit.Add("Added", Cell.Count(rolls.Added.Count), Cell.Money(rolls.Added.Pensions));
        exhibit.Add("Removed", Cell.Count(-rolls.Removed.Count), Cell.Money(-rolls.Removed.Pensions));
        exhibit.Add("Increases and corrections", "", Cell.Money(rolls.Increases));
        exhibit.Total("This year", Cell.Count(rolls.ThisYear.Count), Cell.Money(rolls.ThisYear.Pensions));
        return exhibit;
    }

    private static string Label(Move move) =>
        move switch
        {
            Move.Joined => "Joined",
            Move.Retired => "Retired",
            Move.Terminated => "Left, or were refunded",
            Move.Disabled => "Became disabled",
            Move.Died => "Died",
            Move.NewSurvivor => "New survivors",
            Move.NewPayee => "New alternate payees",
            Move.Changed => "Came back, or otherwise changed status",
            Move.Appeared => "Appeared without explanation",
            Move.Vanished => "Vanished without explanation",
            _ => throw new ArgumentOutOfRangeException(nameof(move)),
        };
}
