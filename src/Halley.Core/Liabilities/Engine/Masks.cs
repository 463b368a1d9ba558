using System.Numerics;
using System.Runtime.CompilerServices;

namespace Halley.Core.Liabilities.Engine;

/// <summary>
/// Conditions on the lanes of a vector. A mask has every bit set in the lanes where its condition holds, so that
/// <c>value &amp; mask</c> is the value there and zero elsewhere, even where the value is missing.
/// </summary>
internal static class Masks
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector<double> IsZero(Vector<double> values) => Vector.Equals<double>(values, Vector<double>.Zero);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector<double> IsLess(Vector<double> a, Vector<double> b) => Vector.LessThan<double>(a, b);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector<double> IsAtLeast(Vector<double> a, Vector<double> b) =>
        Vector.GreaterThanOrEqual<double>(a, b);

    /// <summary>The value, but zero in each lane where the guard is zero.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector<double> UnlessZero(Vector<double> guard, Vector<double> value) =>
        Vector.AndNot(value, IsZero(guard));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool Any(Vector<double> mask) => Vector.AsVectorInt64(mask) != Vector<long>.Zero;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool All(Vector<double> mask) => Vector.AsVectorInt64(mask) == Vector<long>.AllBitsSet;
}
