using System.Diagnostics;
using System.Globalization;
using Halley.Reports.Renderers;
using Microsoft.Playwright;

namespace Halley.Tests.Web;

/// <summary>The workbench in a real browser, served by the tool that HALLEY_TOOL names, or else by the built one.</summary>
public class BrowserTests
{
    private const float Patience = 120_000;

    [Fact]
    public async Task Staff_change_the_return_drill_down_save_and_download()
    {
        Assert.SkipWhen(PdfReport.Browser() is null, "There is no Chrome, Edge or Chromium.");
        using Scratch plan = new(), elsewhere = new();
        plan.CopyExample("model-plan");
        string[] command = Environment.GetEnvironmentVariable("HALLEY_TOOL") is { Length: > 0 } tool ? [tool] : ["dotnet", Path.Combine(AppContext.BaseDirectory, "halley.dll")];
        using Process server = Process.Start(new ProcessStartInfo(command[0], [.. command[1..], "serve", plan.Folder]) { WorkingDirectory = elsewhere.Folder, RedirectStandardOutput = true, RedirectStandardError = true });
        try
        {
            string address = await server.StandardOutput.ReadLineAsync(TestContext.Current.CancellationToken);
            using IPlaywright playwright = await Playwright.CreateAsync();
            await using IBrowser browser = await playwright.Chromium.LaunchAsync(new() { ExecutablePath = PdfReport.Browser(), Timeout = Patience });
            IPage page = await browser.NewPageAsync(new() { ViewportSize = new() { Width = 768, Height = 1024 } });
            page.SetDefaultTimeout(Patience);
            List<string> errors = [];
            page.Console += (_, message) => errors.AddRange(message.Type == "error" ? [message.Text] : []);
            page.PageError += (_, error) => errors.Add(error);
            Task See(string text) => page.GetByText(text).First.WaitForAsync();
            await page.GotoAsync(address);
            await See("Beside the baseline");
            Assert.True(await page.EvaluateAsync<bool>("document.documentElement.scrollWidth <= innerWidth"));

            // By keyboard alone: past the four pages' links to the first control.
            for (int tab = 0; tab < 5; tab++)
            {
                await page.Keyboard.PressAsync("Tab");
            }

            await page.Keyboard.TypeAsync("6");
            await page.Keyboard.PressAsync("Tab");
            double aal = Tool.Figures("value", plan.Folder, "--interest", "6%")["pension.aal"];
            await See(aal.ToString("$#,0", CultureInfo.InvariantCulture));

            IDownload download = await page.RunAndWaitForDownloadAsync(() => page.GetByText("Download the report").PressAsync("Enter"));
            Assert.Contains(aal.ToString("$#,0", CultureInfo.InvariantCulture), File.ReadAllText(await download.PathAsync()));

            await page.Locator("main a").First.PressAsync("Enter");
            await page.GetByRole(AriaRole.Link, new() { Name = "general, active" }).PressAsync("Enter");
            await See("largest pension liability first");
            string id = await page.Locator("main a").First.InnerTextAsync();
            await page.Locator("main a").First.PressAsync("Enter");
            await page.Locator("main header").GetByText($"Member {id}").WaitForAsync();

            await page.GetByLabel("Scenario's name").FillAsync("six");
            await page.Keyboard.PressAsync("Enter");
            await See("Saved ");
            Assert.Equal(aal, Tool.Figures("value", plan.Folder, "--scenario", "six")["pension.aal"]);

            plan.Edit("valuation.yaml", "final_age: 70", "final_aeg: 70");
            await See("There is no setting 'final_aeg' here.");
            Assert.Empty(errors);
        }
        finally
        {
            server.Kill(entireProcessTree: true);
            server.WaitForExit();
        }
    }
}
