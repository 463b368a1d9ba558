using Halley.Core.Funding;
using Halley.Core.Liabilities;
using Halley.Core.Members;
using Halley.Core.Plans;

namespace Halley.Core.Valuations;

/// <summary>Everything that a valuation's files say, checked and ready to calculate.</summary>
internal sealed record Valuation(string Name, DateOnly Date, Economy Economy, IReadOnlyList<BenefitProgram> Programs)
{
    public BenefitProgram Pension => Programs[0];

    public IReadOnlyList<string> Scenarios { get; init; } = [];

    public Fund? Fund { get; init; }

    /// <summary>Null unless one of the scenarios gives its source.</summary>
    public ScenarioStep? LastStep { get; init; }

    public IReadOnlyList<Fault> Warnings { get; init; } = [];

    public ValuationResult Value(int threads = 1, bool byMember = false)
    {
        var faults = new Faults();
        AssetValue? assets = Fund?.Value(Date.Year, Economy.Interest);
        ProgramResult[] programs = [.. Programs.Select(program => program.Value(Economy, assets is { } whole ? Fund!.PartOf(whole, program.Name) : null, faults, threads, byMember))];
        return new ValuationResult(this, assets, LastStep?.Apply(programs, threads) ?? programs, [.. Warnings, .. faults.Warnings]);
    }
}

internal sealed record ProgramResult(BenefitProgram Program, CensusValuation? Census, Liability Liability, FundingResult? Funding)
{
    /// <summary>The program's own part of the fund.</summary>
    public AssetValue? Assets { get; init; }

    public IReadOnlyList<LiabilityPart> Parts { get; init; } = [];

    /// <summary>For each cost group, the changes that were measured for scenarios with a source.</summary>
    public Change[][]? ScenarioChanges { get; init; }

    public double? Uaal => Liability.Aal - Assets?.Actuarial;

    public double? FundedRatio => Assets?.Actuarial / Liability.Aal;

    /// <summary>With the members' share. Under a method that spreads costs over pay, it is that method's.</summary>
    public double NormalCost => Funding?.Contribution.NormalCost ?? Liability.NormalCost;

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

/// <summary>A valuation's results. <c>Fund</c> is the assets of all programs together.</summary>
internal sealed record ValuationResult(Valuation Valuation, AssetValue? Fund, IReadOnlyList<ProgramResult> Programs, IReadOnlyList<Fault> Warnings)
{
    public ProgramResult Pension => Programs[0];
}
