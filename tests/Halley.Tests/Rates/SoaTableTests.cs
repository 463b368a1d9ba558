using System.Globalization;
using System.Text.RegularExpressions;
using Halley.Core.Formulas;
using Halley.Core.Rates;
using Halley.Files;
using Halley.Files.Tables;

namespace Halley.Tests.Rates;

public class SoaTableTests
{
    private TableLibrary Library { get; } = new(Paths.Shared("data/soa"));

    [Fact]
    public void Every_cell_of_every_file_is_what_a_plain_text_search_finds()
    {
        string[] paths = Directory.GetFiles(Library.Folder, "*.xml");
        Assert.Equal(248, paths.Length);
        foreach (string path in paths)
        {
            var file = Xtbml.Read(path, default, new InputFiles());
            string[] texts = File.ReadAllText(path).Split("<Table>")[1..];
            Assert.Equal(($"t{file.Id}.xml", texts.Length), (Path.GetFileName(path), file.Tables.Count));
            foreach ((string text, XtbmlTable table) in texts.Zip(file.Tables))
            {
                double? row = null;
                MatchCollection matches = Regex.Matches(text, "<(Axis|Y) t=\"([^\"]*)\">([^<]*)");
                foreach (Match match in matches)
                {
                    double key = Number(match.Groups[2].Value);
                    if (match.Groups[1].Value == "Axis")
                    {
                        row = key;
                        continue;
                    }

                    Assert.Equal(Number(match.Groups[3].Value), table.Rates.Rate(row ?? key, key));
                }

                Assert.Equal(matches.Count(match => match.Groups[1].Value == "Y"), table.Rates.Cells.Length);
            }

            Assert.Contains(
                "age",
                file.ToFormula(file.Tables.Count == 1 ? null : $"{file.Tables.Count}", default).Names()
            );
        }
    }

    [Theory]
    [InlineData("employee", 18, 80)]
    [InlineData("healthy annuitant", 50, 120)]
    [InlineData("disabled", 18, 120)]
    public void The_parts_of_RP_2014_are_found_by_name(string part, double youngest, double oldest)
    {
        RateTable rates = Assert
            .IsType<Formula.Table>(Library.Read("3123", default, new InputFiles()).ToFormula(part, default))
            .Rates;
        Assert.Equal((youngest, oldest), (rates.Axes[0].Keys[0], rates.Axes[0].Keys[^1]));
        Assert.Matches($@"(?i)^SOA table 3123 \(RP-2014.*{part}.*-Male\)$", rates.Name);
    }

    // Widely quoted rates at 65: 1971 GAM, 1983 GAM, UP-1984, 1994 GAM, RP-2000 and Scale AA, for men.
    [Theory]
    [InlineData("818", 0.021260)]
    [InlineData("826", 0.015592)]
    [InlineData("831", 0.022562)]
    [InlineData("835", 0.014535)]
    [InlineData("987", 0.012737)]
    [InlineData("924", 0.014)]
    public void Well_known_rates_are_as_published(string id, double rate) => Assert.Equal(rate, Rates(id).Rate(65));

    [Fact]
    public void Table_3587_has_the_ages_it_holds_not_those_it_declares() =>
        Assert.Equal(Enumerable.Range(18, 63).Select(age => (double)age), Rates("3587").Axes[0].Keys);

    [Fact]
    public void Table_1136_has_six_empty_cells() => Assert.Equal(6, Rates("1136").Cells.Count(double.IsNaN));

    [Fact]
    public void Select_tables_come_with_their_ultimate_rates() =>
        Assert.All(["1002", "1136", "3265"], id =>
            Assert.IsType<Formula.SelectTable>(Library.Read(id, default, new InputFiles()).ToFormula(null, default))
        );

    [Fact]
    public void A_last_rate_below_one_is_kept() =>
        Assert.All(["817", "818", "831", "986", "988", "990", "1002", "1599", "3265"], id =>
            Assert.InRange(Library.Read(id, default, new InputFiles()).Tables[^1].Rates.Cells[^1], 0.01, 0.9999999)
        );

    [Fact]
    public void The_published_factors_back_to_2006_follow_from_MP_2014()
    {
        RateTable scale = Rates("3135");
        Assert.Equal(
            Rates("3139").Rate(65),
            Enumerable.Range(2007, 8).Aggregate(1.0, (product, year) => product * (1 - scale.Rate(65, year))),
            1e-12
        );
    }

    [Fact]
    public void MP_2021_is_a_rate_file_and_the_index_is_not()
    {
        Assert.Equal(
            2 * (120 - 20 + 1) * (2037 - 1951 + 1),
            RateFile.Read(Library.Find("mp-2021.csv"), default, new InputFiles()).Data.Count
        );
        Assert.Null(RateFile.Read(Library.Find("index.csv"), default, new InputFiles()));
    }

    private RateTable Rates(string id) => Library.Read(id, default, new InputFiles()).Tables[0].Rates;

    private static double Number(string text) =>
        text.Length == 0 ? double.NaN : double.Parse(text, CultureInfo.InvariantCulture);
}
