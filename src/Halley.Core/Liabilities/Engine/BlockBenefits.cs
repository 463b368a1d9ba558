using Halley.Core.Formulas;
using Halley.Core.Liabilities.Annuities;
using Halley.Core.Plans;

namespace Halley.Core.Liabilities.Engine;

/// <summary>For each way of leaving in some year, the members' probabilities of it and the discount from it to the valuation date.</summary>
internal sealed class Leavers
{
    public Lanes[] Probability { get; } = new Lanes[Enum.GetValues<Decrement>().Length];

    public double[] Discount { get; } = new double[Enum.GetValues<Decrement>().Length];
}

/// <summary>
/// Values some parts of benefits for a block's members, for leaving in one year. Each has two values: as seen today, and
/// as seen from entry. They are nearly always the same, and are then worked out once.
/// </summary>
internal sealed class BlockBenefits
{
    private readonly BenefitPart[] parts;
    private readonly VectorEvaluator members;
    private readonly BlockAnnuities annuities;
    private readonly LaneArithmetic arithmetic;
    private readonly AnnuityTakers[] takers;

    // By part, the probability of leaving times the amount. By annuity, the value of 1.
    private readonly Lanes[] expectedToday, expectedFromEntry, factors, needed;

    public BlockBenefits(TierModel model, BenefitPart[] parts, VectorEvaluator members, BlockAnnuities annuities, RowPool pool)
    {
        this.parts = parts;
        this.members = members;
        this.annuities = annuities;
        arithmetic = new LaneArithmetic(pool);
        expectedToday = new Lanes[parts.Length];
        expectedFromEntry = new Lanes[parts.Length];
        needed = new Lanes[2 * parts.Length];
        factors = new Lanes[model.Annuities.Length];
        int[] PartsWhere(Func<BenefitPart, bool> test) => [.. Enumerable.Range(0, parts.Length).Where(at => test(parts[at]))];
        takers =
        [
            .. parts.SelectMany(part => (AnnuityUse[])[part.Today.Annuity, part.FromEntry.Annuity]).Distinct()
                .Select(use => new AnnuityTakers(use, PartsWhere(part => part.Today.Annuity == use), PartsWhere(part => part.FromEntry.Annuity == use))),
        ];
    }

    /// <summary>Is told the present value of a benefit for those who leave in one way, as seen today and from entry.</summary>
    public delegate void Taker(int benefit, Decrement decrement, Lanes today, Lanes fromEntry);

    /// <summary>Values the benefits of leaving in the evaluator's year, and adds today's view of their payments to the cash flows.</summary>
    /// <param name="leavers">Who leaves.</param>
    /// <param name="forToday">Whether today's view is wanted. Otherwise it is zero.</param>
    /// <param name="forEntry">The same for the view from entry.</param>
    /// <param name="take">Is given each benefit's values, which hold until the next year's are worked out.</param>
    public void Value(Leavers leavers, bool forToday, bool forEntry, Taker take)
    {
        arithmetic.Restart(members.Count);
        ExpectAmounts(leavers, forToday, forEntry);
        ValueAnnuities();
        Lanes today = arithmetic.Zero, fromEntry = arithmetic.Zero;
        for (int at = 0; at < parts.Length; at++)
        {
            BenefitPart part = parts[at];
            if (!expectedToday[at].IsZero || !expectedFromEntry[at].IsZero)
            {
                bool viewsAgree = today.IsSameAs(fromEntry) && expectedToday[at].IsSameAs(expectedFromEntry[at]) && part.Today.Annuity == part.FromEntry.Annuity;
                today = arithmetic.Add(today, arithmetic.Weigh(expectedToday[at], factors[part.Today.Annuity.Number]));
                fromEntry = viewsAgree ? today : arithmetic.Add(fromEntry, arithmetic.Weigh(expectedFromEntry[at], factors[part.FromEntry.Annuity.Number]));
            }

            bool isLastOfBenefit = at + 1 == parts.Length || parts[at + 1].Benefit != part.Benefit;
            if (isLastOfBenefit && !(today.IsZero && fromEntry.IsZero))
            {
                double discount = leavers.Discount[(int)part.Decrement];
                take(part.Benefit, part.Decrement, today.Times(discount), fromEntry.Times(discount));
                today = fromEntry = arithmetic.Zero;
            }
        }
    }

    /// <summary>The lane of a member who may retire in the year just valued and has no benefit for it; -1 if there is none.</summary>
    public int RetiringUnpaid(Lanes retiring)
    {
        // Where the members have the same rate, a benefit for any of them shows that the rates and conditions agree.
        for (int lane = 0; lane < (retiring.IsShared ? 1 : members.Block.Length); lane++)
        {
            bool isPaid = retiring[lane] == 0;
            for (int at = 0; at < parts.Length && !isPaid; at++)
            {
                isPaid = parts[at].Decrement == Decrement.Retirement && (retiring.IsShared ? !expectedToday[at].IsZero : expectedToday[at][lane] != 0);
            }

            if (!isPaid)
            {
                return lane;
            }
        }

        return -1;
    }

    private void ExpectAmounts(Leavers leavers, bool forToday, bool forEntry)
    {
        Lanes zero = arithmetic.Zero;
        for (int at = 0; at < parts.Length; at++)
        {
            BenefitPart part = parts[at];
            Lanes probability = leavers.Probability[(int)part.Decrement];
            Lanes today = forToday && !probability.IsZero ? arithmetic.Weigh(probability, members.Value(part.Today.Amount)) : zero;
            expectedToday[at] = today;
            expectedFromEntry[at] = !forEntry || probability.IsZero ? zero
                : forToday && part.FromEntry.Amount == part.Today.Amount ? today
                : arithmetic.Weigh(probability, members.Value(part.FromEntry.Amount));
        }
    }

    // An annuity that several parts take is valued once for them all.
    private void ValueAnnuities()
    {
        foreach (AnnuityTakers taker in takers)
        {
            Lanes expected = arithmetic.Zero;
            int count = 0;
            foreach (int at in taker.Today)
            {
                if (!expectedToday[at].IsZero)
                {
                    needed[count++] = expectedToday[at];
                    expected = arithmetic.Add(expected, expectedToday[at]);
                }
            }

            foreach (int at in taker.FromEntry)
            {
                bool isNeededAlready = expectedFromEntry[at].IsSameAs(expectedToday[at]) && parts[at].Today.Annuity == taker.Annuity;
                if (!expectedFromEntry[at].IsZero && !isNeededAlready)
                {
                    needed[count++] = expectedFromEntry[at];
                }
            }

            if (count > 0)
            {
                factors[taker.Annuity.Number] = annuities.Take(taker.Annuity, members.Year, needed.AsSpan(0, count), expected, arithmetic);
            }
        }
    }

    /// <summary>An annuity, and the parts that take it in each view.</summary>
    private sealed record AnnuityTakers(AnnuityUse Annuity, int[] Today, int[] FromEntry);
}
