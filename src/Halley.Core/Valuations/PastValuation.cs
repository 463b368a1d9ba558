namespace Halley.Core.Valuations;

/// <summary>What is known of a valuation's results, by the names in <see cref="Names"/>.</summary>
internal sealed record PastValuation(DateOnly Date, IReadOnlyDictionary<string, double> Figures)
{
    /// <summary>Each is a program's figure, with an underscore for the point in <c>assets.market</c> and <c>assets.actuarial</c>.</summary>
    public static readonly string[] Names = ["members", "payroll", "aal", "normal_cost", "assets_market", "assets_actuarial", "contribution", "contribution_rate"];

    public double Uaal => this["aal"] - this["assets_actuarial"];

    /// <summary>NaN if it is not known.</summary>
    public double this[string name] => Figures.GetValueOrDefault(name, double.NaN);
}
