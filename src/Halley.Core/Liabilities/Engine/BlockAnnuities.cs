using System.Numerics;
using Halley.Core.Formulas;
using Halley.Core.Liabilities.Annuities;

namespace Halley.Core.Liabilities.Engine;

/// <summary>Values an annuity for a block, once if the members share it and otherwise for each, and adds its payments to the cash flows.</summary>
internal sealed class BlockAnnuities(Sharing sharing, AnnuityKernel kernel, SharedAnnuities shared, Block block, BlockFlows flows)
{
    /// <summary>Whether each member has an annuity of his or her own, where otherwise the cell shares it.</summary>
    public bool IsOwn(AnnuityUse use) => sharing.IsOwn[use.Number];

    /// <summary>The value of 1 on leaving in a year, for every member.</summary>
    public Lanes Factor(AnnuityUse use, int year, double[] row)
    {
        Lanes none = Lanes.Shared(0);
        return IsOwn(use) ? ForEachMember(use, year, [Lanes.Shared(1)], none, row) : Lanes.Shared(shared.Of(use, year).Value);
    }

    /// <summary>The same for the members who need it. A head count has no value.</summary>
    /// <param name="use">The annuity.</param>
    /// <param name="year">The year of leaving.</param>
    /// <param name="needed">A member needs it if any of these is not zero.</param>
    /// <param name="expected">How much of it each member is expected to take, for the cash flows.</param>
    /// <param name="arithmetic">Gives a row for the values.</param>
    public Lanes Take(AnnuityUse use, int year, ReadOnlySpan<Lanes> needed, Lanes expected, LaneArithmetic arithmetic)
    {
        Lanes factor;
        if (IsOwn(use))
        {
            factor = ForEachMember(use, year, needed, expected, arithmetic.Row());
        }
        else
        {
            SharedAnnuity annuity = shared.Of(use, year);
            factor = arithmetic.One.Times(annuity.Value);
            if (!expected.IsZero && !double.IsNaN(annuity.Value))
            {
                flows.AddPayments(shared, use, annuity, expected);
            }
        }

        return use.Annuity.Counts is null ? factor : arithmetic.Zero;
    }

    private Lanes ForEachMember(AnnuityUse use, int year, ReadOnlySpan<Lanes> needed, Lanes expected, double[] row)
    {
        bool hasBegun = false;
        for (int lane = 0, vector = 0; lane < block.Count; lane += Vector<double>.Count, vector++)
        {
            Vector<double> wanted = Vector<double>.Zero;
            foreach (Lanes amounts in needed)
            {
                wanted |= ~Masks.IsZero(amounts.At(lane));
            }

            if (!Masks.Any(wanted))
            {
                Lanes.Store(Vector<double>.Zero, row, lane);
                continue;
            }

            if (!hasBegun)
            {
                kernel.Begin(use, year, withAmounts: true);
                hasBegun = true;
            }

            Vector<double> dollars = expected.At(lane) * Lanes.Load(block.Weights, lane);
            Lanes.Store(kernel.Value(vector, wanted, dollars, expected.IsZero ? null : flows.BufferFor(use, vector)), row, lane);
        }

        return new Lanes(1, row);
    }
}
