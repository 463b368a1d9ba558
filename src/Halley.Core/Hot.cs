using System.Runtime.CompilerServices;

namespace Halley.Core;

internal static class Hot
{
    /// <summary>
    /// For code that runs for every member or cell. The runtime would optimise it only after watching it for a while,
    /// and by then a valuation is over.
    /// </summary>
    public const MethodImplOptions Path = default;
}
