namespace Halley.Core.Liabilities.CostMethods;

/// <summary>How much of the coming year's pay, contributions and entry age cost a valuation counts.</summary>
internal static class ComingYear
{
    /// <summary>
    /// It is the part of the year that is expected, unless leavers are replaced. Then every member is employed for the
    /// whole year, and only time in DROP is taken off.
    /// </summary>
    /// <param name="model">The member's rules.</param>
    /// <param name="stopsInDrop">Whether the thing counted stops in DROP; null if there is no DROP.</param>
    /// <param name="expected">The part of the year for which it is expected to go on.</param>
    /// <param name="employed">The part of the year that the member is expected to be employed.</param>
    public static double PartCounted(TierModel model, bool? stopsInDrop, double expected, double employed)
    {
        if (!model.Plan.LeaversReplaced)
        {
            return expected;
        }

        // One who enters a DROP by rates is a leaver, and is replaced like any other.
        if (model.Career!.Drop is { IsByEntryRates: true })
        {
            return model.IsInDrop && stopsInDrop == true ? 0 : 1;
        }

        return employed == 0 ? 1 : expected / employed;
    }
}
