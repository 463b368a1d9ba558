using Halley.Core.Formulas;
using Halley.Core.Plans;

namespace Halley.Core.Liabilities;

/// <summary>Part of a benefit: an amount of one annuity, with the benefit's condition and share already in it.</summary>
/// <param name="Benefit">Its place in <see cref="TierModel.Benefits"/>.</param>
/// <param name="Exit">The way of leaving.</param>
/// <param name="Annuity">How it is paid.</param>
/// <param name="Amount">The amount, with accounts as the census has them.</param>
/// <param name="EntryAmount">The amount with accounts built up from entry; the same term if it uses none.</param>
/// <param name="Takers">The chances that are in the amount.</param>
internal sealed record Leg(int Benefit, Exit Exit, AnnuityUse Annuity, Term Amount, Term EntryAmount, Takers Takers);

/// <summary>The terms that take an active member from entry to leaving.</summary>
internal sealed record Career
{
    /// <summary>The year of entry: minus the whole years of service.</summary>
    public required Term EntryYear { get; init; }

    /// <summary>The year of the final age, which is past for a member who is older.</summary>
    public required Term FinalYear { get; init; }

    /// <summary>In the order of <see cref="Exit"/>.</summary>
    public required Term[] Rates { get; init; }

    public required Term PayIncrease { get; init; }

    /// <summary>Salary held to the pay limit.</summary>
    public required Term CoveredPay { get; init; }

    public required Term Contribution { get; init; }

    public required Term PickUp { get; init; }

    /// <summary>The share of a year's retirements that end a DROP in which contributions stop; null if they never do.</summary>
    public required Term? DropShare { get; init; }

    /// <summary>The same share, whatever becomes of contributions; null if there is no DROP.</summary>
    public Term? AnyDropShare { get; init; }

    /// <summary>The same share for a DROP in which costs stop, as seen today and from entry; null if they never do.</summary>
    public (Term Now, Term FromEntry)? CostlessDrop { get; init; }

    /// <summary>For entry age, what the cost is level against: pay, or 1. For unit credit, the service or benefit earned so far.</summary>
    public required Term CostBase { get; init; }

    /// <summary>For entry age, the cost base of the part year before entry. For unit credit, what is earned on leaving.</summary>
    public required Term OtherCostBase { get; init; }

    public required Term FinalPay { get; init; }

    public required AccountPath[] Accounts { get; init; }

    /// <summary>How many years before entry pay is needed.</summary>
    public required int YearsBack { get; init; }
}

/// <summary>A tier's rules for members of one status, checked and ready for the kernel.</summary>
internal sealed record TierModel(Plan Plan, Tier Tier, Status Status, TermGraph Graph, IReadOnlyList<Benefit> Benefits, Leg[] Legs, Career? Career, Sharing Sharing)
{
    /// <summary>How far into the year members leave.</summary>
    public double ExitTime { get; } = ExitTimeOf(Tier, Status);

    public bool IsEntryAge => Plan.CostMethod is CostMethod.EntryAgePercent or CostMethod.EntryAgeDollar;

    public static double ExitTimeOf(Tier tier, Status status) => status == Status.Active && tier.Assumptions.Timing == DecrementTiming.MiddleOfYear ? 0.5 : 0;
}
