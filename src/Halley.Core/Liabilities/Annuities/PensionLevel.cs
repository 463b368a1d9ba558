using Halley.Core.Formulas;

namespace Halley.Core.Liabilities.Annuities;

/// <summary>What a pension of 1 has risen to, with its cost-of-living increases.</summary>
/// <param name="cola">The terms of the increases.</param>
/// <param name="onLeaving">The value of each term that is fixed on leaving.</param>
/// <param name="yearly">The rates of the years of payment.</param>
internal sealed class PensionLevel(
    ColaTerms cola,
    IReadOnlyDictionary<Term, double> onLeaving,
    Func<Term, RateKind, YearlyRates> yearly
)
{
    private double bank = onLeaving[cola.OpeningBank];

    public double Level { get; private set; } = 1;

    /// <summary>Gives a plan year's increase, if the pension is due one then.</summary>
    public void Raise(int year)
    {
        double time = year + cola.PartOfYear;
        double accruedFor = time - onLeaving[cola.Start];
        if (accruedFor <= 0 || time < onLeaving[cola.First])
        {
            return;
        }

        double shareOfYear = cola.IsProrated ? Math.Min(accruedFor, 1) : 1;
        double increase = shareOfYear * yearly(cola.Rate, RateKind.Increase)[year];
        if (cola.Cap is not null)
        {
            double available = increase + bank;
            increase = Math.Min(available, shareOfYear * yearly(cola.Cap, RateKind.Increase)[year]);
            bank = available - increase;
        }

        double raised = cola.IsSimple ? Level + increase : Level * (1 + increase);
        Level = Math.Min(raised, 1 + onLeaving[cola.Limit]);
    }
}
