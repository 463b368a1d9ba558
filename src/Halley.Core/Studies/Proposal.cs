namespace Halley.Core.Studies;

/// <summary>What experience says of an assumption in one cell, as a multiple of it.</summary>
internal sealed record Factor(Slice Cell, double Observed, double Credibility)
{
    /// <summary>With no credibility the assumption stands, even where nothing could be observed.</summary>
    public double Weighted => Credibility == 0 ? 1 : 1 + (Credibility * (Observed - 1));
}

/// <summary>The factors for one assumption, by the slices of one column.</summary>
internal sealed record Proposal(string Name, string By, IReadOnlyList<Factor> Factors)
{
    public static Proposal Of(Breakdown<Outcomes> decrement, StudySettings settings)
    {
        IEnumerable<Factor> factors = decrement.Cells.Select(cell => new Factor(
            cell.Slice,
            Observed(cell),
            cell.Experience.Credibility(settings)
        ));
        return new Proposal(decrement.Name, decrement.ProposedBy, [.. factors]);

        // A preliminary factor in the settings stands in for the one that is measured.
        double Observed(Sliced<Outcomes> cell) =>
            settings.Grouped is { } grouped && grouped.Factors.TryGetValue(cell.Slice.Label, out double given)
                ? given
                : cell.Experience.Ratio(settings);
    }

    public static Proposal Of(Breakdown<Raises> pay, StudySettings settings)
    {
        IEnumerable<Factor> factors = pay.Cells.Select(cell => new Factor(
            cell.Slice,
            cell.Experience.Ratio,
            cell.Experience.Credibility(settings)
        ));
        return new Proposal(pay.Name, pay.ProposedBy, [.. factors]);
    }
}
