using Halley.Core.Rates;

namespace Halley.Core.Assets;

/// <summary>One year's investment gain (negative: loss), recognised in equal parts starting with that year's valuation.</summary>
internal readonly record struct DeferredGain(int Year, double Amount, double Years)
{
    public double ShareDeferred(int valuationYear) => Math.Clamp(1 - ((valuationYear - Year + 1) / Years), 0, 1);

    public double Deferred(int valuationYear) => Amount * ShareDeferred(valuationYear);
}

/// <summary>The multiples of market value that smoothed assets are held within, or with <c>Halfway</c> moved halfway back to.</summary>
internal sealed record Corridor(double Low, double High, bool Halfway)
{
    public double Apply(double smoothed, double market)
    {
        double inside = Math.Clamp(smoothed, Math.Min(Low * market, High * market), Math.Max(Low * market, High * market));
        return Halfway ? (smoothed + inside) / 2 : inside;
    }
}

/// <summary>Contributions owed for the year past that the market value leaves out, and when they will come in.</summary>
internal sealed record Receivable(double Amount, double YearsUntilPaid);

/// <summary>A program's shares of a fund's market and actuarial values. They differ when the fund is split by book value.</summary>
internal sealed record FundShare(string Program, double OfMarket, double OfActuarial);

/// <summary>The plan's assets, and how they are smoothed.</summary>
internal sealed record Fund(double Market)
{
    /// <summary>The share of the fund by which its parts may miss their whole, as printed figures are rounded.</summary>
    public const double Nearly = 1e-4;

    public Receivable? Receivable { get; init; }

    /// <summary>What makes up <see cref="Market"/>, if that is given.</summary>
    public IReadOnlyList<StatementLine> ByKind { get; init; } = [];

    /// <summary>What changed the market value in the year past, if that is given.</summary>
    public IReadOnlyList<StatementLine> IncomeAndExpenses { get; init; } = [];

    /// <summary>The period over which a new year's gain is recognised; 1 means no smoothing.</summary>
    public double SmoothingYears { get; init; } = 1;

    public IReadOnlyList<DeferredGain> Gains { get; init; } = [];

    public Corridor? Corridor { get; init; }

    public FundYear? LastYear { get; init; }

    /// <summary>Empty when one program has it all.</summary>
    public IReadOnlyList<FundShare> Shares { get; init; } = [];

    public AssetValue PartOf(AssetValue whole, string program) => Shares.Count == 0 ? whole : whole.Part(Shares.First(share => share.Program == program));

    public AssetValue Value(int year, double interest)
    {
        double receivable = Receivable is null ? 0 : Receivable.Amount * Interest.Accumulation(interest, -Receivable.YearsUntilPaid);
        double market = Market + receivable, deferred = Gains.Sum(gain => gain.Deferred(year));
        return new AssetValue(market, receivable, deferred, Corridor?.Apply(market - deferred, market) ?? market - deferred);
    }
}

/// <summary>The assets on a valuation date. The market value includes the discounted receivable.</summary>
internal readonly record struct AssetValue(double Market, double Receivable, double Deferred, double Actuarial)
{
    public AssetValue Part(FundShare share) => new(Market * share.OfMarket, Receivable * share.OfMarket, Deferred * share.OfActuarial, Actuarial * share.OfActuarial);
}
