using Halley.Core.Formulas;
using Halley.Core.Members;
using Halley.Core.Plans;

namespace Halley.Core.Liabilities;

/// <summary>Checks a tier's formulas for members of one status, and makes the model that the kernel runs.</summary>
internal sealed class TierBinder
{
    private readonly MemberScope start;
    private readonly DropBinder? drop;

    public TierBinder(Plan plan, Tier tier, Status status, Census census, Faults faults, bool hasMembers)
    {
        (Plan, Tier, Status, Census, Faults, HasMembers) = (plan, tier, status, census, faults, hasMembers);
        Binder = new Binder(Graph, census.Texts, tier.Definitions);
        (Forms, Accounts, start) = (new FormBinder(this), new AccountBinder(this), new MemberScope(this));
        drop = tier.Drop is null || status != Status.Active ? null : new DropBinder(this, tier.Drop, ExitTime);
        Trend = new Trend(this);
        Graph.Place = tier.Place;
    }

    public Plan Plan { get; }

    public Tier Tier { get; }

    public Status Status { get; }

    public Census Census { get; }

    public Faults Faults { get; }

    /// <summary>Rules that no member falls under are checked, but need nothing from the census.</summary>
    public bool HasMembers { get; }

    public TermGraph Graph { get; } = new();

    public Binder Binder { get; }

    public FormBinder Forms { get; }

    public AccountBinder Accounts { get; }

    public Trend Trend { get; }

    public Dictionary<CoverAmount, Term> CoverAmounts { get; } = [];

    private double ExitTime => TierModel.ExitTimeOf(Tier, Status);

    public Term Number(Formula? formula, Scope scope, double otherwise) => formula is null ? Graph.Constant(otherwise) : Binder.Number(formula, scope);

    /// <summary>A yearly rate. Equal numbers are one term with one place, so a wrong one is refused here, where its line is known.</summary>
    public Term Rate(Formula? formula, Scope scope) => Number(formula, scope, 0) is var rate && rate is { Op: Op.Constant, Value: > 1 or <= -1 }
        ? throw new InputException(formula!.Place, Invariant($"This gives a yearly rate of {rate.Value:0.####}, which is not possible."), "Write 2% or 0.02, not 2.")
        : rate;

    /// <summary>The part of a year between hire and the entry year.</summary>
    public Term PartYear() => Plan.Entry == EntryRule.Exact ? Graph.Subtract(start.Column("service"), Graph.Floor(start.Column("service"))) : Graph.Zero;

    /// <summary>Checks the definitions and forms, whether or not a benefit uses them.</summary>
    public void CheckUnused()
    {
        var scope = (MemberScope)start.With("amount", new Typed(Graph.One))
            .With("coverage", new Typed(Graph.Constant(Census.Texts.Code("single")), Kind.Text)).With("carrier", new Typed(Graph.Zero, Kind.Text));
        foreach ((string name, Formula definition) in Tier.Definitions)
        {
            if (MemberScope.BuiltIn.Contains(name) || Tier.Accounts.ContainsKey(name) || Census.Has(name))
            {
                Faults.Add(definition.Place, $"'{name}' is already the name of {(Census.Has(name) ? "a census column" : "something built in")}.", "Give the definition another name.");
            }

            // A table may have an axis of its own, to be given when it is looked up.
            if (definition is not Formula.Table)
            {
                Faults.Try(() => Binder.Find(name, definition.Place, scope));
            }

            if (Binder.IsSpent)
            {
                Faults.ThrowIfAny();
            }
        }

        foreach (PaymentForm form in Tier.Forms.Values)
        {
            Faults.Try(() => Forms.Portions(form, Graph.One, start, disabled: false));
        }
    }

