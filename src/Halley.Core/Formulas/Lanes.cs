using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Halley.Core.Formulas;

/// <summary>
/// One value for each member of a block: <see cref="Scale"/> times <see cref="Values"/>. Multiplying by something
/// that all the members share changes only the scale, and a shared value is a scale on <see cref="Ones"/>.
/// </summary>
internal readonly record struct Lanes(double Scale, double[] Values)
{
    /// <summary>Members valued at a time: enough to pay for a call, few enough to stay in the cache.</summary>
    public const int Size = 256;

    private static readonly double[] Ones = Array.ConvertAll(NewRow(), _ => 1.0);

    public bool IsShared => Values == Ones;

    public double this[int lane] => Scale * Values[lane];

    public static Lanes Shared(double value) => new(value, Ones);

    public static double[] NewRow() => new double[Size];

    /// <summary>Rounds a number of members up to whole vectors. Every method here takes such a count.</summary>
    public static int Padded(int members) => (members + Vector<double>.Count - 1) & -Vector<double>.Count;

    [MethodImpl(Hot.Path)]
    public void CopyTo(double[] row, int count)
    {
        for (int i = 0; i < count; i += Vector<double>.Count)
        {
            Store(At(i), row, i);
        }
    }

    /// <summary>Adds a multiple of these values to a row.</summary>
    [MethodImpl(Hot.Path)]
    public void AddTo(double[] row, double multiple, int count)
    {
        var scaled = new Lanes(Scale * multiple, Values);
        for (int i = 0; i < count; i += Vector<double>.Count)
        {
            Store(Load(row, i) + scaled.At(i), row, i);
        }
    }

    /// <summary>The sum of these values, each times its weight.</summary>
    [MethodImpl(Hot.Path)]
    public double Sum(double[] weights, int count)
    {
        double[] values = Values;
        Vector<double> sum = Vector<double>.Zero;
        for (int i = 0; i < count; i += Vector<double>.Count)
        {
            sum += Load(values, i) * Load(weights, i);
        }

        return Scale * Vector.Sum(sum);
    }

    /// <summary><see cref="Term.Apply"/> for every lane.</summary>
    [MethodImpl(Hot.Path)]
    public static void Apply(Op op, Lanes a, Lanes b, double[] result, int count)
    {
        int step = Vector<double>.Count;
        switch (op)
        {
            case Op.Add or Op.Subtract:
                b = op == Op.Add ? b : new Lanes(-b.Scale, b.Values);
                for (int i = 0; i < count; i += step)
                {
                    Store(a.At(i) + b.At(i), result, i);
                }

                break;
            case Op.Multiply:
                for (int i = 0; i < count; i += step)
                {
                    Store(a.At(i) * b.At(i), result, i);
                }

                break;
            case Op.Divide:
                for (int i = 0; i < count; i += step)
                {
                    Vector<double> quotient = a.At(i) / b.At(i);
                    Store(quotient + Missing(quotient), result, i);
                }

                break;
            case Op.Min:
                for (int i = 0; i < count; i += step)
                {
                    Store(Vector.Min(a.At(i), b.At(i)), result, i);
                }

                break;
            case Op.Max:
                for (int i = 0; i < count; i += step)
                {
                    Store(Vector.Max(a.At(i), b.At(i)), result, i);
                }

                break;
            case Op.Floor:
                for (int i = 0; i < count; i += step)
                {
                    Store(Vector.Floor(a.At(i) + new Vector<double>(Term.Slack)), result, i);
                }

                break;
            case Op.Less:
                for (int i = 0; i < count; i += step)
                {
                    Vector<double> left = a.At(i), right = b.At(i);
                    Store((Vector.LessThan<double>(left, right) & Vector<double>.One) + Missing(left + right), result, i);
                }

                break;
            default:
                for (int i = 0; i < count; i++)
                {
                    result[i] = Term.Apply(op, a[i], b[i]);
                }

                break;
        }
    }

    [MethodImpl(Hot.Path)]
    public static void Choose(Lanes condition, Lanes then, Lanes otherwise, double[] result, int count)
    {
        for (int i = 0; i < count; i += Vector<double>.Count)
        {
            Vector<double> holds = condition.At(i);
            Store(Vector.ConditionalSelect(Vector.Equals(holds, Vector<double>.Zero), otherwise.At(i), then.At(i)) + Missing(holds), result, i);
        }
    }

    // Zero for a number; NaN for NaN or infinity.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector<double> Missing(Vector<double> values) => values * Vector<double>.Zero;

    // Every row is Size long and every count is padded, so these need no bounds check.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector<double> Load(double[] row, int i) => Vector.LoadUnsafe(ref MemoryMarshal.GetArrayDataReference(row), (nuint)i);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Store(Vector<double> values, double[] row, int i) => values.StoreUnsafe(ref MemoryMarshal.GetArrayDataReference(row), (nuint)i);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Vector<double> At(int i) => Load(Values, i) * Scale;
}
