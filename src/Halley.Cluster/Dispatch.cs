using System.Collections.Concurrent;
using System.Threading.Channels;
using Halley.Cluster.Packing;
using Halley.Core;

namespace Halley.Cluster;

/// <summary>A parcel to be made when a worker is free for it, and what to do with its results.</summary>
internal sealed record Errand(Func<byte[]> Pack, Action<byte[]> Take);

/// <summary>Hands each parcel to the next worker with room for it, and to another if that one is lost. One reply is taken for each.</summary>
internal sealed class Dispatch
{
    private readonly Link[] links;
    private readonly Action<Fault> warn;

    // A worker is here once for each parcel that it has room for.
    private readonly Channel<Link> free = Channel.CreateUnbounded<Link>();
    private readonly ConcurrentDictionary<Link, int> done = [];
    private readonly HashSet<Link> lost = [];
    private long sent,
        received,
        again;

    public Dispatch(Link[] links, Action<Fault> warn)
    {
        (this.links, this.warn) = (links, warn);

        // Two parcels a thread, so that one travels while the other is worked on.
        foreach (
            var place in links
                .SelectMany(link => Enumerable.Range(0, 2 * link.Threads).Select(turn => (Link: link, Turn: turn)))
                .OrderBy(place => place.Turn)
        )
        {
            free.Writer.TryWrite(place.Link);
        }
    }

    public int Threads => links.Sum(link => link.Threads);

    public string Summary =>
        done.IsEmpty
            ? $"warning: {new Fault(Membership.Option, "The workers did none of this run.", "They only value members and run trials.")}"
            : Invariant(
                $"Cluster: {done.Values.Sum():N0} parcels on {done.Count} of {links.Length} workers, {again:N0} run again; {sent:N0} bytes sent, {received:N0} received."
            );

    public void Run(string what, Job job, IEnumerable<Errand> errands, Progress progress)
    {
        var open = new OpenJob(Guid.NewGuid(), Packer.Pack(job), []);
        using var stop = new CancellationTokenSource();
        CancellationToken stopped = stop.Token;
        Task[] tasks = [.. errands.Select(errand => Deliver(open, errand, stopped))];
        try
        {
            progress.For(what, tasks.Length, threads: 1, (next, _) => Task.WaitAny(tasks[next]));
            Task.WhenAll(tasks).GetAwaiter().GetResult();
        }
        finally
        {
            stop.Cancel();
            Task.WaitAll(open.On.Keys.Select(link => link.Close(open.Id)));
        }
    }

    private async Task Deliver(OpenJob job, Errand errand, CancellationToken stopped)
    {
        byte[]? parcel = null,
            reply = null;
        while (reply is null)
        {
            Link link = await NextFree(stopped).ConfigureAwait(ConfigureAwaitOptions.ForceYielding);
            try
            {
                Task<bool> opened = job.On.GetOrAdd(link, _ => new(() => link.Open(job.Id, Counted(job.Packed)))).Value;
                parcel ??= errand.Pack();
                if (!await opened || link.Loss is not null)
                {
                    continue;
                }

                reply = await link.Run(job.Id, Counted(parcel));
                if (reply is null)
                {
                    Interlocked.Increment(ref again);
                }
                else
                {
                    done.AddOrUpdate(link, 1, (_, count) => count + 1);
                }
            }
            finally
            {
                Release(link);
            }
        }

        Interlocked.Add(ref received, reply.Length);
        errand.Take(reply);
    }

    private async Task<Link> NextFree(CancellationToken stopped)
    {
        try
        {
            return await free.Reader.ReadAsync(stopped).ConfigureAwait(false);
        }
        catch (ChannelClosedException)
        {
            throw new InputException([
                .. links.Select(link => new Fault(
                    Membership.Option,
                    $"The worker at {link.Address} {link.Loss}, and no other is left.",
                    "Start the workers again, or leave out --cluster."
                )),
            ]);
        }
    }

    private void Release(Link link)
    {
        lock (lost)
        {
            if (link.Loss is null)
            {
                free.Writer.TryWrite(link);
            }
            else if (lost.Add(link) && lost.Count < links.Length)
            {
                warn(
                    new Fault(
                        Membership.Option,
                        $"The worker at {link.Address} {link.Loss}.",
                        "The others will do its parcels."
                    )
                );
            }
            else if (lost.Count == links.Length)
            {
                free.Writer.TryComplete();
            }
        }
    }

    private byte[] Counted(byte[] bytes)
    {
        Interlocked.Add(ref sent, bytes.Length);
        return bytes;
    }

    private sealed record OpenJob(Guid Id, byte[] Packed, ConcurrentDictionary<Link, Lazy<Task<bool>>> On);
}
