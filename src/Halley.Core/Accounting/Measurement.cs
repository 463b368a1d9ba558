using Halley.Core.Accounting.Settings;
using Halley.Core.Liabilities;
using Halley.Core.Members;
using Halley.Core.Plans;
using Halley.Core.Risk;
using Halley.Core.Valuations;

namespace Halley.Core.Accounting;

/// <summary>A program's total and net liability on its measurement date.</summary>
internal sealed record Measurement(ProgramResult Program, AccountingBasis Basis, DateOnly Date, double DiscountRate, double TotalLiability, double NetPosition)
{
    public double NetLiability => TotalLiability - NetPosition;

    public bool IsHealth => Program.Program.Name == "health";

    /// <summary>For the year after the valuation date, at its start; null if the liabilities are given.</summary>
    public double? ServiceCost { get; init; }

    /// <summary>The average of all members' remaining years of work, those who have left counting as none (GASB 68, paragraph 33a).</summary>
    public double? RemainingService { get; init; }

    /// <summary>Null without <c>accounting.year</c>.</summary>
    public YearOfChanges? Changes { get; init; }

    /// <summary>The earlier years and then this one, for the ten-year schedules.</summary>
    public IReadOnlyList<ReportedYear> Years => (Basis.Year, Changes) is ({ } year, { } changes)
        ? [.. Basis.EarlierYears, new(Date, changes, year.DeterminedContribution, changes.EmployerContributions + changes.OtherEntityContributions, changes.CoveredPayroll, year.MoneyWeightedReturn)]
        : Basis.EarlierYears;

    /// <summary>Null if the plan has no funding policy, or its liabilities are given.</summary>
    public DiscountRateTest? Test { get; init; }

    /// <summary>The total liability with an assumption a point lower or higher, by the name of its figure.</summary>
    public IReadOnlyList<(string Name, string Description, double TotalLiability)> Sensitivities { get; init; } = [];

    /// <param name="valuation">The funding valuation.</param>
    /// <param name="program">One of its programs.</param>
    /// <param name="faults">Takes the warnings.</param>
    /// <param name="context">How the work is done.</param>
    public static Measurement Of(ValuationResult valuation, ProgramResult program, Faults faults, RunContext context)
    {
        (AccountingBasis basis, DateOnly valued, double expectedReturn) = (program.Program.Accounting, valuation.Valuation.Date, valuation.Valuation.Economy.Interest);
        DateOnly date = basis.MeasurementDate ?? valued;
        double years = Anniversaries.Years(valued.AddDays(1), date.AddDays(1), ServiceRule.Exact), position = basis.NetPosition ?? (program.Assets is { } assets ? assets.Market : 0);
        if (date > valued && basis.NetPosition is null && position != 0)
        {
            throw new InputException(basis.Place, "The measurement date is after the valuation date, so the valuation's assets will not do.", "Give the 'net_position' on the measurement date.");
        }

        basis.Year?.Reconcile(position);
        ReportedYear.CheckSequence([.. basis.EarlierYears, new(date, basis.Year?.Known, null, null, null, null)], basis.Place, faults);
        if (program.Census is not { Bound: var bound })
        {
            faults.Warn(basis.Place, $"The {program.Program.Name} liabilities are given, so the discount rate is not tested and there are no sensitivities.", "Value a census for those.");
            YearOfChanges? changes = basis.Year is { Experience: { } experience } ? basis.Year.With(experience) : null;
            double total = changes?.Closing ?? FundingLiability(program, date > valued, faults);
            return total < 0 ? throw new InputException(basis.Place, "The year's changes leave a negative total liability.", "Correct the figures in 'year'.")
                : new Measurement(program, basis, date, expectedReturn, total, position) { Changes = changes ?? basis.Year?.EndingAt(total) };
        }

        if (basis.Year is { Experience: not null })
        {
            throw new InputException(basis.Year.Place, "With a census, the year's experience is what is left after the other changes.", "Take 'experience' out.");
        }

        // With no fund to speak of, the bond rate alone applies (GASB 75, paragraph 155).
        DiscountRateTest? test = program.Funding is null ? null : DiscountRateTest.Of(valuation, program, date > valued ? (years, position) : null, context);
        double BondRate(string why) => basis.BondRate ?? throw new InputException(basis.Place, $"The {program.Program.Name} program {why}, so a municipal bond rate is needed.", "Give its 'accounting' a 'bond_rate'.");
        double rate = test is null ? position == 0 ? BondRate("has no fund")
                : throw new InputException(basis.Place, $"The {program.Program.Name} program has assets but no funding policy, so its discount rate cannot be tested.", "Give it a 'funding' section.")
            : test.RunsOutIn is { } year ? test.SingleRate(expectedReturn, BondRate(Invariant($"runs out of money in {year}"))) : expectedReturn;

        // Entry age, as a level share of pay, with a DROP ending the member's service (67, paragraph 46; 74, paragraph 54).
        bool endsAtDrop = !bound.Plan.IsHealth && bound.Plan.Tiers.Any(tier => tier.Drop is not null);
        Plan plan = bound.Plan with { CostMethod = CostMethod.EntryAgePercent, AccruedByDrop = endsAtDrop, Economy = bound.Plan.Economy with { Interest = rate } };
        CensusValuation census = plan == bound.Plan ? program.Census : program.Program.ValueMembers(bound.With(plan), faults, context);
        double Total(CensusValuation each) => RolledForward(each, program.Program.Balances.Sum(balance => balance.Amount), years);
        return new Measurement(program, basis, date, rate, Total(census), position)
        {
            ServiceCost = census.Total.NormalCost,
            RemainingService = census.Segments.Sum(totals => totals.YearsOfWork) / census.Segments.Sum(totals => plan.IsHealth ? totals.Eligible : totals.Members),
            Changes = basis.Year?.EndingAt(Total(census)),
            Test = test,
            Sensitivities = [.. Sensitivity.Of(program.Program, census.Bound, context).Select(each => (each.Name, each.Description, Total(each.Census)))],
        };
    }

    private static double FundingLiability(ProgramResult program, bool isLater, Faults faults)
    {
        const string Remedy = "Give 'accounting' a 'year' with its 'experience', or value a census.";
        Place place = program.Program.Accounting.Place;
        if (isLater)
        {
            throw new InputException(place, "Given liabilities cannot be rolled forward to a later measurement date.", Remedy);
        }

        faults.Warn(place, $"The {program.Program.Name} total liability shown is the funding AAL as given, which may not follow GASB's cost method or discount rate.", Remedy);
        return program.Liability.Aal;
    }

    // The update procedures of GASB 67, paragraph 37: service cost and expected payments, with interest. Within a year it is a straight line.
    private static double RolledForward(CensusValuation census, double balances, double years)
    {
        double liability = census.Total.Aal + balances, interest = census.Bound.Plan.Economy.Interest;
        for (int year = 0; year < years; year++)
        {
            double paid = census.Segments.Sum(totals => totals.Payments.ValueOf(year, interest, at: year + 1));
            double next = ((liability - (year == 0 ? balances : 0) + census.Segments.Sum(totals => totals.NormalCosts[year])) * (1 + interest)) - paid;
            liability = double.Lerp(liability, next, Math.Min(years - year, 1));
        }

        return liability;
    }
}
