using Halley.Core.Formulas;
using Halley.Core.Rates;

namespace Halley.Core.Liabilities;

/// <summary>
/// Unit credit, projected or not: each future benefit is earned in step with a measure, which is service or the accrued
/// benefit. A benefit that falls due while the measure is still zero counts as earned already.
/// </summary>
internal sealed class UnitCreditCost(TierModel model, VectorEvaluator members) : CostAllocation
{
    private readonly Career career = model.Career!;
    private readonly YearRows earned = new(), earnedOnLeaving = new(), perUnit = new();

    // By benefit: the value for each unit of the measure, of leaving in the first year and of leaving later.
    private readonly double[][] first = Block.Rows(model.Benefits.Count), later = Block.Rows(model.Benefits.Count);
    private readonly double[][] earning = Block.Rows(model.Benefits.Count);
    private readonly double[] thisYear = Lanes.NewRow(), afterwards = Lanes.NewRow();

    public override void Start()
    {
        Block.Clear([.. first, .. later, .. earning, thisYear], members.Count);
    }

    public override void Leave(Leg leg, int year, double value, double reach)
    {
        if (year < 0)
        {
            return;
        }

        Lanes amount = members.Value(leg.Amount), measure = members.Value(career.OtherCostBase);
        double[] units = (year == 0 ? first : later)[leg.Benefit];
        for (int i = 0; i < members.Count; i++)
        {
            double pvb = measure[i] == 0 ? 0 : reach * value * amount[i], each = measure[i] == 0 ? 0 : pvb / measure[i];
            earning[leg.Benefit][i] += pvb;
            units[i] += each;
            thisYear[i] += each;
        }
    }

    public override void EndYear(int year, Chances chances, double reach)
    {
        if (year >= 0)
        {
            members.Value(career.CostBase).CopyTo(earned[year], members.Count);
            members.Value(career.OtherCostBase).CopyTo(earnedOnLeaving[year], members.Count);
            thisYear.CopyTo(perUnit[year], 0);
            Array.Clear(thisYear);
        }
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
