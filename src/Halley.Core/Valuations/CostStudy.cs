namespace Halley.Core.Valuations;

/// <summary>The arithmetic of a cost study, on one figure's values: first as it stands, then under each scenario.</summary>
internal static class CostStudy
{
    public static double[] Changes(double[] values, bool inSteps) => [.. values.Skip(1).Select((value, before) => value - values[inSteps ? before : 0])];

    /// <summary>A × B / C: another actuary's figure, moved in the proportion that ours moves.</summary>
    public static double[] Scaled(double theirs, double[] ours) => [.. ours.Select(value => theirs * (value / ours[0]))];
}
