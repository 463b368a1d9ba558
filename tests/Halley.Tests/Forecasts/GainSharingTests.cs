using Halley.Core.Contributions;
using Halley.Core.Forecasts;

namespace Halley.Tests.Forecasts;

public class GainSharingTests
{
    private const string Name = "pension.gain_sharing.";
    private static readonly string Example = Paths.Example("lsprs-2018");

    private static SharingAccount Account(double balance, ColaRules cola) =>
        new(
            new GainSharing(default, 0.5, 10, [new(0.6, 0.02, 1), new(0.8, 0.03, 2)], cola) { IsIndexed = true },
            new AccountYear(new AccountFacts(balance, 0, 0.05, 0), 0, 0, 0),
            2020,
            0.5
        );

    [Fact]
    public void The_2018_account_is_as_published()
    {
        var figures = Tool.Figures("value", Example, "--scenario", "published-liabilities");
        Assert.Equal(1_428_096, figures[Name + "transfer"], 5.0);
        Assert.Equal(1_957_062, figures[Name + "balance"], 5.0);
    }

    [Theory]
    [InlineData("null", 11, 1_785_663)]
    [InlineData("2", 2, 1_785_663)]
    [InlineData("0", 1, 0)]
    public void The_hurdle_pays_the_oldest_layers_whose_payments_stop_as_set(
        string setting,
        double years,
        double payment
    )
    {
        using var scratch = new Scratch();
        string folder = scratch.CopyExample("lsprs-2018");
        scratch.Edit("funding.yaml", "emptied_layers_pay: 2", $"emptied_layers_pay: {setting}");
        var layers = Halley
            .Files.Valuations.ValuationReader.Read(folder, new() { Scenarios = ["published-liabilities"] })
            .Value()
            .First.Funding!.Groups[0]
            .Layers;
        Assert.Equal(
            [0, 0, 6_256_362],
            layers.Where(layer => layer.Year is 1995 or 1997 or 1999).Select(layer => layer.Balance)
        );
        Assert.Equal(
            (years, payment),
            layers
                .Where(layer => layer.Year == 1995)
                .Select(layer => (layer.Amortization.Years, layer.FixedPayment!.Value))
                .Single()
        );
    }

    [Theory]
    [InlineData(0.59, 30, 0)]
    [InlineData(0.6, 30, 0.5 * (30 - (10 * 1.1)))]
    [InlineData(0.79, 500, 0.02 * 0.5 * 2000)]
    [InlineData(0.8, 500, 2 * 0.03 * 0.5 * 2000)]
    [InlineData(0.8, 10.5, 0)]
    public void The_transfer_is_a_share_over_the_indexed_hurdle_within_the_limit(
        double funded,
        double gain,
        double transfer
    )
    {
        SharingAccount account = Account(0, new ColaRules());
        account = account.Next(
            new SharingYear(gain, Return: 0.1, AssetGrowth: 1.1, funded, Inflation: 0.02, Pensions: 2000)
        );
        Assert.Equal(transfer, account.Latest.Transfer, 1e-9);
        account = account.Next(
            new SharingYear(Gain: 0, Return: 0, AssetGrowth: 0.8, funded, Inflation: 0.02, Pensions: 2000)
        );
        Assert.Equal(0.1, account.HurdleRise, 1e-12);
    }

    [Fact]
    public void Colas_follow_the_rules_of_size_and_frequency()
    {
        static List<double> Colas(double balance, ColaRules rules)
        {
            SharingAccount account = Account(balance, rules);
            var colas = new List<double>();
            for (int year = 0; year < 3; year++)
            {
                account = account.Next(
                    new SharingYear(
                        Gain: 0,
                        Return: 0,
                        AssetGrowth: 1,
                        FundedRatio: 0.9,
                        Inflation: 0.025,
                        Pensions: 2000
                    )
                );
                colas.Add(Math.Round(account.RiseInPensions / 0.5, 9));
            }

            return colas;
        }

        Assert.Equal([0.03, 0.03, 0], Colas(70, new()));
        Assert.Equal([0.03, 0.03, 0.01], Colas(70, new() { IsPartial = true }));
        Assert.Equal([0.025, 0, 0.025], Colas(70, new() { EveryYears = 2, UpToInflation = true }));
        Assert.Equal(
            [0, 0.02, 0],
            Colas(
                70,
                new()
                {
                    EveryYears = 2,
                    LastGranted = 2020,
                    LowReturn = new LowReturnLimit(0.07, 0.02),
                }
            )
        );
    }

    [Fact]
    public void Each_equivalent_adds_the_value_of_the_mean_transfers()
    {
        var found = Equivalents.Of(
            [
                [9, 9],
                [0, 220],
                [121, 121],
            ],
            0.1,
            10_000,
            cola => 10_000 * (1 + (10 * cola)),
            interest => 1000 / interest
        );
        Assert.Equal(200.0 / 10_000, found.Load, 1e-12);
        Assert.Equal(200.0 / 100_000, found.Cola, 2e-6);
        Assert.Equal(0.1 - (1000.0 / 10_200), found.ReturnCut, 2e-6);
    }

    [Fact]
    public void The_simulation_is_near_the_reports_and_replaces_the_assumed_cola()
    {
        var figures = Tool.Figures("forecast", Example, "--trials", "500");

        // The report has 35% to 50%. The example's README records that this falls a little short.
        Assert.InRange(figures[Name + "transfer_chance"], 0.30, 0.50);
        Assert.InRange(figures[Name + "equivalent_cola"], 0.004, 0.008);

        // That scenario has no COLA, and a refill of the account in its place.
        double without = Tool.Figures("value", Example, "--scenario", "prior-cola-method")["pension.aal"] - 9_111_298;
        Assert.Equal(without + 1_957_062, figures["pension.forecast.2018.aal"], 5.0);
    }

    [Theory]
    [InlineData("replaces: gain_sharing_cola", "replaces: cola", "'define' has no")]
    [InlineData("funded: 65%", "funded: 55%", "each given once")]
    [InlineData("spent: 5_164_014", "spent: 6_000_000", "spent")]
    [InlineData("from_age: 60\n      disabled_at_any_age: true", "from_age: 120", "whom its COLA covers")]
    public void Bad_settings_are_refused(string old, string replacement, string cause)
    {
        using var scratch = new Scratch();
        string folder = scratch.CopyExample("lsprs-2018");
        scratch.Edit("funding.yaml", old, replacement);
        Assert.Contains(cause, Assert.Single(Tool.Run("forecast", folder).Errors));
    }
}
