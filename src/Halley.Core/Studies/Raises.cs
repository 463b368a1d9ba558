namespace Halley.Core.Studies;

/// <summary>The raises of members who were active at both ends of a year, weighted by pay.</summary>
internal sealed class Raises
{
    // Sums in dollars: of pay at the start, and of its rise at each of four rates.
    private double pay;
    private double actualRise;
    private double expectedRise;
    private double actualInflationRise;
    private double assumedInflationRise;

    // Sums of salary² times 1, merit and merit², for the variance of a weighted mean.
    private double squaredPay;
    private double squaredPayByMerit;
    private double squaredPayBySquaredMerit;

    public double Lives { get; private set; }

    public double Actual => actualRise / pay;

    public double Expected => expectedRise / pay;

    public double Inflation => actualInflationRise / pay;

    public double Merit => Actual - Inflation;

    public double ExpectedMerit => Expected - (assumedInflationRise / pay);

    /// <summary>Actual merit on top of assumed inflation, over the expected raise.</summary>
    public double Ratio => (Expected + Merit - ExpectedMerit) / Expected;

    public void Add(
        double lives,
        double salary,
        double raise,
        double expectedRaise,
        double actualInflation,
        double assumedInflation
    )
    {
        double payroll = lives * salary;
        double merit = raise - actualInflation;
        Lives += lives;
        pay += payroll;
        actualRise += payroll * raise;
        expectedRise += payroll * expectedRaise;
        actualInflationRise += payroll * actualInflation;
        assumedInflationRise += payroll * assumedInflation;
        squaredPay += payroll * salary;
        squaredPayByMerit += payroll * salary * merit;
        squaredPayBySquaredMerit += payroll * salary * merit * merit;
    }

    /// <summary>So many standard errors on each side of the mean merit raise; NaN for a single life.</summary>
    public ConfidenceBand MeritBand(double deviate)
    {
        double reach = deviate * StandardError();
        return new ConfidenceBand(Merit - reach, Merit + reach);
    }

    /// <summary>Full when the band about the mean is within the margin of the expected raise.</summary>
    public double Credibility(StudySettings settings)
    {
        // One life shows no spread, and no factor can change a raise of nothing.
        if (Lives < 2 || Math.Abs(Expected) < 1e-12)
        {
            return 0;
        }

        return Math.Min(1, settings.Margin * Math.Abs(Expected) / (settings.Deviate * StandardError()));
    }

    private double StandardError()
    {
        if (Lives < 2)
        {
            return double.NaN;
        }

        // The sum of salary² × (merit - mean)², which rounding may take a little below nothing.
        double deviations = squaredPayBySquaredMerit - (2 * Merit * squaredPayByMerit) + (Merit * Merit * squaredPay);
        return Math.Sqrt(Math.Max(deviations, 0) * Lives / (Lives - 1)) / pay;
    }
}
