using Halley.Core.Formulas;
using MathNet.Numerics.Distributions;

namespace Halley.Core.Studies;

internal enum Weighting
{
    Count,
    Amount,
}

/// <summary>One census of a run. Its leavers and inflation are those of the year that ends on its date.</summary>
internal sealed record StudyCensus(Place Place, DateOnly Date, string File, string? Leavers, double? Inflation);

/// <summary>Lives at a date, by sex and age, and the deaths among them over some years.</summary>
internal sealed record GroupedDeaths(
    Place Place,
    string File,
    DateOnly Date,
    int Years,
    Status Status,
    Formula? Reference,
    IReadOnlyDictionary<string, double> Factors
);

/// <summary>What the <c>study</c> section says.</summary>
internal sealed record StudySettings(
    Place Place,
    IReadOnlyList<StudyCensus> Censuses,
    GroupedDeaths? Grouped,
    IReadOnlyList<string> By,
    int Band,
    double Confidence,
    double Margin,
    Weighting Weighting
)
{
    /// <summary>The normal deviate of a two-sided band.</summary>
    public double Deviate => Normal.InvCDF(0, 1, (1 + Confidence) / 2);

    /// <summary>The events needed for full credibility, by limited fluctuation.</summary>
    public double FullStandard => Math.Pow(Deviate / Margin, 2);
}
