namespace Halley.Core.Members;

/// <summary>
/// Columns that Halley works out for itself. Each name has a space in it, so no file and no formula can have a column
/// of the same name.
/// </summary>
internal static class DerivedColumns
{
    /// <summary>It is made only where a census gives service outright as well as the date of hire.</summary>
    public const string YearsSinceHire = "years since hire";

    /// <summary>For members who are in DROP now, where the census does not say for how long.</summary>
    public const string ShareOfDropServed = "share of DROP served";

    /// <summary>For an alternate payee, the status of the member whose pension is shared.</summary>
    public const string MemberStatus = "member's status";

    public static bool Includes(string name) => name is YearsSinceHire or ShareOfDropServed or MemberStatus;
}
