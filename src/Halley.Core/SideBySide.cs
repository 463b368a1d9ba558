using System.Runtime.ExceptionServices;

namespace Halley.Core;

/// <summary>Shares a pass over many rows between threads. No result depends on how many there are, and a small census starts none.</summary>
internal static class SideBySide
{
    public const int RunLength = 1 << 15;

    /// <summary>Runs numbered jobs on up to so many threads. If some throw, the lowest-numbered is the one that is heard.</summary>
    public static void For(int count, int threads, Action<int> job)
    {
        if (threads > 1 && count > 1)
        {
            InParallel(count, Math.Min(threads, count), job);
            return;
        }

        for (int i = 0; i < count; i++)
        {
            job(i);
        }
    }

    /// <summary>Gives a job each run of rows: the first, and the one after the last.</summary>
    public static void Runs(int rows, int threads, Action<int, int> job) =>
        For(RunsIn(rows), threads, run => job(run * RunLength, Math.Min(rows, (run + 1) * RunLength)));

    public static int RunsIn(int rows) => (rows + RunLength - 1) / RunLength;

    /// <summary>The rows that pass a test, in order.</summary>
    public static List<int> Where(int rows, int threads, Func<int, bool> test) =>
        Gather(rows, threads, (from, to, found) =>
        {
            for (int row = from; row < to; row++)
            {
                if (test(row))
                {
                    found.Add(row);
                }
            }
        });

    /// <summary>All that a search finds in each run of rows, in order.</summary>
    public static List<int> Gather(int rows, int threads, Action<int, int, List<int>> search)
    {
        var found = new List<int>[RunsIn(rows)];
        Runs(rows, threads, (from, to) => search(from, to, found[from / RunLength] = []));
        List<int> all = [];
        Array.ForEach(found, all.AddRange);
        return all;
    }

    private static void InParallel(int count, int threads, Action<int> job)
    {
        var thrown = new Exception?[count];
        int taken = -1;
        Parallel.For(0, threads, _ =>
        {
            for (int next; (next = Interlocked.Increment(ref taken)) < count; )
            {
                try
                {
                    job(next);
                }
                catch (Exception exception)
                {
                    thrown[next] = exception;
                    return;
                }
            }
        });
        if (Array.Find(thrown, exception => exception is not null) is { } first)
        {
            ExceptionDispatchInfo.Throw(first);
        }
    }
}
