using System.Text.Json;
using Halley.Core.Liabilities.Reference;
using static Halley.Tests.Health.SmallCover;

namespace Halley.Tests.Health;

public class HealthCommandTests
{
    private const string Plan = """
        format: 1
        valuation_date: 2024-12-31
        census: { file: census.csv }
        assumptions: { interest: 5%, inflation: 3%, mortality: { by: sex, M: 10%, F: 4% }, pay_increase: 0, final_age: 65, payments: yearly, married: 0, spouse_older_by: 0 }
        define: { medical_premium: '1000 * trend(6%, 2025-01-01)' }
        every_tier:
          health_benefits:
            medical: { for: [retired, survivor], when: service >= 10, amounts: monthly, premium: medical_premium, cap: 1100, participation: 50% }
        tiers: { all: {} }
        health: { funding: pay as you go }
        scenarios:
          uncapped: { every_tier: { health_benefits: { medical: { cap: null } } } }
          taxed: { include: excise-tax.yaml }
        """;

    private static readonly string Retiree = Member("service=20 coverage=single");

    [Fact]
    public void Explain_shows_each_years_premium_cap_and_subsidy()
    {
        JsonElement[] rows = Run(Retiree, "explain", "--member", "1").Rows("Cover by year");
        Assert.Equal(CoverageYear.Shown, rows.Length);
        Assert.All(rows.Index(), row =>
        {
            double premium = 12_000 * Math.Pow(1.06, row.Index);
            Assert.Equal(premium, row.Item[5].GetDouble(), 1e-6);
            Assert.Equal(13_200, row.Item[6].GetDouble(), 1e-6);
            Assert.Equal(Math.Min(premium, 13_200), row.Item[7].GetDouble(), 1e-6);
        });
    }

    [Theory]
    [InlineData("trend_up", 0.07, 0.05)]
    [InlineData("trend_down", 0.05, 0.05)]
    [InlineData("rate_up", 0.06, 0.06)]
    [InlineData("rate_down", 0.06, 0.04)]
    public void Sensitivity_moves_trend_or_interest_by_a_point(string name, double trend, double interest) =>
        Assert.Equal(
            Worth(t => Man(t) * 12_000 * Math.Pow(1 + trend, t), interest),
            Run(Retiree, "value", "--sensitivity", "--scenario", "uncapped").Figures[$"health.aal.{name}"],
            1e-6
        );

    [Fact]
    public void A_scenario_switches_on_the_excise_tax() =>
        Assert.Equal(
            Worth(t =>
                Man(t)
                * 0.4
                * Math.Max(
                    0,
                    (12_000 * Math.Pow(1.06, t)) - ((t < 5 ? 11_850 : 10_200) * Math.Pow(1.03, 2025 + t - 2018))
                )
            ),
            Run(Retiree, "value", "--scenario", "taxed").Figures["health.aal"]
                - Run(Retiree, "value").Figures["health.aal"],
            1e-6
        );

    [Fact]
    public void Without_a_fund_the_employer_pays_the_years_benefits()
    {
        Dictionary<string, double> figures = Run(Retiree, "value").Figures;
        Assert.Equal(12_000, figures["health.contribution"], 1e-8);
        Assert.Equal(Worth(t => Man(t) * 12 * Math.Min(1000 * Math.Pow(1.06, t), 1100)), figures["health.uaal"], 1e-6);
        Assert.Equal(0.9 * 12_720, figures["health.payments.2026"], 1e-8);
    }

    [Fact]
    public void Heads_are_counted_from_the_census_to_those_covered()
    {
        Outcome outcome = Run(
            "id,status,sex,age,service,coverage\n1,retired,M,60,20,couple\n2,retired,M,60,20,\n3,retired,M,60,5,\n4,survivor,F,60,20,survivor\n",
            "value"
        );
        Assert.Equal(3, outcome.Figures["health.members.eligible"]);
        Assert.Equal(
            [4, -1, 3, 2.5, 0.5, 1],
            outcome.Rows("Head counts")[^1].EnumerateArray().Skip(1).Select(cell => Math.Round(cell.GetDouble(), 9))
        );

        // The year's average is that of monthly payments: 13/24 of those at its start and 11/24 of those at its end.
        Assert.Equal(
            (13.0 / 24 * 3.5) + (11.0 / 24 * ((1.5 * 0.9) + (2 * 0.96))),
            outcome.Figures["health.covered.2025"],
            1e-9
        );
    }

    private static Outcome Run(string census, string command, params string[] options)
    {
        using var scratch = new Scratch();
        scratch.Write("census.csv", census);
        scratch.Write(
            "excise-tax.yaml",
            File.ReadAllText(Path.Combine(Paths.Example("lafpp-2017"), "excise-tax.yaml"))
        );
        Outcome outcome = Tool.Run([command, scratch.Write("valuation.yaml", Plan), "--json", .. options]);
        Assert.True(outcome.ExitCode == 0, outcome.Error);
        return outcome;
    }
}
