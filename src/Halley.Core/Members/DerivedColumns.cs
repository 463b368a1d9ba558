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
    public const string MemberStatus = "status of the member";

    /// <summary>For an alternate payee, that member's row.</summary>
    public const string MemberRow = "row of the member";

    /// <summary>In a census that has been moved on a year, the COLA bank that the last valuation expected.</summary>
    public const string ExpectedBank = "expected COLA bank";

    /// <summary>For an alternate payee, a column as the member's row has it.</summary>
    public static string OfMember(string column) => $"member's {column}";

    /// <summary>In a census that has been moved on a year, a column as it was before.</summary>
    public static string LastYear(string column) => $"last year's {column}";

    public static bool Includes(string name) => name.Contains(' ', StringComparison.Ordinal);
}
