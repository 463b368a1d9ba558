using System.Collections.Immutable;
using Halley.Core.Rates;

namespace Halley.Core.Assets;

/// <summary>One year's gain on market value over the assumed return, and the period that it is recognised over. A loss is negative.</summary>
internal readonly record struct DeferredGain(int Year, double Amount, double Years);

/// <summary>How investment gains are held back from the actuarial value of assets. Each convention is one type.</summary>
internal abstract record Smoothing
{
    /// <summary>Some of a gain is held back at the valuation that first measures it.</summary>
    public abstract bool DefersNewGains { get; }

    /// <summary>The share of a gain that is still held back at a valuation.</summary>
    public abstract double ShareDeferred(DeferredGain gain, int valuationYear);

    /// <summary>The gains that a valuation carries, newest first: its own year's, and those that earlier years left.</summary>
    public abstract ImmutableArray<DeferredGain> Next(
        ImmutableArray<DeferredGain> earlier,
        int valuationYear,
        double marketGain
    );

    /// <summary>The amount of a gain that is still held back at a valuation.</summary>
    public double Deferred(DeferredGain gain, int valuationYear) => gain.Amount * ShareDeferred(gain, valuationYear);
}

/// <summary>Each year's gain is recognised in equal parts, the first at once. An earlier gain keeps the period that it began with.</summary>
/// <param name="Years">The period for a new gain; 1 means no smoothing.</param>
internal sealed record StraightLineSmoothing(double Years) : Smoothing
{
    public override bool DefersNewGains => Years > 1;

    public override double ShareDeferred(DeferredGain gain, int valuationYear) =>
        StraightLine.ShareDeferred(gain.Year, gain.Years, valuationYear);

    public override ImmutableArray<DeferredGain> Next(
        ImmutableArray<DeferredGain> earlier,
        int valuationYear,
        double marketGain
    )
    {
        ImmutableArray<DeferredGain>.Builder carried = ImmutableArray.CreateBuilder<DeferredGain>(earlier.Length + 1);
        CarryIfDeferred(new DeferredGain(valuationYear, marketGain, Years));
        foreach (DeferredGain gain in earlier)
        {
            CarryIfDeferred(gain);
        }

        return carried.DrainToImmutable();

        void CarryIfDeferred(DeferredGain gain)
        {
            if (ShareDeferred(gain, valuationYear) > 0)
            {
                carried.Add(gain);
            }
        }
    }
}
