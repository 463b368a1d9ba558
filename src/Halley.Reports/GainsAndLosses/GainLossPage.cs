using Halley.Core.Experience;
using Halley.Reports.Documents;
using static Halley.Reports.Documents.Prose;

namespace Halley.Reports.GainsAndLosses;

/// <summary>A year's gains and losses in a few sentences.</summary>
internal static class GainLossPage
{
    private const int MostSources = 3;

    /// <param name="report">Has the page.</param>
    /// <param name="year">The year.</param>
    /// <param name="labels">The name of each source.</param>
    public static void AddTo(Report report, YearReview year, IReadOnlyList<string> labels)
    {
        foreach ((string program, GainLoss gains) in year.Programs)
        {
            double gain = gains.Expected - gains.Liability;
            string[] largest =
            [
                .. Enum.GetValues<GainSource>().Where(source => source != GainSource.Unexplained && IsADollar(gains[source])).OrderByDescending(source => Math.Abs(gains[source])).Take(MostSources)
                    .Select(source => $"{Lower(labels[(int)source])}, {Gain(gains[source])}"),
            ];
            Add(report,
                $"The {program} liability went from {Money(gains.PriorLiability)} to {Money(gains.Liability)}.",
                IsADollar(gain) ? $"Last year's valuation expected {Money(gains.Expected)}, so the year brought {Gain(gain)}." : "That is what last year's valuation expected.",
                largest.Length == 0 ? null : $"The largest {(largest.Length == 1 ? "cause" : "causes")}: {string.Join("; ", largest)}.",
                IsADollar(gains[GainSource.Unexplained]) ? $"No source explains {Gain(gains[GainSource.Unexplained])}." : null);
        }

        Add(report, "A gain is a liability lower than expected. The return on the assets is no part of these figures.");
        AddDefaults(report, DefaultsOf(year.Prior).Concat(DefaultsOf(year.Current)));
    }

    private static bool IsADollar(double amount) => Math.Abs(amount) >= 0.5;

    private static string Gain(double amount) => $"a {(amount < 0 ? "loss" : "gain")} of {Money(Math.Abs(amount))}";

    // COLA and DROP keep their capitals.
    private static string Lower(string label) => char.IsUpper(label[1]) ? label : char.ToLowerInvariant(label[0]) + label[1..];
}
