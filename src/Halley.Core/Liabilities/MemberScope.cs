using Halley.Core.Formulas;
using Halley.Core.Members;
using Halley.Core.Plans;

namespace Halley.Core.Liabilities;

/// <summary>The built-in names of a plan's formulas, for a member at some point of a year.</summary>
internal sealed record MemberScope(TierBinder Owner) : CensusScope(Owner.Census, Owner.Graph, Owner.Faults)
{
    public static readonly string[] BuiltIn =
    [
        "age", "service", "eligibility_service", "entry_age", "duration", "year", "valuation_year", "years_from_valuation", "years_retired",
        "sex", "status", "tier", "spouse_age", "married", "with_children", "pay", "salary", "final_pay", "contribution", "interest", "inflation", "payroll_growth",
    ];

    /// <summary>Years after the start of the year being projected: a half on leaving in mid-year, less within <c>years_ago</c>.</summary>
    public double Offset { get; init; }

    /// <summary>Accounts are built up from nothing at entry, as entry age costs need, not from the census.</summary>
    public bool FromEntry { get; init; }

    /// <summary>In a year of payment, the moment when the member left; otherwise null.</summary>
    public MemberScope? Leaving { get; init; }

    /// <summary>The beneficiary and terms that a pensioner chose are taken from the census.</summary>
    public bool Elected { get; init; }

    public override IEnumerable<string> Names => BuiltIn.Concat(Tier.Accounts.Keys).Concat(base.Names);

    public override IEnumerable<string> Functions => ["years_ago", "value_of", "trend"];

    public Term Now => Advanced(Graph.Zero);

    /// <summary>The years of payment that follow leaving now.</summary>
    public MemberScope Payments => new(Owner) { Leaving = this, Elected = Elected };

    private Tier Tier => Owner.Tier;

    private bool IsActive => Owner.Status == Status.Active;

    private int WholeOffset => (int)Math.Floor(Offset);

    public Term Number(string name) => Owner.Binder.Find(name, Graph.Place, this).Term;

    public Term Column(string name) => base.Find(name, Graph.Place)!.Term;

    /// <summary>A census column for the members who have it, and something else for the rest.</summary>
    public Term ColumnOr(string name, Func<Term> otherwise) => Census.Gives(name) ? Graph.If(Graph.Given(Column(name)), Column(name), otherwise()) : otherwise();

    /// <summary>The same moment, with <c>age</c> and <c>sex</c> meaning the spouse's.</summary>
    public MemberScope Spouse()
    {
        Term Opposite() => Graph.Subtract(Graph.Constant(Census.Male + Census.Female), Column("sex"));
        Term sex = Elected ? ColumnOr("beneficiary_sex", Opposite) : Opposite();
        return (MemberScope)With("age", new Typed(Number("spouse_age"))).With("sex", new Typed(sex, Kind.Text, "sex"));
    }

    public override Typed? Find(string name, Place place)
    {
        Term? number = name switch
        {
            "age" => Advanced(Column("age")),
            "year" => Graph.Add(Graph.Time, Owner.Plan.FirstYear + WholeOffset),
            "valuation_year" => Graph.Constant(Owner.Plan.FirstYear),
            "years_from_valuation" => Now,
            "years_retired" => YearsRetired(),
            "entry_age" => Graph.Subtract(Column("age"), Graph.Floor(Column("service"))),
            "duration" => Graph.Add(Graph.Floor(Leaving is null && IsActive ? Number("service") : Graph.Max(YearsRetired(), Graph.Zero)), 1),
            "spouse_age" => SpouseAge(place),
            "interest" => Graph.Constant(Owner.Plan.Economy.Interest),
            "inflation" => Graph.Constant(Owner.Plan.Economy.Inflation ?? throw NotAssumed(name, place)),
            "payroll_growth" => Graph.Constant(Owner.Plan.Economy.PayrollGrowth ?? throw NotAssumed(name, place)),
            _ => null,
        };
        return name switch
        {
            _ when number is not null => new Typed(number),
            "tier" => new Typed(Graph.Constant(Census.Texts.Code(Tier.Name)), Kind.Text, name),
            "status" => new Typed(Graph.Constant((int)Owner.Status), Kind.Text, name),
            _ when Leaving is not null => Leaving.Find(name, place) is { } then ? then with { Term = Graph.AtLeaving(then.Term) } : null,
            "married" => Owner.Binder.Named(name, Tier.Assumptions.Married ?? throw NotAssumed(name, place), place, this),
            "with_children" => Owner.Binder.Named(name, Tier.Assumptions.WithChildren ?? throw NotAssumed(name, place), place, this),
            "service" => new Typed(Advanced(Column(name))),
            "eligibility_service" => new Typed(Advanced(ColumnOr(name, () => Column("service")))),
            _ when IsActive && Working(name, place) is { } term => new Typed(term),
            "pay" or "final_pay" or "contribution" when !Census.Has(name) =>
                throw new InputException(place, $"'{name}' is known for active members only, and this formula is for those who have left.", "Use 'benefit' or another census column."),
            _ => base.Find(name, place),
        };
    }

