using System.Net;
using Halley.Core;

namespace Halley.Cluster;

/// <summary>A run's use of a cluster. Its workers are those that were there at its start.</summary>
internal sealed class Client(Link[] links, Dispatch dispatch, Action<string> tell) : IDisposable
{
    public IWorkers Workers { get; } = new Spread(dispatch.Threads, dispatch.Run);

    /// <summary>A worker that cannot be used gets a warning, and it is an error if none can.</summary>
    public static Client Connect(string redis, Credentials? credentials, Action<string> tell)
    {
        var membership = Membership.At(redis);
        Link[] all =
        [
            .. Task.Run(membership.Workers)
                .GetAwaiter()
                .GetResult()
                .Select(gateway => new IPEndPoint(IPAddress.Parse(gateway.Host), gateway.Port))
                .Distinct()
                .Select(address => new Link(address)),
        ];
        Task.WaitAll(all.Select(link => Task.Run(() => link.Connect(credentials))));
        Link[] usable = Array.FindAll(all, link => link.Loss is null);
        Fault Refusal(Link link, string remedy) =>
            new(Membership.Option, $"The worker at {link.Address} {link.Loss}.", remedy);
        if (usable.Length == 0)
        {
            Close(all);
            throw all.Length == 0
                ? new InputException(
                    Membership.Option,
                    $"The cluster at {membership.Name} has no worker.",
                    "Start one with 'halley worker --cluster REDIS', or leave out --cluster."
                )
                : new InputException([
                    .. all.Select(link =>
                        Refusal(
                            link,
                            "A worker must be running this same build, and one with TLS needs --certificate and --authority here."
                        )
                    ),
                ]);
        }

        void Warn(Fault fault) => tell($"warning: {fault}");
        foreach (Link link in all.Except(usable))
        {
            Warn(Refusal(link, "The run goes on without it."));
        }

        foreach (Link link in usable.Where(link => link.Processor != Build.Processor))
        {
            Warn(
                new Fault(
                    Membership.Option,
                    $"The worker at {link.Address} is {link.Processor}, and this is {Build.Processor}.",
                    "The last digits may differ from run to run."
                )
            );
        }

        return new Client(all, new Dispatch(usable, Warn), tell);
    }

    public void Dispose()
    {
        tell(dispatch.Summary);
        Close(links);
    }

    private static void Close(Link[] links) =>
        Task.WaitAll(links.Select(link => Task.Run(() => link.DisposeAsync().AsTask())));
}
