using Halley.Core;
using Halley.Core.Valuations;

namespace Halley.Tests.Support;

/// <summary>Most tests care nothing for how a run's work is done, and give at most a number of threads.</summary>
internal static class OnThreads
{
    public static RunContext One => new(Threads: 1);

    public static ValuationResult Value(this Valuation valuation, int threads = 1, bool byMember = false) =>
        valuation.Value(new RunContext(threads), byMember);
}
