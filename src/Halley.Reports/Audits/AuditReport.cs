using Halley.Core;
using Halley.Core.Valuations;
using Halley.Reports.Documents;

namespace Halley.Reports.Audits;

/// <summary>Computed figures beside published ones.</summary>
internal static class AuditReport
{
    /// <param name="title">The valuation's name.</param>
    /// <param name="published">The figures to compare.</param>
    /// <param name="reportOf">The results that hold a figure, under a scenario.</param>
    public static Report Of(string title, IReadOnlyList<PublishedFigure> published, Func<string, string, Report> reportOf)
    {
        var report = new Report(title, "Computed against published figures");
        var exhibit = new Exhibit("Audit", "Figure", "Scenario", "Published", "Computed", "Difference", "Tolerance", "Result") { IsKey = true };
        var faults = new Faults();
        List<string> misses = [];
        foreach (PublishedFigure figure in published)
        {
            double computed = figure.Compute(scenario => Find(figure, reportOf(figure.Name, scenario)));
            bool missed = figure.IsMissedBy(computed);
            misses.AddRange(missed ? [Name(figure)] : []);
            Unit unit = Math.Abs(figure.Published) < 2 && figure.Published != 0 ? Unit.Percent : Math.Abs(figure.Published) < 1000 ? Unit.Number : Unit.Count;
            bool relative = figure.IsRelative || (figure.Tolerance is null && unit != Unit.Percent);
            exhibit.Add(figure.Name, Scenario(figure), Cell.Of(unit, figure.Published), Shown(unit, computed),
                relative ? Cell.Percent((computed - figure.Published) / Math.Abs(figure.Published)) : Shown(unit, computed - figure.Published),
                Cell.Of(relative ? Unit.Percent : unit, figure.Tolerance), missed ? "MISS" : figure.Tolerance is null ? "shown" : "ok");
            if (figure.Note.Length > 0)
            {
                exhibit.Notes.Add($"{Name(figure)}: {figure.Note}");
            }
        }

        faults.ThrowIfAny();
        report.Figure("audit.figures", published.Count);
        report.Figure("audit.misses", misses.Count);
        report.Exhibits.Add(exhibit);
        AuditPage.AddTo(report, published, misses, published.Select(figure => reportOf(figure.Name, figure.Scenario)));
        return report;

        double Find(PublishedFigure figure, Report results)
        {
            report.Warnings.AddRange(results.Warnings.Except(report.Warnings).ToList());
            if (!results.Figures.TryGetValue(figure.Name, out double value))
            {
                faults.Add(figure.Place, $"The valuation gives no figure {Spelling.Quote(figure.Name)}.", Spelling.Suggest(figure.Name, results.Figures.Keys));
            }

            return value;
        }
    }

    private static Cell Shown(Unit unit, double value) => Cell.Of(unit, unit == Unit.Number ? Math.Round(value, 3) : value);

    private static string Name(PublishedFigure figure) => Scenario(figure).Length > 0 ? $"{figure.Name} ({Scenario(figure)})" : figure.Name;

    private static string Scenario(PublishedFigure figure) => figure.Measure == Measure.Value ? figure.Scenario
        : $"{Spelling.Words(figure.Measure.ToString())} from {(figure.From.Length == 0 ? "base" : figure.From)} to {(figure.Scenario.Length == 0 ? "base" : figure.Scenario)}";
}
