using Halley.Core.Funding;
using MathNet.Numerics.Statistics;

namespace Halley.Core.Forecasts;

/// <summary>A figure from the trials, with its standard error.</summary>
internal readonly record struct Estimate(double Value, double Error);

/// <summary>One program's results in every trial: by year, and then by trial.</summary>
internal sealed record ProgramTrials(double[][] FundedRatios, double[][] Rates, double[][] Uaals, int[] FirstEmpty)
{
    /// <summary>To the gain-sharing account; null if there is none.</summary>
    public double[][]? Transfers { get; init; }
}

/// <summary>Many runs of a forecast.</summary>
internal static class Trials
{
    public static ProgramTrials[] Run(Forecast forecast, int count, long seed, int threads)
    {
        double[][] Table() => [.. Enumerable.Range(0, forecast.Settings.Years + 1).Select(_ => new double[count])];
        ProgramTrials[] results = [.. forecast.Programs.Select(program => new ProgramTrials(Table(), Table(), Table(), [.. Enumerable.Repeat(int.MaxValue, count)]) { Transfers = program.Program.GainSharing is null ? null : Table() })];
        var rooms = new FundingRoom[]?[threads];
        Progress.For("Running trials", count, threads, (trial, thread) => forecast.Run(forecast.Settings.Markets.Trial(trial, seed), (year, fund) =>
        {
            for (int at = 0; at < results.Length; at++)
            {
                (ProgramTrials own, ForecastYear now) = (results[at], fund.Programs[at].Latest);
                (own.FundedRatios[year][trial], own.Rates[year][trial], own.Uaals[year][trial]) = (now.FundedRatio, now.Rate, now.Uaal);
                own.Transfers?[year][trial] = fund.Programs[at].Account!.Latest.Transfer;
                own.FirstEmpty[trial] = now.IsEmpty ? Math.Min(own.FirstEmpty[trial], year) : own.FirstEmpty[trial];
            }
        }, rooms[thread] ??= forecast.NewRooms()));
        return results;
    }

    /// <summary>A percentile's error is half the gap between the values whose ranks are a binomial deviation either side of its own.</summary>
    public static Estimate[] Percentiles(double[] values, IEnumerable<double> shares)
    {
        double[] sorted = [.. values];
        Array.Sort(sorted);
        double At(double share) => SortedArrayStatistics.QuantileCustom(sorted, Math.Clamp(share, 0, 1), QuantileDefinition.R7);
        return [.. shares.Select(share => Error(share, values.Length) is var rank ? new Estimate(At(share), (At(share + rank) - At(share - rank)) / 2) : default)];
    }

    public static Estimate Chance(int count, Func<int, bool> happens) =>
        Enumerable.Range(0, count).Count(happens) / (double)count is var share ? new Estimate(share, Error(share, count)) : default;

    private static double Error(double share, int count) => Math.Sqrt(share * (1 - share) / count);
}
