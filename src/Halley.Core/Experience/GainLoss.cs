using Halley.Core.Formulas;
using Halley.Core.Liabilities;
using Halley.Core.Members;
using Halley.Core.Plans;

namespace Halley.Core.Experience;

/// <summary>
/// A year's liability gain, member by member. Each member's expected liability is set against what it would be after
/// staying, and each way of leaving is credited with the difference between how many were expected to and how many did.
/// </summary>
internal sealed class GainLoss
{
    private static readonly int Sources = Enum.GetValues<GainSource>().Length;

    private readonly Census before, after;
    private readonly double growth;
    private readonly MemberResults start, stay, stayOnActualAmounts, actual;
    private readonly FirstYear expected;
    private readonly double[][] gains;
    private readonly MemberGain?[] newcomers;

    /// <param name="prior">Last year's census and plan.</param>
    /// <param name="current">This year's.</param>
    /// <param name="movements">What became of each member.</param>
    /// <param name="threads">How many threads may be used.</param>
    public GainLoss(BoundCensus prior, BoundCensus current, IReadOnlyList<Movement> movements, int threads)
    {
        (before, after, growth) = (prior.Census, current.Census, 1 + prior.Plan.Economy.Interest);
        MemberResults Value(Plan plan, Census census) => CensusValuation.Run(BoundCensus.Bind(plan, census, new Faults()), new Faults(), threads, byMember: true, new FirstYear(census.Count)).Members!;
        Plan unchanged = PlanChanges.Unchanged(prior.Plan, current.Plan);
        start = Value(prior.Plan with { LeaversReplaced = false }, AgedCensus.Copy(before));
        expected = start.FirstYear!;
        Census aged = AgedCensus.Of(before, expected);
        stay = Value(unchanged, aged);
        stayOnActualAmounts = Value(unchanged, WithActualAmounts(aged, movements));
        Census now = AgedCensus.Copy(after);
        actual = Value(unchanged, now);

        gains = [.. Enumerable.Range(0, before.Count).Select(Expect)];
        newcomers = new MemberGain?[after.Count];
        double[][] gainsOfCurrent = new double[after.Count][];
        foreach (Movement movement in movements)
        {
            double[] own = movement.Before >= 0 ? gains[movement.Before] : (newcomers[movement.After] = new MemberGain(after.Ids[movement.After], new double[Sources])).Gains;
            Account(movement, own);
            if (movement.After >= 0)
            {
                gainsOfCurrent[movement.After] = own;
            }
        }

        (double[] last, double[] weight) = (actual.Aal, after["weight"]);
        foreach ((GainSource source, Plan plan) in PlanChanges.Steps(prior.Plan, current.Plan))
        {
            double[] next = Value(plan, now).Aal;
            for (int member = 0; member < after.Count; member++)
            {
                gainsOfCurrent[member][(int)source] += weight[member] * (last[member] - next[member]);
            }

            last = next;
        }

        Members = [.. gains.Select((own, member) => new MemberGain(before.Ids[member], own)), .. newcomers.OfType<MemberGain>()];
        (PriorLiability, NormalCost, Liability) = (Sum(start.Aal, before), Sum(start.NormalCost, before), Sum(last, after));
    }

    public IReadOnlyList<MemberGain> Members { get; }

    public double PriorLiability { get; }

    /// <summary>Last year's, at its start, allowing for those expected to leave.</summary>
    public double NormalCost { get; }

    /// <summary>The benefits that the year's movements imply were paid, with interest to its end.</summary>
    public double ImpliedPayments { get; private set; }

    public double Expected => ((PriorLiability + NormalCost) * growth) - ImpliedPayments;

    public double Liability { get; }

    public double this[GainSource source] => Members.Sum(member => member.Gains[(int)source]);

    private static double Sum(double[] values, Census census) => values.Zip(census["weight"], (value, weight) => value * weight).Sum();

    private static GainSource SourceOf(Decrement decrement, Status was) =>
        decrement == Decrement.Death && was >= Status.Retired ? GainSource.DeathsAfterRetirement : GainSource.Retirement + (int)decrement;

    private Census WithActualAmounts(Census aged, IReadOnlyList<Movement> movements)
    {
        Census census = AgedCensus.Copy(aged);
        IEnumerable<string> payAndPensions = StandardColumns.Kinds.Keys
            .Where(name => name.StartsWith("salary", StringComparison.Ordinal) || name == "benefit");
        foreach (string name in payAndPensions.Concat(expected.ColaBanks.Keys.Order()).Where(name => aged.Gives(name) || after.Gives(name)))
        {
            (double[] amounts, double[] now) = ([.. aged[name]], after[name]);
            foreach (Movement movement in movements.Where(movement => movement.Move == Move.Stayed && (!double.IsNaN(now[movement.After]) || name is not ("salary" or "benefit"))))
            {
                amounts[movement.Before] = now[movement.After];
            }

            // A pension that has been split has not fallen, so the member is credited with the new payee's part of it.
            foreach (Movement split in movements.Where(movement => movement is { Move: Move.NewPayee, Before: >= 0 } && name == "benefit" && !double.IsNaN(now[movement.After])))
            {
                amounts[split.Before] += now[split.After] * split.Weight / before["weight"][split.Before];
            }

            census.Set(new CensusColumn(name, Kind.Number, amounts));
        }

        return census;
    }

