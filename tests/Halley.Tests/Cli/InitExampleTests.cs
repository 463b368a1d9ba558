namespace Halley.Tests.Cli;

public sealed class InitExampleTests : IDisposable
{
    private readonly Scratch scratch = new();

    public static TheoryData<string> Names => [.. Directory.GetDirectories(Paths.Example("")).Select(Path.GetFileName)];

    public void Dispose() => scratch.Dispose();

    [Theory]
    [MemberData(nameof(Names))]
    public void ACopyStandsAloneAndGivesTheExamplesFigures(string name)
    {
        Assert.Equal(0, Tool.Run("init", scratch["copy"], "--example", name).ExitCode);
        Assert.All(["README.md", "valuation.schema.json"], file =>
            Assert.True(File.Exists(Path.Combine(scratch["copy"], file)))
        );
        Assert.Equal(Figures(Paths.Example(name)), Figures(scratch["copy"]));

        Dictionary<string, double> Figures(string folder) =>
            name == "year-to-year"
                ? Tool.Figures("gain-loss", Path.Combine(folder, "prior"), Path.Combine(folder, "current"))
            : name == "frs-2022" ? Tool.Figures("value", folder, "--scenario", "cells") // the same files, sooner
            : Tool.Figures(name.EndsWith("economics", StringComparison.Ordinal) ? "economics" : "value", folder);
    }

    [Theory]
    [InlineData("The examples are frs-2022, lafpp-2003, ", "--example", "../teachers")]
    [InlineData("An example has its own census", "--example", "teachers", "--census", "a.csv")]
    [InlineData("is there already, so nothing was written", "--example", "teachers")]
    public void NothingIsWrittenIfAnythingIsWrong(string said, params string[] options)
    {
        string mine = scratch.Write("census.csv", "mine");
        Outcome outcome = Tool.Run(["init", scratch.Folder, .. options]);
        Assert.Equal((2, "mine"), (outcome.ExitCode, File.ReadAllText(mine)));
        Assert.Contains(said, outcome.Error);
        Assert.Single(Directory.GetFileSystemEntries(scratch.Folder));
    }
}
