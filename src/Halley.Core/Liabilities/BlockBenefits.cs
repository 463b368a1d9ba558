using System.Runtime.CompilerServices;
using Halley.Core.Formulas;
using Halley.Core.Plans;

namespace Halley.Core.Liabilities;

/// <summary>Values the benefits of a block's active members, for leaving in each year, and tells the cost method of them.</summary>
internal sealed class BlockBenefits(TierModel model, Prospects prospects, YearEvaluator years, VectorEvaluator members, CohortAnnuities annuities, CostAllocation costs, Block block, RowPool pool)
{
    private readonly Leg[] alike = Array.FindAll(model.Legs, leg => IsAlike(model, leg)), varying = Array.FindAll(model.Legs, leg => !IsAlike(model, leg));
    private readonly double toExit = Rates.Interest.Accumulation(model.Plan.Economy.Interest, -model.ExitTime);

    // By benefit and year, the value of the legs whose amounts are the same for the whole cell: as seen today, and from entry.
    private readonly double[][] now = pool.Rows(model.Benefits.Count), fromEntry = pool.Rows(model.Benefits.Count);
    private readonly double[] retiring = pool.Row();

    /// <summary>Values the legs that need no vectors, for all the years.</summary>
    public void Start()
    {
        for (int b = 0; b < now.Length && alike.Length > 0; b++)
        {
            Array.Clear(now[b], 0, years.Count);
            Array.Clear(fromEntry[b], 0, years.Count);
            Array.Clear(retiring, 0, years.Count);
        }

        foreach (Leg leg in alike)
        {
            (Lanes amounts, Lanes entryAmounts) = (years.Value(leg.Amount), years.Value(leg.EntryAmount));
            (double[] values, double[] entryValues) = (now[leg.Benefit], fromEntry[leg.Benefit]);
            for (int year = entryAmounts.Scale == 0 ? 0 : prospects.FirstYear; year <= prospects.LastYear; year++)
            {
                int at = year - years.First;
                double amount = year < 0 ? 0 : amounts[at], entryAmount = entryAmounts[at], chance = amount == 0 && entryAmount == 0 ? 0 : prospects[year][leg.Exit];
                if (chance > 0)
                {
                    double value = chance * toExit * annuities.Value(leg.Annuity, year, year < 0 ? 0 : prospects.AtWork(year) * chance * amount * block.Weight);
                    values[at] += amount * value;
                    entryValues[at] += entryAmount * value;
                    retiring[at] += leg.Exit == Exit.Retirement ? 1 : 0;
                }
            }
        }
    }

    /// <summary>Adds the benefits of those who leave in the evaluator's year. False if none is for retiring.</summary>
    /// <param name="reach">The chance of being at work at the year's start, discounted to the valuation date.</param>
    public bool Leave(double reach)
    {
        (int year, int at) = (members.Year, members.Year - years.First);
        for (int b = 0; b < now.Length && alike.Length > 0; b++)
        {
            if (now[b][at] != 0 || fromEntry[b][at] != 0)
            {
                Add(b, Lanes.Shared(now[b][at]), Lanes.Shared(fromEntry[b][at]), reach);
            }
        }

        // Neighbouring legs are often multiples of one row, which then need be summed and added only once.
        (bool retires, int benefit, double sum) = (retiring[at] > 0, -1, 0);
        (Lanes values, Lanes entryValues) = (Lanes.Shared(0), Lanes.Shared(0));
        double[]? summed = null;
        ref readonly Chances chances = ref prospects[year];
        foreach (Leg leg in varying)
        {
            double chance = chances[leg.Exit];
            if (chance == 0)
            {
                continue;
            }

            Lanes entryAmount = members.Value(leg.EntryAmount), amount = year < 0 || leg.Amount == leg.EntryAmount ? entryAmount : members.Value(leg.Amount);
            if (amount.Scale == 0 && entryAmount.Scale == 0)
            {
                continue;
            }

            if (year >= 0 && amount.Values != summed)
            {
                (summed, sum) = (amount.Values, new Lanes(1, amount.Values).Sum(block.Weights, members.Count));
            }

            double value = chance * toExit * annuities.Value(leg.Annuity, year, year < 0 ? 0 : prospects.AtWork(year) * chance * amount.Scale * sum);
            if (leg.Benefit == benefit && amount.Values == values.Values && entryAmount.Values == entryValues.Values)
            {
                (values, entryValues) = (values with { Scale = values.Scale + (amount.Scale * value) }, entryValues with { Scale = entryValues.Scale + (entryAmount.Scale * value) });
            }
            else
            {
                Add(benefit, values, entryValues, reach);
                (benefit, values, entryValues) = (leg.Benefit, amount.Times(value), entryAmount.Times(value));
            }

            retires |= leg.Exit == Exit.Retirement;
        }

        Add(benefit, values, entryValues, reach);
        return retires;
    }

    private static bool IsAlike(TierModel model, Leg leg) => !model.Sharing.Varies[leg.Amount.Id] && !model.Sharing.Varies[leg.EntryAmount.Id];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Add(int benefit, Lanes values, Lanes entryValues, double reach)
    {
        if (benefit >= 0)
        {
            if (members.Year >= 0)
            {
                block.Pvb[benefit].Add(values, reach);
            }

            costs.Leave(benefit, values, entryValues, reach);
        }
    }
}
