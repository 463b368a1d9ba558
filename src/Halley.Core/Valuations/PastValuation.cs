namespace Halley.Core.Valuations;

/// <summary>What is known of a valuation's results, by the names in <see cref="Names"/>.</summary>
internal sealed record PastValuation(DateOnly Date, IReadOnlyDictionary<string, double> Figures)
{
    /// <summary>The numbers of actives, of the deferred with those due a refund, and of pensioners.</summary>
    public static readonly string[] Standings = ["members_active", "members_inactive", "members_pensioner"];

    /// <summary>Each is a program's figure, with an underscore for the point in such as <c>assets.market</c>.</summary>
    public static readonly string[] Names = ["members", "payroll", "aal", "normal_cost", "assets_market", "assets_actuarial", "contribution", "contribution_rate", .. Standings];

    public double Uaal => this["aal"] - this["assets_actuarial"];

    /// <summary>NaN if it is not known.</summary>
    public double this[string name] => Figures.GetValueOrDefault(name, double.NaN);
}
