using System.Text.Json;

namespace Halley.Tests.Cli;

public sealed class ManyPlansTests : IDisposable
{
    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Theory]
    [InlineData("1")]
    [InlineData("3")]
    public void Each_plan_has_the_result_that_it_has_alone_in_the_order_given(string threads)
    {
        string[] plans = [Plan("c", 1000), Plan("a", 2000), Plan("b", 3000)];
        Outcome outcome = Tool.Run(["value", .. plans, "--json", "--interest", "0", "--threads", threads]);
        Assert.True(outcome.ExitCode == 0, outcome.Error);
        Assert.Equal((3, 0), (outcome.Figures["plans.valued"], outcome.Figures["plans.failed"]));
        JsonElement[] results = [.. outcome.Json.GetProperty("plans").EnumerateArray()];
        Assert.Equal(plans, results.Select(result => result.GetProperty("path").GetString()));

        // Half die each year, and there is no interest.
        Assert.All(results, (result, at) =>
            Assert.Equal(
                2 * 1000 * (at + 1),
                result.GetProperty("result").GetProperty("figures").GetProperty("pension.pvb").GetDouble(),
                1e-6
            )
        );
        Assert.All(results, (result, at) =>
            Assert.True(
                JsonElement.DeepEquals(
                    Tool.Run("value", plans[at], "--json", "--interest", "0").Json,
                    result.GetProperty("result")
                )
            )
        );
    }

    [Fact]
    public void A_bad_plan_is_reported_and_does_not_stop_the_rest()
    {
        string[] plans = [Plan("bad", 1000), scratch["missing"], Plan("good", 1000)];
        int line = scratch.Edit("bad/valuation.yaml", "interest: 5%", "interest: high");
        Outcome outcome = Tool.Run(["value", .. plans, "--json", "--out", scratch["out"], "--format", "html"]);
        Assert.Equal(2, outcome.ExitCode);
        Assert.Equal((1, 2), (outcome.Figures["plans.valued"], outcome.Figures["plans.failed"]));
        Assert.Equal(
            [(1, false), (1, false), (0, true)],
            outcome
                .Json.GetProperty("plans")
                .EnumerateArray()
                .Select(plan => (plan.GetProperty("errors").GetArrayLength(), plan.TryGetProperty("result", out _)))
        );
        Assert.StartsWith(
            $"error: [{plans[0]}] {Path.Combine(plans[0], "valuation.yaml")}:{line}:",
            outcome.Errors[0],
            StringComparison.Ordinal
        );
        Assert.StartsWith($"error: [{plans[1]}] ", outcome.Errors[1], StringComparison.Ordinal);
        Assert.EndsWith(
            $"2 of 3 plans could not be valued: {plans[0]}, {plans[1]}",
            outcome.Error.TrimEnd(),
            StringComparison.Ordinal
        );
        Assert.Equal(
            [Path.Combine(scratch["out"], "good", "valuation.html")],
            Directory.GetFiles(scratch["out"], "*", SearchOption.AllDirectories)
        );
    }

    [Fact]
    public void Plans_with_the_same_name_do_not_overwrite_each_others_reports()
    {
        string[] plans = [Plan("north/fire", 1000), Plan("south/Fire", 2000), Plan("north-fire", 3000)];
        Outcome outcome = Tool.Run(["value", .. plans, "--out", scratch["out"], "--format", "html"]);
        Assert.True(outcome.ExitCode == 0, outcome.Error);
        Assert.Equal(
            plans.Select(plan => $"== {plan} =="),
            outcome
                .Output.ReplaceLineEndings("\n")
                .Split('\n')
                .Where(line => line.StartsWith("== ", StringComparison.Ordinal))
        );
        Assert.All((string[])["north-fire-2", "south-Fire", "north-fire"], (folder, at) =>
            Assert.Contains(
                $"Plan of {1000 * (at + 1)}",
                File.ReadAllText(Path.Combine(scratch["out"], folder, "valuation.html")),
                StringComparison.Ordinal
            )
        );
    }

    [Fact]
    public void A_warning_names_its_plan()
    {
        string[] plans = [Plan("a", 1000), Plan("b", 1000)];
        scratch.Edit("b/valuation.yaml", "mortality: 50%", "mortality: { soa: 3123, stand_in: 50% }");
        Outcome outcome = Tool.Run(["value", .. plans, "--json"]);
        string warning = Assert.Single(
            outcome.Json.GetProperty("warnings").EnumerateArray().Select(each => each.GetString()),
            each => each.Contains("Stand-ins", StringComparison.Ordinal)
        );
        Assert.StartsWith($"[{plans[1]}] ", warning, StringComparison.Ordinal);
        Assert.Contains($"warning: {warning}", outcome.Error, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("--members m.csv", "one plan's file")]
    [InlineData("--census c.csv", "one plan's file")]
    [InlineData("--jsn", "Unrecognized command or argument '--jsn'")]
    [InlineData("AGAIN", "named twice")]
    public void A_mistake_in_the_command_values_no_plan(string words, string expected)
    {
        Outcome outcome = Tool.Run([
            "value",
            Plan("a", 1000),
            Plan("b", 1000),
            .. words.Split(' ').Select(word => word == "AGAIN" ? scratch["a/valuation.yaml"] : word),
        ]);
        Assert.Equal((2, ""), (outcome.ExitCode, outcome.Output));
        Assert.Contains(expected, Assert.Single(outcome.Errors), StringComparison.Ordinal);
    }

    private string Plan(string folder, int pension)
    {
        scratch.Write($"{folder}/census.csv", $"id,status,sex,age,benefit\n1,retired,M,60,{pension}\n");
        scratch.Write(
            $"{folder}/valuation.yaml",
            $$"""
            format: 1
            name: Plan of {{pension}}
            valuation_date: 2024-12-31
            census: { file: census.csv }
            assumptions: { interest: 5%, mortality: 50%, payments: yearly }
            tiers: { all: { benefits: { paid: { status: retired, paid_as: { cola: 0 } } } } }
            """
        );
        return Path.GetFullPath(scratch[folder]);
    }
}
