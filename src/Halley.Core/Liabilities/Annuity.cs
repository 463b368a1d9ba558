using Halley.Core.Formulas;
using Halley.Core.Plans;

namespace Halley.Core.Liabilities;

/// <summary>Who must be alive for a payment to be made.</summary>
internal enum Lives
{
    /// <summary>The recipient.</summary>
    One,

    /// <summary>The member and the spouse.</summary>
    Both,

    /// <summary>The spouse, and not the member.</summary>
    Survivor,
}

/// <summary>The people whom health cover is counted by.</summary>
internal enum Counted
{
    Retirees,
    Spouses,
    Survivors,
}

/// <summary>
/// Payments of 1 a year, or one payment of 1, as terms. Every form of payment is a sum of a few of these.
/// Times are years from the valuation date, worked out on leaving; rates are worked out for each year of payment.
/// </summary>
internal sealed record Annuity
{
    public const int TimeCount = 8;

    public Lives Lives { get; init; }

    public bool LumpSum { get; init; }

    public Frequency Payments { get; init; }

    /// <summary>The time of leaving, when the recipient is known to be alive and at which the annuity is valued.</summary>
    public required Term From { get; init; }

    public required Term Start { get; init; }

    public required Term End { get; init; }

    public required Term CertainEnd { get; init; }

    /// <summary>When the spouse is known to be alive.</summary>
    public required Term MarriedAt { get; init; }

    public required Term DeferredDeath { get; init; }

    public required Term Death { get; init; }

    public required Term SpouseDeath { get; init; }

    /// <summary>The rate at which survivors' pensions end, by death or remarriage.</summary>
    public required Term SurvivorDeath { get; init; }

    public required Term ColaRate { get; init; }

    /// <summary>Increases accrue from this time; none is given before <see cref="FirstCola"/>.</summary>
    public required Term ColaStart { get; init; }

    public required Term FirstCola { get; init; }

    public required Term ColaLimit { get; init; }

    /// <summary>What is paid in each year, for each 1 of the annuity: 1 for a pension, and the year's cost for health cover.</summary>
    public required Term Yearly { get; init; }

    /// <summary>Who it counts, if it is a head count. A head count has no value and makes no payments.</summary>
    public Counted? Counts { get; init; }

    public CoverTerms? Cover { get; init; }

    public bool SimpleCola { get; init; }

    public bool ProratedCola { get; init; }

    /// <summary>Its own rate of interest, if it serves for actuarial equivalence.</summary>
    public double? Interest { get; init; }

    public Term[] Times => [From, Start, End, CertainEnd, MarriedAt, ColaStart, FirstCola, ColaLimit];

    public Term[] Rates => [DeferredDeath, Death, SpouseDeath, SurvivorDeath, ColaRate];
}

/// <summary>An annuity, as one model uses it.</summary>
internal sealed class AnnuityUse(Annuity annuity)
{
    public Annuity Annuity { get; } = annuity;

    /// <summary>Whether its payments are other than 1 a year, or are a head count.</summary>
    public bool HasAmounts { get; } = !annuity.Yearly.Is(1) || annuity.Counts is not null;

    /// <summary>The values at leaving that its amounts depend on.</summary>
    public Term[] AmountKeys { get; } = Sharing.AtLeaving([annuity.Yearly]);

    /// <summary>It is set by <see cref="Sharing"/>.</summary>
    public AnnuityShape Shape { get; set; } = null!;
}

/// <summary>An annuity without its yearly amounts, with its place among those of one model.</summary>
internal sealed class AnnuityShape(Annuity annuity, int number)
{
    public Annuity Annuity { get; } = annuity;

    public int Number { get; } = number;

    public Term[] Times { get; } = annuity.Times;

    /// <summary>The values at leaving that its rates depend on.</summary>
    public Term[] RateKeys { get; } = Sharing.AtLeaving(annuity.Rates);

    /// <summary>Whether any annuity of this shape has them.</summary>
    public bool HasAmounts { get; set; }

    /// <summary>Its terms that can differ between the cells of a cohort; they tell its payment streams apart.</summary>
    public Term[] Varying { get; set; } = [];
}

/// <summary>So many dollars of one annuity.</summary>
internal sealed record Portion(AnnuityUse Annuity, Term Amount)
{
    public Takers Takers { get; init; } = new();
}

/// <summary>The chances that are part of an amount, for drawing who takes it. Each is null where it does not apply.</summary>
/// <param name="Share">The share of leavers who take the benefit.</param>
/// <param name="Married">The chance of having the spouse whom it is paid to.</param>
/// <param name="SpouseAge">That spouse's age on leaving.</param>
internal sealed record Takers(Term? Share = null, Term? Married = null, Term? SpouseAge = null);
