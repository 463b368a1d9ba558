using Halley.Core.Formulas;

namespace Halley.Core.Plans;

/// <summary>How a member's present value of benefits is spread over the years of work.</summary>
internal enum CostMethod
{
    /// <summary>Individual entry age normal: a level share of pay from entry to leaving.</summary>
    EntryAgePercent,

    /// <summary>Individual entry age normal: a level amount each year.</summary>
    EntryAgeDollar,

    /// <summary>Each projected benefit is earned evenly over the service up to leaving.</summary>
    ProjectedUnitCredit,

    /// <summary>Each projected benefit is earned as the tier's <c>accrued</c> benefit is. Also called traditional unit credit.</summary>
    UnitCredit,
}

/// <summary>When entry age costs start.</summary>
internal enum EntryRule
{
    /// <summary>At hire: the part year before the first whole one bears its share of the cost.</summary>
    Exact,

    /// <summary>The member's whole years of service before the valuation date.</summary>
    WholeYears,
}

/// <summary>A balance kept for each member: credits go in, and it earns interest.</summary>
internal sealed record Account(Formula? Credit, Formula? Interest);

/// <summary>One set of provisions, with the assumptions about its members.</summary>
internal sealed record Tier(string Name, Place Place, Assumptions Assumptions, IReadOnlyList<Benefit> Benefits)
{
    /// <summary>The account that takes the member's contributions.</summary>
    public const string ContributionBalance = "contribution_balance";

    public IReadOnlyDictionary<string, Formula> Definitions { get; init; } = new Dictionary<string, Formula>();

    /// <summary>The definitions that come from the valuation's own <c>define</c>, and not from a tier.</summary>
    public IReadOnlyList<string> SharedNames { get; init; } = [];

    public IReadOnlyDictionary<string, PaymentForm> Forms { get; init; } = new Dictionary<string, PaymentForm>();

    public IReadOnlyDictionary<string, Account> Accounts { get; init; } = new Dictionary<string, Account>();

    /// <summary>The months that final pay averages; 0 is the last rate of pay.</summary>
    public double? FinalPayMonths { get; init; }

    public Formula? PayLimit { get; init; }

    /// <summary>A year's contribution, in dollars.</summary>
    public Formula? MemberContribution { get; init; }

    /// <summary>The part of that which the employer pays while the plan is fully funded.</summary>
    public Formula? PickUp { get; init; }

    /// <summary>The largest yearly pension that a member may start with, as under section 415(b).</summary>
    public Formula? BenefitLimit { get; init; }

    public Drop? Drop { get; init; }

    public IReadOnlyList<Benefit> HealthBenefits { get; init; } = [];

    /// <summary>What an active member pays in a year towards retiree health cover.</summary>
    public Formula? HealthContribution { get; init; }

    /// <summary>The same members, pay and ways of leaving, with health cover for benefits.</summary>
    public Tier ForHealth() => this with { Benefits = HealthBenefits, MemberContribution = HealthContribution, PickUp = null, BenefitLimit = null };
}

/// <summary>All that the liabilities depend on, besides the census.</summary>
internal sealed record Plan(DateOnly ValuationDate, Economy Economy, IReadOnlyList<Tier> Tiers)
{
    public CostMethod CostMethod { get; init; }

    public EntryRule Entry { get; init; }

    /// <summary>
    /// The coming year's pay, contributions and entry age normal cost are for a whole year for everyone now active,
    /// as if each leaver were replaced. Otherwise they allow for those who leave.
    /// </summary>
    public bool LeaversReplaced { get; init; }

    /// <summary>Entry age costs stop on entering DROP, as accounting for pensions requires, and not on leaving it.</summary>
    public bool AccruedByDrop { get; init; }

    /// <summary>The benefits are health cover, which not every member need have.</summary>
    public bool IsHealth { get; init; }

    /// <summary>Added to every future rate in <c>trend</c>, to measure sensitivity.</summary>
    public double TrendShift { get; init; }

    /// <summary>Accounts whose balance, where the census has none, is built up from entry on the assumptions.</summary>
    public IReadOnlyList<string> EstimatedBalances { get; init; } = [];

    /// <summary>The calendar year in which the first plan year starts.</summary>
    public int FirstYear => ValuationDate.AddDays(1).Year;
}
