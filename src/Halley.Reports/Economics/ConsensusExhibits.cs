using Halley.Core;
using Halley.Core.Economics;
using Halley.Core.Liabilities;
using Halley.Core.Valuations;
using Halley.Reports.Documents;

namespace Halley.Reports.Economics;

/// <summary>The consensus method's exhibits.</summary>
internal static class ConsensusExhibits
{
    public static void Add(Report report, Consensus consensus, Valuation? valuation, RunContext context)
    {
        AddInflation(report, consensus);
        if (consensus.Curve is not { } curve)
        {
            return;
        }

        foreach (ForecastHorizon horizon in consensus.Horizons.Where(horizon => horizon.Forecasters.Count > 0))
        {
            AddReturns(report, horizon, consensus.Percentiles, consensus.Assumption ?? valuation?.Economy.Interest);
        }

        var summary = new Exhibit("The consensus return", "", "Figure") { IsKey = true };
        report.Exhibits.Add(summary);
        foreach ((int at, (int years, _)) in curve.Horizons.Index())
        {
            int from = at == 0 ? 1 : curve.Horizons[at - 1].Years + 1;
            summary.Add(at == curve.Horizons.Count - 1 ? Invariant($"Return from year {from} on") : Invariant($"Return in years {from} to {years}"), Cell.Percent(curve.Rate(at)));
        }

        report.Figure("economics.later_years_return", curve.Horizons.Count > 1 ? curve.Rate(curve.Horizons.Count - 1) : null);
        (double Time, double Amount)[] payments = Payments(report, consensus, valuation, context);
        if (curve.SingleEquivalent(payments) is not { } single)
        {
            report.Warnings.Add("There is no single equivalent return or range, for want of future benefit payments. Value a census, or give 'economics.consensus.payments'.");
            return;
        }

        void Line(string label, string name, Cell cell)
        {
            if (cell.Unit != Unit.Text)
            {
                summary.Add(label, cell);
                report.Figure("economics." + name, cell.Value);
            }
        }

        Line("Single equivalent return", "single_equivalent_return", Cell.Percent(single));
        Line("Years until the compound average equals it", "single_equivalent_years", Cell.Years(curve.YearsTo(single)));
        Line("Rounded down", "rounded_return", Cell.Percent(consensus.RoundDownTo is null ? null : consensus.Rounded(single)));
        Line("Bottom of the reasonable range", "range.low", Cell.Percent(consensus.Rounded(single) - consensus.Range));
        Line("Top of the reasonable range", "range.high", Cell.Percent(consensus.Rounded(single) + consensus.Range));
        AddPayments(report, curve, payments);
    }

    private static (double Time, double Amount)[] Payments(Report report, Consensus consensus, Valuation? valuation, RunContext context)
    {
        if (consensus.Payments.Count > 0 || valuation?.First.Census is null)
        {
            return [.. consensus.Payments.Select((amount, year) => (year + 0.5, amount))];
        }

        ValuationResult result = valuation.Value(context);
        report.Warnings.AddRange(result.Warnings.Select(warning => warning.ToString()));
        return [.. result.First.Payments(_ => true).Payments.Select((amount, slot) => (CashFlows.TimeOf(slot), amount))];
    }

    private static void AddInflation(Report report, Consensus consensus)
    {
        var exhibit = new Exhibit("Forecasts of inflation", "Source", "Years", "Inflation");
        foreach (ForecastHorizon horizon in consensus.Horizons.Where(horizon => horizon.Inflation is not null))
        {
            foreach ((string source, double rate) in horizon.Inflations)
            {
                exhibit.Add(source, Cell.Count(horizon.Years), Cell.Percent(rate));
            }

            exhibit.Total(Invariant($"Average of {horizon.Inflations.Count}"), Cell.Count(horizon.Years), Cell.Percent(horizon.Inflation));
            report.Figure(Invariant($"economics.consensus.{horizon.Years}.inflation"), horizon.Inflation);
        }

        report.Exhibits.AddRange(exhibit.Rows.Count > 0 ? [exhibit] : []);
    }

    private static void AddReturns(Report report, ForecastHorizon horizon, IReadOnlyList<double> percentiles, double? assumption)
    {
        List<(string Title, string Name, Func<Forecaster, double> Of)> columns =
            [("Arithmetic", "arithmetic", each => each.Arithmetic), ("Deviation", "deviation", each => each.Deviation), ("Geometric", "geometric", each => each.Geometric)];
        foreach (double share in percentiles)
        {
            columns.Add((Invariant($"Percentile {share * 100:0}"), Invariant($"p{share * 100:0}"), each => each.Percentile(share)));
        }

        if (assumption is { } rate)
        {
            columns.Add((Invariant($"Chance of {rate:0.00#%}"), "chance", each => each.ChanceOf(rate)));
        }

        var exhibit = new Exhibit(Invariant($"Forecasts of the return over {horizon.Years} years"), ["Forecaster", .. columns.Select(column => column.Title)]) { IsKey = true };
        foreach (Forecaster forecaster in horizon.Forecasters)
        {
            exhibit.Add([forecaster.Name, .. columns.Select(column => Cell.Percent(column.Of(forecaster)))]);
        }

        string name = Invariant($"economics.consensus.{horizon.Years}.");
        void Averages(string label, string prefix, Func<Func<Forecaster, double>, IEnumerable<double>> values)
        {
            exhibit.Total([label, .. columns.Select(column => Cell.Percent(values(column.Of).Average()))]);
            columns.ForEach(column => report.Figure(prefix + column.Name, values(column.Of).Average()));
        }

        Averages("Average", name, horizon.Forecasters.Select);
        double[] kept = horizon.Trimmed(each => each.Geometric);
        if (horizon.Trim > 0)
        {
            Averages(Invariant($"Average of the middle {kept.Length}"), name + "trimmed.", horizon.Trimmed);
        }

        report.Figure(name + "spread", kept[^1] - kept[0]);
        exhibit.Notes.Add(Invariant($"Percentiles and chances are of the compound return over the whole horizon. The {(horizon.Trim > 0 ? "middle " : "")}geometric returns run from {kept[0]:0.00%} to {kept[^1]:0.00%}."));
        report.Exhibits.Add(exhibit);
    }

    private static void AddPayments(Report report, ReturnCurve curve, (double Time, double Amount)[] payments)
    {
        var exhibit = new Exhibit("Benefit payments at the consensus returns", "Year", "Compound average", "Payments", "Present value") { Chart = new Chart(ChartKind.Lines, 0, [2, 3]) { Measure = "Dollars a year" } };

        // A payment at a year's very end is shown in the next year.
        foreach (var year in payments.Where(each => each.Amount != 0).GroupBy(each => (int)each.Time + 1))
        {
            exhibit.Add(Cell.Year(year.Key), Cell.Percent(curve.Average(year.Key)), Cell.Money(year.Sum(each => each.Amount)), Cell.Money(year.Sum(each => each.Amount / curve.Accumulation(each.Time))));
        }

        exhibit.Total("Total", default, Cell.Money(payments.Sum(each => each.Amount)), Cell.Money(payments.Sum(each => each.Amount / curve.Accumulation(each.Time))));
        report.Exhibits.Add(exhibit);
    }
}
