using System.Runtime.CompilerServices;
using Halley.Core.Formulas;

namespace Halley.Core.Liabilities;

internal enum RateKind
{
    Chance,
    Increase,
    Amount,
}

/// <summary>A rate for each year of payment, worked out when it is first needed: a table need cover no more.</summary>
internal sealed class YearlyRates
{
    /// <summary>The earliest year: entry may be a lifetime before the valuation date.</summary>
    public const int FirstYear = -Limits.LastAge - Limits.YearsBack - 2;

    private static readonly double[] Unknown = Array.ConvertAll(new double[Limits.Horizon - FirstYear], _ => double.NaN);

    private readonly double[] rates = new double[Unknown.Length];
    private readonly ScalarEvaluator evaluator;
    private readonly Term term;
    private readonly RateKind kind;

    public YearlyRates(Term term, ScalarEvaluator evaluator, RateKind kind)
    {
        (this.term, this.evaluator, this.kind) = (term, evaluator, kind);
        Unknown.CopyTo(rates, 0);
    }

    public double this[int year]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => rates[year - FirstYear] is var rate && !double.IsNaN(rate) ? rate : WorkOut(year);
    }

    private double WorkOut(int year)
    {
        evaluator.MoveTo(year);
        double rate = evaluator.Require(term);
        if (kind == RateKind.Chance ? rate is < 0 or > 1 : kind == RateKind.Increase && rate is <= -1 or >= 1)
        {
            throw evaluator.Refuse(new Fault(term.Place, Invariant($"This gives a yearly rate of {rate:0.####}, which is not possible."), "Write 2% or 0.02, not 2; for a table, add 'in: percent'."));
        }

        return rates[year - FirstYear] = rate;
    }
}
