using System.Runtime.CompilerServices;
using Halley.Core.Formulas;

namespace Halley.Core.Liabilities;

/// <summary>Entry age normal: the cost rate is the value of benefits at entry over that of the cost base at entry.</summary>
/// <remarks>Time in a DROP that bears no cost is left out of the base.</remarks>
internal sealed class EntryAgeCost(TierModel model, VectorEvaluator members, DropTime dropNow, DropTime dropFromEntry) : CostAllocation
{
    private readonly Career career = model.Career!;
    private readonly double growth = 1 + model.Plan.Economy.Interest;

    // The years from the valuation date are the same seen from entry, but for accounts. So these hold only the
    // earlier years and what the accounts change, and the rest comes from the present values at the end.
    private readonly double[][] benefitsBefore = Block.Rows(model.Benefits.Count);
    private readonly double[] baseBefore = Lanes.NewRow(), futureBase = Lanes.NewRow(), weightedRates = Lanes.NewRow();
    private readonly Lanes[] yearlyBase = new Lanes[Limits.Horizon];
    private Lanes comingBase;
    private double fromEntry, undiscount;

    public override void Start()
    {
        (fromEntry, undiscount) = (1, 1);
        Block.Clear(benefitsBefore, members.Count);
        Array.Clear(futureBase, 0, members.Count);
        Lanes partYear = members.Value(career.OtherCostBase);
        (partYear with { Scale = partYear.Scale * growth }).CopyTo(baseBefore, members.Count);
    }

    [MethodImpl(Hot.Path)]
    public override void Leave(Leg leg, int year, double value, double reach)
    {
        if (year < 0)
        {
            members.Value(leg.EntryAmount).AddTo(benefitsBefore[leg.Benefit], fromEntry * value, members.Count);
        }
        else if (leg.EntryAmount != leg.Amount)
        {
            members.Value(leg.EntryAmount).AddTo(benefitsBefore[leg.Benefit], fromEntry * reach * value, members.Count);
            members.Value(leg.Amount).AddTo(benefitsBefore[leg.Benefit], -fromEntry * reach * value, members.Count);
        }
    }

    [MethodImpl(Hot.Path)]
    public override void EndYear(int year, Chances chances, double reach)
    {
        Lanes costBase = members.Value(career.CostBase);
        double worked = chances.Worked(model.ExitTime);
        if (year < 0)
        {
            costBase.AddTo(baseBefore, fromEntry * (worked - dropFromEntry[year]), members.Count);
            fromEntry *= chances.Stay / growth;
        }
        else
        {
            if (career.CostlessDrop is not null)
            {
                costBase.AddTo(baseBefore, fromEntry * reach * (dropNow[year] - dropFromEntry[year]), members.Count);
                worked -= dropNow[year];
            }

            costBase.AddTo(futureBase, reach * worked, members.Count);
            yearlyBase[year] = costBase with { Scale = costBase.Scale * reach * worked * undiscount };
            comingBase = year > 0 ? comingBase : model.Plan.LeaversReplaced ? costBase with { Scale = costBase.Scale * (dropNow[0] == 0 ? 1 : worked / (worked + dropNow[0])) } : yearlyBase[0];
            undiscount *= growth;
        }
    }

    [MethodImpl(Hot.Path)]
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
            double[] before = benefitsBefore[b], pvb = block.Pvb[b], future = block.FutureCost[b], normal = block.NormalCost[b];
            for (int i = 0; i < count; i++)
            {
                double rate = (before[i] + (fromEntry * pvb[i])) * baseBefore[i];
                (future[i], normal[i]) = (rate * futureBase[i], rate * comingBase[i]);
                weightedRates[i] += rate * block.Weights[i];
            }
        }

        for (int year = 0; year <= lastYear; year++)
        {
            normalCosts[year] += yearlyBase[year].Sum(weightedRates, count);
        }
    }
}
