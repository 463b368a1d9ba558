using Halley.Core.Amortization;

namespace Halley.Core.Contributions;

/// <summary>
/// Where the funding step writes its results. Given the same room year after year, it works in place and allocates
/// nothing, but each year overwrites the last. A room is for one program, on one thread.
/// </summary>
internal sealed class FundingRoom(FundingResult like)
{
    private readonly Layer[][] layers = [.. like.Groups.Select(_ => Array.Empty<Layer>())];
    private readonly Change[][] changes = [.. like.Groups.Select(_ => Array.Empty<Change>())];

    public FundingResult Result { get; } = new(like.Step, new GroupFunding[like.Groups.Length]);

    public GroupState[] States { get; } = new GroupState[like.Groups.Length];

    /// <summary>Space for at least so many of a group's layers, starting with a copy of some.</summary>
    public static Layer[] Layers(FundingRoom? room, int group, ReadOnlySpan<Layer> first, int count) => Fill(room?.layers, group, first, count);

    /// <summary>A group's changes, and one more.</summary>
    public static ArraySegment<Change> With(FundingRoom? room, int group, ReadOnlySpan<Change> first, Change last)
    {
        Change[] all = Fill(room?.changes, group, first, first.Length + 1);
        all[first.Length] = last;
        return new ArraySegment<Change>(all, 0, first.Length + 1);
    }

    private static T[] Fill<T>(T[][]? kept, int group, ReadOnlySpan<T> first, int count)
    {
        T[] array = kept is null ? new T[count] : kept[group].Length >= count ? kept[group] : kept[group] = new T[2 * count];
        if (first != array.AsSpan(0, first.Length))
        {
            first.CopyTo(array);
        }

        return array;
    }
}
