using Halley.Core.Liabilities;

namespace Halley.Core.Valuations;

/// <summary>Copies a valuation's results into the types that a library user sees.</summary>
internal static class PublicFigures
{
    public static ValuationFigures Of(ValuationResult result) => new()
    {
        Name = result.Valuation.Name,
        ValuationDate = result.Valuation.Date,
        Pension = Of(result, "pension"),
        Health = Of(result, "health"),
        Warnings = [.. result.Warnings, .. Notices(result)],
    };

    private static ProgramFigures? Of(ValuationResult result, string name)
    {
        if (result.Programs.FirstOrDefault(program => program.Program.Name == name) is not { } program)
        {
            return null;
        }

        CashFlows payments = program.Payments(_ => true);
        return new ProgramFigures
        {
            Members = Known(program.Liability.Members),
            Payroll = Known(program.Liability.Payroll),
            Pvb = Known(program.Liability.Pvb),
            Aal = program.Liability.Aal,
            NormalCost = Known(program.NormalCost),
            MarketAssets = Known(program.Assets?.Market),
            ActuarialAssets = Known(program.Assets?.Actuarial),
            Uaal = Known(program.Uaal),
            FundedRatio = Known(program.FundedRatio),
            Contribution = Known(program.Due?.Dollars),
            ContributionRate = Known(program.Due?.Rate),
            Payments = [.. Enumerable.Range(0, payments.Years).Select(year => payments[year])],
            ByMember = program.Census is { Members: { } each, Bound.Census.Ids: var ids }
                ? [.. Enumerable.Range(0, ids.Count).Select(member => new MemberFigures(ids[member], each.Pvb[member], each.Aal[member], each.NormalCost[member]))]
                : [],
        };
    }

    // The report has a place of its own for these; a library user has only the warnings.
    private static IEnumerable<Fault> Notices(ValuationResult result) => (result.Valuation.Census?.Census.DefaultsUsed ?? [])
        .Select(used => new Fault(default, Invariant($"The census's default filled {used.Rows:N0} empty cells of '{used.Column}'."), "Check that it suits those members."));

    private static double? Known(double? figure) => figure is { } value && double.IsFinite(value) ? value : null;
}
