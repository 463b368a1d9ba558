using Halley.Core.Formulas;
using Halley.Core.Plans;

namespace Halley.Core.Liabilities;

/// <summary>Breaks a form of payment into amounts of simple annuities.</summary>
internal sealed class FormBinder(TierBinder owner)
{
    // Later than any payment.
    private const double Never = 1000;

    private readonly Dictionary<Annuity, AnnuityUse> annuities = [];

    public IReadOnlyCollection<AnnuityUse> Annuities => annuities.Values;

    private TermGraph Graph => owner.Graph;

    private Assumptions Assumed => owner.Tier.Assumptions;

    /// <summary>What 1 paid in a named form is worth to a member who leaves now.</summary>
    public Term ValueOf(Formula name, MemberScope scope)
    {
        string word = (name as Formula.Name)?.Word ?? (name as Formula.Text)?.Value ?? "";
        PaymentForm form = owner.Tier.Forms.GetValueOrDefault(word)
            ?? throw new InputException(name.Place, $"The tier has no form {Spelling.Quote(word)}.", Spelling.Suggest(word, owner.Tier.Forms.Keys));
        return owner.Binder.Guarded($"value_of({word})", name.Place, () => Portions(form, Graph.One, scope, disabled: false, form.Interest)
            .Aggregate(Graph.Zero, (sum, portion) => Graph.Add(sum, Graph.Multiply(portion.Amount, Graph.Annuity(portion.Annuity)))));
    }

    /// <summary>The annuities that pay an amount in a form, from the moment of leaving.</summary>
    public List<Portion> Portions(PaymentForm form, Term amount, MemberScope leaving, bool disabled, double? interest = null)
    {
        Graph.Place = form.Place;
        var scope = (MemberScope)leaving.With("amount", new Typed(amount));
        Annuity single = SingleLife(form, scope, disabled) with { Interest = interest };
        var portions = new List<Portion>();
        Add(single, Graph.Multiply(amount, form.To switch
        {
            Recipient.Spouse => scope.Number("married"),
            Recipient.Children => scope.Number("with_children"),
            _ => Graph.One,
        }), form.To == Recipient.Spouse ? scope.Number("married") : null);

        Term survivor = form.SurvivorAmount is null ? Graph.Multiply(amount, SurvivorShare(form, scope)) : owner.Binder.Number(form.SurvivorAmount, scope);
        if (!survivor.Is(0) || form.PopUp is not null)
        {
            Term married = Married(scope);
            Annuity joint = Joint(single, form, leaving);
            Add(joint with { Lives = Lives.Survivor }, Graph.Multiply(survivor, married), married);
            if (form.PopUp is not null)
            {
                // The rise is paid while the member lives, except while the spouse does too.
                Term rise = Graph.Multiply(Graph.Subtract(owner.Binder.Number(form.PopUp, scope), amount), married);
                Add(single with { CertainEnd = single.Start }, rise);
                Add(joint with { Lives = Lives.Both, CertainEnd = single.Start }, Graph.Multiply(rise, -1));
            }
        }

        return portions;

        void Add(Annuity annuity, Term dollars, Term? married = null)
        {
            var takers = new Takers(Married: married, SpouseAge: married is null ? null : scope.Number("spouse_age"));

            // Where only part of the pension rises, the rest is a level annuity.
            Term rising = RisingShare(form, scope, amount);
            portions.Add(new Portion(Use(annuity), Graph.Multiply(dollars, rising)) { Takers = takers });
            if (!rising.Is(1))
            {
                portions.Add(new Portion(Use(annuity with { ColaRate = Graph.Zero }), Graph.Multiply(dollars, Graph.Subtract(Graph.One, rising))) { Takers = takers });
            }
        }
    }

    /// <summary>An annuity on the member's life, with the spouse's life added.</summary>
    public Annuity Joint(Annuity single, PaymentForm form, MemberScope leaving) => single with
    {
        MarriedAt = form.SurvivorWhileDeferred ? single.From : single.Start,
        SpouseDeath = Death(form.Mortality ?? Assumed.Mortality.Spouse, leaving.Payments.Spouse()),
        SurvivorDeath = SurvivorDeath(form, leaving.Payments.Spouse()),
    };

