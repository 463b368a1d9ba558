using System.Collections.Immutable;
using Halley.Core.Assets;
using Halley.Core.Contributions;

namespace Halley.Core.Valuations;

/// <summary>
/// All that earlier years hand to a valuation. With that valuation's liabilities it gives the contribution, and
/// <see cref="PlanStep"/> moves it on to the next. What belongs to the whole fund is here, and the rest is by program.
/// </summary>
/// <param name="Year">The year of the valuation date.</param>
/// <param name="Gains">The investment gains that smoothing holds back.</param>
/// <param name="Programs">Those that have a funding policy, in the valuation's order.</param>
internal sealed record PlanState(int Year, ImmutableArray<DeferredGain> Gains, ImmutableArray<ProgramState> Programs)
{
    /// <summary>The state that a valuation with a fund was made from.</summary>
    public static PlanState Of(ValuationResult valued) =>
        new(
            valued.Valuation.Date.Year,
            valued.Valuation.Fund!.Gains,
            [.. valued.Programs.Where(program => program.Funding is not null).Select(ProgramState.Of)]
        );
}

/// <summary>One program's part of a <see cref="PlanState"/>.</summary>
/// <param name="Name">The program's.</param>
/// <param name="Market">Its assets at market value.</param>
/// <param name="Actuarial">Its assets at actuarial value.</param>
/// <param name="GroupAssets">The same by cost group.</param>
/// <param name="Funding">Its layers, the year's known changes, and any rate in force.</param>
internal sealed record ProgramState(
    string Name,
    double Market,
    double Actuarial,
    ImmutableArray<double> GroupAssets,
    FundingState Funding
)
{
    /// <summary>Null without gain-sharing, and where the account is not being carried from year to year.</summary>
    public SharingAccount? Account { get; init; }

    public static ProgramState Of(ProgramResult program)
    {
        FundingResult funding = program.Funding!;
        ImmutableArray<double> groupAssets = [.. funding.Groups.Select(group => group.Assets)];
        return new ProgramState(
            program.Program.Name,
            program.Assets?.Market ?? 0,
            funding.Assets,
            groupAssets,
            funding.State
        );
    }
}
