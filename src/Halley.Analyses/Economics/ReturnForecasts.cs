using Halley.Core.Economics;

namespace Halley.Analyses.Economics;

/// <summary>A percentile of the compound return over a whole horizon. The share is 0.4 for the 40th.</summary>
internal sealed record ReturnPercentile(double Share, double Return);

/// <summary>What one forecaster expects of the portfolio's return, or an average of what several do.</summary>
/// <param name="Arithmetic">The mean of one year's return.</param>
/// <param name="Deviation">Its standard deviation.</param>
/// <param name="Geometric">The median compound return.</param>
/// <param name="Percentiles">Those that were asked for.</param>
/// <param name="Chance">That the compound return reaches the assumption; null if there is no assumption.</param>
internal sealed record ReturnOutlook(
    double Arithmetic,
    double Deviation,
    double Geometric,
    IReadOnlyList<ReturnPercentile> Percentiles,
    double? Chance
);

internal sealed record ForecasterOutlook(string Name, ReturnOutlook Outlook);

/// <summary>The forecasts of the return over one horizon.</summary>
internal sealed record ReturnForecasts
{
    public required int Years { get; init; }

    /// <summary>The return that the chances are of.</summary>
    public required double? Assumption { get; init; }

    public required IReadOnlyList<ForecasterOutlook> Forecasters { get; init; }

    public required ReturnOutlook Average { get; init; }

    /// <summary>Each figure's average without its own lowest and highest values; null if none are dropped.</summary>
    public required ReturnOutlook? TrimmedAverage { get; init; }

    /// <summary>The geometric returns that are left after any trimming, lowest first.</summary>
    public required IReadOnlyList<double> MiddleReturns { get; init; }

    public double Spread => MiddleReturns[^1] - MiddleReturns[0];

    public static ReturnForecasts Of(ForecastHorizon horizon, IReadOnlyList<double> percentiles, double? assumption)
    {
        return new ReturnForecasts
        {
            Years = horizon.Years,
            Assumption = assumption,
            Forecasters =
            [
                .. horizon.Forecasters.Select(each => new ForecasterOutlook(
                    each.Name,
                    Outlook(figure => figure(each))
                )),
            ],
            Average = Outlook(figure => horizon.Forecasters.Average(figure)),
            TrimmedAverage = horizon.Trim > 0 ? Outlook(figure => horizon.Trimmed(figure).Average()) : null,
            MiddleReturns = horizon.Trimmed(each => each.Geometric),
        };

        // Every figure of an outlook is taken from the forecasters in the same way.
        ReturnOutlook Outlook(Func<Func<Forecaster, double>, double> take) =>
            new(
                Arithmetic: take(each => each.Arithmetic),
                Deviation: take(each => each.Deviation),
                Geometric: take(each => each.Geometric),
                Percentiles:
                [
                    .. percentiles.Select(share => new ReturnPercentile(share, take(each => each.Percentile(share)))),
                ],
                Chance: assumption is { } rate ? take(each => each.ChanceOf(rate)) : null
            );
    }
}
