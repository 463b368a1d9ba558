using Halley.Core.Formulas;
using Halley.Core.Members;

namespace Halley.Core.Liabilities;

/// <summary>The liabilities of a census, by tier, status and cost group, in the order of the bound census's segments.</summary>
internal sealed record CensusValuation(BoundCensus Bound, IReadOnlyList<Totals> Segments, MemberResults? Members)
{
    // A batch is big enough to be worth a thread's while, and small enough to leave many for each.
    private const int BatchMembers = 2_000, BatchCohorts = 24;

    public Liability Total => Liability.Sum(Segments.Select(Liability.Of));

    /// <summary>
    /// Values every member. The batches, and the order in which they are added, do not depend on the number of
    /// threads, so neither does any bit of the result.
    /// </summary>
    public static CensusValuation Run(BoundCensus bound, Faults faults, int threads = 1, bool byMember = false, FirstYear? firstYear = null)
    {
        (Census census, IReadOnlyList<Segment> segments) = (bound.Census, bound.Segments);
        var options = new ParallelOptions { MaxDegreeOfParallelism = threads };
        var batchesOf = new List<Batch>[segments.Count];
        Parallel.For(0, segments.Count, options, s => batchesOf[s] = Batches(segments[s], census));

        Batch[] batches = [.. batchesOf.SelectMany(list => list)];
        MemberResults? results = byMember ? new MemberResults(census.Count) { FirstYear = firstYear } : null;
        Progress.For("Valuing members", batches.Length, threads, next => batches[next].Run(census, results));

        foreach (Fault fault in batches.SelectMany(batch => batch.Faults).DistinctBy(MemberFault.Kind).Take(100))
        {
            faults.Add(fault);
        }

        faults.ThrowIfAny();
        return new CensusValuation(bound, [.. batchesOf.Select(list => Sum(list, census, faults))], results);
    }

    private static List<Batch> Batches(Segment segment, Census census)
    {
        var batches = new List<Batch>();
        int size = 0;
        foreach (Cohort cohort in Cohort.Group(segment.Model, census, segment.Members))
        {
            if (batches.Count == 0 || size >= BatchMembers || batches[^1].Cohorts.Count == BatchCohorts)
            {
                batches.Add(new Batch(segment.Model));
                size = 0;
            }

            batches[^1].Cohorts.Add(cohort);
            size += cohort.Size;
        }

        return batches;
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

    private sealed class Batch(TierModel model)
    {
        public TierModel Model { get; } = model;

        public List<Cohort> Cohorts { get; } = [];

        public Totals? Totals { get; private set; }

        public IReadOnlyList<Fault> Faults { get; private set; } = [];

        public void Run(Census census, MemberResults? results)
        {
            try
            {
                var kernel = new Kernel(Model, census, results);
                Cohorts.ForEach(kernel.Value);
                Totals = kernel.Totals;
            }
            catch (InputException exception)
            {
                Faults = exception.Faults;
            }
        }
    }
}
