using System.Runtime.InteropServices;
using Halley.Core.Formulas;
using Halley.Core.Members;

namespace Halley.Core.Liabilities;

/// <summary>Some cohorts of one segment, which are valued together and summed in order.</summary>
internal sealed class Batch(TierModel model)
{
    // A batch is big enough to be worth a thread's while, and small enough to leave many for each.
    private const int MostMembers = 1_000, MostCohorts = 16;

    public TierModel Model { get; } = model;

    public List<Cohort> Cohorts { get; } = [];

    public Totals? Totals { get; set; }

    public IReadOnlyList<Fault> Faults { get; private set; } = [];

    /// <summary>The cuts depend on the census alone.</summary>
    public static List<Batch> Of(Segment segment, Census census, RowPool pool)
    {
        var batches = new List<Batch>();
        int size = 0;
        foreach (Cohort cohort in Cohort.Group(segment.Model, census, segment.Members, pool))
        {
            if (batches.Count == 0 || size >= MostMembers || batches[^1].Cohorts.Count == MostCohorts)
            {
                batches.Add(new Batch(segment.Model));
                size = 0;
            }

            batches[^1].Cohorts.Add(cohort);
            size += cohort.Size;
        }

        return batches;
    }

    /// <summary>Gives one thread the means to run batches, one after another.</summary>
    public static Action<Batch> Runner(Census census, MemberResults? results, Workspace workspace)
    {
        Kernel? kernel = null;
        bool isUnweighted = !MemoryMarshal.Cast<double, long>(census["weight"]).ContainsAnyExcept(BitConverter.DoubleToInt64Bits(1));
        return batch =>
        {
            try
            {
                kernel = ReferenceEquals(kernel?.Model, batch.Model) ? kernel! : new Kernel(batch.Model, census, results, workspace) { IsUnweighted = isUnweighted };
                var totals = new Totals(batch.Model);
                batch.Cohorts.ForEach(cohort => kernel.Value(cohort, totals));
                batch.Totals = totals;
            }
            catch (InputException exception)
            {
                (batch.Faults, kernel) = (exception.Faults, null);
            }
        };
    }
}
