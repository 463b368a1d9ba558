namespace Halley.Core.Accounting.Settings;

/// <summary>What <c>accounting.year</c> says. <c>Known</c> has neither interest nor experience; <c>DiscountRate</c> is that of the opening liability.</summary>
internal sealed record AccountingYear(Place Place, YearOfChanges Known, double DiscountRate)
{
    /// <summary>Dollars: room for each line's rounding.</summary>
    public const double Rounding = 5;

    /// <summary>Null if it is what is left.</summary>
    public double? Experience { get; init; }

    /// <summary>As when the liability is rolled forward from a census at the start of the year.</summary>
    public bool ExperienceEarnsInterest { get; init; }

    public double? DeterminedContribution { get; init; }

    /// <summary>Null without monthly cash flows.</summary>
    public double? MoneyWeightedReturn { get; init; }

    /// <summary>Interest is simple: a year on the opening liability and service cost, and half a year on payments.</summary>
    public YearOfChanges With(double experience) => Known with
    {
        Experience = experience,
        Interest = DiscountRate * (Known.Opening + Known.ServiceCost - (Known.Payments / 2) + (ExperienceEarnsInterest ? experience : 0)),
    };

    public YearOfChanges EndingAt(double total) => With((total - With(0).Closing) / (ExperienceEarnsInterest ? 1 + DiscountRate : 1));

    public void Reconcile(double position)
    {
        if (Math.Abs(Known.ClosingPosition - position) > Rounding)
        {
            throw new InputException(Place, Invariant($"The year's changes bring the net position to {Known.ClosingPosition:N0}, but it is {position:N0}."),
                "Correct the year's figures or the 'net_position'. Benefits that an employer pays itself count as its contributions too.");
        }
    }
}
