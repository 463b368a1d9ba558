using System.Runtime.InteropServices;

namespace Halley.Core;

/// <summary>
/// Arrays as long as a census, which the caller must fill: they are not cleared. On Linux they ask for huge pages,
/// since taking fresh memory 4 KB at a time can cost more than reading the census into it.
/// </summary>
internal static class LargeArray
{
    private const long HugePage = 2 << 20;

    // From madvise(2).
    private const int PreferHugePages = 14, MergeIntoHugePages = 25;

    public static byte[] Bytes(int length) => (byte[])Advised(GC.AllocateUninitializedArray<byte>(length), sizeof(byte));

    public static char[] Chars(int length) => (char[])Advised(GC.AllocateUninitializedArray<char>(length), sizeof(char));

    public static int[] Ints(int length) => (int[])Advised(GC.AllocateUninitializedArray<int>(length), sizeof(int));

    public static double[] Doubles(int length) => (double[])Advised(GC.AllocateUninitializedArray<double>(length), sizeof(double));

    private static Array Advised(Array array, long itemSize)
    {
        if (array.Length * itemSize >= HugePage / 2 && OperatingSystem.IsLinux())
        {
            Advise(array, array.Length * itemSize);
        }

        return array;
    }

    // Advice changes no contents, so it does no harm if the system declines it or the array has moved.
    private static void Advise(Array array, long bytes)
    {
        long start = Marshal.UnsafeAddrOfPinnedArrayElement(array, 0), first = start & -HugePage, end = (start + bytes + HugePage - 1) & -HugePage;
        _ = Madvise((nint)first, (nint)(end - first), PreferHugePages);

        // The array's header has been written, so its first page is a small one already.
        _ = Madvise((nint)first, (nint)HugePage, MergeIntoHugePages);
    }

    [DllImport("libc", EntryPoint = "madvise")]
    private static extern int Madvise(nint address, nint length, int advice);
}
