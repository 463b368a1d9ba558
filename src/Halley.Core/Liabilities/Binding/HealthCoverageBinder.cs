using Halley.Core.Formulas;
using Halley.Core.Liabilities.Annuities;
using Halley.Core.Plans;

namespace Halley.Core.Liabilities.Binding;

/// <summary>One of a cover's formulas, or else its subsidy, for some coverage of some people.</summary>
internal sealed record CoverageAmount(HealthCoverage Terms, Formula? Formula, string Coverage, MemberScope Holder, MemberScope Person);

/// <summary>Breaks health cover into annuities on the retiree, on the couple and on the survivor, each with its cost by year.</summary>
internal sealed class HealthCoverageBinder(TierBinder owner, Benefit benefit, MemberScope leaving, bool disabled)
{
    // A subsidy that a retiree under this age has today says nothing of what follows it.
    private const int MedicareAge = 65;

    private readonly HealthCoverage cover = benefit.Form.Coverage!;
    private readonly List<Portion> portions = [];
    private List<string>? carriers;

    private TermGraph Graph => owner.Graph;

    private bool IsSurvivor => owner.Status == Status.Survivor;

    // The coverage that the census gives a pensioner; null if it gives none.
    private Term? Current => owner.Status < Status.Retired ? null
        : cover.CoveredAs is Formula.Name { Word: "assumed" } ? null
        : cover.CoveredAs is { } given ? Binder.Expect(owner.Binder.Bind(given, leaving), Kind.Text, given.Place)
        : owner.Census.Gives("coverage") ? leaving.Column("coverage") : null;

    public List<Portion> Portions()
    {
        Graph.Place = benefit.Form.Place;
        var form = new PaymentForm(benefit.Form.Place) { Coverage = cover, FromAge = cover.FromAge, SurvivorWhileDeferred = true };
        MemberScope member = leaving.Payments;
        if (IsSurvivor)
        {
            Add(owner.Forms.SingleLife(form, leaving, disabled), Graph.One, "survivor", member, member);
            return portions;
        }

        bool diesAtWork = owner.Status == Status.Active && benefit.Decrement == Decrement.Death;
        Annuity single = owner.Forms.SingleLife(form, leaving, disabled);
        if (!diesAtWork)
        {
            Add(single, Graph.One, "single", member, member);
        }

        Term spouses = If("couple", Graph.One, If("single", Graph.Zero, cover.Spouses is null ? leaving.Number("married") : Share(cover.Spouses, leaving)));
        if (!spouses.Is(0))
        {
            MemberScope spouse = member.Spouse();
            Term survivors = Graph.Multiply(spouses, Share(cover.Survivors, leaving));
            if (diesAtWork)
            {
                Add(owner.Forms.SingleLife(form with { To = Recipient.Spouse, FromAge = null }, leaving, disabled) with { Start = single.Start, CertainEnd = single.Start }, survivors, "survivor", spouse, spouse);
            }
            else
            {
                Annuity joint = owner.Forms.Joint(single, form, leaving);
                Add(joint with { Lives = Lives.Both }, spouses, "couple", member, spouse);
                Add(joint with { Lives = Lives.Survivor }, survivors, "survivor", spouse, spouse);
            }
        }

        return portions;
    }