    /// <summary>A death rate, made certain at the last age. A loaded table may pass 1 at great ages, and is held to it.</summary>
    public Term Death(Formula rate, MemberScope life)
    {
        Term age = life.Number("age"), death = owner.Rate(rate, life);
        Graph.Place = rate.Place;
        return Graph.If(Graph.Less(age, Graph.Constant(100)), death, Graph.If(Graph.Less(age, Graph.Constant(Limits.LastAge)), Graph.Min(death, Graph.One), Graph.One));
    }

    private static Formula Needed(Formula? assumption, string name, PaymentForm form) =>
        assumption ?? throw new InputException(form.Place, $"This form of payment needs an assumption for '{name}'.", $"Add '{name}' under 'assumptions'.");

    public AnnuityUse Use(Annuity annuity) =>
        annuities.TryGetValue(annuity, out AnnuityUse? use) ? use : annuities[annuity] = new AnnuityUse(annuity);

    public Annuity SingleLife(PaymentForm form, MemberScope scope, bool disabled)
    {
        Term from = scope.Now, never = Graph.Constant(Never);
        Term start = Later(Later(from, form.AfterYears, After(from)), form.FromAge, AtAge);
        Term end = Earlier(Earlier(never, form.ForYears, After(start)), form.UntilAge, AtAge);
        Term Certain() => owner.Number(form.CertainYears, scope, 0);
        Term certainEnd = Graph.Add(start, scope.Elected ? scope.ColumnOr("certain_years", () => InPayment ? CertainLeft() : Certain()) : Certain());
        Term CertainLeft() => form.CertainYears is null ? Graph.Zero : Graph.Max(Graph.Subtract(Certain(), scope.Column("years_retired")), Graph.Zero);

        // A pensioner's waiting period began on retiring. With no date for that, it is taken as served.
        Cola? cola = form.Cola;
        Term colaStart = cola?.WhileDeferred == true ? from : start;
        Term waitingFrom = InPayment && cola?.AfterYears is not null ? Graph.Subtract(from, scope.ColumnOr("years_retired", () => never)) : colaStart;

        MemberScope life = form.To == Recipient.Spouse ? scope.Payments.Spouse() : scope.Payments;
        Mortality mortality = Assumed.Mortality;
        Term death = form.To switch
        {
            _ when form.LumpSum && start == from => Graph.Zero,
            Recipient.Children => Graph.Zero,
            Recipient.Spouse => SurvivorDeath(form, life),
            _ when owner.Status == Status.Survivor => SurvivorDeath(form, life),
            _ => Death(form.Mortality ?? (disabled ? mortality.Disabled : mortality.Retired), life),
        };
        bool ownDeferral = start != from && form is { To: Recipient.Member, Mortality: null } && !disabled && owner.Status != Status.Survivor;
        return new Annuity
        {
            LumpSum = form.LumpSum,
            Payments = form.Payments ?? Assumed.Payments,
            From = from,
            Start = start,
            End = end,
            CertainEnd = certainEnd,
            MarriedAt = never,
            DeferredDeath = ownDeferral ? Death(mortality.Deferred, life) : death,
            Death = death,
            SpouseDeath = Graph.Zero,
            SurvivorDeath = Graph.Zero,
            ColaRate = owner.Rate(cola?.Rate, life),
            ColaStart = colaStart,
            FirstCola = Later(Later(colaStart, cola?.AfterYears, After(waitingFrom)), cola?.FromAge, AtAge),
            ColaLimit = ColaLimit(form, scope),
            Yearly = Graph.One,
            SimpleCola = cola?.Simple == true,
            ProratedCola = cola?.Prorated == true,
        };

        Term Later(Term time, Formula? given, Func<Term, Term> when) => given is null ? time : Graph.Max(time, when(owner.Binder.Number(given, scope)));
        Term Earlier(Term time, Formula? given, Func<Term, Term> when) => given is null ? time : Graph.Min(time, when(owner.Binder.Number(given, scope)));
        Func<Term, Term> After(Term time) => years => Graph.Add(time, years);
        Term AtAge(Term age) => Graph.Add(from, Graph.Subtract(age, form.To switch
        {
            Recipient.Spouse => scope.Number("spouse_age"),
            Recipient.Children => owner.Number(Needed(Assumed.ChildAge, "child_age", form), scope, 0),
            _ => scope.Number("age"),
        }));
    }

