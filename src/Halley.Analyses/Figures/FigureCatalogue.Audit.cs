using Halley.Analyses.Audits;

namespace Halley.Analyses.Figures;

// An audit's counts.
internal static partial class FigureCatalogue
{
    public static IReadOnlyDictionary<string, double> Of(AuditResult audit)
    {
        var figures = new FigureList();
        figures.Add("audit.figures", audit.Lines.Count);
        figures.Add("audit.misses", audit.Misses);
        return figures.Finished();
    }
}
