namespace Halley.Analyses.Members;

/// <summary>Some members, those of them whose amount is known, and its total.</summary>
internal readonly record struct MemberTally(double Count, double Known, double Amount)
{
    public double Average => Amount / Known;

    /// <summary>Nothing, rather than zero, if no amount is known.</summary>
    public double? Total => Known > 0 ? Amount : null;

    public static MemberTally operator +(MemberTally one, MemberTally other) =>
        new(one.Count + other.Count, one.Known + other.Known, one.Amount + other.Amount);

    /// <summary>One record of the census; its amount is NaN if not known.</summary>
    public static MemberTally Of(double weight, double amount) =>
        double.IsNaN(amount) ? new(weight, 0, 0) : new(weight, weight, weight * amount);

    public static MemberTally Sum(IEnumerable<MemberTally> tallies) =>
        tallies.Aggregate(default(MemberTally), (sum, tally) => sum + tally);
}
