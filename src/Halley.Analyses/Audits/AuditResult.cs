using Halley.Core;
using Halley.Core.Members;
using Halley.Core.Valuations;

namespace Halley.Analyses.Audits;

/// <summary>A published figure, and Halley's own.</summary>
internal sealed record AuditLine(PublishedFigure Figure, double Computed)
{
    public double Difference => Computed - Figure.Published;

    public double RelativeDifference => Difference / Math.Abs(Figure.Published);

    /// <summary>A figure with no tolerance is only shown, and is never a miss.</summary>
    public bool IsMiss => Figure.IsMissedBy(Computed);
}

/// <summary>The result of an audit. Its name is the valuation's.</summary>
internal sealed record AuditResult(
    string Name,
    IReadOnlyList<AuditLine> Lines,
    IReadOnlyList<DefaultUsed> DefaultsUsed,
    IReadOnlyList<Fault> Warnings
)
{
    public int Misses => Lines.Count(line => line.IsMiss);
}
