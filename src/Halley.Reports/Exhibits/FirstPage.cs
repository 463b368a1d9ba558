using Halley.Core.Valuations;
using Halley.Reports.Renderers;

namespace Halley.Reports.Exhibits;

/// <summary>A valuation's results in a few sentences, for a reader who goes no further.</summary>
internal static class FirstPage
{
    public static void AddTo(Report report, ValuationResult result)
    {
        foreach (ProgramResult program in result.Programs)
        {
            string name = program.Program.Name;
            PastValuation? last = program.Program.History.Count > 0 ? program.Program.History[^1] : null;
            string Was(double? figure) => figure is { } value && double.IsFinite(value) ? Invariant($", against {Percent(value)} in the {last!.Date.Year} valuation") : "";
            string?[] sentences =
            [
                program.Due is not { } due ? null : program.Program.IsPayAsYouGo ? $"The {name} plan has no fund, and the employer is expected to pay {Money(due.Dollars)} of benefits in the coming year."
                    : $"The employer's {name} contribution is {Money(due.Dollars)}{(double.IsFinite(due.Rate) ? $", or {Percent(due.Rate)} of payroll{Was(last?["contribution_rate"])}" : "")}.",
                $"The {name} benefits earned so far are worth {Money(program.Liability.Aal)}.",
                program.Program.IsPayAsYouGo || program is not { FundedRatio: { } ratio, Uaal: { } uaal } || !double.IsFinite(ratio) ? null
                    : $"The assets cover {Percent(ratio)} of that{Was(last?["assets_actuarial"] / last?["aal"])}, which leaves {(uaal < 0 ? "a surplus of " : "")}{Money(Math.Abs(uaal))}{(uaal < 0 ? "" : " unfunded")}.",
                Causes(program, result.Valuation.Date.Year),
            ];
            report.Summary.Add(string.Join(' ', sentences.OfType<string>()));
        }

        string[] defaults = [.. report.Figures.Keys.Where(figure => figure.StartsWith("census.defaults.", StringComparison.Ordinal)).Select(figure => figure.Split('.')[^1])];
        report.Summary.AddRange(defaults.Length == 0 ? [] : [$"Where the census gave no {string.Join(" or ", defaults)}, a default was used."]);
    }

    // The year's new layers are its changes in the unfunded liability, where there are earlier ones to change.
    private static string? Causes(ProgramResult program, int year)
    {
        (string Name, double Amount)[] largest =
        [
            .. (program.Funding?.Groups ?? []).Where(group => group.Layers.Any(layer => layer.Year < year)).SelectMany(group => group.Layers).Where(layer => layer.Year == year)
                .GroupBy(layer => layer.Name, (name, same) => (name, same.Sum(layer => layer.Balance))).OrderByDescending(cause => Math.Abs(cause.Item2)).Take(3),
        ];
        return largest.Length == 0 ? null
            : $"This year's largest changes to the unfunded liability: {string.Join("; ", largest.Select(cause => $"{cause.Name}, {(cause.Amount < 0 ? "down" : "up")} {Money(Math.Abs(cause.Amount))}"))}.";
    }

    private static string Percent(double value) => Invariant($"{value * 100:0.0#}%");

    private static string Money(double value) => value >= 1e9 ? Invariant($"${value / 1e9:0.00} billion") : value >= 1e6 ? Invariant($"${value / 1e6:0.0} million") : CellText.Format(Cell.Money(value));
}
