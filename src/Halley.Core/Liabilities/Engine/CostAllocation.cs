using Halley.Core.Formulas;
using Halley.Core.Plans;

namespace Halley.Core.Liabilities.Engine;

/// <summary>
/// A cost method, for a block of members. It watches the projection go through the years, and then finds each benefit's
/// normal cost and the present value of its future normal costs.
/// </summary>
internal abstract class CostAllocation
{
    /// <summary>Begins a block; the evaluator is at the year of entry.</summary>
    public abstract void Start();

    /// <summary>Some leave in the evaluator's year with a benefit.</summary>
    /// <param name="benefit">Its place in <see cref="TierModel.Benefits"/>.</param>
    /// <param name="decrement">How they leave.</param>
    /// <param name="today">Its value at the valuation date, on the service table's probabilities.</param>
    /// <param name="fromEntry">The same with accounts built up from entry.</param>
    public abstract void Leave(int benefit, Decrement decrement, Lanes today, Lanes fromEntry);

    /// <summary>The year is over; the evaluator has not moved yet.</summary>
    public abstract void EndYear();

    /// <summary>Fills in the block's costs, and adds the expected normal cost of each year to the flows.</summary>
    public abstract void Finish(BlockFlows flows);
}
