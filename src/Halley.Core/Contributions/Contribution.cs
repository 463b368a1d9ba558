namespace Halley.Core.Contributions;

/// <summary>The parts of a year's contribution, each at the start of the year.</summary>
internal readonly record struct Contribution(double Payroll, double NormalCost, double MemberContributions, double PickUp, double Amortization, double Expenses, double OtherRevenue)
{
    /// <summary>The part of the amortization that is billed in dollars, and not as a rate.</summary>
    public double InDollars { get; init; }

    /// <summary>The payment on the year before's shortfall, when the rate applies a year late.</summary>
    public double Shortfall { get; init; }

    /// <summary>What a phase-in puts off.</summary>
    public double PutOff { get; init; }

    /// <summary>What brings it up to the floor. Even without one, a surplus is not paid back.</summary>
    public double ToFloor { get; init; }

    /// <summary>What brings it, up or down, to a rate fixed by law.</summary>
    public double ToFixedRate { get; init; }

    public double EmployerNormalCost => NormalCost - MemberContributions + PickUp;

    public double AtStart => EmployerNormalCost + Amortization + Shortfall + Expenses - OtherRevenue - PutOff + ToFloor + ToFixedRate;
}

/// <summary>An amount when it is paid, and as a rate of payroll. A rate on no payroll is not finite.</summary>
internal readonly record struct Cost(double Dollars, double Rate);

/// <summary>A time of payment, with what a dollar and the payroll have grown to by then.</summary>
internal sealed record PaymentTime(PaymentTiming Timing, double Accumulation, double PayrollGrowth)
{
    /// <summary>The cost of an amount at the start of the year. A part that is billed in dollars is put over the payroll as it stands.</summary>
    public Cost Of(double atStart, double payroll, double inDollars = 0) => new(atStart * Accumulation, (((atStart - inDollars) / PayrollGrowth) + inDollars) * Accumulation / payroll);

    /// <summary>What a rate is worth at the start of the year.</summary>
    public double AtStart(double rate, double payroll) => rate * payroll * PayrollGrowth / Accumulation;
}
