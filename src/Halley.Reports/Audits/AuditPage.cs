using Halley.Core.Valuations;
using Halley.Reports.Documents;
using static Halley.Reports.Documents.Prose;

namespace Halley.Reports.Audits;

/// <summary>An audit in a few sentences.</summary>
internal static class AuditPage
{
    private const int MostNamed = 5;

    /// <param name="report">Has the page.</param>
    /// <param name="published">All the figures.</param>
    /// <param name="misses">The name of each that is outside its tolerance.</param>
    /// <param name="results">The reports that they were compared with.</param>
    public static void AddTo(Report report, IReadOnlyList<PublishedFigure> published, IReadOnlyList<string> misses, IEnumerable<Report> results)
    {
        int tested = published.Count(figure => figure.Tolerance is not null);
        Add(report,
            tested == 0 ? null : Invariant($"Halley's own figure is within the tolerance for {tested - misses.Count:N0} of the {tested:N0} published figures that have one."),
            misses.Count == 0 ? null : $"It is outside it for {Listed([.. misses.Take(MostNamed), .. misses.Count > MostNamed ? (string[])[Invariant($"{misses.Count - MostNamed:N0} more")] : []])}.",
            tested == published.Count ? null : Invariant($"Figures with no tolerance are shown and not tested: there {(published.Count - tested == 1 ? "is" : "are")} {published.Count - tested:N0}."));
        AddDefaults(report, results.SelectMany(one => one.Defaults));
    }
}
