namespace Halley.Core.Rates;

/// <summary>Compound interest and annuities certain.</summary>
internal static class Interest
{
    /// <summary>What 1 grows to in so many years.</summary>
    public static double Accumulation(double interest, double years) => Math.Pow(1 + interest, years);

    /// <summary>The value of amounts paid at the start of each year from now.</summary>
    public static double PresentValue(ReadOnlySpan<double> yearly, double interest)
    {
        double value = 0;
        for (int year = yearly.Length - 1; year >= 0; year--)
        {
            value = yearly[year] + (value / (1 + interest));
        }

        return value;
    }

    /// <summary>The value of yearly payments in advance that start at 1 and grow each year.</summary>
    public static double AnnuityDue(double years, double interest, double growth = 0)
    {
        double discount = (interest - growth) / (1 + interest);

        // Where growth nearly equals interest the closed form is 0/0, so its series takes over.
        return Math.Abs(discount * years) < 1e-4
            ? years * (1 - ((years - 1) * discount / 2 * (1 - ((years - 2) * discount / 3))))
            : (1 - Math.Pow(1 - discount, years)) / discount;
    }

    /// <summary>How long growing payments in advance take to pay off a balance; null if they never do.</summary>
    public static double? YearsToPayOff(double balance, double payment, double interest, double growth = 0)
    {
        if (balance == 0)
        {
            return 0;
        }

        double multiple = balance / payment;
        double discount = (interest - growth) / (1 + interest);
        if (!double.IsFinite(multiple) || multiple < 0 || multiple * discount >= 1)
        {
            return null;
        }

        return Math.Abs(discount) < 1e-9 ? multiple : Math.Log(1 - (multiple * discount)) / Math.Log(1 - discount);
    }
}
