using Halley.Cluster.Packing;
using Halley.Core;
using Halley.Core.Forecasts;
using Halley.Core.Liabilities.Engine;

namespace Halley.Cluster;

/// <summary>Cuts batches and trials into parcels. The cuts depend on the number of threads, and no result depends on the cuts.</summary>
/// <param name="threads">All the workers' together.</param>
/// <param name="run">Has a job's parcels done.</param>
internal sealed class Spread(int threads, Action<string, Job, IEnumerable<Errand>, Progress> run)
    : IBatchWorkers,
        ITrialWorkers
{
    // Enough parcels for a fast worker to take more than a slow one, and none so big that losing it matters.
    private const int ParcelsPerThread = 8,
        MostMembers = 50_000,
        MostTrials = 1_000;

    public Batch[] Value(Batch[] batches, BatchInputs inputs, Progress progress)
    {
        int most = Math.Min(batches.Sum(batch => batch.Size) / (ParcelsPerThread * threads), MostMembers);
        List<Sharing> models = [];
        List<Errand> errands = [];
        for (int first = 0, end = 0; first < batches.Length; first = end)
        {
            Sharing model = batches[first].Sharing;
            for (
                int size = 0;
                end < batches.Length && size <= most && ReferenceEquals(batches[end].Sharing, model);
                end++
            )
            {
                size += batches[end].Size;
            }

            if (!ReferenceEquals(models.LastOrDefault(), model))
            {
                models.Add(model);
            }

            (Batch[] some, int number) = (batches[first..end], models.Count - 1);
            errands.Add(
                new Errand(
                    () => Packer.Pack(MemberParcel.Of(number, some, inputs)),
                    reply => MemberParcel.Take(reply, some, inputs.Results)
                )
            );
        }

        run("Valuing members", new Job([.. models], null), errands, progress);
        return Array.FindAll(batches, batch => batch.Totals is null);
    }

    public bool RunTrials(Forecast forecast, long seed, ProgramTrials[] results, Progress progress)
    {
        (int count, int faults) = (results[0].Count, 0);
        int size = Math.Clamp(count / (ParcelsPerThread * threads), 1, MostTrials);
        IEnumerable<TrialParcel> parcels = Enumerable
            .Range(0, (count + size - 1) / size)
            .Select(at => new TrialParcel(seed, at * size, Math.Min(size, count - (at * size))));
        run(
            "Running trials",
            new Job([], forecast),
            parcels.Select(parcel => new Errand(
                () => Packer.Pack(parcel),
                reply => Interlocked.Add(ref faults, parcel.Take(reply, results) ? 0 : 1)
            )),
            progress
        );
        return faults == 0;
    }
}
