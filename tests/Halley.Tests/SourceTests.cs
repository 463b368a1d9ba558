using System.Text.RegularExpressions;

namespace Halley.Tests;

public partial class SourceTests
{
    [Fact]
    public void No_plan_or_tier_is_named_in_the_source()
    {
        string[] files =
        [
            .. Directory
                .EnumerateFiles(Path.Combine(Paths.Root, "src"), "*", SearchOption.AllDirectories)
                .Where(file =>
                    file.EndsWith(".cs", StringComparison.Ordinal) || file.EndsWith(".razor", StringComparison.Ordinal)
                ),
        ];
        Assert.NotEmpty(files);
        Assert.All(files, file => Assert.DoesNotMatch(PlanName(), File.ReadAllText(file)));
    }

    [GeneratedRegex(
        @"lafpp|lsprs|louisiana|florida|los angeles|model[- ]plan|tier.?[1-6]\b|harbor|segal",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex PlanName();
}
