using MathNet.Numerics.Distributions;

namespace Halley.Core.Forecasts.Settings;

/// <summary>A return whose growth factor is lognormal, known by the mean and deviation of its logarithm.</summary>
internal readonly record struct Lognormal(double Mu, double Sigma)
{
    public static Lognormal OfArithmetic(double mean, double deviation) =>
        Math.Log(1 + Math.Pow(deviation / (1 + mean), 2)) is var variance
            ? new Lognormal(Math.Log(1 + mean) - (variance / 2), Math.Sqrt(variance))
            : default;

    // With w the exponential of sigma squared, the variance is the median squared times w (w - 1).
    public static Lognormal OfGeometric(double mean, double deviation) =>
        new(
            Math.Log(1 + mean),
            Math.Sqrt(Math.Log((1 + Math.Sqrt(1 + (4 * Math.Pow(deviation / (1 + mean), 2)))) / 2))
        );

    public double At(double normal) => Math.Exp(Mu + (Sigma * normal)) - 1;
}

/// <summary>An asset class, rebalanced to its share each year. Its loadings are its row of the correlations' Cholesky factor.</summary>
internal sealed record AssetClass(double Share, Lognormal Return, double[] Loadings);

/// <summary>Each year's return and inflation, in one run.</summary>
internal sealed record Economies(double[] Returns, double[] Inflation);

/// <summary>Where returns and inflation come from. Lists by year start with the coming one.</summary>
/// <param name="Returns">The whole portfolio's, by year.</param>
/// <param name="Set">Returns that hold in every trial, such as a shock; NaN in other years.</param>
internal sealed record Markets(Lognormal[] Returns, double[] Set)
{
    /// <summary>If there are any, trials draw from these.</summary>
    public IReadOnlyList<AssetClass> Classes { get; init; } = [];

    /// <summary>If there are any, each is a trial.</summary>
    public IReadOnlyList<Economies> Paths { get; init; } = [];

    public bool IsRandom { get; init; }

    public double Inflation { get; init; }

    public double InflationDeviation { get; init; }

    /// <summary>The share of one year's surprise in inflation that lasts into the next.</summary>
    public double Persistence { get; init; }

    /// <summary>The run with no chance in it: median returns, and the mean inflation.</summary>
    public Economies Central =>
        new(
            [.. Returns.Select((each, year) => double.IsNaN(Set[year]) ? each.At(0) : Set[year])],
            [.. Returns.Select(_ => Inflation)]
        );

    /// <summary>Each trial has its own stream of numbers, so it is the same whichever thread runs it.</summary>
    public Economies Trial(int trial, long seed)
    {
        ulong state = Mixed(Mixed((ulong)seed) + (ulong)trial);
        var run = new Economies(new double[Returns.Length], new double[Returns.Length]);
        Span<double> normals = stackalloc double[Classes.Count];
        double surprise = 0;
        for (int year = 0; year < Returns.Length; year++)
        {
            double drawn = Classes.Count == 0 ? Returns[year].At(Draw(ref state)) : 0;
            for (int at = 0; at < Classes.Count; at++)
            {
                double normal = 0;
                normals[at] = Draw(ref state);
                for (int other = 0; other <= at; other++)
                {
                    normal += Classes[at].Loadings[other] * normals[other];
                }

                drawn += Classes[at].Share * Classes[at].Return.At(normal);
            }

            surprise =
                (Persistence * surprise)
                + (Math.Sqrt(1 - (Persistence * Persistence)) * InflationDeviation * Draw(ref state));
            run.Returns[year] =
                !double.IsNaN(Set[year]) ? Set[year]
                : Paths.Count > 0 ? Paths[trial].Returns[year]
                : drawn;
            run.Inflation[year] =
                Paths.Count > 0 && !double.IsNaN(Paths[trial].Inflation[year])
                    ? Paths[trial].Inflation[year]
                    : Inflation + surprise;
        }

        return run;
    }

    // SplitMix64 (Steele, Lea and Flood, 2014), whose numbers no new version of a library can change.
    private static double Draw(ref ulong state) =>
        Normal.InvCDF(0, 1, ((Mixed(state += 0x9E3779B97F4A7C15) >> 12) + 0.5) / (1UL << 52));

    private static ulong Mixed(ulong bits)
    {
        bits = (bits ^ (bits >> 30)) * 0xBF58476D1CE4E5B9;
        bits = (bits ^ (bits >> 27)) * 0x94D049BB133111EB;
        return bits ^ (bits >> 31);
    }
}
