using Halley.Core.Accounting.Settings;

namespace Halley.Core.Accounting;

/// <summary>One participant's part of a plan's accounts (GASB 68, paragraphs 48 to 58; GASB 75, paragraphs 59 to 69).</summary>
/// <param name="Participant">Whose it is.</param>
/// <param name="Plan">The collective figures.</param>
/// <param name="Own">Its changes in proportion and differences in contributions.</param>
/// <param name="Support">The part of the whole plan that others bear on its behalf.</param>
internal sealed record ProportionateShare(Participant Participant, Expense Plan, Deferrals Own, double Support)
{
    public double NetLiability => Participant.Proportion * Plan.NetLiability;

    /// <summary>Before what others bear on its behalf.</summary>
    public double Expense => (Participant.Proportion * Plan.Total) + Own.RecognisedIn(Own.Year);

    /// <summary>Both a further expense and a revenue of the employer (GASB 68, paragraphs 94 and 95).</summary>
    public double SupportedExpense => Support * Plan.Total;

    /// <summary>Its share of the plan's, and its own.</summary>
    public Deferrals Deferrals => Own with { All = [.. Plan.Deferrals.All.Select(each => each with { Amount = each.Amount * Participant.Proportion }), .. Own.All] };

    public static IReadOnlyList<ProportionateShare> Of(Expense plan, IReadOnlyList<Participant> participants, Place place)
    {
        double byEmployers = participants.Where(each => each.IsEmployer).Sum(each => each.Contributions), paid = participants.Sum(each => each.Contributions);
        if (participants.Count > 0 && (Math.Abs(byEmployers - plan.Changes.EmployerContributions) > 1 || paid - byEmployers > plan.Changes.OtherEntityContributions + 1))
        {
            throw new InputException(
                place,
                Invariant($"In 'shares', employers paid {byEmployers:N0} and others {paid - byEmployers:N0}, but the plan received {plan.Changes.EmployerContributions:N0} and {plan.Changes.OtherEntityContributions:N0}."),
                "Make the 'contributions' agree with the year's.");
        }

        // A change in proportion applies to the opening net liability and deferrals (68, paragraph 54); contributions are set against the share of all that was paid (55).
        double opening = plan.Changes.Opening - plan.Changes.OpeningPosition - plan.Deferrals.Opening;
        int year = plan.Deferrals.Year;
        Deferrals Own(Participant each) => new(year,
        [
            .. each.Deferrals,
            new(year, DeferralSource.Proportion, (each.Proportion - each.PriorProportion) * opening, plan.RemainingService),
            new(year, DeferralSource.Contributions, each.Contributions - (each.Proportion * paid), plan.RemainingService),
        ]);
        return [.. participants.Select(each => new ProportionateShare(each, plan, Own(each), participants.Sum(other => other.OnBehalfOf.GetValueOrDefault(each.Name))))];
    }
}
