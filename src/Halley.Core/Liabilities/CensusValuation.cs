using Halley.Core.Formulas;
using Halley.Core.Members;

namespace Halley.Core.Liabilities;

/// <summary>The liabilities of a census, by tier, status and cost group, in the order of the bound census's segments.</summary>
internal sealed record CensusValuation(BoundCensus Bound, IReadOnlyList<Totals> Segments, MemberResults? Members)
{
    public Liability Total => Liability.Sum(Segments.Select(Liability.Of));

    /// <summary>
    /// Values every member. The batches, and the order in which they are added, do not depend on the number of
    /// threads or workers, so neither does any bit of the result.
    /// </summary>
    public static CensusValuation Run(BoundCensus bound, Faults faults, int threads = 1, bool byMember = false, FirstYear? firstYear = null)
    {
        (Census census, IReadOnlyList<Segment> segments) = (bound.Census, bound.Segments);
        var workspaces = new Workspace?[threads];
        var batchesOf = new List<Batch>[segments.Count];
        Progress.For("Sorting members", segments.Count, threads, (next, thread) => batchesOf[next] = Batch.Of(segments[next], census, (workspaces[thread] ??= new()).Rows));

        Batch[] batches = [.. batchesOf.SelectMany(list => list)];
        MemberResults? results = byMember ? new MemberResults(census.Count) { FirstYear = firstYear } : null;
        Batch[] own = firstYear is null && IBatchWorkers.Current is { } workers ? workers.Value(batches, census, results) : batches;
        var runners = new Action<Batch>?[threads];
        Progress.For("Valuing members", own.Length, threads, (next, thread) => (runners[thread] ??= Batch.Runner(census, results, workspaces[thread] ?? new()))(own[next]));

        foreach (Fault fault in batches.SelectMany(batch => batch.Faults).DistinctBy(MemberFault.Kind).Take(100))
        {
            faults.Add(fault);
        }

        faults.ThrowIfAny();
        return new CensusValuation(bound, [.. batchesOf.Select(list => Sum(list, census, faults))], results);
    }

    private static Totals Sum(List<Batch> batches, Census census, Faults faults)
    {
        var sum = new Totals(batches[0].Model);
        batches.ForEach(batch => sum.Add(batch.Totals!));
        if (sum.Unpaid >= 0 && !sum.Model.Plan.IsHealth)
        {
            faults.Warn(sum.Model.Tier.Place, sum.Status == Status.Active
                    ? $"Some members of '{sum.Model.Tier.Name}' are assumed to retire when no retirement benefit applies, such as {census.Describe(sum.Unpaid)}."
                    : $"Some {Census.StatusNames[(int)sum.Status]} members of '{sum.Model.Tier.Name}' are valued at nothing, such as {census.Describe(sum.Unpaid)}.",
                sum.Status == Status.Active ? "Check that the retirement rates and the benefits' conditions agree." : "Check their amounts, and the benefits' conditions.");
        }

        return sum;
    }
}
