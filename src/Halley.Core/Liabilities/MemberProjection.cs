using Halley.Core.Formulas;
using Halley.Core.Members;
using Halley.Core.Plans;
using Halley.Core.Rates;

namespace Halley.Core.Liabilities;

/// <summary>Part of a benefit for a member who leaves in one year.</summary>
/// <param name="Leg">The part.</param>
/// <param name="Chance">The chance of leaving that way in that year, seen from the start of the projection.</param>
/// <param name="Amount">The amount, times the share who take it.</param>
/// <param name="Factor">The value on leaving of 1 paid that way.</param>
/// <param name="Value">The three multiplied, and discounted to the start of the projection.</param>
internal sealed record LegValue(Leg Leg, double Chance, double Amount, double Factor, double Value);

/// <summary>Part of a benefit that is due now. The amount is for one who takes it, and has the spouse if it needs one.</summary>
internal sealed record Award(Leg Leg, PaymentStream Stream, double Amount, double Share, double Married, double SpouseAge);

/// <summary>One year of a member's projection. <c>AtWork</c> is the chance of being at work at its start.</summary>
internal sealed record ProjectedYear(int Year, double AtWork, Chances Chances, IReadOnlyList<LegValue> Legs)
{
    public double Pay { get; init; }

    public double FinalPay { get; init; }

    public double Contribution { get; init; }

    public IReadOnlyList<double> Balances { get; init; } = [];

    public double CostBase { get; init; }

    public double OtherCostBase { get; init; }

    public double Value => Legs.Sum(leg => leg.Value);
}

/// <summary>One member's results, for a weight of 1, and the years behind them.</summary>
internal sealed record Explanation(TierModel Model, IReadOnlyList<ProjectedYear> Years, CashFlows Payments, double Pvb, double Aal, double NormalCost)
{
    /// <summary>Under entry age: the value at entry of benefits and of the cost base, whose ratio is the cost rate.</summary>
    public (double Benefits, double CostBase)? AtEntry { get; init; }

    public IReadOnlyList<CoverYear> Cover { get; init; } = [];
}

/// <summary>A year of health cover for a member who leaves in <c>LeavingYear</c>. A premium or cap that the benefit lacks is NaN.</summary>
internal sealed record CoverYear(Benefit Benefit, string Coverage, int LeavingYear, int Year, double Participation, double Premium, double Cap, double Subsidy)
{
    /// <summary>How many years are worked out.</summary>
    public const int Shown = 40;
}

/// <summary>Values one member, a year and a number at a time. It explains <see cref="Kernel"/>, and tests hold the two equal.</summary>
internal sealed class MemberProjection
{
    private readonly TierModel model;
    private readonly ScalarEvaluator member;
    private readonly MemberAnnuities annuities;
    private readonly PayScale scale = new();
    private readonly Dictionary<int, double> pay = [];
    private readonly CashFlows payments = new();
    private double[] balances = [];

    private MemberProjection(TierModel model, Census census, int row)
    {
        this.model = model;
        member = new ScalarEvaluator(model.Graph, census, Projected);
        annuities = new MemberAnnuities(model, census, member);
        member.MoveTo(row, 0);
    }

    public static Explanation Explain(TierModel model, Census census, int member)
    {
        var projection = new MemberProjection(model, census, member);
        Explanation explanation = model.Career is { } career ? projection.Active(career) : projection.Inactive();
        projection.annuities.Finish(projection.payments);
        return model.Plan.IsHealth ? explanation with { Cover = projection.Cover(explanation.Years) } : explanation;
    }

    /// <summary>Gives what a member is due on leaving one way in the coming year, or is due already. It is for one thread.</summary>
    public static Func<int, Exit, List<Award>> Awards(TierModel model, Census census, int anyMember) => new MemberProjection(model, census, anyMember).Awards;

    private List<Award> Awards(int row, Exit exit)
    {
        annuities.Finish(payments);
        member.MoveTo(row, 0);
        if (model.Career is { } career)
        {
            SetPay(career);
            balances = new double[career.Accounts.Length];
            for (int t = scale.EntryYear; t < 0; t++)
            {
                Open(career, t);
                balances = [.. career.Accounts.Select(account => account.FromEntry ? member.Require(account.Next) : 0)];
            }

            Open(career, 0);
        }

        return
        [
            .. from leg in model.Legs
               where (model.Career is null || leg.Exit == exit) && member.Require(leg.Amount) != 0
               let share = Or(leg.Takers.Share, 1)
               let married = Or(leg.Takers.Married, 1)
               select new Award(leg, annuities.Stream(leg.Annuity).Payments, member.Value(leg.Amount) / share / married, share, married, Or(leg.Takers.SpouseAge, double.NaN)),
        ];

        double Or(Term? term, double otherwise) => term is null ? otherwise : member.Require(term);
    }

