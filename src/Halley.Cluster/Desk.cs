using System.Collections.Concurrent;
using Halley.Cluster.Packing;
using Halley.Core.Liabilities.Engine;
using Microsoft.Extensions.Caching.Memory;

namespace Halley.Cluster;

/// <summary>A worker's open jobs, and the threads that do their parcels. They are not Orleans's threads, so that a busy worker still answers.</summary>
internal sealed class Desk : IDisposable
{
    // The job of a client that has vanished is dropped after this.
    private static readonly MemoryCacheEntryOptions Kept = new() { SlidingExpiration = TimeSpan.FromHours(1) };

    private readonly MemoryCache jobs = new(new MemoryCacheOptions());
    private readonly BlockingCollection<Action<Workspace>> waiting = [];
    private readonly Action<string> tell;

    public Desk(string version, int threads, Action<string> tell)
    {
        (Version, Threads, this.tell) = (version, threads, tell);
        for (int thread = 0; thread < threads; thread++)
        {
            new Thread(Work) { IsBackground = true }.Start();
        }
    }

    public string Version { get; }

    public int Threads { get; }

    public async Task Open(string version, Guid id, byte[] packed)
    {
        if (version != Version)
        {
            throw new InvalidOperationException($"It is Halley {Version}, and the client is {version}.");
        }

        await Task.Run(() => jobs.Set(id, new OpenJob(Unpacker.Unpack<Job>(packed)), Kept));
    }

    public Task<byte[]> Run(Guid id, byte[] parcel)
    {
        var done = new TaskCompletionSource<byte[]>(TaskCreationOptions.RunContinuationsAsynchronously);
        waiting.Add(workspace =>
        {
            try
            {
                OpenJob open = jobs.Get<OpenJob>(id) ?? throw new InvalidOperationException("The job is not open.");
                if (open.Begin())
                {
                    tell(open.Job.Forecast is null ? "Valuing members for a client." : "Running trials for a client.");
                }

                done.SetResult(open.Job.Run(parcel, workspace));
            }
            catch (Exception exception)
            {
                // The client is told, and the worker lives on for others.
                done.SetException(new InvalidOperationException(exception.Message));
            }
        });
        return done.Task;
    }

    public void Close(Guid id) => jobs.Remove(id);

    public void Dispose()
    {
        waiting.CompleteAdding();
        jobs.Dispose();
    }

    private void Work()
    {
        var workspace = new Workspace();
        foreach (Action<Workspace> parcel in waiting.GetConsumingEnumerable())
        {
            parcel(workspace);
        }
    }

    private sealed class OpenJob(Job job)
    {
        private int parcels;

        public Job Job => job;

        /// <summary>Counts a parcel, and says whether it is the first.</summary>
        public bool Begin() => Interlocked.Increment(ref parcels) == 1;
    }
}
