namespace Halley.Tests.Reports;

public sealed class FirstPageTests : IDisposable
{
    private readonly Scratch scratch = TwoPensions.Folder();

    public void Dispose() => scratch.Dispose();

    [Fact]
    public void The_accounts_give_the_net_liability()
    {
        scratch.Edit("valuation.yaml", "pension: { funding", "pension: { accounting: { bond_rate: 10% }, funding");
        Assert.Contains(
            "the total pension liability is $3,150, at a discount rate of 10.0%. The fund's $1,575 covers 50.0% of that, which leaves a net liability of $1,575.",
            Page("gasb", scratch.Folder)
        );
    }

    [Fact]
    public void The_forecast_says_what_it_supposes()
    {
        scratch.Edit("valuation.yaml", "assets:", "forecast: { years: 1, markets: { deviation: 0 } }\nassets:");
        string page = Page("forecast", scratch.Folder, "--trials", "10");
        Assert.Contains(
            "This forecast to 2025 supposes that the fund earns 10.0% every year, and that nobody joins.",
            page
        );
        Assert.Contains("goes from 50.0% in 2024 to 100.0% in 2025.", page);
        Assert.Contains("the funded ratio in 2025 is between 100.0% and 100.0%", page);
    }

    [Fact]
    public void Each_step_of_a_cost_study_is_measured_from_the_last()
    {
        // The third payment is worth 1,650 / 1.21 = 1,363.64. The ratios are 1,575 and 2,100 over 4,513.64.
        string page = Page("compare", scratch.Folder, "--scenario", "longer", "richer", "--steps");
        Assert.Contains(
            "Under 'longer', for pension benefits, the accrued liability rises by $1,364 to $4,514; the funded ratio goes from 50.0% to 34.89%",
            page
        );
        Assert.Contains(
            "Adding 'richer', for pension benefits, the funded ratio goes from 34.89% to 46.53%; the employer's contribution falls by $525 to $2,414.",
            page
        );
    }

    [Fact]
    public void The_audit_names_its_misses()
    {
        scratch.Write(
            "published.csv",
            "figure,published,tolerance\npension.aal,3150,1%\npension.uaal,1000,1%\npension.pvb,1,"
        );
        Assert.StartsWith(
            "Halley's own figure is within the tolerance for 1 of the 2 published figures that have one. It is outside it for pension.uaal. Figures with no tolerance are shown and not tested: there is 1.",
            Page("audit", scratch.Folder)
        );
    }

    [Fact]
    public void A_death_is_a_gain_and_a_study_counts_it()
    {
        // Half are expected to die each year, so a pension of 1 is worth 1 + 0.5 + 0.25 + ... = 2.
        const string Plan = """
            format: 1
            valuation_date: 2024-12-31
            census: { file: census.csv, defaults: { sex: F } }
            assumptions: { interest: 0, mortality: 50%, payments: yearly, rates: probabilities }
            tiers: { all: { benefits: { pension: { status: retired, paid_as: life } } } }

            """;
        scratch.Write("census.csv", "id,status,sex,age,benefit\n1,retired,M,60,1000\n2,retired,,60,3000");
        scratch.Write("next/census.csv", "id,status,sex,age,benefit\n1,retired,M,61,1000");
        scratch.Write("next/leavers.csv", "id,left_by\n2,death");
        scratch.Write("next/valuation.yaml", Plan.Replace("2024", "2025", StringComparison.Ordinal));
        scratch.Write(
            "valuation.yaml",
            Plan
                + "study: { by: [age], censuses: [{ date: 2024-12-31, file: census.csv }, { date: 2025-12-31, file: next/census.csv, leavers: next/leavers.csv }] }"
        );
        Assert.Contains(
            "went from $8,000 to $2,000. Last year's valuation expected $4,000, so the year brought a gain of $2,000. The largest cause: deaths after retirement, a gain of $2,000.",
            Page("gain-loss", scratch.Folder, scratch["next"])
        );
        Assert.Contains(
            "there were 1 against 1 expected, or 100.0%: no clear difference. Weighted by pay or pension, it is 150.0%.",
            Page("study", scratch.Folder)
        );
    }

    // The figures of the 2014 Los Angeles review.
    [Fact]
    public void The_economic_review_gives_the_returns_parts() =>
        Assert.Contains(
            "the assumed return is 7.5%: inflation of 3.25% and a real return of 5.12%",
            Tool.Run("economics", Paths.Example("lafpp-2014-economics"), "--json").Summary
        );

    private static string Page(params string[] arguments)
    {
        Outcome run = Tool.Run([.. arguments, "--json"]);
        Assert.True(run.ExitCode < 2, run.Error);
        Assert.EndsWith("Where the census gave no sex, a default was used.", run.Summary);
        return run.Summary;
    }
}