    // Each year's cover after the likeliest way and year of leaving with some.
    private List<CoverYear> Cover(IReadOnlyList<ProjectedYear> years)
    {
        if (years.SelectMany(year => year.Legs, (year, leg) => new { year, leg }).MaxBy(each => each.leg.Chance) is not { } likeliest)
        {
            return [];
        }

        member.MoveTo(likeliest.year.Year);
        return
        [
            .. from leg in likeliest.year.Legs.Select(value => value.Leg).Where(leg => leg.Exit == likeliest.leg.Leg.Exit).DistinctBy(leg => (leg.Benefit, leg.Annuity.Annuity.Cover))
               let terms = leg.Annuity.Annuity.Cover!
               let first = (int)Math.Floor(member.Value(leg.Annuity.Annuity.Start))
               from year in Enumerable.Range(first, Math.Max(1, Math.Min(CoverYear.Shown, Limits.Horizon - first)))
               let covered = annuities.InYear(terms.Participation, year)
               where covered > 0
               select new CoverYear(model.Benefits[leg.Benefit], terms.Coverage, member.Year, year, covered, In(terms.Premium, year), In(terms.Cap, year), In(terms.Subsidy, year)),
        ];

        double In(Term? term, int year) => term is null ? double.NaN : annuities.InYear(term, year);
    }

    private double Projected(Term term) => term.Op switch
    {
        Op.Pay => pay[member.Year + (int)term.Value],
        Op.PayScale => scale[member.Year + (int)term.Value],
        Op.Account => balances[(int)term.Value],
        _ => annuities.Stream((AnnuityUse)term.Subject!).Value,
    };

    private double Discount(double years) => Interest.Accumulation(model.Plan.Economy.Interest, -years);

    private Explanation Inactive()
    {
        var year = new ProjectedYear(0, 1, default, Leave(_ => 1, discount: 1, fromEntry: false));
        return new Explanation(model, [year], payments, year.Value, year.Value, 0);
    }

    private void SetPay(Career career)
    {
        scale.SetYears(career, member);
        scale.Set(model, member);
        for (int t = scale.FirstYear + 1; t <= scale.LastYear; t++)
        {
            member.MoveTo(t);
            pay[t] = member.Require(career.CoveredPay);
        }
    }

    private Explanation Active(Career career)
    {
        SetPay(career);
        List<ProjectedYear> years = Project(career, fromEntry: false);
        double pvb = years.Sum(year => year.Value);
        if (!model.IsEntryAge)
        {
            double now = years[0].CostBase;
            double future = years.Sum(year => Earned(year, year.OtherCostBase - now));
            double normalCost = years.Sum(year => Earned(year, (year.Year == 0 ? year.OtherCostBase : years[1].CostBase) - now));
            return new Explanation(model, years, payments, pvb, pvb - future, normalCost);
        }

        List<ProjectedYear> whole = Project(career, fromEntry: true);
        double benefits = whole.Sum(year => year.Value), costBase = CostBase(whole) + (whole[0].OtherCostBase * Discount(-1));
        double rate = costBase == 0 ? 0 : benefits / costBase, comingBase = model.Plan.LeaversReplaced ? years[0].CostBase : CostBase(years[..1]);
        return new Explanation(model, years, payments, pvb, pvb - (rate * CostBase(years)), rate * comingBase) { AtEntry = (benefits, costBase) };

        static double Earned(ProjectedYear year, double units) => year.OtherCostBase == 0 ? 0 : year.Value * units / year.OtherCostBase;

        double CostBase(List<ProjectedYear> some) => some.Sum(year => year.CostBase * year.AtWork * year.Chances.Worked(model.ExitTime) * Discount(year.Year - some[0].Year));
    }

    // Accounts always run from entry, since one that the census lacks is estimated that way.
    private List<ProjectedYear> Project(Career career, bool fromEntry)
    {
        int first = fromEntry ? scale.EntryYear : 0;
        var years = new List<ProjectedYear>();
        balances = new double[career.Accounts.Length];
        double atWork = 1;
        for (int t = scale.EntryYear; t <= scale.LastYear && atWork > 0; t++)
        {
            Open(career, t);
            if (t >= first)
            {
                Chances chances = Chances.Of(model, member, t);
                years.Add(new ProjectedYear(t, atWork, chances, Leave(exit => atWork * chances[exit], Discount(t + model.ExitTime - first), fromEntry))
                {
                    Pay = pay[t],
                    FinalPay = member.Require(career.FinalPay),
                    Contribution = member.Require(career.Contribution),
                    Balances = [.. balances],
                    CostBase = member.Require(career.CostBase),
                    OtherCostBase = member.Require(career.OtherCostBase),
                });
                atWork *= chances.Stay;
            }

            balances = [.. career.Accounts.Select(account => t >= 0 || account.FromEntry ? member.Require(account.Next) : 0)];
        }

        return years;
    }

    private void Open(Career career, int year)
    {
        foreach (bool fromEntry in (bool[])[true, false])
        {
            member.MoveTo(year);
            for (int a = 0; a < balances.Length; a++)
            {
                bool opens = career.Accounts[a].FromEntry == fromEntry && year == (fromEntry ? scale.EntryYear : 0);
                balances[a] = opens ? member.Require(career.Accounts[a].Opening) : balances[a];
            }
        }

        member.MoveTo(year);
    }

    private List<LegValue> Leave(Func<Exit, double> chanceOf, double discount, bool fromEntry)
    {
        var values = new List<LegValue>();
        foreach (Leg leg in model.Legs.Where(leg => leg.Annuity.Annuity.Counts is null))
        {
            double chance = chanceOf(leg.Exit), amount = chance == 0 ? 0 : member.Require(fromEntry ? leg.EntryAmount : leg.Amount);
            if (amount != 0)
            {
                MemberStream stream = annuities.Stream(leg.Annuity);
                stream.Taken += fromEntry ? 0 : chance * amount;
                values.Add(new LegValue(leg, chance, amount, stream.Value, chance * amount * stream.Value * discount));
            }
        }

        return values;
    }
}
