using Halley.Core.Accounting.Settings;

namespace Halley.Core.Accounting;

/// <summary>A year's pension or OPEB expense for the whole plan (GASB 68, paragraphs 33 and 71; GASB 75, paragraphs 43, 86 and 157).</summary>
internal sealed record Expense(YearOfChanges Changes, double RemainingService, double ProjectedEarnings, Deferrals Deferrals)
{
    private const int InvestmentYears = 5;

    /// <summary>Contributions by employers and other entities are no part of it (GASB 68, paragraphs 33c and 33d).</summary>
    public IReadOnlyList<(string Name, string Description, double Amount)> Components =>
    [
        ("service_cost", "Service cost", Changes.ServiceCost),
        ("interest", "Interest on the total liability", Changes.Interest),
        ("benefit_terms", "Changes of benefit terms", Changes.BenefitTerms),
        ("member_contributions", "Member contributions", 0 - Changes.MemberContributions),
        ("projected_earnings", "Projected earnings on investments", 0 - ProjectedEarnings),
        ("administration", "Administrative expense", Changes.Expenses),
        ("other", "Other changes in the net position", 0 - Changes.Other),
        ("experience", "Recognised: differences between expected and actual experience", Recognised(DeferralSource.Experience)),
        ("assumptions", "Recognised: changes of assumptions", Recognised(DeferralSource.Assumptions)),
        ("investment", "Recognised: differences between projected and actual earnings", Recognised(DeferralSource.Investment)),
    ];

    public double Total => Components.Sum(component => component.Amount);

    public double NetLiability => Changes.Closing - Changes.ClosingPosition;

    public static Expense Of(int year, YearOfChanges changes, double remainingService, IReadOnlyList<Deferral> earlier)
    {
        // Cash flows fall in the middle of the year. A period under a year, as when nearly all have retired, defers nothing.
        double cashFlow = changes.ClosingPosition - changes.OpeningPosition - changes.InvestmentIncome, period = Math.Max(remainingService, 1);
        double projected = changes.OpeningPosition == 0 && changes.ClosingPosition == 0 ? 0 : changes.ExpectedReturn * (changes.OpeningPosition + (cashFlow / 2));
        return new Expense(changes, period, projected, new Deferrals(year,
        [
            .. earlier,
            new(year, DeferralSource.Experience, changes.Experience, period),
            new(year, DeferralSource.Assumptions, changes.Assumptions, period),
            new(year, DeferralSource.Investment, projected - changes.InvestmentIncome, InvestmentYears),
        ]));
    }

    /// <summary>Null if the program has no <c>employer</c> section.</summary>
    public static Expense? Of(Measurement at)
    {
        if (at.Basis.Employer is not { } basis)
        {
            return null;
        }

        var faults = new Faults();
        foreach (Deferral late in basis.Deferrals.Concat(basis.Participants.SelectMany(each => each.Deferrals)).Where(each => each.Year >= at.Date.Year))
        {
            faults.Add(late.Place, Invariant($"A deferral of {late.Year} is not from a year before the measurement date's, {at.Date.Year}."), "List earlier years only: this year's are worked out.");
        }

        faults.ThrowIfAny();
        return Of(
            at.Date.Year,
            at.Changes ?? throw new InputException(basis.Place, "The expense needs the year's changes in the liability.", "Give 'accounting' a 'year' section."),
            basis.RemainingService ?? at.RemainingService ?? throw new InputException(basis.Place, "The liabilities are given, so the average remaining service life is not known.", "Give 'remaining_service'."),
            basis.Deferrals);
    }

    private double Recognised(DeferralSource source) => Deferrals.From(source).RecognisedIn(Deferrals.Year);
}
