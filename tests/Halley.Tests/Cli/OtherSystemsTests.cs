using Halley.Core;
using Halley.Reports.Renderers;

namespace Halley.Tests.Cli;

/// <summary>What differs on Windows and macOS, as far as it can be tried on any system.</summary>
public sealed class OtherSystemsTests : IDisposable
{
    private static readonly Dictionary<string, string> Variables = new()
    {
        ["ProgramFiles"] = @"C:\Program Files",
        ["ProgramFiles(x86)"] = @"C:\Program Files (x86)",
        ["LocalAppData"] = @"C:\Users\me\AppData\Local",
        ["HOME"] = "/Users/me",
        ["PATH"] = ".:/usr/bin",
    };

    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Theory]
    [InlineData(true, @"C:\Program Files (x86)\Microsoft\Edge\Application\msedge.exe", true)]
    [InlineData(true, @"C:\Users\me\AppData\Local\Google\Chrome\Application\chrome.exe", true)]
    [InlineData(false, "/Applications/Google Chrome.app/Contents/MacOS/Google Chrome", true)]
    [InlineData(false, "/Users/me/Applications/Chromium.app/Contents/MacOS/Chromium", true)]
    [InlineData(false, "/usr/bin/google-chrome-stable", true)]
    [InlineData(false, "./chromium", false)]
    public void ABrowserIsFoundWhereItIsInstalled(bool isWindows, string installed, bool isFound) =>
        Assert.Equal(
            isFound ? installed : null,
            Browser.Find(isWindows, Variables.GetValueOrDefault, path => path == installed)
        );

    [Fact]
    public void ANamedBrowserIsUsedOrRefused()
    {
        Assert.Equal("/opt/b", Browser.Find(false, _ => "/opt/b", _ => true));
        Assert.Contains(
            "HALLEY_BROWSER: There is no file",
            Assert.Throws<InputException>(() => Browser.Find(false, _ => "/opt/b", _ => false)).Message
        );
    }

    [Fact]
    public void WindowsLineEndsAndBackslashesChangeNoFigure()
    {
        string folder = scratch.CopyExample("lsprs-2018");
        foreach (string file in Directory.GetFiles(folder, "*", SearchOption.AllDirectories))
        {
            File.WriteAllText(
                file,
                File.ReadAllText(file)
                    .ReplaceLineEndings("\r\n")
                    .Replace("members/", @"members\")
                    .Replace("file: rates/", @"file: rates\")
            );
        }

        Assert.Contains(@"members\", File.ReadAllText(scratch["valuation.yaml"]));
        Assert.Equal(Tool.Figures("value", Paths.Example("lsprs-2018")), Tool.Figures("value", folder));
    }

    [Fact]
    public void AStarThatTheShellLeftStandsForEachFolder()
    {
        Array.ForEach(["b", "a"], name => Tool.Run("init", scratch[name]));
        Outcome outcome = Tool.Run("value", scratch["*"], "--json");
        Assert.Equal(
            [scratch["a"], scratch["b"]],
            outcome.Json.GetProperty("plans").EnumerateArray().Select(plan => plan.GetProperty("path").GetString())
        );
        Assert.Equal(2, Tool.Run("value", scratch["x*"], "--json").ExitCode);
    }
}
