namespace Halley.Core;

/// <summary>How far a long run has got, and the means to stop it. It has no effect on any result.</summary>
internal sealed class Progress(CancellationToken cancel)
{
    private static readonly AsyncLocal<Progress?> Watching = new();

    private int done, steps = 1;

    public string What { get; private set; } = "Reading";

    /// <summary>Is told before each step, on any thread, and with a share of 1 when the steps end.</summary>
    public Action<Progress>? Stepped { get; init; }

    public double Share => Math.Min((double)done / steps, 1);

    /// <summary>Runs numbered steps on several threads, each taking the next that is left.</summary>
    public static void For(string what, int count, int threads, Action<int> step) => For(what, count, threads, (next, _) => step(next));

    /// <summary>The same, telling each step the number of its thread.</summary>
    public static void For(string what, int count, int threads, Action<int, int> step)
    {
        Progress own = Watching.Value ?? new Progress(CancellationToken.None);
        (own.What, own.done, own.steps) = (what, 0, Math.Max(count, 1));
        int taken = -1;
        Parallel.For(0, threads, new ParallelOptions { MaxDegreeOfParallelism = threads }, thread =>
        {
            for (int next; !own.Cancel.IsCancellationRequested && (next = Interlocked.Increment(ref taken)) < count; Interlocked.Increment(ref own.done))
            {
                own.Stepped?.Invoke(own);
                step(next, thread);
            }
        });
        own.done = own.steps;
        own.Stepped?.Invoke(own);
        own.Cancel.ThrowIfCancellationRequested();
    }

    /// <summary>For work that has no steps.</summary>
    public static void StopIfAsked() => Watching.Value?.Cancel.ThrowIfCancellationRequested();

    /// <summary>Does a step that has steps of its own. They can be stopped, but are not shown.</summary>
    public static T Unseen<T>(Func<T> work) => new Progress(Watching.Value?.Cancel ?? CancellationToken.None).Of(work);

    private CancellationToken Cancel => cancel;

    /// <summary>Does some work, following its steps.</summary>
    public T Of<T>(Func<T> work)
    {
        Progress? outer = Watching.Value;
        Watching.Value = this;
        try
        {
            return work();
        }
        finally
        {
            Watching.Value = outer;
        }
    }
}