    /// <summary>The model; it must not be run if there were faults.</summary>
    public TierModel Bind()
    {
        Benefit[] benefits = [.. Tier.Benefits.Where(benefit => benefit.Status == Status), .. drop?.Benefits ?? []];
        var legs = new List<Leg>();
        for (int number = 0; number < benefits.Length; number++)
        {
            Faults.Try(() =>
            {
                List<Portion> portions = Portions(benefits[number], start);
                List<Portion> fromEntry = Status == Status.Active ? Portions(benefits[number], start with { FromEntry = true }) : portions;
                legs.AddRange(portions.Zip(fromEntry, (now, entry) => new Leg(number, benefits[number].Exit, now.Annuity, now.Amount, entry.Amount, now.Takers)).Where(leg => !leg.Amount.Is(0)));
            });
        }

        Career? career = Status == Status.Active && (HasMembers || benefits.Length > 0) ? Faults.Try<Career?>(BindCareer, null) : null;
        Term[] shared = career is null ? [] : [career.EntryYear, career.FinalYear, career.PayIncrease, career.DropShare ?? Graph.Zero, career.CostlessDrop?.Now ?? Graph.Zero, career.CostlessDrop?.FromEntry ?? Graph.Zero, .. career.Rates];
        var sharing = new Sharing(Graph, [start.Column("age"), start.Column("sex")], shared, Forms.Annuities, Faults);
        return new TierModel(Plan, Tier, Status, Graph, benefits, [.. legs], career, sharing);
    }

    private List<Portion> Portions(Benefit benefit, MemberScope scope)
    {
        var way = new Typed(Graph.Constant(Census.Texts.Code(Status == Status.Active ? Spelling.Words(benefit.Exit.ToString()) : "left")), Kind.Text, StandardColumns.Leaving);
        Term when = Faults.Try(() => benefit.When is null ? Graph.One : Binder.Condition(benefit.When, benefit.Form.Cover is null ? scope : scope.With("leaving", way)), Graph.One);
        Term share = Faults.Try(() => Graph.Multiply(Number(benefit.Share, scope, 1), CauseShare(benefit, scope)), Graph.One);
        Term takers = share;
        share = Graph.Multiply(share, Graph.Add(Faults.Try(() => Number(benefit.Load, scope, 0), Graph.Zero), 1));

        MemberScope leaving = scope with { Offset = ExitTime, Elected = benefit.Amount is null && Status != Status.Active };
        Graph.Place = benefit.Place;
        Term amount = Faults.Try(() => Amount(benefit, leaving), Graph.One);
        share = Graph.Multiply(share, drop?.ShareOf(benefit, scope.FromEntry) ?? Graph.One);
        bool disabled = Status == Status.Disabled || (Status == Status.Active && benefit.Exit == Exit.Disability);

        var portions = new List<Portion>();
        if (leaving.Elected && benefit.Form.Cover is null && Status != Status.Refund && Census.Gives("form"))
        {
            Term form = leaving.Column("form"), chose = Graph.Given(form);
            foreach ((string name, PaymentForm elected) in Tier.Forms.Where(named => Census["form"].Contains(Census.Texts.Code(named.Key))))
            {
                Add(elected, Graph.And(when, Graph.And(chose, Graph.Equal(form, Graph.Constant(Census.Texts.Code(name))))));
            }

            when = Graph.And(when, Graph.Not(chose));
        }

        Add(benefit.Form, when);
        return portions;

        void Add(PaymentForm form, Term condition) => portions.AddRange((form.Cover is null ? Forms.Portions(form, amount, leaving, disabled) : new CoverBinder(this, benefit, leaving, disabled).Portions())
            .Select(portion => portion with { Amount = Graph.If(condition, Graph.Multiply(share, portion.Amount), Graph.Zero), Takers = portion.Takers with { Share = takers } }));
    }

    private Term Amount(Benefit benefit, MemberScope leaving)
    {
        if (benefit.Amount is null)
        {
            return benefit.Form.Cover is not null ? Graph.One : leaving.Column(Status == Status.Refund ? Tier.ContributionBalance : "benefit");
        }

        Term amount = drop?.AmountOf(benefit, leaving) ?? Binder.Number(benefit.Amount, leaving);
        return Tier.BenefitLimit is { } limit && Status == Status.Active && benefit.Form is { LumpSum: false, To: Recipient.Member }
            ? Graph.Min(amount, Graph.Binary(Op.Divide, Binder.Number(limit, leaving), Graph.Add(Number(benefit.Load, leaving, 0), 1)))
            : amount;
    }

