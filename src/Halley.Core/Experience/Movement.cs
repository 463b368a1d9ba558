using Halley.Core.Members;
using Halley.Core.Plans;

namespace Halley.Core.Experience;

/// <summary>Some or all of a member who was in last year's census, and has left no record in this year's.</summary>
/// <param name="Place">Where it was read.</param>
/// <param name="Id">The member's ID last year.</param>
/// <param name="Decrement">How the member left.</param>
/// <param name="Weight">How much of the member's weight; null for all that has no other record.</param>
internal sealed record Leaver(Place Place, string Id, Decrement Decrement, double? Weight);

internal enum Move
{
    Stayed,
    Retired,
    Terminated,
    Disabled,
    Died,

    /// <summary>A record for the survivor of a member who is counted as having died.</summary>
    NewSurvivor,

    /// <summary>A record for someone who now draws part of a living member's pension.</summary>
    NewPayee,
    Joined,

    /// <summary>Came back to work, or changed status in some other way that no assumption allows for.</summary>
    Changed,
    Appeared,
    Vanished,
}

/// <summary>What became of some of a member's weight.</summary>
/// <param name="Before">The row in last year's census, or -1.</param>
/// <param name="After">The row in this year's, or -1.</param>
/// <param name="Move">What happened.</param>
/// <param name="Weight">The weight that it happened to.</param>
internal sealed record Movement(int Before, int After, Move Move, double Weight)
{
    /// <summary>The way of leaving that the movement comes of, if it is one.</summary>
    public Decrement? Decrement { get; init; }

    /// <summary>The record is another person's. It is linked to the member, who has a movement of his or her own.</summary>
    public bool IsNewDependant => Move is Move.NewSurvivor or Move.NewPayee;
}

/// <summary>Matches two years' members by ID, or by this year's <c>prior_id</c> where it has one.</summary>
internal static class Movements
{
    private const double Nothing = 1e-9;

    public static List<Movement> Between(Census prior, Census current, IReadOnlyList<Leaver> leavers, Faults faults)
    {
        Dictionary<string, int> rows = Enumerable.Range(0, prior.Count).ToDictionary(member => prior.Ids[member]);
        var movements = new List<Movement>();
        double[] left = [.. prior["weight"]], survivors = new double[prior.Count];
        (double[] was, double[] now, double[] weight, double[] priorId, double[] leftBy) = (prior["status"], current["status"], current["weight"], current["prior_id"], current["left_by"]);
        for (int member = 0; member < current.Count; member++)
        {
            bool isLinked = !double.IsNaN(priorId[member]);
            if (now[member] == (int)Status.AlternatePayee && !rows.ContainsKey(current.Ids[member]))
            {
                string linked = current.Texts.Text(isLinked ? priorId[member] : current["payee_of"][member]);
                int shared = rows.GetValueOrDefault(linked, -1);
                if (shared < 0 || was[shared] != (int)Status.AlternatePayee)
                {
                    movements.Add(new Movement(shared, member, Move.NewPayee, weight[member]));
                    continue;
                }
            }

            if (!rows.TryGetValue(isLinked ? current.Texts.Text(priorId[member]) : current.Ids[member], out int before) && !rows.TryGetValue(current.Ids[member], out before))
            {
                // More than two years' service cannot have been earned since the last valuation, even counted to the nearest year.
                bool isNew = now[member] == (int)Status.Active && current["service"][member] < 2;
                movements.Add(new Movement(-1, member, isNew ? Move.Joined : now[member] == (int)Status.Survivor && !isLinked ? Move.NewSurvivor : Move.Appeared, weight[member]));
                continue;
            }

            // A link that is kept from year to year gives way to the member's own ID.
            before = isLinked && rows.TryGetValue(current.Ids[member], out int own) ? own : before;
            Movement movement = Classify(before, member, (Status)was[before], (Status)now[member], weight[member], double.IsNaN(leftBy[member]) ? null : Enum.Parse<Decrement>(current.Texts.Text(leftBy[member]), ignoreCase: true));
            movements.Add(movement);
            (movement.Move == Move.NewSurvivor ? survivors : left)[before] -= weight[member];
        }

        // One who is listed as the survivor of a member who is still in the census, and whole, shares that member's pension.
        movements = movements.ConvertAll(movement => movement is { Move: Move.NewSurvivor, Before: >= 0 } && Math.Abs(left[movement.Before]) <= Nothing
            ? movement with { Move = Move.NewPayee, Decrement = null }
            : movement);
        foreach (Leaver leaver in leavers.OrderBy(leaver => leaver.Weight is null))
        {
            if (!rows.TryGetValue(leaver.Id, out int before) || (leaver.Weight ?? left[before]) is var gone && (gone > left[before] + Nothing || (gone < Nothing && leaver.Weight is null)))
            {
                faults.Add(leaver.Place, $"The leaver {Spelling.Quote(leaver.Id)} {(rows.ContainsKey(leaver.Id) ? "is still in this year's census" : "is not in last year's census")}.", "List only members who were in last year's census and have no record now.");
                continue;
            }

            movements.Add(new Movement(before, -1, MoveOf(leaver.Decrement), leaver.Weight ?? left[before]) { Decrement = leaver.Decrement });
            left[before] -= movements[^1].Weight;
        }

        // A survivor shows that the member died, and a refund that is no longer due was paid.
        for (int before = 0; before < prior.Count; before++)
        {
            if (Math.Abs(left[before]) > Nothing)
            {
                Decrement? decrement = left[before] < 0 ? null : survivors[before] < 0 ? Decrement.Death : was[before] == (int)Status.Refund ? Decrement.Termination : null;
                movements.Add(new Movement(before, -1, decrement is { } known ? MoveOf(known) : Move.Vanished, left[before]) { Decrement = decrement });
            }
        }

        faults.ThrowIfAny();
        return movements;
    }

    private static Move MoveOf(Decrement decrement) => Move.Retired + (int)decrement;

    private static Movement Classify(int before, int after, Status was, Status now, double weight, Decrement? leftBy)
    {
        Decrement? decrement = (was, now) switch
        {
            _ when was == now => null,
            (Status.Active, not Status.Active) when leftBy is not null => leftBy,
            (Status.AlternatePayee, _) => null,
            (_, Status.Survivor) => Decrement.Death,
            (Status.Active or Status.Deferred, Status.Retired) => Decrement.Retirement,
            (Status.Active, Status.Deferred or Status.Refund) => Decrement.Termination,
            (Status.Active, Status.Disabled) => Decrement.Disability,
            _ => null,
        };
        Move move = was == now ? Move.Stayed
            : now == Status.Survivor && was != Status.AlternatePayee ? Move.NewSurvivor
            : decrement is { } known ? MoveOf(known)
            : Move.Changed;
        return new Movement(before, after, move, weight) { Decrement = decrement };
    }
}
