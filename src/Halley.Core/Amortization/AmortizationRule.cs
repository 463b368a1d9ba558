namespace Halley.Core.Amortization;

/// <summary>What becomes of the years left as a year passes.</summary>
internal enum AmortizationPeriod
{
    /// <summary>They run down, and the balance is paid off by a fixed date.</summary>
    Closed,

    /// <summary>They start afresh each year. Also called rolling.</summary>
    Open,
}

/// <summary>How a balance is paid off: by what method, and in how many years from now.</summary>
internal readonly record struct AmortizationRule(AmortizationMethod Method, double Years, AmortizationPeriod Period)
{
    /// <summary>The first payment, at the start of the year.</summary>
    public double Payment(double balance, AmortizationFactors factors) => Method.Payment(balance, Years, factors);
}
