using Halley.Core.Formulas;

namespace Halley.Core.Liabilities;

/// <summary>
/// A cost method, for a block of members. It watches the kernel go through the years, and then splits each benefit's
/// present value into past and future normal costs.
/// </summary>
internal abstract class CostAllocation
{
    /// <summary>Begins a block; the evaluator is at the first year to be projected.</summary>
    public abstract void Start();

    /// <summary>Some leave in the evaluator's year with part of a benefit.</summary>
    /// <param name="benefit">Its place in <see cref="TierModel.Benefits"/>.</param>
    /// <param name="values">The value at the year's start, for each member then at work.</param>
    /// <param name="entryValues">The same with accounts built up from entry.</param>
    /// <param name="reach">The chance of being at work at the year's start, discounted to the valuation date.</param>
    public abstract void Leave(int benefit, Lanes values, Lanes entryValues, double reach);

    /// <summary>The year is over; the evaluator has not moved yet.</summary>
    public abstract void EndYear(in Chances chances, double reach);

    /// <summary>Fills in the block's costs, and adds the expected normal cost of each year.</summary>
    public abstract void Finish(Block block, int lastYear, double[] normalCosts);
}
