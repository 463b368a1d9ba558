using Halley.Analyses.Economics;
using Halley.Reports.Documents;

namespace Halley.Reports.Economics;

/// <summary>The consensus method's exhibits.</summary>
internal static class ConsensusExhibits
{
    public static Exhibit? Inflation(IReadOnlyList<InflationForecasts> horizons)
    {
        var exhibit = new Exhibit("Forecasts of inflation", "Source", "Years", "Inflation");
        foreach (InflationForecasts horizon in horizons)
        {
            foreach ((string source, double rate) in horizon.Sources)
            {
                exhibit.Add(source, Cell.Count(horizon.Years), Cell.Percent(rate));
            }

            exhibit.Total(
                Invariant($"Average of {horizon.Sources.Count}"),
                Cell.Count(horizon.Years),
                Cell.Percent(horizon.Average)
            );
        }

        return exhibit.UnlessEmpty();
    }

    public static Exhibit Returns(ReturnForecasts horizon)
    {
        var exhibit = new Exhibit(Invariant($"Forecasts of the return over {horizon.Years} years"), Headings(horizon))
        {
            IsKey = true,
        };
        foreach (ForecasterOutlook forecaster in horizon.Forecasters)
        {
            exhibit.Add(Line(forecaster.Name, forecaster.Outlook));
        }

        exhibit.Total(Line("Average", horizon.Average));
        if (horizon.TrimmedAverage is { } trimmed)
        {
            exhibit.Total(Line(Invariant($"Average of the middle {horizon.MiddleReturns.Count}"), trimmed));
        }

        string which = horizon.TrimmedAverage is null ? "geometric returns" : "middle geometric returns";
        exhibit.Notes.Add(
            "Percentiles and chances are of the compound return over the whole horizon. "
                + Invariant(
                    $"The {which} run from {horizon.MiddleReturns[0]:0.00%} to {horizon.MiddleReturns[^1]:0.00%}."
                )
        );
        return exhibit;
    }

    public static Exhibit? Summary(ConsensusResult consensus)
    {
        var exhibit = new Exhibit("The consensus return", "", "Figure") { IsKey = true };
        foreach (ReturnPeriod period in consensus.Periods)
        {
            string years = period.LastYear is { } last
                ? Invariant($"in years {period.FirstYear} to {last}")
                : Invariant($"from year {period.FirstYear} on");
            exhibit.Add($"Return {years}", Cell.Percent(period.Rate));
        }

        if (consensus.SingleEquivalent is { } single)
        {
            exhibit.Add("Single equivalent return", Cell.Percent(single.Rate));
            exhibit.AddIfKnown("Years until the compound average equals it", Cell.Years(single.Years));
            exhibit.AddIfKnown("Rounded down", Cell.Percent(single.Rounded));
            exhibit.AddIfKnown("Bottom of the reasonable range", Cell.Percent(single.Low));
            exhibit.AddIfKnown("Top of the reasonable range", Cell.Percent(single.High));
        }

        return exhibit.UnlessEmpty();
    }

    public static Exhibit? Payments(SingleEquivalentReturn? single)
    {
        if (single is null)
        {
            return null;
        }

        var exhibit = new Exhibit(
            "Benefit payments at the consensus returns",
            "Year",
            "Compound average",
            "Payments",
            "Present value"
        )
        {
            Chart = new Chart(ChartKind.Lines, 0, [2, 3]) { Measure = "Dollars a year" },
        };
        foreach (PaymentYear year in single.PaymentYears)
        {
            exhibit.Add(
                Cell.Year(year.Year),
                Cell.Percent(year.AverageReturn),
                Cell.Money(year.Payments),
                Cell.Money(year.PresentValue)
            );
        }

        exhibit.Total(
            "Total",
            default,
            Cell.Money(single.PaymentYears.Sum(year => year.Payments)),
            Cell.Money(single.PresentValue)
        );
        return exhibit;
    }

    private static string[] Headings(ReturnForecasts horizon)
    {
        List<string> headings = ["Forecaster", "Arithmetic", "Deviation", "Geometric"];
        headings.AddRange(
            horizon.Average.Percentiles.Select(percentile => Invariant($"Percentile {percentile.Share * 100:0}"))
        );
        if (horizon.Assumption is { } rate)
        {
            headings.Add(Invariant($"Chance of {rate:0.00#%}"));
        }

        return [.. headings];
    }

    private static Cell[] Line(string name, ReturnOutlook outlook)
    {
        List<Cell> cells =
        [
            name,
            Cell.Percent(outlook.Arithmetic),
            Cell.Percent(outlook.Deviation),
            Cell.Percent(outlook.Geometric),
        ];
        cells.AddRange(outlook.Percentiles.Select(percentile => Cell.Percent(percentile.Return)));
        if (outlook.Chance is { } chance)
        {
            cells.Add(Cell.Percent(chance));
        }

        return [.. cells];
    }
}
