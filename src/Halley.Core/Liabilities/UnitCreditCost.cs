using Halley.Core.Formulas;
using Halley.Core.Rates;

namespace Halley.Core.Liabilities;

/// <summary>
/// Unit credit, projected or not: each future benefit is earned in step with a measure, which is service or the accrued
/// benefit. A benefit that falls due while the measure is still zero counts as earned already.
/// </summary>
internal sealed class UnitCreditCost(TierModel model, VectorEvaluator members, RowPool pool) : CostAllocation
{
    private readonly Career career = model.Career!;
    private readonly YearRows earned = new(pool), earnedOnLeaving = new(pool), perUnit = new(pool);

    // By benefit: the value for each unit of the measure, of leaving in the first year and of leaving later.
    private readonly double[][] first = pool.Rows(model.Benefits.Count), later = pool.Rows(model.Benefits.Count);
    private readonly double[][] earning = pool.Rows(model.Benefits.Count);
    private readonly double[] thisYear = pool.Row(), afterwards = pool.Row();

    public override void Start() => Array.ForEach([.. first, .. later, .. earning, thisYear], row => Array.Clear(row, 0, members.Count));

    public override void Leave(int benefit, Lanes values, Lanes entryValues, double reach)
    {
        Lanes measure = members.Value(career.OtherCostBase);
        double[] units = (members.Year == 0 ? first : later)[benefit];
        for (int i = 0; i < members.Count; i++)
        {
            double pvb = measure[i] == 0 ? 0 : reach * values[i], each = measure[i] == 0 ? 0 : pvb / measure[i];
            earning[benefit][i] += pvb;
            units[i] += each;
            thisYear[i] += each;
        }
    }

    public override void EndYear(in Chances chances, double reach)
    {
        members.Value(career.CostBase).CopyTo(earned[members.Year], members.Count);
        members.Value(career.OtherCostBase).CopyTo(earnedOnLeaving[members.Year], members.Count);
        new Lanes(1, thisYear).CopyTo(perUnit[members.Year], members.Count);
        Array.Clear(thisYear, 0, members.Count);
    }

    public override void Finish(Block block, int lastYear, double[] normalCosts)
    {
        double[] now = earned[0], next = earned[Math.Min(1, lastYear)], leaving = earnedOnLeaving[0];
        for (int b = 0; b < first.Length; b++)
        {
            for (int i = 0; i < members.Count; i++)
            {
                block.FutureCost[b][i] = earning[b][i] - (now[i] * (first[b][i] + later[b][i]));
                block.NormalCost[b][i] = (first[b][i] * (leaving[i] - now[i])) + (later[b][i] * (next[i] - now[i]));
            }
        }

        Array.Clear(afterwards);
        for (int year = lastYear; year >= 0; year--)
        {
            (now, next, leaving) = (earned[year], earned[Math.Min(year + 1, lastYear)], earnedOnLeaving[year]);
            double[] units = perUnit[year];
            double cost = 0;
            for (int i = 0; i < members.Count; i++)
            {
                cost += block.Weights[i] * ((units[i] * (leaving[i] - now[i])) + (afterwards[i] * (next[i] - now[i])));
                afterwards[i] += units[i];
            }

            normalCosts[year] += cost * Interest.Accumulation(model.Plan.Economy.Interest, year);
        }
    }
}
