namespace Halley.Files.Sheets;

internal static class SideBySide
{
    /// <summary>Runs numbered jobs on up to so many threads. A small file starts none.</summary>
    public static void For(int count, int threads, Action<int> job)
    {
        if (threads > 1 && count > 1)
        {
            Parallel.For(0, count, new ParallelOptions { MaxDegreeOfParallelism = threads }, job);
            return;
        }

        for (int i = 0; i < count; i++)
        {
            job(i);
        }
    }
}
