using System.Numerics;
using System.Runtime.CompilerServices;
using Halley.Core.Rates;
using static Halley.Core.Formulas.Lanes;

namespace Halley.Core.Formulas;

/// <summary>Each operation of <see cref="Term"/> for every lane. A result is put in the given row, unless it is shared.</summary>
internal static class LaneOperations
{
    [MethodImpl(Hot.Path)]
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
                    Store(Vector.Min(a.At(i), b.At(i)), row, i);
                }

                break;
            case Op.Max:
                for (int i = 0; i < count; i += step)
                {
                    Store(Vector.Max(a.At(i), b.At(i)), row, i);
                }

                break;
            case Op.Floor:
                for (int i = 0; i < count; i += step)
                {
                    Store(Vector.Floor(a.At(i) + new Vector<double>(Term.Slack)), row, i);
                }

                break;
            case Op.Less or Op.Equal:
                return Compare(term.Op == Op.Less, a, b, row, count);
            default:
                return OneByOne(term, a, b, row, count);
        }

        return new Lanes(1, row);
    }

    [MethodImpl(Hot.Path)]
    public static Lanes Choose(Lanes condition, Lanes then, Lanes otherwise, double[] row, int count)
    {
        for (int i = 0; i < count; i += Vector<double>.Count)
        {
            Vector<double> holds = condition.At(i);
            Store(Vector.ConditionalSelect(Vector.Equals(holds, Vector<double>.Zero), otherwise.At(i), then.At(i)) + Missing(holds), row, i);
        }

        return new Lanes(1, row);
    }

    // Most conditions hold for a whole block or for none of it, and then only one branch need be worked out.
    [MethodImpl(Hot.Path)]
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

    [MethodImpl(Hot.Path)]
    private static Lanes OneByOne(Term term, Lanes a, Lanes b, double[] row, int count)
    {
        if (term.Op == Op.Lookup)
        {
            WholeKeys rates = ((RateTable)term.Subject!).WholeKeys;
            for (int i = 0; i < count; i++)
            {
                row[i] = rates.Rate(a[i], b[i]);
            }
        }
        else
        {
            // Neighbours are often alike, and a power is slow.
            for (int i = 0; i < count; i++)
            {
                row[i] = i > 0 && a[i] == a[i - 1] && b[i] == b[i - 1] ? row[i - 1] : term.Apply(a[i], b[i]);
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

    // Zero for a number; NaN for NaN or infinity.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector<double> Missing(Vector<double> values) => values * Vector<double>.Zero;
}
