using Halley.Core.Rates;

namespace Halley.Core.Funding;

/// <summary>When the employer pays, in years from the start of the plan year.</summary>
internal sealed record PaymentTiming(string Name, double Years);

/// <summary>A yearly expense or revenue: dollars, a share of payroll, or both.</summary>
internal sealed record YearlyItem(double Amount, double ShareOfPayroll, double YearsUntilPaid, double Growth)
{
    public static readonly YearlyItem None = new(0, 0, 0, 0);

    public double AtStart(double payroll, double interest, int yearsOn = 0) =>
        ((Amount * Interest.Accumulation(Growth, yearsOn)) + (ShareOfPayroll * payroll)) * Interest.Accumulation(interest, -YearsUntilPaid);
}

/// <summary>The rate set now is paid only next year, so this year's difference from the rate in force is carried into it.</summary>
internal sealed record Lag(double RateInForce, double? NextPayroll);

/// <summary>The rules by which a contribution is set.</summary>
/// <param name="Amortization">For a new layer whose source has no rule of its own.</param>
internal sealed record FundingPolicy(Amortization Amortization)
{
    public IReadOnlyDictionary<Source, Amortization> BySource { get; init; } = new Dictionary<Source, Amortization>();

    /// <summary>Investment gains up to this much pay down the oldest charges, whose payments stay as they were.</summary>
    public double GainsToOldest { get; init; }

    public YearlyItem Expenses { get; init; } = YearlyItem.None;

    /// <summary>Income that lowers the employer's contribution, such as a dedicated tax.</summary>
    public YearlyItem OtherRevenue { get; init; } = YearlyItem.None;

    /// <summary>The first is the one that the headline figures use.</summary>
    public IReadOnlyList<PaymentTiming> Timings { get; init; } = [new PaymentTiming("start of year", 0)];

    /// <summary>Rates are on the pay expected in the coming year, not on the census's salaries.</summary>
    public bool OnProjectedPayroll { get; init; }

    /// <summary>The step that rates are rounded to; 0 leaves them as they are.</summary>
    public double RoundRatesTo { get; init; }

    public Lag? Lag { get; init; }

    public Amortization RuleFor(Source source) => BySource.GetValueOrDefault(source, Amortization);

    public double Round(double rate) => RoundRatesTo == 0 || !double.IsFinite(rate) ? rate
        : Math.Round(Math.Round(rate / RoundRatesTo, MidpointRounding.AwayFromZero) * RoundRatesTo, 12);
}
