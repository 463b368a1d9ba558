using System.Globalization;
using System.Net;
using Halley.Cli;
using Halley.Cli.Commands;
using Halley.Core;
using Halley.Files.Valuations;

namespace Halley.Tests.Web;

public sealed class WorkbenchTests : IDisposable
{
    private readonly Scratch scratch = new();
    private readonly HttpClient client = new(new HttpClientHandler { UseProxy = false });
    private readonly Halley.Web.Server server;
    private readonly Uri address;

    public WorkbenchTests()
    {
        scratch.Write("census.csv", "id,status,sex,age,benefit\n<script>,retired,M,70,1000\nb,retired,F,80,500");
        scratch.Write(
            "valuation.yaml",
            """
            format: 1
            name: <b>Plan</b>
            valuation_date: 2024-12-31
            census: { file: census.csv }
            assumptions: { interest: 10%, mortality: 0, payments: yearly } # kept
            tiers: { all: { benefits: { pension: { status: retired, paid_as: { for_years: 2 } } } } }
            assets: { market: 1000 }
            pension: { funding: { amortization: { method: level dollar, years: 2 } } }
            """
        );
        server = ServeCommand.Open(scratch.Folder, new ReadOptions { Tables = scratch.Folder });
        address = new Uri(server.Start(0));
    }

    public void Dispose()
    {
        client.Dispose();
        server.Dispose();
        scratch.Dispose();
    }

    [Theory]
    [InlineData("", "", "", HttpStatusCode.OK)]
    [InlineData("?", "", "", HttpStatusCode.Forbidden)]
    [InlineData("?token=0", "", "", HttpStatusCode.Forbidden)]
    [InlineData("", "Host", "plan.example", HttpStatusCode.Forbidden)]
    [InlineData("", "Origin", "http://plan.example", HttpStatusCode.Forbidden)]
    public async Task Only_a_request_with_the_token_from_its_own_page_is_answered(
        string query,
        string header,
        string value,
        HttpStatusCode status
    )
    {
        using var request = new HttpRequestMessage(
            HttpMethod.Get,
            query == "" ? address : new Uri(address, "/" + query)
        );
        request.Headers.TryAddWithoutValidation(header == "" ? "Accept" : header, value);
        Assert.Equal("127.0.0.1", address.Host);
        Assert.Equal(status, (await client.SendAsync(request, TestContext.Current.CancellationToken)).StatusCode);
    }

    [Fact]
    public async Task A_what_if_is_beside_the_baseline_and_saves_as_a_scenario_that_commands_can_use()
    {
        string before = File.ReadAllText(scratch["valuation.yaml"]),
            page = await Ask("results", "interest=25&amortization=1");
        Assert.Contains(Dollars(1500 * (1 + (1 / 1.1))), page);
        Assert.Contains(Dollars((1500 * 1.8) - 1000), page);
        Assert.StartsWith("Saved", await Ask("scenario", "interest=25&amortization=1&name=high", HttpMethod.Post));
        Assert.Equal(
            (1500 * 1.8) - 1000,
            Tool.Figures("value", scratch.Folder, "--scenario", "high")["pension.contribution"],
            1e-9
        );
        Assert.Equal(before, File.ReadAllText(scratch["valuation.yaml"]));
        Assert.Contains("Nothing was saved", await Ask("scenario", "interest=5&name=high", HttpMethod.Post));
        Assert.Contains("Nothing was saved", await Ask("scenario", "interest=5&name=../valuation", HttpMethod.Post));
    }

    [Fact]
    public async Task Members_are_reached_through_their_group_and_their_text_stays_text()
    {
        Assert.Contains("program=pension&amp;group=0", await Ask("results", "view=members"));
        string group = await Ask("results", "view=members&program=pension&group=0"),
            member = await Ask("results", "view=members&member=%3Cscript%3E");
        Assert.Contains("member=%3Cscript%3E\">&lt;script&gt;</a>", group);
        Assert.Contains(Dollars(1000 * (1 + (1 / 1.1))), member);
        Assert.DoesNotMatch("<script>|<b>", group + member);
    }

