using Halley.Core.Formulas;
using Halley.Core.Plans;

namespace Halley.Core.Liabilities;

/// <summary>Makes the terms of a tier's DROP, for those who will enter it and for those in it already.</summary>
internal sealed class DropBinder(TierBinder owner, Drop drop, double exitTime)
{
    private const string Pension = "DROP pension", Account = "DROP account", AccountOnDeath = "DROP account on death";

    private readonly MemberScope start = new(owner);

    /// <summary>The benefits that DROP adds, each made from the one that it freezes.</summary>
    public IEnumerable<Benefit> Benefits => owner.Tier.Benefits.Where(frozen => frozen.Name == drop.Benefit).SelectMany(frozen => (Benefit[])
    [
        frozen with { Name = Pension },
        frozen with { Name = Account, Form = new PaymentForm(drop.Place) { LumpSum = true } },
        frozen with { Name = AccountOnDeath, Exit = Exit.Death, When = null, Form = new PaymentForm(drop.Place) { LumpSum = true } },
    ]);

    private TermGraph Graph => owner.Graph;

    /// <summary>From the valuation date on; before it, a member now in DROP had the same prospects as any other.</summary>
    public Term InDrop => Graph.And(Graph.Not(Graph.Less(Graph.Time, Graph.Zero)), Graph.If(IsPositive("drop_years"), Graph.One, IsPositive("drop_benefit")));

    // The year in which a member now in DROP reaches its end, to the nearest time of leaving.
    private Term LastYear => Graph.Max(Graph.Zero, Graph.Floor(Graph.Subtract(Graph.Constant(drop.Years + 0.5 - exitTime), start.ColumnOr("drop_years", () => Graph.Zero))));

    private Term Whole => Graph.Constant(drop.Years);

    // How long a member now in DROP has been in it, on leaving this year.
    private Term YearsIn => Graph.Subtract(Graph.Add(Graph.Time, drop.Years), LastYear);

    /// <summary>Members in DROP stay to its end unless they die.</summary>
    public Term Rate(Exit exit, Term assumed) =>
        exit == Exit.Death ? assumed : Graph.If(InDrop, exit == Exit.Retirement ? Graph.Not(Graph.Less(Graph.Time, LastYear)) : Graph.Zero, assumed);

    /// <summary>The share of the year's retirements that end a DROP.</summary>
    public Term Share(bool fromEntry)
    {
        MemberScope entering = start with { Offset = -drop.Years };
        Term share = Graph.If(owner.Binder.Condition(drop.When, entering), owner.Number(drop.Election, entering, 1), Graph.Zero);

        // Someone not in DROP today cannot have entered it before today. Seen from entry, nobody knows that yet.
        return Graph.If(InDrop, Graph.One, fromEntry ? share : Graph.If(Graph.Less(Graph.Time, Graph.Constant(drop.Years)), Graph.Zero, share));
    }

    /// <summary>The share of a benefit's leavers who take it, as far as DROP decides that.</summary>
    public Term ShareOf(Benefit benefit, bool fromEntry) =>
        benefit.Name == drop.Benefit ? Graph.Subtract(Graph.One, Share(fromEntry))
        : benefit.Name is Pension or Account ? Share(fromEntry)
        : Graph.One;

    /// <summary>The amount of one of <see cref="Benefits"/>; null for any other.</summary>
    public Term? AmountOf(Benefit benefit, MemberScope leaving) => benefit.Name switch
    {
        Pension => Graph.If(InDrop,
            Graph.Multiply(PensionNow(benefit.Amount!, leaving), Grown(drop.Cola, leaving, leaving.Now)),
            Graph.Multiply(Frozen(benefit.Amount!, leaving, drop.Years), Grown(drop.Cola, leaving, Whole))),
        Account => Graph.If(InDrop,
            AccountOfMember(benefit.Amount!, leaving),
            Graph.Add(Deposits(Frozen(benefit.Amount!, leaving, drop.Years), leaving, Whole), Contributions(leaving, _ => Graph.One))),

        // Future members of DROP are known only by their retiring from it, so only today's can die in it.
        AccountOnDeath => Graph.If(InDrop, AccountOfMember(benefit.Amount!, leaving), Graph.Zero),
        _ => null,
    };

