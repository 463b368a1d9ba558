namespace Halley.Core.Funding;

/// <summary>Why the unfunded liability changed.</summary>
internal enum Source
{
    /// <summary>Whatever no other source accounts for.</summary>
    Experience,
    Investment,
    Contributions,
    Assumptions,
    Method,
    Provisions,
    GainSharing,
}

/// <summary>How a balance is paid off.</summary>
/// <param name="Years">The years left.</param>
/// <param name="LevelPercent">Payments grow with payroll; otherwise they are level dollars.</param>
/// <param name="Open">The period starts afresh each year (rolling); otherwise it is closed, and runs down.</param>
internal readonly record struct Amortization(double Years, bool LevelPercent, bool Open);

/// <summary>Part of the unfunded liability, with its own schedule. Also called a base. A gain is negative.</summary>
internal readonly record struct Layer(string Name, int Year, double Balance, Amortization Amortization)
{
    /// <summary>A payment that keeps to its schedule although gains have paid the balance down early.</summary>
    public double? FixedPayment { get; init; }

    public bool IsInLastYear => !Amortization.Open && Amortization.Years <= 1;

    public double Payment(AmortizationFactors factors) => FixedPayment ?? factors.Payment(Balance, Amortization);

    /// <summary>The layer a year on, after its payment; null when its schedule has ended.</summary>
    public Layer? Next(AmortizationFactors factors)
    {
        double balance = (Balance - Payment(factors)) * (1 + factors.InterestRate);
        return IsInLastYear ? null : this with
        {
            Balance = FixedPayment is { } payment && balance * payment < 0 ? 0 : balance,
            Amortization = Amortization.Open ? Amortization : Amortization with { Years = Amortization.Years - 1 },
            FixedPayment = FixedPayment * (1 + factors.Growth(Amortization)),
        };
    }
}

/// <summary>A part of this year's change in the unfunded liability that is known by its source. A gain is negative.</summary>
internal readonly record struct Change(string Name, Source Source, double Amount);
