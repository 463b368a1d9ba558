using System.Numerics;
using System.Runtime.CompilerServices;

namespace Halley.Core.Formulas;

/// <summary>Splits numbered groups by one more value, and numbers the new groups as they first appear.</summary>
/// <remarks>An open-addressed table, several times as fast here as a dictionary.</remarks>
internal sealed class Subgroups
{
    private Entry[] slots = new Entry[64];
    private int[] parents = new int[16];

    public int Count { get; private set; }

    /// <summary>The group that a new one was split from.</summary>
    public int Parent(int subgroup) => parents[subgroup];

    public void Forget()
    {
        Array.Clear(slots);
        Count = 0;
    }

    /// <summary>Replaces each member's group with the new one.</summary>
    public void Split(Span<int> groups, Lanes values)
    {
        for (int i = 0; i < groups.Length; i++)
        {
            // Adding zero makes -0 into 0.
            long bits = BitConverter.DoubleToInt64Bits(values[i] + 0);
            int number = Slot(slots, groups[i], bits).Number;
            groups[i] = (number == 0 ? Add(groups[i], bits) : number) - 1;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ref Entry Slot(Entry[] slots, int group, long bits)
    {
        for (int at = (int)BitOperations.Crc32C((uint)group, (ulong)bits); ; at++)
        {
            ref Entry slot = ref slots[at & (slots.Length - 1)];
            if ((slot.Bits == bits && slot.Group == group) || slot.Number == 0)
            {
                return ref slot;
            }
        }
    }

    // The table is kept at most a quarter full.
    private int Add(int group, long bits)
    {
        if (Count == parents.Length)
        {
            Array.Resize(ref parents, 2 * Count);
            Entry[] old = slots;
            slots = new Entry[2 * old.Length];
            foreach (Entry entry in old)
            {
                if (entry.Number != 0)
                {
                    Slot(slots, entry.Group, entry.Bits) = entry;
                }
            }
        }

        parents[Count] = group;
        Slot(slots, group, bits) = new Entry(bits, group, ++Count);
        return Count;
    }

    private readonly record struct Entry(long Bits, int Group, int Number);
}