    // The gains if the member stays with every figure as expected: what was set aside for leaving is not needed.
    private double[] Expect(int member)
    {
        double[] own = new double[Sources];
        (double weight, var was, double stays) = (before["weight"][member], (Status)before["status"][member], stay.Aal[member]);
        double rest = ((start.Aal[member] + start.NormalCost[member]) * growth) - stays;
        if (was == Status.Active && !expected.InDrop[member])
        {
            Take(GainSource.Drop, SetAsideFor(FirstYear.DropEntry));
            foreach (Decrement decrement in Enum.GetValues<Decrement>())
            {
                Take(SourceOf(decrement, was), SetAsideFor((int)decrement));
            }

            // Those who enter DROP may go on bearing a normal cost, so their liability is less than the value of their benefits.
            bool mayEnterDrop = expected.NearDrop[member] || expected.Probability[FirstYear.DropEntry][member] > 0;
            Take(mayEnterDrop ? GainSource.Drop : GainSource.Unexplained, rest);
            return own;
        }

        double paid = expected.Paid[0][member] * growth;
        (rest, ImpliedPayments) = (rest - paid, ImpliedPayments + (weight * paid));
        if (was == Status.Refund || expected.InDrop[member])
        {
            Take(expected.InDrop[member] ? GainSource.Drop : GainSource.Termination, rest);
            return own;
        }

        // A year on, the member is alive with a spouse or without, or has died, perhaps leaving a survivor.
        double death = expected.Probability[(int)Decrement.Death][member];
        double widowed = (1 - death) * expected.SpouseDeath[member] * stay.FirstYear!.Joint[member];
        Take(double.IsNaN(before["beneficiary_age"][member]) ? GainSource.Spouses : SourceOf(Decrement.Death, was), -widowed);
        Take(SourceOf(Decrement.Death, was), (expected.AfterDeath[member] * growth) - (death * stays));
        Take(GainSource.Unexplained, rest);
        return own;

        // What those who leave in some way are expected to cost, beyond the liability that they would have had by staying.
        double SetAsideFor(int way) => (expected.Value[way][member] * growth) - (expected.Probability[way][member] * stays);

        void Take(GainSource source, double gain)
        {
            own[(int)source] += weight * gain;
            rest -= gain;
        }
    }

    // What a movement changes from that.
    private void Account(Movement movement, double[] own)
    {
        (int was, int now, Move move, double weight) = movement;
        double value = now < 0 ? 0 : actual.Aal[now];
        if (was < 0)
        {
            own[(int)(move == Move.Joined ? GainSource.NewEntrants : move == Move.NewSurvivor ? GainSource.DeathsAfterRetirement : GainSource.Data)] -= weight * value;
            return;
        }

        if (move == Move.NewPayee)
        {
            own[(int)GainSource.Data] -= weight * value;
            return;
        }

        // Whatever becomes of a member who was in a DROP by rates, its account and pension were fixed already.
        if (expected.InDrop[was])
        {
            own[(int)GainSource.Drop] += weight * ((move == Move.NewSurvivor ? 0 : stay.Aal[was]) - value);
            return;
        }

        var status = (Status)before["status"][was];
        if (move == Move.Stayed)
        {
            own[(int)(status == Status.Active ? GainSource.Pay : status >= Status.Retired ? GainSource.Cola : GainSource.Data)] += weight * (stay.Aal[was] - stayOnActualAmounts.Aal[was]);
            bool lostSpouse = !double.IsNaN(before["beneficiary_age"][was]) && double.IsNaN(after["beneficiary_age"][now]) && status != Status.Active;
            bool inDrop = status == Status.Active && (after["drop_years"][now] > 0 || actual.FirstYear!.InDrop[now]);
            GainSource ofOtherChanges = lostSpouse ? SourceOf(Decrement.Death, status) : inDrop ? GainSource.Drop : GainSource.Data;
            own[(int)ofOtherChanges] += weight * (stayOnActualAmounts.Aal[was] - value);
            return;
        }

        // Nobody says what each leaver was paid, so it is taken to be what such a leaver is paid on average.
        double paid = status == Status.Active && move != Move.NewSurvivor && movement.Decrement is { } decrement && expected.Probability[(int)decrement][was] is > 0 and var chance
            ? expected.Paid[(int)decrement][was] / chance * growth : 0;
        ImpliedPayments += weight * paid;
        GainSource ofLeaving = movement.Decrement is { } way ? SourceOf(way, status) : GainSource.Data;
        own[(int)ofLeaving] += weight * ((move == Move.NewSurvivor ? 0 : stay.Aal[was]) - value - paid);
    }
}
