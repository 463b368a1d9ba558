using System.Runtime.InteropServices;
using Halley.Core.Assets;
using Halley.Core.Contributions;
using Halley.Core.Valuations;

namespace Halley.Core.Forecasts;

/// <summary>A fund and its programs, moved on a year at a time through one run of investment returns.</summary>
internal sealed class FundPath
{
    private PlanState state;
    private AssetMethod assetMethod;

    /// <param name="valuation">Has a fund.</param>
    /// <param name="liabilities">For each of its funded programs, in order.</param>
    public FundPath(ValuationResult valuation, IReadOnlyList<LiabilityPath> liabilities)
    {
        assetMethod = valuation.Valuation.Fund!.Method;
        state = OpeningState(valuation);
        IEnumerable<FundingResult> funding = valuation
            .Programs.Select(program => program.Funding)
            .OfType<FundingResult>();
        Programs = [.. funding.Select((today, at) => new ProgramPath(state.Programs[at], today, liabilities[at]))];
    }

    public ProgramPath[] Programs { get; }

    /// <summary>Gives the first program a gain-sharing account, which its groups share by accrued liability, and values it again.</summary>
    public void Open(SharingAccount account)
    {
        FundingResult today = Programs[0].Funding;
        double aal = today.Groups.Sum(group => group.Liability.Aal);
        account = account with { GroupShares = [.. today.Groups.Select(group => group.Liability.Aal / aal)] };
        state = state with { Programs = state.Programs.SetItem(0, state.Programs[0] with { Account = account }) };
        Programs[0].Value(state.Programs[0]);
    }

    /// <summary>Takes up a fund's asset method, and new rules by program, from the next valuation on.</summary>
    public void Adopt(Fund fund, IReadOnlyList<NewRules> rules)
    {
        assetMethod = fund.Method;
        for (int at = 0; at < Programs.Length; at++)
        {
            Programs[at].Coming = rules[at];
        }
    }

    /// <summary>Simulates a year with this return on market value, moves the state on, and makes the next valuation.</summary>
    public void Advance(double marketReturn)
    {
        state = PlanStep.Next(state, PassYear(marketReturn), assetMethod);
        for (int at = 0; at < Programs.Length; at++)
        {
            Programs[at].Value(state.Programs[at]);
        }
    }

    // In a forecast, programs share the market value as they do the actuarial one, so that neither drifts from the other.
    private static PlanState OpeningState(ValuationResult valuation)
    {
        PlanState today = PlanState.Of(valuation);
        Fund fund = valuation.Valuation.Fund!;
        if (fund.Shares.Count == 0)
        {
            return today;
        }

        double market = valuation.Fund!.Value.Market;
        return today with
        {
            Programs =
            [
                .. today.Programs.Select(program =>
                    program with
                    {
                        Market = market * fund.ShareOf(program.Name).OfActuarial,
                    }
                ),
            ],
        };
    }

    private PlanExperience PassYear(double marketReturn)
    {
        var programs = new ProgramExperience[Programs.Length];
        double market = 0,
            gain = 0;
        for (int at = 0; at < programs.Length; at++)
        {
            programs[at] = Programs[at].PassYear(marketReturn);
            market += programs[at].Market;
            gain += Programs[at].MarketGain;
        }

        return new PlanExperience(market, gain, ImmutableCollectionsMarshal.AsImmutableArray(programs));
    }
}