    private Term IsPositive(string column) => Graph.Less(Graph.Zero, start.ColumnOr(column, () => Graph.Zero));

    private Term Frozen(Formula amount, MemberScope leaving, int yearsBefore) => owner.Binder.Number(amount, leaving with { Offset = leaving.Offset - yearsBefore });

    // The pension going into the account on the valuation date: from the census, or worked out from pay and service at entry.
    private Term PensionNow(Formula amount, MemberScope leaving) => leaving.ColumnOr("drop_benefit", () =>
    {
        Term frozen = Frozen(amount, leaving, drop.Years);
        for (int years = 0; years < drop.Years; years++)
        {
            frozen = Graph.If(Graph.Equal(YearsIn, Graph.Constant(years)), Frozen(amount, leaving, years), frozen);
        }

        return Graph.Multiply(frozen, Grown(drop.Cola, leaving, Graph.Subtract(YearsIn, leaving.Now)));
    });

    private Term AccountOfMember(Formula amount, MemberScope leaving)
    {
        Term pension = PensionNow(amount, leaving);
        Term SinceEntry() => Graph.Add(
            Deposits(Graph.Multiply(pension, Grown(drop.Cola, leaving, Graph.Subtract(leaving.Now, YearsIn))), leaving, YearsIn), Contributions(leaving, back => Graph.Less(back, YearsIn)));
        if (!owner.Census.Gives("drop_balance"))
        {
            return SinceEntry();
        }

        Term balance = leaving.Column("drop_balance");
        Term sinceNow = Graph.Add(Deposits(pension, leaving, leaving.Now), Contributions(leaving, back => Graph.Max(Graph.Zero, Graph.Min(Graph.One, Graph.Subtract(leaving.Now, back)))));
        return Graph.If(Graph.Given(balance), Graph.Add(Graph.Multiply(balance, Grown(drop.Interest, leaving, leaving.Now)), sinceNow), SinceEntry());
    }

    private Term Grown(Formula? rate, MemberScope scope, Term years) => rate is null ? Graph.One : Graph.Binary(Op.Power, Graph.Add(owner.Binder.Number(rate, scope), 1), years);

    // A pension paid in as often as pensions are paid, rising each year, with interest.
    private Term Deposits(Term first, MemberScope scope, Term years)
    {
        Term interest = owner.Number(drop.Interest, scope, 0), cola = owner.Number(drop.Cola, scope, 0);
        Term sum = Graph.If(Graph.Equal(interest, cola), Graph.Multiply(years, Grown(drop.Interest, scope, Graph.Add(years, -1))),
            Graph.Binary(Op.Divide, Graph.Subtract(Grown(drop.Interest, scope, years), Grown(drop.Cola, scope, years)), Graph.Subtract(interest, cola)));
        return Graph.Multiply(first, Graph.Multiply(sum, Grown(drop.Interest, scope, Graph.Constant(1 - PaymentStream.EndShare(owner.Tier.Assumptions.Payments, 1)))));
    }

    // Each of the last years' contributions, as far as it counts, with interest from the middle of that year.
    private Term Contributions(MemberScope leaving, Func<Term, Term> counts)
    {
        Term sum = Graph.Zero;
        for (int back = 0; back < drop.Years && drop.Contributions == DropContributions.ToAccount; back++)
        {
            Term paid = (leaving with { Offset = leaving.Offset - back - 0.5 }).Number("contribution");
            sum = Graph.Add(sum, Graph.Multiply(paid, Graph.Multiply(counts(Graph.Constant(back)), Grown(drop.Interest, leaving, Graph.Constant(back + 0.5)))));
        }

        return sum;
    }
}
