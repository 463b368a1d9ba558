namespace Halley.Core;

/// <summary>Arrays as long as a census, which the caller must fill: they are not cleared.</summary>
internal static class LargeArray
{
    public static byte[] Bytes(int length) => GC.AllocateUninitializedArray<byte>(length);

    public static char[] Chars(int length) => GC.AllocateUninitializedArray<char>(length);

    public static int[] Ints(int length) => GC.AllocateUninitializedArray<int>(length);

    public static double[] Doubles(int length) => GC.AllocateUninitializedArray<double>(length);
}
