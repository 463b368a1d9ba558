using Halley.Core.Assets;
using Halley.Core.Contributions;
using Halley.Core.Valuations;

namespace Halley.Core.Forecasts;

/// <summary>A fund and its programs, moved on a year at a time through one run of investment returns.</summary>
internal sealed class FundPath
{
    private readonly List<DeferredGain> gains;
    private Fund fund;
    private int year;

    /// <param name="valuation">Has a fund.</param>
    /// <param name="liabilities">For each of its funded programs, in order.</param>
    /// <param name="rooms">For each of those, if no year's funding need outlast the next.</param>
    public FundPath(ValuationResult valuation, IReadOnlyList<LiabilityPath> liabilities, FundingRoom[]? rooms = null)
    {
        (fund, year) = (valuation.Valuation.Fund!, valuation.Valuation.Date.Year);
        gains = new List<DeferredGain>(fund.Gains.Count + (int)fund.SmoothingYears + 1);
        gains.AddRange(fund.Gains);
        Programs = [.. valuation.Programs.Where(program => program.Funding is not null).Select((program, at) => new ProgramPath(program, liabilities[at], MarketOf(program), rooms?[at]))];

        // Programs share the market value as they do the actuarial one, so that neither drifts from the other.
        double MarketOf(ProgramResult program) => fund.Shares.Count == 0 ? program.Assets?.Market ?? 0 : valuation.Fund!.Value.Market * fund.Shares.First(share => share.Program == program.Program.Name).OfActuarial;
    }

    public ProgramPath[] Programs { get; }

    /// <summary>Takes up new rules, by program, and new smoothing, from the next valuation on.</summary>
    public void Adopt(Fund smoothing, IReadOnlyList<NewRules> rules)
    {
        fund = smoothing;
        for (int at = 0; at < Programs.Length; at++)
        {
            Programs[at].Coming = rules[at];
        }
    }

    /// <summary>Pays the year's contributions and benefits, earns a return on the market value, and makes the next valuation.</summary>
    public void Advance(double marketReturn)
    {
        double market = 0, gain = 0;
        foreach (ProgramPath program in Programs)
        {
            gain += program.PassYear(marketReturn);
            market += program.Market;
        }

        gains.Add(new DeferredGain(++year, gain, fund.SmoothingYears));
        double deferred = 0;
        for (int at = gains.Count - 1; at >= 0; at--)
        {
            double left = gains[at].Deferred(year);
            deferred += left;
            if (left == 0 || market == 0)
            {
                gains.RemoveAt(at);
            }
        }

        double actuarial = market == 0 ? 0 : fund.Corridor?.Apply(market - deferred, market) ?? market - deferred;
        foreach (ProgramPath program in Programs)
        {
            program.Value(market == 0 ? 0 : actuarial * (program.Market / market));
        }
    }
}
