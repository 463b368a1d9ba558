using Halley.Core.Formulas;

namespace Halley.Core.Liabilities;

/// <summary>For each year, the expected part of it that a member at work at its start spends in DROP.</summary>
internal sealed class DropTime
{
    private readonly double[] parts = new double[Limits.Horizon - YearlyRates.FirstYear];

    public double this[int year] => parts[year - YearlyRates.FirstYear];

    /// <summary>Works it out backwards from the retirements that end a DROP.</summary>
    /// <param name="model">A model with a DROP.</param>
    /// <param name="prospects">The member's chances.</param>
    /// <param name="member">Stands at the member.</param>
    /// <param name="share">The share of a year's retirements that end one.</param>
    /// <param name="firstYear">The first year wanted.</param>
    public void Set(TierModel model, Prospects prospects, IYearValues member, Term share, int firstYear)
    {
        int years = model.Tier.Drop!.Years;
        Array.Clear(parts, firstYear - YearlyRates.FirstYear, prospects.LastYear - firstYear + 1);
        for (int year = firstYear; year <= prospects.LastYear; year++)
        {
            double chance = prospects[year].Retire == 0 ? 0 : prospects[year].Retire * member.Require(share, year);
            for (int back = 0; back <= Math.Min(years, year - firstYear) && chance != 0; back++)
            {
                chance *= back == 0 ? 1 : prospects[year - back].Stay;
                parts[year - back - YearlyRates.FirstYear] += chance * (back == 0 ? model.ExitTime : back == years ? 1 - model.ExitTime : 1);
            }
        }
    }
}
