using Halley.Core;
using Halley.Core.Forecasts;
using Halley.Core.Forecasts.Settings;
using Halley.Core.Valuations;
using Halley.Reports.Documents;
using Halley.Reports.Members;
using Halley.Reports.Valuations;

namespace Halley.Reports.Forecasts;

/// <summary>Future valuations, and with trials their spread.</summary>
internal static class ForecastReport
{
    private static readonly int[] Percents = [5, 25, 50, 75, 95];

    public static Report Of(Forecast forecast, ProgramTrials[]? trials, RunContext context)
    {
        var report = Report.For(forecast.Today.Valuation, "Forecast from the valuation");
        report.Warnings.AddRange(forecast.Today.Warnings.Select(warning => warning.ToString()));
        report.Warnings.AddRange(forecast.Today.Programs.Except(forecast.Programs).Select(program => $"The {program.Program.Name} program has no funding policy, and is not forecast."));
        Economies central = forecast.Settings.Markets.Central;
        (ForecastYear[][] years, int first) = (forecast.Run(central), forecast.Today.Valuation.Date.Year);
        foreach ((int at, ProgramResult program) in forecast.Programs.Index())
        {
            string name = $"{program.Program.Name}.forecast";
            report.About(program.Program.Name, at > 0, () =>
            {
                report.Exhibits.Add(Central(report, name, first, years[at], central, forecast.Settings));
                report.Exhibits.AddRange(trials?[at] is not { } own ? [] :
                [
                    Fan(report, "Funded ratio", name, "funded_ratio", first, own.FundedRatios, Unit.Percent), Fan(report, "Contribution rate", name, "contribution_rate", first, own.Rates, Unit.Percent),
                    Fan(report, "Unfunded liability", name, "uaal", first, own.Uaals, Unit.Money), Chances(report, name, first, own, forecast.Settings),
                ]);
                FutureMaturityExhibit.AddTo(report, forecast, at, context);
            });
        }

        report.Exhibits.AddRange(years.Length > 1 ? [Combined(report, first, years)] : []);
        ForecastPage.AddTo(report, forecast, trials?[0].FirstEmpty.Length);
        return report;
    }

    private static Cell Figure(this Report report, string name, int year, string measure, double value, Unit unit)
    {
        report.Figure(Invariant($"{name}.{year}.{measure}"), value);
        return Cell.Of(unit, value);
    }

    private static Exhibit Central(Report report, string name, int first, ForecastYear[] years, Economies central, ForecastSettings settings)
    {
        var exhibit = new Exhibit("Future valuations", "Year", "Return", "Benefits paid", "Accrued liability", "Actuarial assets", "Unfunded", "Funded ratio", "Contribution", "Contribution rate")
        {
            IsKey = true,
            Chart = new Chart(ChartKind.Lines, 0, [6, 8]) { Measure = "Percent of liability, or of payroll" },
        };
        foreach ((int at, ForecastYear year) in years.Index())
        {
            Cell Of(string measure, double value, Unit unit = Unit.Money) => report.Figure(name, first + at, measure, value, unit);
            exhibit.Add(Cell.Year(first + at), Cell.Percent(at == 0 ? null : central.Returns[at - 1]), Of("benefits", at == 0 ? double.NaN : year.Benefits), Of("aal", year.Aal), Of("assets.actuarial", year.Assets),
                Of("uaal", year.Uaal), Of("funded_ratio", year.FundedRatio, Unit.Percent), Of("contribution", year.Contribution), Of("contribution_rate", year.Rate, Unit.Percent));
            Of("assets.market", year.Market);
            Of("payroll", year.Payroll);
            Of("paid", at == 0 ? double.NaN : year.Paid);
        }

        exhibit.Notes.Add($"The return and benefits are for the year that the valuation ends. {(settings.Hiring is null ? "Nobody joins." : "New entrants join each year.")}");
        if (Array.FindIndex(years, year => year.IsEmpty) is >= 0 and var empty)
        {
            report.Figure($"{name}.runs_out_in", first + empty);
            exhibit.Notes.Add(Invariant($"The fund runs out by {first + empty}. From then on the employer pays whatever else the benefits need."));
        }

        return exhibit;
    }