    private Term CauseShare(Benefit benefit, MemberScope scope)
    {
        if (benefit.Cause == Cause.Any)
        {
            return Graph.One;
        }

        (Formula? assumed, string key) = benefit.Exit == Exit.Death ? (Tier.Assumptions.DutyDeaths, "duty_deaths") : (Tier.Assumptions.DutyDisabilities, "duty_disabilities");
        Term duty = Binder.Number(assumed ?? throw new InputException(benefit.Place, "The benefit needs the share that is in the line of duty.", $"Add '{key}' under 'assumptions'."), scope);
        return benefit.Cause == Cause.Duty ? duty : Graph.Subtract(Graph.One, duty);
    }

    private Career BindCareer()
    {
        Assumptions assumed = Tier.Assumptions;
        Term[] rates = [Assumed(assumed.Retirement), Assumed(assumed.Termination), Assumed(assumed.Disability), Faults.Try(() => Forms.Death(assumed.Mortality.Active, start), Graph.Zero)];
        rates = drop is null ? rates : [.. rates.Select((rate, exit) => drop.Rate((Exit)exit, rate))];
        Term increase = Assumed(assumed.PayIncrease), contribution = Faults.Try(() => start.Number("contribution"), Graph.Zero);
        Graph.Place = Tier.Place;
        Term pay = Tier.PayLimit is null ? start.Salary() : Graph.Min(start.Salary(), Faults.Try(() => Binder.Number(Tier.PayLimit, start), Graph.Zero));
        if (increase.Uses.HasFlag(Uses.PayScale) || pay.Uses.HasFlag(Uses.Money))
        {
            Faults.Add((pay.Uses.HasFlag(Uses.Money) ? Tier.PayLimit : assumed.PayIncrease)!.Place, "Pay would be defined in terms of itself.", "Take pay, salary and balances out of this formula.");
        }

        if (assumed.FinalAge is not { } finalAge || assumed.PayIncrease is null)
        {
            string key = assumed.FinalAge is null ? "final_age" : "pay_increase";
            throw new InputException(assumed.Place, $"Active members need an assumption for '{key}'.", $"Add it under 'assumptions', as in {(assumed.FinalAge is null ? "final_age: 70" : "pay_increase: 4%")}.");
        }

        (Term costBase, Term otherCostBase) = CostBases();
        return new Career
        {
            EntryYear = Graph.Subtract(Graph.Zero, Graph.Floor(start.Column("service"))),
            FinalYear = Graph.Subtract(Graph.Constant(finalAge), start.Column("age")),
            Rates = rates,
            PayIncrease = increase,
            CoveredPay = pay,
            Contribution = contribution,
            PickUp = Faults.Try(() => Number(Tier.PickUp, start, 0), Graph.Zero),
            DropShare = Tier.Drop?.Contributions == DropContributions.Stopped ? drop!.Share(fromEntry: false) : null,
            AnyDropShare = drop?.Share(fromEntry: false),
            CostlessDrop = Plan.AccruedByDrop && drop is not null ? (drop.Share(fromEntry: false), drop.Share(fromEntry: true)) : null,
            CostBase = Plan.AccruedByDrop && drop is not null ? Graph.If(drop.InDrop, Graph.Zero, costBase) : costBase,
            OtherCostBase = otherCostBase,
            FinalPay = Tier.FinalPayMonths is null ? Graph.Pay(0) : (start with { Offset = ExitTime }).Number("final_pay"),
            Accounts = Accounts.Finish(),
            YearsBack = 1 + (int)-Graph.All.Where(term => term.Op is Op.Pay or Op.PayScale).Min(term => Math.Min(term.Value, 0)),
        };

        Term Assumed(Formula? formula) => Faults.Try(() => Rate(formula, start), Graph.Zero);
    }

    private (Term, Term) CostBases()
    {
        if (Plan.CostMethod == CostMethod.UnitCredit && !Plan.IsHealth && !Tier.Definitions.ContainsKey("accrued"))
        {
            throw new InputException(Tier.Place, "Unit credit needs the benefit earned so far.", "Define 'accrued' in the tier, as in 2% * service * final_pay.");
        }

        string earned = Plan.CostMethod == CostMethod.UnitCredit && !Plan.IsHealth ? "accrued" : "service";
        return Plan.CostMethod switch
        {
            CostMethod.EntryAgePercent => (Graph.Pay(0), Graph.Multiply(PartYear(), Graph.Pay(-1))),
            CostMethod.EntryAgeDollar => (Graph.One, PartYear()),
            _ => (start.Number(earned), (start with { Offset = ExitTime }).Number(earned)),
        };
    }
}