    /// <param name="annuity">The lives that must be alive.</param>
    /// <param name="share">The share of members who have such cover.</param>
    /// <param name="coverage">The coverage that they have then.</param>
    /// <param name="holder">Whose cover it is: the retiree's, or the survivor's.</param>
    /// <param name="person">Who this part of it is for.</param>
    private void Add(Annuity annuity, Term share, string coverage, MemberScope holder, MemberScope person)
    {
        if (share.Is(0))
        {
            return;
        }

        Term covered = Participation(holder);
        covered = cover.UntilAge is null ? covered : Graph.If(Graph.Less(person.Number("age"), owner.Binder.Number(cover.UntilAge, person)), covered, Graph.Zero);
        Term cost = Graph.If(Graph.Equal(covered, Graph.Zero), Graph.Zero, Graph.Multiply(covered, Cost(coverage, holder, person)));
        Annuity paid = annuity with
        {
            Yearly = cost,
            Coverage = new CoverageTerms(coverage, covered, Blended(cover.Premium, coverage, holder), Blended(cover.Cap, coverage, holder), Subsidy(coverage, holder, person)),
        };
        if (Actual(coverage) is { } ratio)
        {
            Term age = leaving.Number("age"), medicare = Graph.Constant(MedicareAge);
            Term change = Graph.If(Graph.Less(age, medicare), Graph.Subtract(medicare, age), annuity.End);
            portions.Add(new Portion(owner.Annuities.Use(paid with { End = change }), Graph.Multiply(share, ratio)) { WithDependant = share });
            portions.Add(new Portion(owner.Annuities.Use(paid with { Yearly = Graph.If(Graph.Less(Graph.Time, Graph.AtLeaving(change)), Graph.Zero, cost) }), Graph.If(Graph.Less(age, medicare), share, Graph.Zero)) { WithDependant = share });
        }
        else
        {
            portions.Add(new Portion(owner.Annuities.Use(paid), cost.Is(0) ? cost : share) { WithDependant = share });
        }

        if (cover.IsCounted)
        {
            Counted who = coverage == "single" ? Counted.Retirees : coverage == "couple" ? Counted.Spouses : Counted.Survivors;
            portions.Add(new Portion(owner.Annuities.Use(annuity with { Yearly = covered, Counts = who, Payments = Frequency.Monthly }), leaving.FromEntry ? Graph.Zero : share));
        }
    }

    private Term If(string coverage, Term then, Term otherwise) => Current is { } current
        ? Graph.If(Graph.And(Graph.Given(current), Is(current, coverage)), then, otherwise)
        : otherwise;

    private Term Is(Term current, string coverage) => Graph.Equal(current, Graph.Constant(owner.Census.Texts.Code(coverage)));

    // Zero, or a fault if 'covered_as' gives some other text, which would otherwise pass for being covered.
    private Term Unknown(Term current, Formula given)
    {
        Term unknown = Array.ConvertAll(["single", "couple", "survivor", "none"], (string coverage) => Is(current, coverage)).Aggregate(Graph.One, (rest, known) => Graph.If(known, Graph.Zero, rest));
        return Graph.Within(unknown, 0, 0, given.Place, "The coverage is not single, couple, survivor or none.", "Turn the census's codes into these, with a table by that column.");
    }

    // Those covered now stay so. Of those who could be and are not, enough join later to keep up with the assumed rise.
    private Term Participation(MemberScope holder)
    {
        Term assumed = Share(cover.Participation, holder);
        if (Current is not { } current)
        {
            return assumed;
        }

        Term now = Share(cover.Participation, leaving), hasStarted = Graph.Not(Graph.Less(leaving.Number("age"), owner.Number(cover.FromAge, leaving, 0)));
        Term declined = Graph.AtLeaving(Graph.If(hasStarted, now, Graph.Zero));
        Term joining = Graph.If(Graph.Less(declined, assumed), Graph.Binary(Op.Divide, Graph.Subtract(assumed, declined), Graph.Subtract(Graph.One, declined)), Graph.Zero);
        Term staying = cover.CoveredAs is null ? Graph.One : Graph.Add(Graph.One, Unknown(current, cover.CoveredAs));
        return Graph.If(Graph.Given(current), If("none", joining, staying), assumed);
    }

    private Term Share(Formula? share, MemberScope scope) => share is null ? Graph.One : Graph.Within(owner.Binder.Number(share, scope), 0, 1, share.Place, "This share must be from 0 to 100%.", "Write 80% or 0.8, not 80; for a table, add 'in: percent'.");

    // A pensioner's costs are the assumed ones, in the proportion that the actual subsidy bears to the assumed today.
    private Term? Actual(string coverage)
    {
        if (cover.Actual is null || owner.Status < Status.Retired || (coverage == "survivor" && !IsSurvivor))
        {
            return null;
        }

        Term actual = owner.Binder.Number(cover.Actual, leaving);
        Term amount = Graph.Within(actual, 0, double.MaxValue, cover.Actual.Place, "The actual subsidy is negative.", "Give what the plan pays, or leave it empty.");
        Term assumed = IsSurvivor ? Subsidy("survivor", leaving, leaving) : Subsidy("single", leaving, leaving);
        assumed = IsSurvivor ? assumed : If("couple", Subsidy("couple", leaving, leaving.Spouse()), assumed);
        Term isKnown = Graph.And(Graph.Given(actual), Graph.And(Graph.Not(Graph.Equal(actual, Graph.Zero)), Graph.Less(Graph.Zero, assumed)));
        return Graph.If(isKnown, Graph.Binary(Op.Divide, Graph.Multiply(amount, cover.PerYear), assumed), Graph.One);
    }

