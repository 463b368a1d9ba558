using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Halley.Core.Formulas;

/// <summary>
/// One value for each member of a block, or for each year: <see cref="Scale"/> times <see cref="Values"/>. Multiplying
/// by something that all the lanes share changes only the scale, and a shared value is a scale on a row of ones.
/// </summary>
internal readonly record struct Lanes(double Scale, double[] Values)
{
    /// <summary>Members valued at a time: enough to pay for a call, few enough to stay in the cache.</summary>
    public const int Size = 512;

    // With its header, a row of this length is a whole number of vectors long, so one that follows an aligned row is aligned.
    private const int RowLength = Size + 1;

    // Longer than any other row, which is how it is told from them.
    private static readonly double[] Ones = Aligned(RowLength + 4, 1);

    public bool IsShared => Values.Length > RowLength;

    /// <summary>Known to be zero in every lane. A row may hold only zeros and not be known to.</summary>
    public bool IsZero => Scale == 0;

    public double this[int lane] => Scale * Values[lane];

    public static Lanes Shared(double value) => new(value, Ones);

    /// <summary>A row of zeros.</summary>
    public static double[] NewRow() => Aligned(RowLength, 0);

    /// <summary>Rounds a number of lanes up to whole vectors. Every method here takes such a count.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int Padded(int lanes) => (lanes + Vector<double>.Count - 1) & -Vector<double>.Count;

    // No row is shorter than Size and every count is padded, so these need no bounds check.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector<double> Load(double[] row, int i) => Vector.LoadUnsafe(ref MemoryMarshal.GetArrayDataReference(row), (uint)i);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Store(Vector<double> values, double[] row, int i) => values.StoreUnsafe(ref MemoryMarshal.GetArrayDataReference(row), (uint)i);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Vector<double> At(int i) => Load(Values, i) * Scale;

    /// <summary>Whether the two are known to be equal in every lane.</summary>
    public bool IsSameAs(Lanes other) => Values == other.Values && Scale == other.Scale;

    public Lanes Times(double multiple) => new(Scale * multiple, Values);

    public void CopyTo(double[] row, int count) => CopyTo(row, 0, count);

    public void CopyTo(double[] row, int start, int count)
    {
        Lanes these = this;
        for (int i = 0; i < count; i += Vector<double>.Count)
        {
            Store(these.At(i), row, start + i);
        }
    }

    public void AddTo(double[] row, int count)
    {
        Lanes these = this;
        for (int i = 0; i < count; i += Vector<double>.Count)
        {
            Store(Vector.FusedMultiplyAdd(Load(these.Values, i), new Vector<double>(these.Scale), Load(row, i)), row, i);
        }
    }

    /// <summary>The sum of these values, each times its weight.</summary>
    public double Sum(double[] weights, int count)
    {
        double[] values = Values;
        (int step, int i) = (Vector<double>.Count, 0);

        // Two sums, so that each addition need not wait for the last.
        Vector<double> even = Vector<double>.Zero, odd = Vector<double>.Zero;
        for (; i + step < count; i += 2 * step)
        {
            even += Load(values, i) * Load(weights, i);
            odd += Load(values, i + step) * Load(weights, i + step);
        }

        return Scale * Vector.Sum(i < count ? even + odd + (Load(values, i) * Load(weights, i)) : even + odd);
    }

    /// <summary>The same sum, of the values below zero alone.</summary>
    public double SumOfNegative(double[] weights, int count)
    {
        (Lanes these, Vector<double> sum) = (this, Vector<double>.Zero);
        for (int i = 0; i < count; i += Vector<double>.Count)
        {
            sum += Vector.MinNative(these.At(i), Vector<double>.Zero) * Load(weights, i);
        }

        return Vector.Sum(sum);
    }

    // A vector that straddles two cache lines is slow to load and store. If no try is aligned, the last will still do.
    private static double[] Aligned(int length, double value)
    {
        double[] row = GC.AllocateArray<double>(length, pinned: true);
        for (int tries = 0; tries < 8 && Marshal.UnsafeAddrOfPinnedArrayElement(row, 0) % 32 != 0; tries++)
        {
            _ = GC.AllocateArray<double>(2, pinned: true);
            row = GC.AllocateArray<double>(length, pinned: true);
        }

        Array.Fill(row, value);
        return row;
    }
}

/// <summary>An evaluator's last values of a term, when it worked them out, and the row that it keeps for them.</summary>
internal struct Remembered
{
    public long Since;
    public double[]? Row;
    private double scale;
    private double[] values;

    public readonly Lanes Value => new(scale, values);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Keep(Lanes lanes, long now)
    {
        (scale, Since) = (lanes.Scale, now);

        // Storing a reference calls into the garbage collector, and it is mostly the same one.
        if (values != lanes.Values)
        {
            values = lanes.Values;
        }
    }
}
