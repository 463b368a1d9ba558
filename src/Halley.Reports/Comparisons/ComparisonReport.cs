using Halley.Core;
using Halley.Core.Valuations;
using Halley.Reports.Documents;

namespace Halley.Reports.Comparisons;

/// <summary>A scenario's name, and its valuation's report.</summary>
internal sealed record Case(string Name, Report Report);

/// <summary>A cost study: the figures of several valuations side by side, and what each scenario changes.</summary>
/// <param name="Start">The valuation as it stands.</param>
/// <param name="Cases">The scenarios, in order.</param>
/// <param name="InSteps">Each was laid over the last, and is measured from it.</param>
internal sealed record ComparisonReport(Report Start, IReadOnlyList<Case> Cases, bool InSteps)
{
    private static readonly Line[] Liabilities =
    [
        new("pvb", "Present value of benefits", Unit.Money), new("aal", "Actuarial accrued liability", Unit.Money), new("normal_cost", "Normal cost, with the members' share", Unit.Money),
    ];

    private static readonly Line[] Lines =
    [
        .. Liabilities, new("uaal", "Unfunded accrued liability", Unit.Money), new("funded_ratio", "Funded ratio", Unit.Percent), new("amortization", "Amortization, at the start of the year", Unit.Money),
        new("contribution", "Employer contribution", Unit.Money), new("contribution_rate", "As a rate of payroll", Unit.Percent), new("next_year.contribution_rate", "Rate for the next year", Unit.Percent),
    ];

    /// <summary>Another actuary's figures, for the changes to be scaled onto.</summary>
    public Case? ScaleTo { get; init; }

    public void AddTo(Report report)
    {
        Report[] all = [Start, .. Cases.Select(one => one.Report)];
        report.Warnings.AddRange([.. all.Append(ScaleTo?.Report).SelectMany(one => one?.Warnings ?? []).Distinct().Except(report.Warnings)]);
        foreach (string program in all.SelectMany(one => one.Figures.Keys).Where(name => name.Split('.') is [_, "aal"]).Select(name => name.Split('.')[0]).Distinct())
        {
            double[] Computed(Line line) => [.. all.Select(one => Figure(one, program, line))];
            Add(report, program, "", Lines, Computed, []);
            if (ScaleTo is { } other)
            {
                Add(report, program, "scaled", Liabilities, line => CostStudy.Scaled(Figure(other.Report, program, line), Computed(line)), [ScalingNote(other)]);
            }
        }

        foreach ((int at, Case idle) in Cases.Index().Where(one => AreAlike(one.Item.Report, all[InSteps ? one.Index : 0])))
        {
            report.Warnings.Add($"The scenario {Spelling.Quote(idle.Name)} changes no figure of the valuation{(InSteps && at > 0 ? " before it" : "")}. "
                + "Check that what it sets is used, and is not overridden by a tier's own setting.");
        }

        ComparisonPage.AddTo(report, this);
        if (ScaleTo is not null)
        {
            report.Warnings.Add(ScalingNote(ScaleTo));
        }
    }

    private static string ScalingNote(Case other) =>
        $"The figures marked 'scaled' are estimates, not a valuation. Each is A × B / C: A is the figure under '{other.Name}', B is Halley's with the change, and C is Halley's without it.";

    private static bool AreAlike(Report one, Report other) =>
        other.Figures.All(figure => one.Figures.TryGetValue(figure.Key, out double value) && value.Equals(figure.Value));

    private static double Figure(Report report, string program, Line line) => report.Figures.GetValueOrDefault($"{program}.{line.Figure}", double.NaN);

    private void Add(Report report, string program, string mark, Line[] lines, Func<Line, double[]> figures, string[] notes)
    {
        (string prefix, string label) = mark.Length == 0 ? ("", program) : ($"{mark}.", $"{program}, {mark}");
        string[] names = [.. Cases.Select((one, at) => InSteps && at > 0 ? $"+ {one.Name}" : one.Name)];
        var levels = new Exhibit($"Side by side: {label}", ["", "As it stands", .. names]) { IsKey = true };
        var effects = new Exhibit($"Effects: {label}", InSteps ? ["", .. names, "Total"] : ["", .. names]) { IsKey = true };
        foreach (Line line in lines)
        {
            double[] values = figures(line), changes = CostStudy.Changes(values, InSteps);

            // A plan that is paid as it goes has no fund, and so no ratio worth showing.
            if (!values.Any(double.IsFinite) || (line.Figure == "funded_ratio" && values.All(value => value == 0)))
            {
                continue;
            }

            string name = $"{program}.{line.Figure}";
            double[] total = InSteps ? [values[^1] - values[0]] : [];
            string heading = program == "health" && line.Figure == "normal_cost" ? "Normal cost" : line.Heading;
            levels.Add([heading, .. values.Select(value => Cell.Of(line.Unit, value))]);
            effects.Add([heading, .. changes.Concat(total).Select(value => Cell.Of(line.Unit, value))]);
            report.Figure(prefix + name, values[0]);
            report.Figure($"{prefix}total_change.{name}", InSteps ? total[0] : null);
            for (int at = 0; at < Cases.Count; at++)
            {
                report.Figure($"{prefix}scenario.{Cases[at].Name}.{name}", values[at + 1]);
                report.Figure($"{prefix}change.{Cases[at].Name}.{name}", changes[at]);
            }
        }

        levels.Notes.AddRange(notes);
        effects.Notes.AddRange([InSteps ? "Each step is measured from the one before, so its effect depends on the order." : "Each scenario is measured from the valuation as it stands.", .. notes]);
        report.Exhibits.AddRange(levels.Rows.Count == 0 ? [] : [levels, effects]);
    }

    private sealed record Line(string Figure, string Heading, Unit Unit);
}