    private static Exhibit Combined(Report report, int first, ForecastYear[][] programs)
    {
        var exhibit = new Exhibit("Future valuations of pension and health together", "Year", "Unfunded", "Funded ratio", "Contribution", "Contribution rate");
        for (int at = 0; at < programs[0].Length; at++)
        {
            double Sum(Func<ForecastYear, double> measure) => programs.Sum(years => measure(years[at]));
            Cell Of(string measure, double value, Unit unit = Unit.Money) => report.Figure("forecast", first + at, measure, value, unit);
            exhibit.Add(Cell.Year(first + at), Of("uaal", Sum(year => year.Uaal)), Of("funded_ratio", Sum(year => year.Assets) / Sum(year => year.Aal), Unit.Percent),
                Of("contribution", Sum(year => year.Contribution)), Of("contribution_rate", Sum(year => year.Rate), Unit.Percent));
        }

        return exhibit;
    }

    private static Exhibit Fan(Report report, string title, string name, string measure, int first, double[][] years, Unit unit)
    {
        var exhibit = new Exhibit($"{title} across the trials", ["Year", .. Percents.Select(percent => Invariant($"{percent}th percentile")), "Largest sampling error"])
        {
            IsKey = unit == Unit.Percent,
            Chart = new Chart(ChartKind.Lines, 0, [3]) { Bands = [(1, 5), (2, 4)], Measure = title },
        };
        foreach ((int at, Estimate[] percentiles) in years.AsParallel().AsOrdered().Select(values => Trials.Percentiles(values, Percents.Select(percent => percent / 100.0))).Index())
        {
            exhibit.Add([Cell.Year(first + at), .. Percents.Zip(percentiles, (percent, estimate) =>
            {
                report.Figure(name, first + at, Invariant($"{measure}.p{percent}.error"), estimate.Error, unit);
                return report.Figure(name, first + at, Invariant($"{measure}.p{percent}"), estimate.Value, unit);
            }), Cell.Of(unit, percentiles.Max(estimate => estimate.Error))]);
        }

        return exhibit;
    }

    private static Exhibit Chances(Report report, string name, int first, ProgramTrials trials, ForecastSettings settings)
    {
        (int count, int last) = (trials.FirstEmpty.Length, settings.Years);
        var exhibit = new Exhibit("Chances", "", "In some year", "Sampling error", Invariant($"In {first + last}"), "Sampling error") { IsKey = true };
        foreach (double level in settings.FundedBelow)
        {
            Add(Invariant($"Funded ratio under {level * 100:0.##}%"), Invariant($"funded_below_{level * 100:0.##}"), (year, trial) => trials.FundedRatios[year][trial] < level);
        }

        foreach (double level in settings.RateAbove)
        {
            Add(Invariant($"Contribution rate over {level * 100:0.##}%"), Invariant($"rate_above_{level * 100:0.##}"), (year, trial) => trials.Rates[year][trial] > level);
        }

        Add("The fund has run out", "runs_out", (year, trial) => trials.FirstEmpty[trial] <= year);
        exhibit.Notes.Add(Invariant($"From {count:N0} trials. A sampling error is one standard error, and says nothing of whether the model of returns is right."));
        return exhibit;

        void Add(string label, string figure, Func<int, int, bool> happens)
        {
            (Estimate ever, Estimate atEnd) = (Trials.Chance(count, trial => Enumerable.Range(1, last).Any(year => happens(year, trial))), Trials.Chance(count, trial => happens(last, trial)));
            exhibit.Add(label, Cell.Percent(ever.Value), Cell.Percent(ever.Error), report.Figure(name, first + last, $"chance.{figure}", atEnd.Value, Unit.Percent), Cell.Percent(atEnd.Error));
            report.Figure($"{name}.chance.{figure}", ever.Value);
            report.Figure($"{name}.chance.{figure}.error", ever.Error);
        }
    }
}
