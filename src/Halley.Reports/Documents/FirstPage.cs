using Halley.Core.Valuations;

namespace Halley.Reports.Documents;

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
            Add(report, sentences);
        }

        AddDefaults(report, DefaultsOf(result.Valuation));
    }

    public static IEnumerable<string> DefaultsOf(Valuation? valuation) => valuation?.Census?.Census.DefaultsUsed.Select(used => used.Column) ?? [];

    /// <summary>Ends a first page with the census's defaults. Stand-ins are among the warnings that follow it.</summary>
    public static void AddDefaults(Report report, IEnumerable<string> columns)
    {
        report.Defaults.AddRange(columns.Distinct());
        Add(report, report.Defaults.Count == 0 ? null : $"Where the census gave no {string.Join(" or ", report.Defaults)}, a default was used.");
    }

    /// <summary>Adds a paragraph of those sentences that there are.</summary>
    public static void Add(Report report, params string?[] sentences) =>
        report.Summary.AddRange(sentences.Any(sentence => sentence is not null) ? [string.Join(' ', sentences.OfType<string>())] : []);

    public static double? Find(this Report report, string figure) => report.Figures.TryGetValue(figure, out double value) ? value : null;

    public static string Percent(double value) => Invariant($"{value * 100:0.0#}%");

    public static string Money(double value) => value switch
    {
        <= -0.5 => "-" + Money(-value),
        >= 999.95e6 => Invariant($"${value / 1e9:#,0.00} billion"),
        >= 1e6 => Invariant($"${value / 1e6:0.0} million"),
        _ => CellText.Format(Cell.Money(value)),
    };

    /// <summary>As in "a, b and c".</summary>
    public static string Listed(IReadOnlyList<string> items) => items.Count < 2 ? string.Concat(items) : $"{string.Join(", ", items.SkipLast(1))} and {items[^1]}";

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
}
