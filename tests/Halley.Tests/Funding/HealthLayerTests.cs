using Halley.Core.Contributions;
using Halley.Files.Valuations;

namespace Halley.Tests.Funding;

public class HealthLayerTests
{
    // The payments in Chart 3 of the 2017 health report, in its order.
    [Theory]
    [InlineData("tier-1", new[] { 2_162_896, -348_279, 51_203, -10_460, -13_962, -31_517, -141_772, 86_789, -105_520 })]
    [InlineData(
        "tier-2",
        new[] { 67_123_252, -6_595_592, 941_533, -1_501_262, 621_273, 2_556_713, -1_919_260, 4_485_101, -2_940_510 }
    )]
    [InlineData(
        "tier-3",
        new[] { 5_124_686, -369_805, 1_048_209, -577_310, 179_321, -129_514, 176_955, 796_362, -725_650 }
    )]
    [InlineData(
        "tier-4",
        new[] { 3_713_107, -270_655, 130_145, -490_726, 270_917, -256_355, 179_486, 413_848, -336_170 }
    )]
    [InlineData(
        "city-5-6",
        new[] { 47_797_294, -3_050_013, -15_713, -6_547_393, 3_006_306, -440_590, -437_941, 8_800_658, -5_007_669 }
    )]
    [InlineData("harbor", new[] { 192_124, -40_235, -5_759, -17_912, 19_717, -4_753, 12_916, 59_957, -53_993 })]
    public void Every_health_layer_of_2017_has_its_printed_payment(string group, int[] printed)
    {
        FundingResult funding = ValuationReader
            .Read(Paths.Example("lafpp-2017"), new ReadOptions { Scenarios = ["published-liabilities"] })
            .Value()
            .Programs.Single(program => program.Program.Name == "health")
            .Funding;
        var layers = funding
            .Groups[funding.Step.Policy.Groups.Select(each => each.Name).ToList().IndexOf(group)]
            .Layers;
        Assert.Equal(printed.Length, layers.Count);
        Assert.All(printed.Zip(layers), pair =>
            Assert.Equal(pair.First, pair.Second.Payment(funding.Step.Factors), 2.0)
        );
    }
}
