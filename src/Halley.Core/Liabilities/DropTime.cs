using Halley.Core.Formulas;

namespace Halley.Core.Liabilities;

/// <summary>For each year, the expected part of it that a member at work at its start spends in DROP.</summary>
internal sealed class DropTime
{
    private readonly double[] parts = new double[Limits.Horizon - YearlyRates.FirstYear];

    public double this[int year] => parts[year - YearlyRates.FirstYear];

    /// <summary>Works it out backwards from the retirements that end a DROP, moving the evaluator through the years.</summary>
    /// <param name="model">A model with a DROP.</param>
    /// <param name="member">Stands at the member.</param>
    /// <param name="share">The share of a year's retirements that end one.</param>
    /// <param name="firstYear">The first year wanted.</param>
    /// <param name="lastYear">The career's last year.</param>
    public void Set(TierModel model, ScalarEvaluator member, Term share, int firstYear, int lastYear)
    {
        int years = model.Tier.Drop!.Years;
        Array.Clear(parts);
        var stays = new List<double>();
        for (int year = firstYear; year <= lastYear; year++)
        {
            member.MoveTo(year);
            Chances chances = Chances.Of(model, member);
            double chance = chances.Retire == 0 ? 0 : chances.Retire * member.Require(share);
            for (int back = 0; back <= Math.Min(years, year - firstYear); back++)
            {
                chance *= back == 0 ? 1 : stays[^back];
                parts[year - back - YearlyRates.FirstYear] += chance * (back == 0 ? model.ExitTime : back == years ? 1 - model.ExitTime : 1);
            }

            stays.Add(chances.Stay);
            if (chances.Stay == 0 && year >= 0)
            {
                return;
            }
        }
    }
}
