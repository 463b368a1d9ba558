using Halley.Cluster.Packing;
using Halley.Core;
using Halley.Core.Forecasts;
using Halley.Core.Liabilities.Engine;

namespace Halley.Cluster;

/// <summary>What all the parcels of one valuation or forecast have in common. Each worker is sent it once, and it has no member in it.</summary>
/// <param name="Models">The rules that parcels of members are valued under, with what each segment's members share.</param>
/// <param name="Forecast">What parcels of trials are run from; null for a valuation.</param>
internal sealed record Job(Sharing[] Models, Forecast? Forecast)
{
    /// <summary>The worker's part: does a packed parcel, and packs its results.</summary>
    public byte[] Run(byte[] parcel, Workspace workspace) =>
        Forecast is null
            ? Unpacker.Unpack<MemberParcel>(parcel).Value(Models, workspace)
            : Unpacker.Unpack<TrialParcel>(parcel).Run(Forecast);
}

/// <summary>A range of trials. Each has its own random numbers, so any worker gives it the same results.</summary>
internal sealed record TrialParcel(long Seed, int First, int Count)
{
    /// <summary>Packs the results by program, or null if a trial meets a fault.</summary>
    public byte[] Run(Forecast forecast)
    {
        ProgramTrials[] results = Trials.Room(forecast, Count);
        try
        {
            for (int at = 0; at < Count; at++)
            {
                Trials.RunOne(forecast, First + at, Seed, results, at);
            }

            return Packer.Pack(results);
        }
        catch (InputException)
        {
            return Packer.Pack<ProgramTrials[]?>(null);
        }
    }

    /// <summary>Puts a worker's results among all the trials', unless it met a fault.</summary>
    public bool Take(byte[] reply, ProgramTrials[] all)
    {
        ProgramTrials[]? results = Unpacker.Unpack<ProgramTrials[]?>(reply);
        for (int program = 0; program < results?.Length; program++)
        {
            results[program].CopyTo(all[program], First);
        }

        return results is not null;
    }
}
