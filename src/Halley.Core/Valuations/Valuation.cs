using Halley.Core.Funding;
using Halley.Core.Liabilities;
using Halley.Core.Members;
using Halley.Core.Plans;

namespace Halley.Core.Valuations;

/// <summary>Money owed to members that the census does not show, such as retirees' DROP accounts. It is taken as due at once.</summary>
internal sealed record OutsideBalance(string Name, Status Status, double Amount);

/// <summary>A set of benefits with its own liabilities and funding. Its name, such as <c>pension</c>, starts its figures' names.</summary>
internal sealed record BenefitProgram(string Name)
{
    /// <summary>Null when the liabilities are given.</summary>
    public BoundCensus? Census { get; init; }

    public Liability? Given { get; init; }

    public IReadOnlyList<OutsideBalance> Balances { get; init; } = [];

    /// <summary>Null when only the liabilities are wanted.</summary>
    public FundingPolicy? Policy { get; init; }

    public FundingState State { get; init; } = new([], []);
}

/// <summary>Everything that a valuation's files say, checked and ready to calculate.</summary>
internal sealed record Valuation(string Name, DateOnly Date, Economy Economy, BenefitProgram Pension)
{
    public IReadOnlyList<string> Scenarios { get; init; } = [];

    public Fund? Fund { get; init; }

    public IReadOnlyList<Fault> Warnings { get; init; } = [];

    public ValuationResult Value(int threads = 1, bool byMember = false)
    {
        var faults = new Faults();
        AssetValue? assets = Fund?.Value(Date.Year, Economy.Interest);
        CensusValuation? census = Pension.Census is null ? null : CensusValuation.Run(Pension.Census, faults, threads, byMember);
        Plausibility.Check(census?.Segments ?? [], faults);
        Liability liability = Pension.Given ?? census!.Total + Liability.Sum(Pension.Balances.Select(balance => Liability.Owed(balance.Status, balance.Amount)));
        FundingResult? funding = Pension.Policy is null ? null : FundingStep.Run(Pension.Policy, Economy, Date.Year, Pension.State, liability, assets?.Actuarial ?? 0);
        return new ValuationResult(this, assets, new ProgramResult(Pension, census, liability, funding), [.. Warnings, .. faults.Warnings]);
    }
}

internal sealed record ProgramResult(BenefitProgram Program, CensusValuation? Census, Liability Liability, FundingResult? Funding)
{
    /// <summary>The expected benefit payments to the members of some statuses; nothing if the liabilities were given.</summary>
    public CashFlows Payments(Func<Status, bool> included)
    {
        var payments = new CashFlows();
        foreach (Totals segment in Census?.Segments.Where(segment => included(segment.Status)) ?? [])
        {
            payments.Add(segment.Payments);
        }

        payments.Payments[0] += Census is null ? 0 : Program.Balances.Where(balance => included(balance.Status)).Sum(balance => balance.Amount);
        return payments;
    }
}

internal sealed record ValuationResult(Valuation Valuation, AssetValue? Assets, ProgramResult Pension, IReadOnlyList<Fault> Warnings);
