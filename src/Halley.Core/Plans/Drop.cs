using Halley.Core.Formulas;

namespace Halley.Core.Plans;

/// <summary>What becomes of a member's contributions while in DROP.</summary>
internal enum DropContributions
{
    /// <summary>They go on, and the plan keeps them.</summary>
    Kept,

    /// <summary>They go on, into the member's DROP account.</summary>
    ToAccount,
    Stopped,
}

/// <summary>
/// A deferred retirement option plan: the member works on while the pension, frozen on entry, builds up in an account.
/// Members in it count as active, and the retirement rates are those of leaving work at its end.
/// </summary>
/// <param name="Place">Where it is described.</param>
/// <param name="Benefit">The name of the retirement benefit that is frozen.</param>
/// <param name="When">Who may enter.</param>
/// <param name="Years">How long members stay in it.</param>
internal sealed record Drop(Place Place, string Benefit, Formula When, int Years)
{
    /// <summary>Of those who retire and could have entered that long before, the share who did. By default, all.</summary>
    public Formula? Election { get; init; }

    public Formula? Interest { get; init; }

    public Formula? Cola { get; init; }

    public DropContributions Contributions { get; init; }
}
