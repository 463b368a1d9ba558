namespace Halley.Core;

/// <summary>Where a member stands on the valuation date.</summary>
public enum Status
{
    /// <summary>At work, or in a DROP.</summary>
    Active,

    /// <summary>Has left, with a pension to come.</summary>
    Deferred,

    /// <summary>Has left, and is due only a refund of contributions.</summary>
    Refund,

    /// <summary>Draws a pension for service.</summary>
    Retired,

    /// <summary>Draws a pension for disability.</summary>
    Disabled,

    /// <summary>Draws a pension as a member's beneficiary.</summary>
    Survivor,

    /// <summary>Draws part of a living member's pension, under a domestic relations order.</summary>
    AlternatePayee,
}
