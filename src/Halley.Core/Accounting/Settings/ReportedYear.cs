namespace Halley.Core.Accounting.Settings;

/// <summary>A year of the ten-year schedules, with whatever is known of it (GASB 67, paragraph 32; 74, paragraph 36).</summary>
internal sealed record ReportedYear(DateOnly Date, YearOfChanges? Changes, double? DeterminedContribution, double? Contributions, double? CoveredPayroll, double? MoneyWeightedReturn)
{
    /// <summary>Warns of a year that does not start where the last one ended. It is no error, as a balance may have been restated.</summary>
    public static void CheckSequence(IReadOnlyList<ReportedYear> years, Place place, Faults faults)
    {
        foreach ((ReportedYear last, ReportedYear next) in years.Zip(years.Skip(1)).Where(pair => pair.Second.Date.DayNumber - pair.First.Date.DayNumber <= 366))
        {
            if (last.Changes is { } before && next.Changes is { } after
                && Math.Max(Math.Abs(before.Closing - after.Opening), Math.Abs(before.ClosingPosition - after.OpeningPosition)) > AccountingYear.Rounding)
            {
                faults.Warn(place, Invariant($"The year to {last.Date:yyyy-MM-dd} ends with a liability of {before.Closing:N0} and a net position of {before.ClosingPosition:N0}, but the next starts with {after.Opening:N0} and {after.OpeningPosition:N0}."),
                    "Correct the figures, unless they were restated.");
            }
        }
    }
}
