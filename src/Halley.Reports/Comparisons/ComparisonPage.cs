using Halley.Reports.Documents;
using static Halley.Reports.Documents.Prose;

namespace Halley.Reports.Comparisons;

/// <summary>A cost study in a few sentences.</summary>
internal static class ComparisonPage
{
    private static readonly (string Figure, string Label, bool IsRate)[] Measures =
        [("aal", "accrued liability", false), ("normal_cost", "normal cost", false), ("funded_ratio", "funded ratio", true), ("contribution", "employer's contribution", false), ("contribution_rate", "contribution rate", true)];

    public static void AddTo(Report report, ComparisonReport study)
    {
        Report[] all = [study.Start, .. study.Cases.Select(one => one.Report)];
        foreach (string program in all.SelectMany(one => one.Figures.Keys).Where(name => name.Split('.') is [_, "aal"]).Select(name => name.Split('.')[0]).Distinct())
        {
            foreach ((int at, Case one) in study.Cases.Index())
            {
                bool isStep = study.InSteps && at > 0;
                Add(report, Effects($"{(isStep ? "Adding" : "Under")} '{one.Name}'", program, isStep ? all[at] : study.Start, one.Report));
            }

            Add(report, study.InSteps && study.Cases.Count > 1 ? Effects("With all the steps together", program, study.Start, all[^1]) : null);
        }

        AddDefaults(report, all.SelectMany(one => one.Defaults));
    }

    private static string Effects(string opening, string program, Report before, Report after)
    {
        List<string> changes = [];
        foreach ((string figure, string label, bool isRate) in Measures)
        {
            Func<double, string> show = isRate ? Percent : Money;
            string? change = (before.Find($"{program}.{figure}"), after.Find($"{program}.{figure}")) switch
            {
                (null, { } to) => $"is {show(to)}, where there was none",
                ({ } from, null) => $"of {show(from)} is gone",
                ({ } from, { } to) when isRate && show(from) != show(to) => $"goes from {show(from)} to {show(to)}",
                ({ } from, { } to) when !isRate && Math.Abs(to - from) >= 0.5 => $"{(to > from ? "rises" : "falls")} by {show(Math.Abs(to - from))} to {show(to)}",
                _ => null,
            };
            changes.AddRange(change is null ? [] : [$"the {label} {change}"]);
        }

        return changes.Count == 0 ? $"{opening}, the {program} liability and contribution do not change." : $"{opening}, for {program} benefits, {string.Join("; ", changes)}.";
    }
}