    private Term Cost(string coverage, MemberScope holder, MemberScope person)
    {
        Term subsidy = Subsidy(coverage, holder, person);
        subsidy = coverage == "couple" ? Graph.Subtract(subsidy, Subsidy("single", holder, holder)) : subsidy;
        return Graph.Multiply(subsidy, owner.Number(cover.Factor, For(coverage, person), 1));
    }

    private Term Subsidy(string coverage, MemberScope holder, MemberScope person) => Blend(new CoverageAmount(cover, null, coverage, holder, person), (scope, carrier) =>
    {
        Term Of(Formula? formula) => owner.Number(formula, For(coverage, scope), 0);
        Term Claims(MemberScope whose) => owner.Binder.Number(cover.Claims!, carrier(For(coverage, whose)));
        if (cover.Subsidy is not null)
        {
            return Of(cover.Subsidy);
        }

        if (cover.Claims is not null)
        {
            return Graph.Subtract(coverage == "couple" ? Graph.Add(Claims(holder), Claims(person)) : Claims(person), Of(cover.Premium));
        }

        Term premium = Graph.Max(Graph.Subtract(Of(cover.Premium), Of(cover.RetireePays)), Graph.Zero);
        return cover.Cap is null ? premium : cover.Premium is null ? Of(cover.Cap) : Graph.Min(premium, Of(cover.Cap));
    });

    private Term? Blended(Formula? formula, string coverage, MemberScope holder) => formula is null ? null
        : Blend(new CoverageAmount(cover, formula, coverage, holder, holder), (scope, _) => owner.Binder.Number(formula, For(coverage, scope)));

    private MemberScope For(string coverage, MemberScope scope) => (MemberScope)scope.With("coverage", Text(coverage, "coverage"));

    private Typed Text(string text, string column) => new(Graph.Constant(owner.Census.Texts.Code(text)), Kind.Text, column);

    // Every way of leaving asks for the same amounts, and each is long to bind. Only an account makes one differ as seen from entry.
    private Term Blend(CoverageAmount wanted, Func<MemberScope, Func<MemberScope, MemberScope>, Term> amount)
    {
        CoverageAmount today = wanted with { Holder = Today(wanted.Holder), Person = Today(wanted.Person) };
        return owner.CoverageAmounts.TryGetValue(today, out Term? known) && (known.Uses & Uses.Money) == 0 ? known : owner.CoverageAmounts[today] = Blend(wanted.Holder, amount);

        static MemberScope Today(MemberScope scope) => scope.Leaving is { FromEntry: true } left ? scope with { Leaving = left with { FromEntry = false } } : scope;
    }

    // A year's amount, averaged over the carriers. Printed shares are rounded, so they may add to 1 only nearly.
    private Term Blend(MemberScope holder, Func<MemberScope, Func<MemberScope, MemberScope>, Term> amount)
    {
        if (cover.Elections is not { } elections)
        {
            return Graph.Multiply(amount(holder, scope => scope), cover.PerYear);
        }

        (Term sum, Term shares) = (Graph.Zero, Graph.Zero);
        foreach (string name in carriers ??= owner.Binder.Cases(elections, "carrier"))
        {
            MemberScope With(MemberScope scope) => (MemberScope)scope.With("carrier", Text(name, "carrier"));
            Term share = owner.Binder.Number(elections, With(holder));
            share = Graph.If(Graph.Given(share), Share(elections, With(holder)), Graph.Zero);
            (sum, shares) = (Graph.Add(sum, Graph.If(Graph.Equal(share, Graph.Zero), Graph.Zero, Graph.Multiply(share, amount(With(holder), With)))), Graph.Add(shares, share));
        }

        Term check = Graph.Within(shares, 0.99, 1.01, elections.Place, "The carriers' shares do not add to 100%.", "Give a share for each carrier that this member could choose, in a table by 'carrier'.");
        return Graph.If(check, Graph.Multiply(sum, cover.PerYear), Graph.Zero);
    }
}
