namespace Halley.Core.Amortization;

/// <summary>The pattern of the payments that pay a balance off. Each convention is one type.</summary>
internal abstract record AmortizationMethod
{
    /// <summary>As the files and the exhibits have it.</summary>
    public abstract string Name { get; }

    /// <summary>The rate at which the payments grow from year to year.</summary>
    public abstract double PaymentGrowth(double payrollGrowth);

    /// <summary>The balance that a first payment of 1, at the start of the year, pays off in so many years.</summary>
    public abstract double Factor(double years, AmortizationFactors factors);

    /// <summary>The payment at the start of the year. A last part year pays the whole balance.</summary>
    public double Payment(double balance, double yearsLeft, AmortizationFactors factors) =>
        balance / Factor(yearsLeft < 1 ? 1 : yearsLeft, factors);
}

/// <summary>The payment is the same in every year.</summary>
internal sealed record LevelDollarAmortization : AmortizationMethod
{
    public override string Name => "level dollar";

    public override double PaymentGrowth(double payrollGrowth) => 0;

    public override double Factor(double years, AmortizationFactors factors) => factors.LevelAnnuityDue(years);
}

/// <summary>The payment grows as payroll is assumed to, so that it stays the same percent of payroll.</summary>
internal sealed record LevelPercentAmortization : AmortizationMethod
{
    public override string Name => "level percent";

    public override double PaymentGrowth(double payrollGrowth) => payrollGrowth;

    public override double Factor(double years, AmortizationFactors factors) => factors.GrowingAnnuityDue(years);
}
