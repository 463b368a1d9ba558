using Halley.Core.Forecasts;
using Halley.Core.Valuations;
using Halley.Reports.Documents;
using static Halley.Reports.Documents.Prose;

namespace Halley.Reports.Forecasts;

/// <summary>A forecast in a few sentences.</summary>
internal static class ForecastPage
{
    public static void AddTo(Report report, Forecast forecast, int? trials)
    {
        (int first, int years) = (forecast.Today.Valuation.Date.Year, forecast.Settings.Years);
        double[] returns = [.. forecast.Settings.Markets.Central.Returns.Take(years)];
        string earned = Percent(returns.Min()) == Percent(returns.Max()) ? $"{Percent(returns[0])} every year" : $"between {Percent(returns.Min())} and {Percent(returns.Max())} a year";
        Add(report, Invariant($"This forecast to {first + years} supposes that the fund earns {earned}, and that {(forecast.Settings.Hiring is null ? "nobody joins" : "new members join each year")}."));
        foreach (ProgramResult program in forecast.Programs)
        {
            AddProgram(report, program.Program.Name, first, first + years, trials);
        }

        AddDefaults(report, DefaultsOf(forecast.Today.Valuation));
    }

    private static void AddProgram(Report report, string name, int first, int last, int? trials)
    {
        double? At(int year, string measure) => report.Find(Invariant($"{name}.forecast.{year}.{measure}"));
        int? First(Func<int, bool> holds) => Enumerable.Range(first, last - first + 1).Where(holds).Cast<int?>().FirstOrDefault();
        string? Range(string what, string measure) => (At(last, $"{measure}.p5"), At(last, $"{measure}.p50"), At(last, $"{measure}.p95")) is ({ } low, { } middle, { } high)
            ? Invariant($"In nine trials out of ten the {what} in {last} is between {Percent(low)} and {Percent(high)}; the middle one has {Percent(middle)}.") : null;

        // A closed plan's payroll dwindles, and a rate on it says little.
        bool hasRate = At(last, "contribution_rate") is not null && At(last, "payroll") >= At(first, "payroll") / 2;
        string measure = hasRate ? "contribution_rate" : "contribution";
        string Cost(int year) => At(year, measure) is not { } cost ? "nothing" : hasRate ? $"{Percent(cost)} of payroll" : Money(cost);
        int peak = Enumerable.Range(first, last - first + 1).MaxBy(year => At(year, measure));
        Add(report,
            (At(first, "funded_ratio"), At(last, "funded_ratio")) is ({ } now, { } then) ? Invariant($"The {name} funded ratio goes from {Percent(now)} in {first} to {Percent(then)} in {last}.") : null,
            First(year => At(year, "funded_ratio") >= 0.99995) is { } full && full > first ? Invariant($"It first reaches 100% in {full}.") : null,
            Invariant($"The employer's {name} contribution goes from {Cost(first)} to {Cost(last)}")
                + (Cost(peak) == Cost(first) || Cost(peak) == Cost(last) ? "." : Invariant($", and is highest in {peak}, at {Cost(peak)}.")),
            report.Find($"{name}.forecast.runs_out_in") is { } empty ? Invariant($"The fund runs out by {empty}.") : null);
        Add(report, trials is null ? [] :
        [
            Invariant($"The {name} forecast was also run in {trials:N0} trials of varying returns."),
            Range("funded ratio", "funded_ratio"),
            hasRate ? Range("contribution rate", "contribution_rate") : null,
            report.Find($"{name}.forecast.chance.runs_out") is > 0 and var chance ? $"The fund runs out in {Percent(chance)} of them." : null,
        ]);
    }
}
