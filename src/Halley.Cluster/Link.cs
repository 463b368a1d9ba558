using System.Net;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;
using Orleans.Configuration;

namespace Halley.Cluster;

/// <summary>A client's connection to one worker. Once lost, it stays lost, and nothing more that the worker says is heard.</summary>
internal sealed class Link(IPEndPoint address) : IAsyncDisposable
{
    // A killed worker's connection closes at once. This is for a machine that hangs or is cut off.
    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(15);

    private readonly TaskCompletionSource<string> lost = new(TaskCreationOptions.RunContinuationsAsynchronously);
    private ServiceProvider? services;
    private IParcelGrain grain = null!;

    public IPEndPoint Address => address;

    public int Threads { get; private set; }

    public string Processor { get; private set; } = "";

    /// <summary>What became of it, in words that follow its name; null while it can be used.</summary>
    public string? Loss => lost.Task.IsCompleted ? lost.Task.Result : null;

    /// <summary>Whoever can write to Redis can list any address there, so members' data leaves this machine under TLS alone.</summary>
    public static bool MayContact(IPAddress address, Credentials? credentials) =>
        credentials is not null || IPAddress.IsLoopback(address);

    /// <summary>Connects and checks the worker's version, or else sets <see cref="Loss"/>.</summary>
    public async Task Connect(Credentials? credentials)
    {
        if (!MayContact(address.Address, credentials))
        {
            lost.TrySetResult("is on another machine, and nothing is sent to one without mutual TLS");
            return;
        }

        // A worker that refuses a certificate just hangs up, so the two cannot be told apart.
        string hungUp =
            $"has gone, or refuses a client {(credentials is null ? "without a" : "with this")} certificate";
        services = new ServiceCollection()
            .AddLogging()
            .AddOrleansClient(client =>
            {
                client
                    .Configure<ClusterOptions>(Membership.Identify)
                    .UseStaticClustering(address)
                    .UseConnectionRetryFilter((_, _) => Task.FromResult(false))
                    .AddClusterConnectionLostHandler((_, _) => lost.TrySetResult(Threads == 0 ? hungUp : "has gone"))
                    .Configure<ClientMessagingOptions>(options =>
                        (options.LocalAddress, options.ResponseTimeout, options.MaxMessageBodySize) = (
                            IPAddress.Loopback,
                            Patience,
                            Membership.LargestMessage
                        )
                    )
                    .Configure<ConnectionOptions>(options => options.OpenConnectionTimeout = Patience);
                if (credentials is not null)
                {
                    client.UseTls(credentials.Apply);
                }
            })
            .BuildServiceProvider();
        try
        {
            await Task.WhenAll(
                    services.GetServices<IHostedService>().Select(service => service.StartAsync(CancellationToken.None))
                )
                .WaitAsync(Patience);
            grain = services.GetRequiredService<IClusterClient>().GetGrain<IParcelGrain>(0);
            if (await grain.Version() is var version && version != Build.Version)
            {
                lost.TrySetResult($"is refused: it is Halley {version}, and this is {Build.Version}");
                return;
            }

            (Processor, Threads) = await grain.Describe();
            _ = Watch();
        }
        catch (Exception exception)
        {
            lost.TrySetResult(exception is TimeoutException ? "does not answer" : hungUp);
        }
    }

    public Task<bool> Open(Guid job, byte[] packed) => Ask(() => grain.Open(Build.Version, job, packed));

    /// <summary>The parcel's results, or null if the worker is lost first.</summary>
    public async Task<byte[]?> Run(Guid job, byte[] parcel)
    {
        Task<byte[]>? reply = null;
        return await Ask(() => reply = grain.Run(job, parcel)) ? await reply! : null;
    }

    public Task Close(Guid job) => Ask(() => grain.Close(job));

    public async ValueTask DisposeAsync()
    {
        lost.TrySetResult("is no longer needed");
        if (services is not null)
        {
            await Task.WhenAll(
                    services.GetServices<IHostedService>().Select(service => service.StopAsync(CancellationToken.None))
                )
                .WaitAsync(TimeSpan.FromSeconds(1))
                .ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        }
    }

    private async Task Watch()
    {
        while (await Ask(grain.Version))
        {
            await Task.Delay(TimeSpan.FromSeconds(1));
        }
    }

    private async Task<bool> Ask(Func<Task> call)
    {
        try
        {
            if (Loss is null)
            {
                await await Task.WhenAny(call(), lost.Task);
            }
        }
        catch (Exception exception)
        {
            lost.TrySetResult(
                exception is TimeoutException ? "has stopped answering"
                : exception is OrleansException ? "has gone"
                : $"failed ({exception.Message})"
            );
        }

        return Loss is null;
    }
}
