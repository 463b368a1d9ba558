using Orleans.Concurrency;

namespace Halley.Cluster;

/// <summary>What a client may ask of a worker. Jobs, parcels and results are packed bytes.</summary>
[Alias("halley.parcels")]
internal interface IParcelGrain : IGrainWithIntegerKey
{
    /// <summary>Every version must keep this as it is, so that any client can tell what it has met.</summary>
    [Alias("version")]
    Task<string> Version();

    [Alias("describe")]
    Task<(string Processor, int Threads)> Describe();

    // A parcel may take any time: the client gives up on a worker when Version goes unanswered.
    [Alias("open")]
    [ResponseTimeout("1.00:00:00")]
    Task Open(string version, Guid job, [Immutable] byte[] packed);

    [Alias("run")]
    [ResponseTimeout("1.00:00:00")]
    Task<byte[]> Run(Guid job, [Immutable] byte[] parcel);

    [Alias("close")]
    [OneWay]
    Task Close(Guid job);
}

/// <summary>
/// A stateless worker runs on the silo that the client is connected to, and is in no directory. So a parcel crosses
/// the network once, and one worker's death holds up no other.
/// </summary>
[StatelessWorker(1)]
[Reentrant]
internal sealed class ParcelGrain(Desk desk) : Grain, IParcelGrain
{
    public Task<string> Version() => Task.FromResult(desk.Version);

    public Task<(string Processor, int Threads)> Describe() => Task.FromResult((Build.Processor, desk.Threads));

    public Task Open(string version, Guid job, byte[] packed) => desk.Open(version, job, packed);

    public Task<byte[]> Run(Guid job, byte[] parcel) => desk.Run(job, parcel);

    public Task Close(Guid job)
    {
        desk.Close(job);
        return Task.CompletedTask;
    }
}
