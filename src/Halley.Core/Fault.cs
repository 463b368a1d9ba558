namespace Halley.Core;

/// <summary>Where something was written. Lines and columns count from 1; 0 means not known.</summary>
internal readonly record struct Place(string File, int Line = 0, int Column = 0)
{
    public override string ToString() =>
        Line == 0 ? File : Column == 0 ? Invariant($"{File}:{Line}") : Invariant($"{File}:{Line}:{Column}");
}

/// <summary>One thing wrong with the inputs, and what to do about it.</summary>
internal sealed record Fault(Place Place, string Cause, string Remedy)
{
    /// <summary>For a fault in one member, the cause without the member's name, by which like faults can be told.</summary>
    public string? OfMember { get; init; }

    /// <summary>The ID of the member whom it is about.</summary>
    public string? Member { get; init; }

    /// <summary>For a fault that sums up many rows, a fault for each of them.</summary>
    public IEnumerable<Fault>? Rows { get; init; }

    public override string ToString() => string.IsNullOrEmpty(Place.File) ? $"{Cause} {Remedy}" : $"{Place}: {Cause} {Remedy}";
}

/// <summary>The inputs cannot be valued. It carries every fault found.</summary>
internal sealed class InputException(IReadOnlyList<Fault> faults) : Exception
{
    public InputException(Place place, string cause, string remedy)
        : this([new Fault(place, cause, remedy)])
    {
    }

    public IReadOnlyList<Fault> Faults { get; } = faults;

    /// <summary>The warnings found along with them.</summary>
    public IReadOnlyList<Fault> Warnings { get; init; } = [];

    public override string Message => string.Join('\n', Faults);
}
