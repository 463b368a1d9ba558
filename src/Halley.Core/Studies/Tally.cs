namespace Halley.Core.Studies;

/// <summary>Exposure and events, by count or by amount.</summary>
internal sealed class Tally
{
    // The sums of q b² and q² b², from which the variance at any multiple of the expected rates follows.
    private double first, second;

    public double Exposure { get; private set; }

    public double Actual { get; private set; }

    public double Expected { get; private set; }

    public double Ratio => Actual / Expected;

    /// <summary>The count of equal lives whose expected events would vary as much as these do.</summary>
    public double EvenEvents => first == 0 ? 0 : Expected * Expected / first;

    public void Add(double lives, double chance, double size, double actual)
    {
        (Exposure, Actual, Expected) = (Exposure + (lives * size), Actual + actual, Expected + (lives * chance * size));
        (first, second) = (first + (lives * chance * size * size), second + (lives * chance * chance * size * size));
    }

    /// <summary>The score (Wilson) interval: the multiples of the expected rates from which the actual is within so many standard deviations.</summary>
    public (double Low, double High) Band(double deviate)
    {
        double a = (Expected * Expected) + (deviate * deviate * second), b = (Actual * Expected) + (deviate * deviate * first / 2);
        double root = Math.Sqrt(Math.Max((b * b) - (a * Actual * Actual), 0));
        return (Math.Max((b - root) / a, 0), (b + root) / a);
    }
}

/// <summary>Some lives' experience of one way of leaving.</summary>
internal sealed class Outcomes
{
    public Tally Count { get; } = new();

    public Tally Amount { get; } = new();

    public void Add(double lives, double chance, double size, double events, double amount)
    {
        Count.Add(lives, chance, 1, events);
        Amount.Add(lives, chance, size, amount);
    }

    /// <summary>The square-root rule. Unequal amounts vary more than counts, so they need more events.</summary>
    public double Credibility(StudySettings settings) => Count.Expected == 0 ? 0
        : Math.Min(1, Math.Sqrt(Count.Actual * (settings.Weighting == Weighting.Amount ? Amount.EvenEvents / Count.Expected : 1) / settings.FullStandard));

    public double Ratio(StudySettings settings) => (settings.Weighting == Weighting.Amount ? Amount : Count).Ratio;
}

/// <summary>The raises of members who were active at both ends of a year, weighted by pay.</summary>
internal sealed class Raises
{
    private double pay, raised, expected, inflation, assumedInflation, squares, cross, paySquares;

    public double Lives { get; private set; }

    public double Actual => raised / pay;

    public double Expected => expected / pay;

    public double Inflation => inflation / pay;

    public double Merit => Actual - Inflation;

    public double ExpectedMerit => Expected - (assumedInflation / pay);

    /// <summary>Actual merit on top of assumed inflation, over the expected raise.</summary>
    public double Ratio => (Expected + Merit - ExpectedMerit) / Expected;

    /// <summary>The standard error of the mean merit raise; NaN for a single life.</summary>
    public double Error => Lives < 2 ? double.NaN : Math.Sqrt(Math.Max(squares - (2 * Merit * cross) + (Merit * Merit * paySquares), 0) * Lives / (Lives - 1)) / pay;

    public void Add(double lives, double salary, double raise, double expectedRaise, double actualInflation, double assumed)
    {
        double all = lives * salary, merit = raise - actualInflation;
        (Lives, pay, raised, expected) = (Lives + lives, pay + all, raised + (all * raise), expected + (all * expectedRaise));
        (inflation, assumedInflation) = (inflation + (all * actualInflation), assumedInflation + (all * assumed));
        (squares, cross, paySquares) = (squares + (all * salary * merit * merit), cross + (all * salary * merit), paySquares + (all * salary));
    }

    /// <summary>Full when the band about the mean is within the margin of the expected raise.</summary>
    public double Credibility(StudySettings settings) => Lives < 2 || Math.Abs(Expected) < 1e-12 ? 0 : Math.Min(1, settings.Margin * Math.Abs(Expected) / (settings.Deviate * Error));
}
