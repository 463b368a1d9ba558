using System.Net;
using System.Net.Sockets;
using Halley.Core;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;
using Orleans.Configuration;

namespace Halley.Cluster;

/// <summary>How a worker is to run. Clients connect to its port, and other workers to the next; with port 0, to any two that are free.</summary>
internal sealed record WorkerSettings(string Redis, IPAddress Address, int Port, int Threads, Credentials? Credentials)
{
    public string Version { get; init; } = Build.Version;
}

/// <summary>An Orleans silo that does parcels for any client of its cluster. It reads and writes no file of a plan's.</summary>
internal sealed class Worker(IHost host, IPEndPoint gateway) : IDisposable
{
    /// <summary>Where clients reach it.</summary>
    public IPEndPoint Gateway => gateway;

    /// <summary>Returns once it has joined the cluster.</summary>
    public static Worker Start(WorkerSettings settings, Action<string> tell)
    {
        if (settings.Address.Equals(IPAddress.Any) || settings.Address.Equals(IPAddress.IPv6Any))
        {
            throw new InputException(
                new Place("--listen"),
                $"Others cannot reach a worker at {settings.Address}.",
                "Give one of this machine's own addresses."
            );
        }

        if (!IPAddress.IsLoopback(settings.Address) && settings.Credentials is null)
        {
            throw new InputException(
                new Place("--listen"),
                $"A worker at {settings.Address} could be reached from other machines, so it needs mutual TLS.",
                "Add --certificate FILE and --authority FILE."
            );
        }

        var membership = Membership.At(settings.Redis);
        membership.Workers().GetAwaiter().GetResult();
        (int gatewayPort, int siloPort) = Ports(settings);
        IHost host = new HostBuilder()
            .UseContentRoot(AppContext.BaseDirectory)
            .UseOrleans(silo =>
            {
                silo.Services.AddSingleton(_ => new Desk(settings.Version, settings.Threads, tell));
                silo.Configure<ClusterOptions>(Membership.Identify)
                    .UseRedisClustering(options => options.ConfigurationOptions = membership.Redis)
                    .ConfigureEndpoints(settings.Address, siloPort, gatewayPort)
                    .Configure<SiloMessagingOptions>(options => options.MaxMessageBodySize = Membership.LargestMessage)
                    .Configure<HostOptions>(options => options.ShutdownTimeout = TimeSpan.FromSeconds(10))
                    .Configure<ClusterMembershipOptions>(options =>
                    {
                        // A worker cannot join until every killed one is seen to be dead, which takes three of these.
                        options.IAmAliveTablePublishTimeout = TimeSpan.FromSeconds(5);
                        options.MaxJoinAttemptTime = TimeSpan.FromSeconds(90);

                        // Clients find a dead worker for themselves, so the others need be in no hurry to vote a slow one out.
                        options.ProbeTimeout = TimeSpan.FromSeconds(20);
                    });
                if (settings.Credentials is { } credentials)
                {
                    silo.UseTls(credentials.Apply);
                }
            })
            .Build();
        try
        {
            host.Start();
            return new Worker(host, new IPEndPoint(settings.Address, gatewayPort));
        }
        catch (Exception exception) when (exception is not OperationCanceledException)
        {
            host.Dispose();
            throw new InputException(
                Membership.Option,
                $"The worker could not join the cluster at {membership.Name}: {exception.GetBaseException().Message.Split('\n')[0].Trim()}",
                "Check that it can reach the other workers, and that all have certificates from one authority, or none has."
            );
        }
    }

    /// <summary>Until Ctrl-C or SIGTERM; it then leaves the cluster.</summary>
    public void WaitForShutdown() => host.WaitForShutdown();

    public void Dispose()
    {
        host.StopAsync().GetAwaiter().GetResult();
        host.Dispose();
    }

    private static (int Gateway, int Silo) Ports(WorkerSettings settings)
    {
        try
        {
            using TcpListener first = new(settings.Address, settings.Port),
                second = new(settings.Address, settings.Port == 0 ? 0 : settings.Port + 1);
            first.Start();
            second.Start();
            return (((IPEndPoint)first.LocalEndpoint).Port, ((IPEndPoint)second.LocalEndpoint).Port);
        }
        catch (SocketException exception)
        {
            throw new InputException(
                new Place(exception.SocketErrorCode == SocketError.AddressNotAvailable ? "--listen" : "--port"),
                $"The worker cannot listen at {settings.Address}: {exception.Message}.",
                "Give one of this machine's addresses, and a port that is free along with the next."
            );
        }
    }
}
