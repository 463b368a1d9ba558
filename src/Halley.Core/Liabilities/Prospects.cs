using Halley.Core.Formulas;

namespace Halley.Core.Liabilities;

/// <summary>What the active members of a cell have in common in each year of their careers.</summary>
internal sealed class Prospects(TierModel model)
{
    private readonly Chances[] chances = new Chances[Limits.Horizon - YearlyRates.FirstYear];
    private readonly double[] atWork = new double[Limits.Horizon];

    public PayScale Scale { get; } = new();

    /// <summary>The first year whose chances matter: only entry age looks back.</summary>
    public int FirstYear => model.IsEntryAge ? Scale.EntryYear : 0;

    /// <summary>The last year at whose start anyone is at work.</summary>
    public int LastYear { get; private set; }

    /// <summary>Time in a DROP in which contributions stop.</summary>
    public DropTime Unpaying { get; } = new();

    /// <summary>Time in a DROP in which costs stop, as seen today and from entry.</summary>
    public DropTime CostlessNow { get; } = new();

    public DropTime CostlessFromEntry { get; } = new();

    public ref readonly Chances this[int year] => ref chances[year - YearlyRates.FirstYear];

    /// <summary>The chance of being at work at the start of a coming year.</summary>
    public double AtWork(int year) => atWork[year];

    /// <summary>Works them out for a member, and leaves the evaluator standing at that member's career.</summary>
    public void Set(int member, ScalarEvaluator alone, YearEvaluator years)
    {
        Career career = model.Career!;
        alone.MoveTo(member, 0);
        Scale.SetYears(career, alone);
        years.MoveTo(member, Scale.FirstYear, Scale.LastYear);
        Scale.Set(model, years);
        double staying = 1;
        for (int year = FirstYear; year <= Scale.LastYear && staying > 0; LastYear = year++)
        {
            chances[year - YearlyRates.FirstYear] = Chances.Of(model, years, year);
            if (year >= 0)
            {
                (atWork[year], staying) = (staying, staying * this[year].Stay);
            }
        }

        if (career.DropShare is { } share)
        {
            Unpaying.Set(model, this, years, share, 0);
        }

        if (career.CostlessDrop is var (now, fromEntry))
        {
            CostlessNow.Set(model, this, years, now, 0);
            CostlessFromEntry.Set(model, this, years, fromEntry, FirstYear);
        }
    }
}