    private bool InPayment => owner.Status >= Status.Retired;

    // A pensioner has had some of the increases that the limit allows, and only the rest are to come.
    private Term ColaLimit(PaymentForm form, MemberScope scope)
    {
        Term limit = owner.Number(form.Cola?.Limit, scope, double.MaxValue);
        if (form.Cola is not { Limit: not null } cola || !InPayment || !scope.Elected)
        {
            return limit;
        }

        if (cola.On is not null || !owner.Census.Gives("original_benefit"))
        {
            if (owner.HasMembers)
            {
                owner.Faults.Warn(form.Place, "The COLA's limit counts only the increases that pensioners get after the valuation date.",
                    cola.On is null ? "Add the column original_benefit to count those that they have had." : "Take those that they have had off the 'limit' in its formula.");
            }

            return limit;
        }

        Term now = scope.Column("benefit"), first = scope.ColumnOr("original_benefit", () => now);
        Term room = Graph.Subtract(Graph.Multiply(first, Graph.Add(limit, 1)), now);
        Term rising = cola.Simple ? first : now;
        return Graph.If(Graph.Equal(rising, Graph.Zero), Graph.Zero, Graph.Max(Graph.Binary(Op.Divide, room, rising), Graph.Zero));
    }

    private Term SurvivorShare(PaymentForm form, MemberScope scope) =>
        scope.Elected && owner.Status != Status.Survivor ? scope.ColumnOr("survivor_share", () => owner.Number(form.Survivor, scope, 0)) : owner.Number(form.Survivor, scope, 0);

    // A pensioner who has named a beneficiary, or chosen a form or share for one, has one.
    private Term Married(MemberScope scope)
    {
        Term known = Graph.Zero;
        foreach (string column in scope.Elected ? (string[])["beneficiary_age", "survivor_share", "form"] : [])
        {
            known = owner.Census.Gives(column) ? Graph.If(Graph.Given(scope.Column(column)), Graph.One, known) : known;
        }

        return Graph.If(known, Graph.One, scope.Number("married"));
    }

    private Term SurvivorDeath(PaymentForm form, MemberScope life)
    {
        Term death = Death(form.Mortality ?? Assumed.Mortality.Survivor, life);
        Term remarriage = form.EndsOnRemarriage ? owner.Binder.Number(Needed(Assumed.Remarriage, "remarriage", form), life) : Graph.Zero;
        return Graph.Add(death, Graph.Multiply(remarriage, Graph.Subtract(Graph.One, death)));
    }

    private Term RisingShare(PaymentForm form, MemberScope scope, Term amount)
    {
        // Simple increases are on the first pension, which for a pensioner is less than today's.
        bool onOriginal = form.Cola is { Simple: true, On: null } && InPayment && scope.Elected;
        if (onOriginal && owner.HasMembers && !owner.Census.Gives("original_benefit"))
        {
            owner.Faults.Warn(form.Place, "The census has no original_benefit, so pensioners' simple increases are on their present benefit.", "Add that column, or give the COLA an 'on'.");
        }

        Term part = onOriginal ? scope.ColumnOr("original_benefit", () => amount) : form.Cola?.On is { } on ? owner.Binder.Number(on, scope) : amount;
        return part == amount ? Graph.One : Graph.If(Graph.Equal(amount, Graph.Zero), Graph.Zero, Graph.Binary(Op.Divide, part, amount));
    }
}
