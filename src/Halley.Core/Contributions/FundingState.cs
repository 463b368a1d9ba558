using Halley.Core.Amortization;

namespace Halley.Core.Contributions;

/// <summary>What earlier years have left a group: its layers, brought to the valuation date, and this year's known changes.</summary>
internal readonly record struct GroupState(ArraySegment<Layer> Layers, ArraySegment<Change> Changes)
{
    public Restart? Restart { get; init; }

    /// <summary>How far indexing has raised the gains that go to the oldest layers, as a share of the policy's amount.</summary>
    public double HurdleRise { get; init; }

    /// <summary>No liability has been frozen yet, so the frozen initial liability method freezes this year's.</summary>
    public bool IsFirstYear { get; init; }
}

/// <summary>The rate set now is paid only next year, so this year's difference from the rate in force is carried into it.</summary>
internal readonly record struct Lag(double RateInForce, double? NextPayroll);

/// <summary>What a program's funding starts a year from. The groups are in the policy's order.</summary>
internal readonly record struct FundingState(int Year, GroupState[] Groups)
{
    /// <summary>The years since the policy's dollar amounts were stated.</summary>
    public int YearsOn { get; init; }

    public Lag? Lag { get; init; }
}
