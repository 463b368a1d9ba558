using Halley.Analyses.GainsAndLosses;
using Halley.Core.Experience;
using Halley.Reports.Documents;
using static Halley.Reports.Documents.Prose;

namespace Halley.Reports.GainsAndLosses;

/// <summary>A year's gains and losses in a few sentences.</summary>
internal static class GainLossPage
{
    private const int MostSources = 3;

    public static void AddTo(Report report, GainLossResult year)
    {
        foreach (ProgramGains program in year.Programs)
        {
            Add(
                report,
                $"The {program.Name} liability went from {Money(program.PriorAal)} to {Money(program.Aal)}.",
                AgainstExpected(program),
                LargestCauses(program),
                GainExhibits.IsADollar(program.Unexplained) ? $"No source explains {Gain(program.Unexplained)}." : null
            );
        }

        Add(report, "A gain is a liability lower than expected. The return on the assets is no part of these figures.");
        AddDefaults(report, DefaultsOf(year.Prior).Concat(DefaultsOf(year.Current)));
    }

    private static string AgainstExpected(ProgramGains program) =>
        GainExhibits.IsADollar(program.Gain)
            ? $"Last year's valuation expected {Money(program.ExpectedAal)}, so the year brought {Gain(program.Gain)}."
            : "That is what last year's valuation expected.";

    private static string? LargestCauses(ProgramGains program)
    {
        string[] largest =
        [
            .. program
                .Sources.Where(each => each.Source != GainSource.Unexplained && GainExhibits.IsADollar(each.Gain))
                .OrderByDescending(each => Math.Abs(each.Gain))
                .Take(MostSources)
                .Select(each => $"{InSentence(GainExhibits.Label(each.Source))}, {Gain(each.Gain)}"),
        ];
        return largest switch
        {
            [] => null,
            [var only] => $"The largest cause: {only}.",
            _ => $"The largest causes: {string.Join("; ", largest)}.",
        };
    }

    private static string Gain(double amount) =>
        amount < 0 ? $"a loss of {Money(-amount)}" : $"a gain of {Money(amount)}";

    // COLA and DROP keep their capitals.
    private static string InSentence(string label) =>
        char.IsUpper(label[1]) ? label : char.ToLowerInvariant(label[0]) + label[1..];
}
