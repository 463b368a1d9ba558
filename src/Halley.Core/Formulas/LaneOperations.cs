using System.Numerics;
using System.Runtime.CompilerServices;
using Halley.Core.Rates;
using static Halley.Core.Formulas.Lanes;

namespace Halley.Core.Formulas;

/// <summary>Each operation of <see cref="Term"/> for every lane. A result is put in the given row, unless it is shared.</summary>
internal static class LaneOperations
{
    public static Lanes Apply(Term term, Lanes a, Lanes b, double[] row, int count)
    {
        if (a.IsShared && b.IsShared)
        {
            return new Lanes(term.Apply(a.Scale, b.Scale), a.Values);
        }

        int step = Vector<double>.Count;
        switch (term.Op)
        {
            case Op.Multiply when a.IsShared || b.IsShared:
                return new Lanes(a.Scale * b.Scale, a.IsShared ? b.Values : a.Values);
            case Op.Multiply:
                for (int i = 0; i < count; i += step)
                {
                    Store(a.At(i) * b.At(i), row, i);
                }

                break;
            case Op.Add or Op.Subtract:
                b = term.Op == Op.Add ? b : b.Times(-1);
                for (int i = 0; i < count; i += step)
                {
                    Store(a.At(i) + b.At(i), row, i);
                }

                break;
            case Op.Divide:
                for (int i = 0; i < count; i += step)
                {
                    Vector<double> quotient = a.At(i) / b.At(i);
                    Store(quotient + Missing(quotient), row, i);
                }

                break;
            case Op.Min:
                for (int i = 0; i < count; i += step)
                {
                    Store(Either(Vector.LessThan<double>(a.At(i), b.At(i)), a.At(i), b.At(i)), row, i);
                }

                break;
            case Op.Max:
                for (int i = 0; i < count; i += step)
                {
                    Store(Either(Vector.GreaterThan<double>(a.At(i), b.At(i)), a.At(i), b.At(i)), row, i);
                }

                break;
            case Op.Floor:
                for (int i = 0; i < count; i += step)
                {
                    Store(Vector.Floor(a.At(i) + new Vector<double>(Term.Slack)), row, i);
                }

                break;
            case Op.Ceiling:
                for (int i = 0; i < count; i += step)
                {
                    Store(Vector.Ceiling(a.At(i) - new Vector<double>(Term.Slack)), row, i);
                }

                break;
            case Op.Within:
                var least = new Vector<double>(term.Arguments[1].Value);
                for (int i = 0; i < count; i += step)
                {
                    Store(Between(a.At(i), least, b.At(i)), row, i);
                }

                break;
            case Op.Less or Op.Equal:
                return Compare(term.Op == Op.Less, a, b, row, count);
            default:
                return OneByOne(term, a, b, row, count);
        }

        return new Lanes(1, row);
    }

    public static Lanes Choose(Lanes condition, Lanes then, Lanes otherwise, double[] row, int count)
    {
        for (int i = 0; i < count; i += Vector<double>.Count)
        {
            Vector<double> holds = condition.At(i);
            Store(Vector.ConditionalSelect(Vector.Equals(holds, Vector<double>.Zero), otherwise.At(i), then.At(i)) + Missing(holds), row, i);
        }

        return new Lanes(1, row);
    }

    /// <summary>Each value that is within the bounds, and NaN for each that is not.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector<double> Between(Vector<double> values, Vector<double> least, Vector<double> most)
    {
        Vector<double> isWithin = Vector.GreaterThanOrEqual<double>(values, least) & Vector.LessThanOrEqual<double>(values, most);

        // A lane with every bit set is a NaN.
        return values | ~isWithin;
    }

    // Most conditions hold for a whole block or for none of it, and then only one branch need be worked out.
    private static Lanes Compare(bool isLess, Lanes a, Lanes b, double[] row, int count)
    {
        Vector<double> holding = Vector<double>.Zero;
        for (int i = 0; i < count; i += Vector<double>.Count)
        {
            Vector<double> left = a.At(i), right = b.At(i);
            Vector<double> holds = ((isLess ? Vector.LessThan<double>(left, right) : Vector.Equals<double>(left, right)) & Vector<double>.One) + Missing(left + right);
            Store(holds, row, i);
            holding += holds;
        }

        double held = Vector.Sum(holding);
        return held == 0 || held == count ? Shared(held / count) : new Lanes(1, row);
    }

    private static Lanes OneByOne(Term term, Lanes a, Lanes b, double[] row, int count)
    {
        if (term.Op == Op.Lookup)
        {
            ((RateTable)term.Subject!).WholeKeys.Rates(a.Scale, a.Values, b.Scale, b.Values, row.AsSpan(0, count));
        }
        else
        {
            // Neighbours are often alike, and a power is slow.
            (double left, double right, double value) = (double.NaN, double.NaN, double.NaN);
            for (int i = 0; i < count; i++)
            {
                if (a[i] != left || b[i] != right)
                {
                    (left, right, value) = (a[i], b[i], term.Apply(a[i], b[i]));
                }

                row[i] = value;
            }
        }

        for (int i = 1; i < count; i++)
        {
            if (row[i] != row[0])
            {
                return new Lanes(1, row);
            }
        }

        return Shared(row[0]);
    }

    // Like Vector.Min and Max, it keeps a NaN; it is quicker for not telling -0 from 0.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector<double> Either(Vector<double> takesFirst, Vector<double> first, Vector<double> second) => Vector.ConditionalSelect(takesFirst | Vector.IsNaN(first), first, second);

    // Zero for a number; NaN for NaN or infinity.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector<double> Missing(Vector<double> values) => values * Vector<double>.Zero;
}