    [Fact]
    public async Task A_changed_file_is_valued_again_and_a_broken_one_shows_its_row()
    {
        await Ask("results", "");
        string stamp = await Ask("stamp", "");
        scratch.Edit("census.csv", "1000", "2000");
        File.SetLastWriteTimeUtc(scratch["census.csv"], DateTime.UtcNow.AddSeconds(5));
        Assert.NotEqual(stamp, await Ask("stamp", ""));
        Assert.Contains(Dollars(2500 * (1 + (1 / 1.1))), await Ask("results", ""));
        scratch.Edit("census.csv", "500", "lots");
        Assert.Matches(@"census\.csv</td>\s*<td[^>]*>3</td>", await Ask("results", ""));
    }

    [Fact]
    public async Task A_control_that_moves_nothing_says_so()
    {
        Assert.Contains("The controls change nothing", await Ask("results", "inflation=3"));
        Assert.DoesNotContain("The controls change nothing", await Ask("results", "interest=3"));
    }

    [Fact]
    public async Task Mending_a_file_that_was_never_whole_is_seen()
    {
        scratch.Write("scenarios/new.yaml", "assumptions: {");
        string stamp = await Ask("stamp", "");
        Assert.Contains("new.yaml", await Ask("results", ""));
        scratch.Write("scenarios/new.yaml", "assumptions: [");
        File.SetLastWriteTimeUtc(scratch["scenarios/new.yaml"], DateTime.UtcNow.AddSeconds(5));
        Assert.NotEqual(stamp, stamp = await Ask("stamp", ""));
        scratch.Write("scenarios/new.yaml", "assumptions: { interest: 5% }");
        Assert.NotEqual(stamp, await Ask("stamp", ""));
    }

    [Theory]
    [InlineData("value", "Summary of provisions")]
    [InlineData("forecast", "Future valuations")]
    [InlineData("comparison", "Effects: pension")]
    [InlineData("economics", "The payroll is assumed to grow by 3.0%")]
    [InlineData("audit", "within the tolerance for 1 of the 1")]
    public async Task Each_page_can_be_downloaded_with_its_inputs_hashes(string view, string text)
    {
        scratch.Edit(
            "valuation.yaml",
            "assets:",
            "economics: { inflation: 2%, pay: { real_increase: 1% } }\nscenarios: { low: { assumptions: { interest: 5% } } }\nassets:"
        );
        scratch.Write("published.csv", "figure,published,tolerance\npension.members,2,0");
        string hash = Convert.ToHexStringLower(
            System.Security.Cryptography.SHA256.HashData(File.ReadAllBytes(scratch["census.csv"]))
        );
        foreach (string format in (string[])["html", "csv"])
        {
            string file = await Ask("download", $"view={view}&format={format}");
            Assert.True(
                file.Contains(text, StringComparison.Ordinal) && file.Contains(hash, StringComparison.Ordinal),
                file
            );
        }

        Assert.StartsWith("PK", await Ask("download", $"view={view}&format=xlsx"));
    }

    [Fact]
    public void A_run_shows_its_progress_and_stops_when_asked_with_nothing_written()
    {
        using StringWriter bar = new();
        Assert.Equal(
            0,
            Tool.Watched(
                new RunContext(1)
                {
                    Progress = new Progress(CancellationToken.None) { Stepped = new ProgressBar(bar, 0).Show },
                },
                "value",
                scratch.Folder,
                "--json"
            ).ExitCode
        );
        Assert.Matches(@"^\rSorting members \[ +\] +0%.*\r +\r$", bar.ToString());
        Assert.Equal(
            130,
            Tool.Watched(
                new RunContext(1) { Progress = new Progress(new CancellationToken(canceled: true)) },
                "value",
                scratch.Folder,
                "--out",
                scratch["out"]
            ).ExitCode
        );
        Assert.False(Directory.Exists(scratch["out"]));
    }

    private static string Dollars(double amount) => amount.ToString("$#,0", CultureInfo.InvariantCulture);

    private async Task<string> Ask(string route, string query, HttpMethod method = null)
    {
        using var request = new HttpRequestMessage(
            method ?? HttpMethod.Get,
            new Uri(address, $"/{route}{address.Query}&{query}")
        );
        return await (await client.SendAsync(request, TestContext.Current.CancellationToken)).Content.ReadAsStringAsync(
            TestContext.Current.CancellationToken
        );
    }
}
