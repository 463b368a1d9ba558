namespace Halley.Core.Members;

/// <summary>Sorts members into numbered piles, keeping their order: a counting sort, each thread taking runs of members.</summary>
internal static class Piles
{
    /// <summary>Sorts all of a census's members.</summary>
    public static int[][] Sort(int members, int piles, int threads, Func<int, int> pileOf) => Sort(null, members, piles, threads, pileOf);

    public static int[][] Sort(int[] members, int piles, int threads, Func<int, int> pileOf) => Sort(members, members.Length, piles, threads, pileOf);

    private static int[][] Sort(int[]? members, int count, int piles, int threads, Func<int, int> pileOf)
    {
        // For each run, first how many it has for each pile, and then where in the pile they start.
        int[][] places = new int[SideBySide.RunsIn(count)][];
        SideBySide.Runs(count, threads, (from, to) =>
        {
            int[] counts = places[from / SideBySide.RunLength] = new int[piles];
            for (int i = from; i < to; i++)
            {
                counts[pileOf(members is null ? i : members[i])]++;
            }
        });

        int[][] sorted = new int[piles][];
        for (int pile = 0; pile < piles; pile++)
        {
            int size = 0;
            foreach (int[] run in places)
            {
                (run[pile], size) = (size, size + run[pile]);
            }

            if (size == members?.Length)
            {
                return [.. sorted.Select((_, other) => other == pile ? members : [])];
            }

            sorted[pile] = LargeArray.Ints(size);
        }

        SideBySide.Runs(count, threads, (from, to) =>
        {
            int[] next = [.. places[from / SideBySide.RunLength]];
            for (int i = from; i < to; i++)
            {
                int member = members is null ? i : members[i], pile = pileOf(member);
                sorted[pile][next[pile]++] = member;
            }
        });
        return sorted;
    }
}
