using System.Numerics;
using Halley.Core.Formulas;

namespace Halley.Core.Liabilities;

/// <summary>Entry age normal: the cost rate is the value of benefits at entry over that of the cost base at entry.</summary>
/// <remarks>Time in a DROP that bears no cost is left out of the base.</remarks>
internal sealed class EntryAgeCost(TierModel model, VectorEvaluator members, Prospects prospects, RowPool pool) : CostAllocation
{
    private readonly Career career = model.Career!;
    private readonly DropTime dropNow = prospects.CostlessNow, dropFromEntry = prospects.CostlessFromEntry;
    private readonly double growth = 1 + model.Plan.Economy.Interest;

    // The years from the valuation date are the same seen from entry, but for accounts. So these hold only the
    // earlier years and what the accounts change, and the rest comes from the present values at the end.
    private readonly RowSum[] benefitsBefore = RowSum.Several(model.Benefits.Count, pool);
    private readonly double[] baseBefore = pool.Row(), futureBase = pool.Row(), weightedRates = pool.Row();
    private readonly Lanes[] yearlyBase = new Lanes[Limits.Horizon];
    private Lanes comingBase;
    private double fromEntry, undiscount;

    public override void Start()
    {
        (fromEntry, undiscount) = (1, 1);
        Array.ForEach(benefitsBefore, sum => sum.Start(members.Count));
        Array.Clear(futureBase, 0, members.Count);
        members.Value(career.OtherCostBase).Times(growth).CopyTo(baseBefore, members.Count);
    }

    public override void Leave(int benefit, Lanes values, Lanes entryValues, double reach)
    {
        if (members.Year < 0)
        {
            benefitsBefore[benefit].Add(entryValues, fromEntry);
        }
        else if (entryValues.Values != values.Values || entryValues.Scale != values.Scale)
        {
            benefitsBefore[benefit].Add(entryValues, fromEntry * reach);
            benefitsBefore[benefit].Add(values, -fromEntry * reach);
        }
    }

    public override void EndYear(in Chances chances, double reach)
    {
        int year = members.Year;
        Lanes costBase = members.Value(career.CostBase);
        double worked = chances.Worked(model.ExitTime);
        if (year < 0)
        {
            costBase.Times(fromEntry * (worked - dropFromEntry[year])).AddTo(baseBefore, members.Count);
            fromEntry *= chances.Stay / growth;
        }
        else
        {
            if (career.CostlessDrop is not null)
            {
                costBase.Times(fromEntry * reach * (dropNow[year] - dropFromEntry[year])).AddTo(baseBefore, members.Count);
                worked -= dropNow[year];
            }

            costBase.Times(reach * worked).AddTo(futureBase, members.Count);
            yearlyBase[year] = costBase.Times(reach * worked * undiscount);
            comingBase = year > 0 ? comingBase : model.Plan.LeaversReplaced ? costBase.Times(dropNow[0] == 0 ? 1 : worked / (worked + dropNow[0])) : yearlyBase[0];
            undiscount *= growth;
        }
    }

    public override void Finish(Block block, int lastYear, double[] normalCosts)
    {
        int count = members.Count;
        for (int i = 0; i < count; i++)
        {
            double atEntry = baseBefore[i] + (fromEntry * futureBase[i]);
            baseBefore[i] = atEntry == 0 ? 0 : 1 / atEntry;
            weightedRates[i] = 0;
        }

        for (int b = 0; b < benefitsBefore.Length; b++)
        {
            double[] before = benefitsBefore[b].Total(), pvb = block.Pvb[b].Total(), future = block.FutureCost[b], normal = block.NormalCost[b];
            for (int i = 0; i < count; i += Vector<double>.Count)
            {
                Vector<double> rate = (Lanes.Load(before, i) + (fromEntry * Lanes.Load(pvb, i))) * Lanes.Load(baseBefore, i);
                Lanes.Store(rate * Lanes.Load(futureBase, i), future, i);
                Lanes.Store(rate * comingBase.At(i), normal, i);
                Lanes.Store(Lanes.Load(weightedRates, i) + (rate * Lanes.Load(block.Weights, i)), weightedRates, i);
            }
        }

        for (int year = 0; year <= lastYear; year++)
        {
            normalCosts[year] += yearlyBase[year].Sum(weightedRates, count);
        }
    }
}