    public override Typed Call(Formula.Call call)
    {
        if (call.Word == "trend")
        {
            return new Typed(Owner.Trend.Growth(call, this));
        }

        if (Leaving is not null)
        {
            Typed then = Leaving.Call(call);
            return then with { Term = Graph.AtLeaving(then.Term) };
        }

        if (call.Word == "value_of")
        {
            Formula name = Binder.Arguments(call, 1, 1, "value_of(deferred_pension), naming one of the tier's forms")[0];
            return new Typed(Owner.Forms.ValueOf(name, this));
        }

        Formula[] arguments = Binder.Arguments(call, 2, 2, "years_ago(3, accrued)");
        return Owner.Binder.Number(arguments[0], this) is { Op: Op.Constant, Value: >= 0 and var years } && years - Offset <= Limits.YearsBack
            ? Owner.Binder.Bind(arguments[1], this with { Offset = Offset - years })
            : throw new InputException(arguments[0].Place, Invariant($"'years_ago' needs a fixed number of years, from 0 to {Limits.YearsBack}."), "Write it like years_ago(3, accrued).");
    }

    public override string Spell(string column, string text, Place place)
    {
        string[] tiers = column == "tier" ? [.. Owner.Plan.Tiers.Select(tier => tier.Name)] : [];
        return column != "tier" || tiers.Contains(text, StringComparer.OrdinalIgnoreCase) ? base.Spell(column, text, place)
            : throw new InputException(place.File is null ? Graph.Place : place, $"There is no tier {Spelling.Quote(text)}.", Spelling.Suggest(text, tiers));
    }

    /// <summary>The year's salary, before any limit: from the pay history where there is one, else on the pay scale.</summary>
    public Term Salary()
    {
        Term salary = Graph.Multiply(Column("salary"), Graph.PayScale(WholeOffset));
        int censusYear = Tier.Assumptions.Salary == SalaryBasis.PastYear ? -1 : 0;
        Term scaled = salary;
        for (int back = 1; back <= StandardColumns.YearsOfHistory; back++)
        {
            Term isThatYear = Graph.Equal(Graph.Time, Graph.Constant(censusYear - back - WholeOffset));
            salary = Census.Gives(StandardColumns.History(back)) ? Graph.If(isThatYear, ColumnOr(StandardColumns.History(back), () => scaled), salary) : salary;
        }

        return salary;
    }

    private static InputException NotAssumed(string name, Place place) => new(place, $"This needs an assumption for '{name}'.", $"Add '{name}' under 'assumptions'.");

    private Term Advanced(Term years) => Graph.Add(Graph.Add(years, Offset), Graph.Time);

    private Term YearsRetired() => !IsActive ? Advanced(Column("years_retired")) : Leaving is null ? Graph.Zero : Graph.Subtract(Now, Graph.AtLeaving(Leaving.Now));

    private Term SpouseAge(Place place)
    {
        Term Assumed() => Graph.Add(Column("age"), Graph.Floor(Graph.Add(Gap(), 0.5)));
        Term Gap()
        {
            Term gap = Owner.Binder.Named("spouse_older_by", Tier.Assumptions.SpouseOlderBy ?? throw NotAssumed("spouse_older_by", place), place, Leaving ?? this).Term;
            return Leaving is null ? gap : Graph.AtLeaving(gap);
        }

        return Advanced(Elected ? ColumnOr("beneficiary_age", Assumed) : Assumed());
    }

    private Term? Working(string name, Place place) => name switch
    {
        "pay" => Graph.Pay(WholeOffset),
        "salary" => Salary(),
        "final_pay" => FinalPay(Tier.FinalPayMonths ?? throw new InputException(place, "The tier does not say what its final pay is.", "Add 'final_pay: { months: 36 }' to it.")),
        "contribution" => Tier.MemberContribution is null ? Graph.Zero
            : Binder.Expect(Owner.Binder.Named(name, Tier.MemberContribution, place, this with { Offset = WholeOffset }), Kind.Number, Tier.MemberContribution.Place),
        _ when Tier.Accounts.ContainsKey(name) => Offset >= 0 ? Owner.Accounts.Balance(name, this)
            : throw new InputException(place, $"'years_ago' cannot look back at '{name}'.", "Add up the years' credits or contributions in its place."),
        _ => null,
    };

    // The mean of covered pay over the last months: each plan year counts for as much of them as it holds.
    private Term FinalPay(double months)
    {
        double years = months / 12;
        Term sum = Graph.Zero;
        for (int year = (int)Math.Floor(Offset - years); year < Offset && years > 0; year++)
        {
            sum = Graph.Add(sum, Graph.Multiply(Graph.Pay(year), Math.Min(year + 1, Offset) - Math.Max(year, Offset - years)));
        }

        return years > 0 ? Graph.Multiply(sum, 1 / years) : Graph.Pay((int)Math.Ceiling(Offset) - 1);
    }
}
