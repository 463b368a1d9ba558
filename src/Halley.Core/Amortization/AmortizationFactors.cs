using System.Runtime.CompilerServices;
using Halley.Core.Plans;
using Halley.Core.Rates;

namespace Halley.Core.Amortization;

/// <summary>The annuities-due that layers are paid off by. Those for whole years are worked out once, as a forecast needs millions.</summary>
internal sealed class AmortizationFactors
{
    public const int MostYears = 100;

    private readonly double[] level = new double[MostYears + 1], growing = new double[MostYears + 1];
    private readonly double payrollGrowth;

    public AmortizationFactors(Economy economy)
    {
        (InterestRate, payrollGrowth) = (economy.Interest, economy.PayrollGrowth ?? 0);
        for (int years = 1; years <= MostYears; years++)
        {
            (level[years], growing[years]) = (Interest.AnnuityDue(years, InterestRate), Interest.AnnuityDue(years, InterestRate, payrollGrowth));
        }
    }

    public double InterestRate { get; }

    public double Growth(AmortizationRule rule) => rule.LevelPercent ? payrollGrowth : 0;

    /// <summary>The payment at the start of the year. A last part year pays the whole balance.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Payment(double balance, AmortizationRule rule)
    {
        double years = rule.Years < 1 ? 1 : rule.Years;
        int whole = (int)years;
        return balance / (whole == years && whole <= MostYears ? (rule.LevelPercent ? growing : level)[whole] : Interest.AnnuityDue(years, InterestRate, Growth(rule)));
    }
}
