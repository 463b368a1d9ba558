using Halley.Core.Economics;
using Halley.Files.Yaml;

namespace Halley.Files.Economics;

/// <summary>Reads the <c>economics</c> section.</summary>
internal static class EconomicsReader
{
    public static EconomicReview Read(Section economics)
    {
        if (economics.Map.Entries.All(entry => entry.Value is Nothing))
        {
            economics.Faults.Add(
                economics.Place,
                "The 'economics' section has nothing to review.",
                "See docs/economics.md for its parts."
            );
        }

        double inflation = BuildingBlocksReader.Inflation(economics);
        return new EconomicReview
        {
            Blocks = economics.Part("building_blocks") is { } blocks
                ? BuildingBlocksReader.Read(blocks, inflation)
                : null,
            Expenses = BuildingBlocksReader.Expenses(economics),
            Pay = economics.Part("pay") is { } pay ? BuildingBlocksReader.Pay(pay, inflation) : null,
            PriceSpan = economics.Part("cpi") is { } cpi ? CpiFile.Span(cpi) : PriceSpan.Usual,
            Consensus = economics.Part("consensus") is { } consensus ? ConsensusReader.Read(consensus) : null,
        };
    }
}
