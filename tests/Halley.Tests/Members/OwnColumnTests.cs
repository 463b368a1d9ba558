namespace Halley.Tests.Members;

/// <summary>
/// Columns of the user's own, whose kind is found from their cells, and IDs that must read back as they were.
/// </summary>
public sealed class OwnColumnTests : IDisposable
{
    private const string Heading = "id,status,sex,age,benefit,x\n";

    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Theory]
    [InlineData("given(x)", "N/A,-,n/a,--,", 0)]
    [InlineData("not given(x)", "N/A,-,", 300)]
    [InlineData("given(x)", "N/A,-,5", 100)]
    [InlineData("given(x)", "A,,B", 200)]
    [InlineData("x = \"N/A\"", "N/A,-,A", 100)]
    [InlineData("x = \"N/A\"", "N/A,-,N/A", 200)]
    public void Dashes_and_NA_are_empty_unless_they_are_among_other_texts(string when, string cells, double paid)
    {
        Outcome outcome = Value(when, cells);
        Assert.Equal(paid, outcome.Figures["pension.pvb"], 9);
        Assert.DoesNotContain("given(x) is true", outcome.Output + outcome.Error, StringComparison.Ordinal);
    }

    [Fact]
    public void Asking_whether_such_a_text_is_given_gets_a_warning()
    {
        Outcome outcome = Value("given(x)", "N/A,A,");
        Assert.Equal(200, outcome.Figures["pension.pvb"], 9);
        Assert.Contains("given(x) is true", outcome.Output + outcome.Error, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("x = \"-\"", "A", 200)]
    [InlineData("given(x)", "5", 100)]
    public void A_column_is_judged_over_all_the_files(string when, string inOtherFile, double paid)
    {
        scratch.Write("other.csv", $"{Heading}other,retired,M,70,1,{inOtherFile}");
        Assert.Equal(paid, Value(when, "-,-", "file: [census.csv, other.csv]").Figures["pension.pvb"], 9);
    }

    [Theory]
    [InlineData("007,7,A")]
    [InlineData("007,7,7")]
    public void Codes_that_are_taken_for_numbers_are_refused_with_the_way_to_make_them_text(string cells)
    {
        Outcome refused = Value("x = \"007\"", cells);
        Assert.Equal(2, refused.ExitCode);
        Assert.Contains("as in x: { 007: 007, A: A }", refused.Output + refused.Error, StringComparison.Ordinal);

        Outcome mended = Value("x = \"007\"", cells, "file: census.csv, codes: { x: { 007: 007, 7: 7, A: A } }");
        Assert.Equal(100, mended.Figures["pension.pvb"], 9);
    }

    [Theory]
    [InlineData("-7")]
    [InlineData("=1+1")]
    [InlineData("@a,b")]
    public void An_expanded_census_reads_back_with_the_same_ID(string id)
    {
        scratch.Write("census.csv", $"{Heading}\"{id}\",retired,M,70,1,5");
        string plan = Plan("given(x)", "file: census.csv");
        Assert.Equal(0, Tool.Run("census", "expand", plan, "--out", scratch["out"]).ExitCode);
        string written = File.ReadAllLines(scratch["out/census.csv"])[1];
        Assert.StartsWith($"\"=\"\"{id}\"\"\",", written, StringComparison.Ordinal);
        Outcome outcome = Tool.Run("explain", plan, "--census", scratch["out/census.csv"], $"--member={id}", "--json");
        Assert.True(outcome.ExitCode == 0, outcome.Error);
    }

    // Each member who meets the condition is paid 100 at once.
    private string Plan(string when, string census) =>
        scratch.Write(
            "valuation.yaml",
            $$"""
            format: 1
            valuation_date: 2025-06-30
            census: { {{census}} }
            assumptions: { interest: 5%, mortality: 10% }
            tiers: { all: { benefits: { sum: { status: retired, when: '{{when}}', amount: 100, paid_as: lump_sum } } } }
            """
        );

    private Outcome Value(string when, string cells, string census = "file: census.csv")
    {
        IEnumerable<string> rows = cells.Split(',').Select((cell, row) => $"{row + 1},retired,M,70,1,{cell}\n");
        scratch.Write("census.csv", Heading + string.Concat(rows));
        return Tool.Run("value", Plan(when, census), "--json");
    }
}
