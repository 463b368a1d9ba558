using System.Runtime.CompilerServices;
using Halley.Core.Contributions;

namespace Halley.Core.Amortization;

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
internal readonly record struct AmortizationRule(double Years, bool LevelPercent, bool Open);

/// <summary>Part of the unfunded liability, with its own schedule. Also called a base. A gain is negative.</summary>
internal record struct Layer(string Name, int Year, double Balance, AmortizationRule Amortization)
{
    /// <summary>A payment that keeps to its schedule although gains have paid the balance down early.</summary>
    public double? FixedPayment { readonly get; set; }

    public readonly bool IsInLastYear => !Amortization.Open && Amortization.Years <= 1;

    public readonly double Payment(AmortizationFactors factors) => FixedPayment ?? factors.Payment(Balance, Amortization);

    /// <summary>The layer a year on, after its payment; null when its schedule has ended.</summary>
    public readonly Layer? Next(AmortizationFactors factors)
    {
        Layer next = this;
        PayDown(ref next, factors);
        return IsInLastYear ? null : next;
    }

    /// <summary>The same in place, for a forecast's millions of layers.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void PayDown(ref Layer layer, AmortizationFactors factors)
    {
        double balance = (layer.Balance - layer.Payment(factors)) * (1 + factors.InterestRate);
        layer.Balance = balance;
        layer.Amortization = layer.Amortization with { Years = layer.Amortization.Years - (layer.Amortization.Open ? 0 : 1) };
        if (layer.FixedPayment is { } payment)
        {
            (layer.Balance, layer.FixedPayment) = (balance * payment < 0 ? 0 : balance, payment * (1 + factors.Growth(layer.Amortization)));
        }
    }
}

/// <summary>A part of this year's change in the unfunded liability that is known by its source. A gain is negative.</summary>
internal readonly record struct Change(string Name, Source Source, double Amount);
