using Halley.Core.Accounting;
using Halley.Core.Accounting.Settings;

namespace Halley.Tests.Accounting;

public class EmployerTests
{
    [Fact]
    public void A_year_worked_by_hand()
    {
        var changes = new YearOfChanges
        {
            Opening = 1000,
            ServiceCost = 50,
            Interest = 70,
            BenefitTerms = 10,
            Experience = 45,
            Assumptions = -90,
            Payments = 60,
            OpeningPosition = 800,
            EmployerContributions = 60,
            OtherEntityContributions = 20,
            MemberContributions = 25,
            InvestmentIncome = 132,
            Expenses = 5,
            ExpectedReturn = 0.1,
        };
        Expense plan = Expense.Of(
            2025,
            changes,
            4.5,
            [new(2024, DeferralSource.Investment, 100, 5), new(2024, DeferralSource.Experience, -20, 2)]
        );

        // Projected earnings are 10% of 800 + 40 / 2, or 82, so the investments gained 50.
        const double Whole = 50 + 70 + 10 - 25 - 82 + 5 + (10 - 10) - 20 + (20 - 10);
        Assert.Equal(Whole, plan.Total, 1e-9);
        Assert.Equal(35 + (60 - 40), plan.Deferrals.Balances().Outflows, 1e-9);
        Assert.Equal(70, plan.Deferrals.Balances().Inflows, 1e-9);
        Assert.Equal(5 - 10 - 10, plan.Deferrals.RecognisedIn(2029), 1e-9);

        ProportionateShare city = ProportionateShare.AllOf(
            plan,
            [
                new("city", 0.7, 0.6, 60),
                new("state", 0.3, 0.4, 20) { OnBehalfOf = new Dictionary<string, double> { ["city"] = 0.3 } },
            ]
        )[0];
        Assert.Equal((0.7 * Whole) + (0.1 * (200 - (80 - 10)) / 4.5) + ((60 - (0.7 * 80)) / 4.5), city.Expense, 1e-9);
        Assert.Equal(0.3 * Whole, city.SupportedExpense, 1e-9);
    }

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(3)]
    [InlineData(4)]
    public void Ten_years_keep_the_books_in_balance(int seed)
    {
        var random = new Random(seed);
        double Draw(double least, double most) => least + (random.NextDouble() * (most - least));
        double[] Split(params double[] weights) => [.. weights.Select(weight => weight / weights.Sum())];
        (double liability, double position, double deferred, double arisen, double recognised) = (1000, 700, 0, 0, 0);
        (double[] prior, double[] deferredBy) = ([0.5, 0.3, 0.2], new double[3]);
        IReadOnlyList<Deferral>[] own =
        [
            [],
            [],
            [],
        ];
        Expense plan = null;
        for (int year = 2020; year < 2030; year++)
        {
            double[] now = Split(Draw(1, 3), year == 2024 ? 0 : Draw(1, 3), Draw(1, 3)),
                paid = [Draw(0, 40), Draw(0, 40), Draw(0, 40)];
            var changes = new YearOfChanges
            {
                Opening = liability,
                ServiceCost = Draw(30, 60),
                Interest = 0.07 * liability,
                BenefitTerms = Draw(-20, 20),
                Experience = Draw(-50, 50),
                Assumptions = Draw(-90, 90),
                Payments = Draw(40, 90),
                OpeningPosition = position,
                EmployerContributions = paid[0] + paid[1],
                OtherEntityContributions = paid[2],
                MemberContributions = Draw(0, 20),
                InvestmentIncome = Draw(-0.1, 0.25) * position,
                Expenses = Draw(0, 3),
                Other = Draw(-2, 2),
                ExpectedReturn = 0.07,
            };
            plan = Expense.Of(year, changes, year == 2022 ? 0.4 : Draw(1, 12), plan?.Deferrals.CarriedForward ?? []);
            (double outflows, double inflows) = plan.Deferrals.Balances();
            Assert.Equal(
                changes.ClosingNetLiability - (liability - position) + paid.Sum() - (outflows - inflows - deferred),
                plan.Total,
                1e-8
            );

            Participant[] all =
            [
                .. Enumerable
                    .Range(0, 3)
                    .Select(i => new Participant($"p{i}", now[i], prior[i], paid[i]) { Deferrals = own[i] }),
            ];
            all[2] = all[2] with { OnBehalfOf = new Dictionary<string, double> { ["p0"] = now[2] } };
            IReadOnlyList<ProportionateShare> shares = ProportionateShare.AllOf(plan, all);
            for (int i = 0; i < 3; i++)
            {
                double net = shares[i].Deferrals.Balances().Outflows - shares[i].Deferrals.Balances().Inflows;
                Assert.Equal(
                    shares[i].NetLiability - (prior[i] * (liability - position)) + paid[i] - (net - deferredBy[i]),
                    shares[i].Expense,
                    1e-8
                );
                (deferredBy[i], own[i]) = (net, shares[i].Own.CarriedForward);
            }

            Assert.Equal(plan.Total, shares.Sum(share => share.Expense), 1e-8);
            Assert.Equal(changes.ClosingNetLiability, shares.Sum(share => share.NetLiability), 1e-8);
            Assert.Equal(outflows - inflows, deferredBy.Sum(), 1e-8);
            Assert.All(plan.Deferrals.All.Concat(shares[0].Own.All), each =>
                Assert.Equal(each.Amount, Enumerable.Range(2019, 30).Sum(each.RecognisedIn), 1e-8)
            );
            arisen += changes.Experience + changes.Assumptions + plan.ProjectedEarnings - changes.InvestmentIncome;
            recognised += plan.Deferrals.RecognisedIn(year);
            (liability, position, deferred, prior) = (
                changes.Closing,
                changes.ClosingPosition,
                outflows - inflows,
                now
            );
        }

        Assert.Equal(arisen, recognised + plan.Deferrals.FutureYears.Sum(plan.Deferrals.RecognisedIn), 1e-8);
    }

    [Fact]
    public void The_small_city_has_a_whole_note()
    {
        Outcome outcome = Tool.Run("gasb", Paths.Example("small-city-health"), "--json");
        Assert.True(outcome.ExitCode == 0, outcome.Error);
        Assert.All(
            [
                "Net OPEB liability",
                "Members covered by the benefit terms",
                "The plan and its assumptions",
                "Sensitivity of the net liability",
                "OPEB expense",
                "Future recognition of deferrals",
                "Deferrals to carry forward",
            ],
            title => Assert.NotEmpty(outcome.Rows(title))
        );
        double Figure(string name) => outcome.Figures[$"health.gasb.{name}"];
        double interest = 0.0425 * (3_120_000 + 131_000 - (205_000 / 2)),
            years = Figure("recognition_period");
        double loss = Figure("total_liability") - (3_120_000 + 131_000 + interest - 70_000 - 205_000);
        Assert.Equal(131_000 + interest + ((loss - 70_000) / years) - 12_000 + 18_000 - 6_000, Figure("expense"), 0.01);
        Assert.Equal((loss * (1 - (1 / years))) + (144_000 * 5 / 8) + 218_000, Figure("deferred_outflows"), 0.01);
        Assert.Equal(
            (70_000 * (1 - (1 / years))) + (96_000 * 5 / 8) + (45_000 * 5.5 / 7.5),
            Figure("deferred_inflows"),
            0.01
        );
    }

    [Fact]
    public void Shares_are_read_from_the_file()
    {
        using var scratch = new Scratch();
        scratch.CopyExample("small-city-health");
        scratch.Edit(
            "valuation.yaml",
            "later_contributions: 218,000",
            "shares: { a: { proportion: 75%, prior_proportion: 75%, contributions: 153750 }, b: { proportion: 25%, prior_proportion: 25%, contributions: 51250 } }"
        );
        Dictionary<string, double> figures = Tool.Figures("gasb", scratch.Folder);
        Assert.Equal(0.75 * figures["health.gasb.expense"], figures["health.gasb.share.a.expense"], 0.01);
    }

    [Theory]
    [InlineData("year: 2024, source", "year: 2025, source", "not from a year before")]
    [InlineData("year: 2024, source", "year: 2023, source", "listed twice")]
    [InlineData("source: experience", "source: investment", "five years")]
    [InlineData("source: experience", "source: proportion", "does not belong here")]
    [InlineData(", years: 7.5", "", "'years' is missing")]
    [InlineData(
        "later_contributions: 218,000",
        "shares: { a: { proportion: 90%, prior_proportion: 1, contributions: 205000 } }",
        "adds to 90%"
    )]
    [InlineData(
        "later_contributions: 218,000",
        "shares: { a: { proportion: 1, prior_proportion: 1, contributions: 5 } }",
        "but the plan received 205,000"
    )]
    [InlineData(
        "later_contributions: 218,000",
        "shares: { a: { proportion: 1, prior_proportion: 1, contributions: 5, on_behalf_of: { b: 1 } } }",
        "no employer 'b'"
    )]
    public void Bad_input_is_refused(string old, string replacement, string message)
    {
        using var scratch = new Scratch();
        scratch.CopyExample("small-city-health");
        scratch.Edit("valuation.yaml", old, replacement);
        Outcome outcome = Tool.Run("gasb", scratch.Folder);
        Assert.Equal(2, outcome.ExitCode);
        Assert.Contains(message, outcome.Error, StringComparison.Ordinal);
    }
}
