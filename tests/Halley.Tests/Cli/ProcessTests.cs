using System.Diagnostics;
using System.Globalization;

namespace Halley.Tests.Cli;

/// <summary>What can be seen only with the tool in a process of its own.</summary>
public sealed class ProcessTests : IDisposable
{
    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Fact]
    public async Task With_no_browser_there_is_a_warning_and_the_rest_is_written()
    {
        Assert.SkipUnless(OperatingSystem.IsLinux(), "Only on Linux is a browser sought on the PATH alone.");
        ProcessStartInfo start = Tool.Process(
            scratch.Folder,
            "value",
            Paths.Example("model-plan"),
            "--format",
            "pdf",
            "--format",
            "csv"
        );
        start.Environment["PATH"] = scratch.Folder;
        using Process halley = Process.Start(start);
        Outcome outcome = await End(halley);
        Assert.Equal(0, outcome.ExitCode);
        Assert.Contains("warning: There is no Chrome, Edge or Chromium to print the PDF.", outcome.Error);
        Assert.Equal(
            ["valuation.csv", "valuation.html"],
            Directory.GetFiles(scratch["halley-out"]).Select(Path.GetFileName).Order()
        );
    }

    [Fact]
    public async Task Ctrl_C_stops_a_long_run_with_nothing_written()
    {
        Assert.SkipUnless(OperatingSystem.IsLinux(), "The signal is sent as on Linux.");
        ProcessStartInfo start = Tool.Process(
            scratch.Folder,
            "forecast",
            Paths.Example("lafpp-2017"),
            "--trials",
            "500000",
            "--threads",
            "1",
            "--tables",
            scratch.Folder
        );

        // Tests that run in the background would pass on their deafness to Ctrl-C.
        start.ArgumentList.Insert(0, start.FileName);
        start.ArgumentList.Insert(0, "--default-signal=INT");
        start.FileName = "env";
        using Process halley = Process.Start(start);
        try
        {
            // By then it is well past its start, and far from its end.
            while (!halley.HasExited && halley.TotalProcessorTime < TimeSpan.FromSeconds(1))
            {
                await Task.Delay(20, TestContext.Current.CancellationToken);
                halley.Refresh();
            }

            using Process signal = Process.Start(
                "sh",
                ["-c", "kill -INT " + halley.Id.ToString(CultureInfo.InvariantCulture)]
            );
            Assert.Equal(new Outcome(130, "", "Stopped.\n"), await End(halley));
            Assert.Empty(Directory.GetFileSystemEntries(scratch.Folder));
        }
        finally
        {
            halley.Kill();
        }
    }

    [Fact]
    public async Task The_start_up_profile_changes_no_result_even_when_it_is_spoilt()
    {
        Assert.SkipUnless(
            OperatingSystem.IsLinux() && Environment.ProcessorCount > 1,
            "The profile needs two cores, and only on Linux can its folder be moved."
        );
        Outcome first = await Value();
        string profile = Assert.Single(Directory.GetFiles(scratch["halley"], "*", SearchOption.AllDirectories));
        Assert.Equal((0, first), (first.ExitCode, await Value()));
        File.WriteAllText(profile, "not a profile");
        Assert.Equal(first, await Value());

        async Task<Outcome> Value()
        {
            ProcessStartInfo start = Tool.Process(scratch.Folder, "value", Paths.Example("model-plan"), "--json");
            start.Environment["XDG_DATA_HOME"] = scratch.Folder;
            using Process halley = Process.Start(start);
            return await End(halley);
        }
    }

    private static async Task<Outcome> End(Process halley)
    {
        CancellationToken cancel = TestContext.Current.CancellationToken;
        string[] texts = await Task.WhenAll(
            halley.StandardOutput.ReadToEndAsync(cancel),
            halley.StandardError.ReadToEndAsync(cancel)
        );
        await halley.WaitForExitAsync(cancel);
        return new Outcome(halley.ExitCode, texts[0], texts[1]);
    }
}
