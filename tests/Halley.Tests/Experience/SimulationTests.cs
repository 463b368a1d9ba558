namespace Halley.Tests.Experience;

public sealed class SimulationTests : IDisposable
{
    private const string Health = """
            health_benefits:
              subsidy:
                for: [retirement, retired, survivor]
                amounts: monthly
                subsidy: { by: coverage, single: 300, couple: 500, survivor: 200 }
                participation: 80%
                spouses: 50%

        health: { cost_method: entry age percent, funding: pay as you go }
        pension:
        """;

    private static readonly string Plan = File.ReadAllText(
            Path.Combine(Paths.Example("year-to-year"), "prior", "valuation.yaml")
        )
        .ReplaceLineEndings("\n");
    private static readonly string Members = File.ReadAllText(Path.Combine(Paths.Example("model-plan"), "census.csv"));

    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Theory]
    [InlineData("start of year", "yearly", 1)]
    [InlineData("start of year", "monthly", 2)]
    [InlineData("middle of year", "monthly", 3)]
    public void Simulated_years_leave_under_a_ten_thousandth_unexplained(string leaving, string payments, int seed)
    {
        string plan = Plan.Replace("middle of year", leaving)
            .Replace("payments: monthly", $"payments: {payments}")
            .Replace("\npension:", Health);
        Assert.Equal(
            "",
            string.Concat(
                Simulate(
                    plan,
                    Members,
                    "--years",
                    "3",
                    "--seed",
                    $"{seed}",
                    "--scenario",
                    "what-happened",
                    "--pay-noise",
                    "3%"
                ).Errors
            )
        );
        for (int year = 2025; year <= 2028; year++)
        {
            scratch.Write($"years/{year}/valuation.yaml", plan.Replace("2025-06-30", $"{year}-06-30"));
        }

        for (int year = 2026; year <= 2028; year++)
        {
            Dictionary<string, double> figures = Tool.Figures(
                "gain-loss",
                scratch[$"years/{year - 1}"],
                scratch[$"years/{year}"]
            );
            Assert.Equal((0, 0), (figures["members.appeared"], figures["members.vanished"]));
            Assert.True(figures["pension.gain.pay"] < 0 && figures["members.joined"] > 0);
            foreach (string program in (string[])["pension", "health"])
            {
                double aal = figures[$"{program}.aal.current"];
                double sources = figures
                    .Where(figure =>
                        figure.Key.StartsWith($"{program}.gain.", StringComparison.Ordinal)
                        && figure.Key != $"{program}.gain.total"
                    )
                    .Sum(figure => figure.Value);
                Assert.InRange(figures[$"{program}.gain.unexplained"] / aal, -0.0001, 0.0001);
                Assert.Equal(figures[$"{program}.aal.expected"] - aal, sources, 0.01);
            }
        }
    }

    [Fact]
    public void Members_retire_at_the_true_rate_with_the_plan_s_pension()
    {
        string census =
            "id,status,sex,age,service,salary,contribution_balance\n"
            + string.Concat(Enumerable.Range(1, 4000).Select(id => $"{id},active,M,60,20,50000,1000\n"));
        Simulate(
            Plan.Replace("middle of year", "start of year").Replace("months: 36", "months: 12"),
            census,
            "--years",
            "1",
            "--seed",
            "1",
            "--scenario",
            "what-happened"
        );
        string[][] rows = [.. File.ReadLines(scratch["years/2026/census.csv"]).Select(line => line.Split(','))];
        string[][] retired = [.. rows.Where(row => row.Contains("retired"))];
        double Number(string[] row, string column) =>
            double.Parse(row[Array.IndexOf(rows[0], column)], System.Globalization.CultureInfo.InvariantCulture);

        // Each band is three standard deviations wide on either side.
        Assert.Equal(0.22, retired.Length / 4000.0, 3 * Math.Sqrt(0.22 * 0.78 / 4000));
        Assert.Equal(
            0.8,
            retired.Count(row => Number(row, "survivor_share") > 0) / (double)retired.Length,
            3 * Math.Sqrt(0.8 * 0.2 / retired.Length)
        );
        Assert.All(retired, row => Assert.Equal(0.02 * 20 * (50_000 / 1.04) * 1.02, Number(row, "benefit"), 1e-6));
        Assert.All(rows.Where(row => row.Contains("active")), row =>
            Assert.Equal(50_000 * 1.04, Number(row, "salary"), 1e-6)
        );
    }

    [Fact]
    public void A_seed_gives_the_same_year_on_any_threads_and_nothing_is_overwritten()
    {
        Simulate(Plan, Members, "--years", "1", "--seed", "7", "--threads", "1");
        string first = File.ReadAllText(scratch["years/2026/census.csv"]);
        Assert.Contains("is not overwritten", Simulate(Plan, Members, "--years", "1", "--seed", "8").Error);
        Assert.Equal(first, File.ReadAllText(scratch["years/2026/census.csv"]));
        Directory.Delete(scratch["years"], recursive: true);
        Simulate(Plan, Members, "--years", "1", "--seed", "7", "--threads", "3");
        Assert.Equal(first, File.ReadAllText(scratch["years/2026/census.csv"]));
    }

    [Theory]
    [InlineData("survivor: 50%", "survivor: 50%, for_years: 10", "1", "is not a pension for life")]
    [InlineData("survivor: 50%", "survivor: 50%, pop_up: 1.1 * amount", "1", "has a pop-up")]
    [InlineData("7%", "7%", "0", "must be from 1 to 50")]
    public void What_cannot_be_simulated_is_refused_and_nothing_is_written(
        string old,
        string replacement,
        string years,
        string message
    )
    {
        Assert.Contains(
            message,
            Assert.Single(Simulate(Plan.Replace(old, replacement), Members, "--years", years, "--seed", "1").Errors)
        );
        Assert.False(Directory.Exists(scratch["years"]));
    }

    [Fact]
    public void A_drop_is_refused() =>
        Assert.Contains(
            "has a DROP",
            Tool.Run(
                "census",
                "simulate",
                Paths.Example("lafpp-2017"),
                "--years",
                "1",
                "--seed",
                "1",
                "--to",
                scratch["years"],
                "--tables",
                scratch.Folder
            ).Error
        );

    [Fact]
    public void The_example_shows_a_loss_from_pay()
    {
        Dictionary<string, double> figures = Tool.Figures(
            "gain-loss",
            Path.Combine(Paths.Example("year-to-year"), "prior"),
            Path.Combine(Paths.Example("year-to-year"), "current")
        );
        Assert.True(figures["pension.gain.pay"] < 0);
        Assert.InRange(figures["pension.gain.unexplained"] / figures["pension.aal.current"], -0.0001, 0.0001);
    }

    private Outcome Simulate(string plan, string census, params string[] options)
    {
        scratch.Write("plan/census.csv", census);
        return Tool.Run([
            "census",
            "simulate",
            scratch.Write("plan/valuation.yaml", plan),
            "--to",
            scratch["years"],
            .. options,
        ]);
    }
}
