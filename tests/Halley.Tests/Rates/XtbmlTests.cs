using System.Text;
using Halley.Core;
using Halley.Core.Formulas;
using Halley.Files.Tables;
using static Halley.Tests.Rates.MadeUpXtbml;

namespace Halley.Tests.Rates;

public class XtbmlTests
{
    private static readonly Place Use = new("valuation.yaml", 7);

    private static readonly string SelectAndUltimate = FileOf(
        "9",
        Table("Age,Duation", Row(40, "1=0.1 2=0.2") + Row(41, "1=0.3 2="), "Select"),
        Table("Age", Cells("42=0.4 43=0.5"), "Ultimate")
    );

    [Fact]
    public void Keys_are_those_written_even_in_five_year_steps_and_out_of_order()
    {
        var rates = Read(ByAge("9", "105=2.5E-1 100=-1e-2 110=")).Tables[0].Rates;
        Assert.Equal([100, 105, 110], rates.Axes[0].Keys);
        Assert.Equal([-0.01, 0.25, double.NaN], rates.Cells);
        Assert.True(double.IsNaN(rates.Rate(102)));
        Assert.Equal("SOA table 9 (Rates)", rates.Name);
    }

    [Fact]
    public void A_table_in_five_year_steps_or_with_an_empty_cell_serves_only_the_ages_it_has()
    {
        const string Tier = "benefits: { pension: { status: retired, paid_as: life } }";
        using var scratch = new Scratch();
        scratch.Write("t7.xml", ByAge("7", "110=0.5 115=0.5 120=1"));
        scratch.Write("t8.xml", ByAge("8", "117= 118=0.5 119=0.5 120=1"));
        double Value(int id, int age) =>
            TestPlan
                .Small(
                    $"id,status,sex,age,benefit\n1,retired,M,{age},100\n",
                    Tier,
                    $"mortality: {{ soa: {id} }}",
                    tables: scratch.Folder
                )
                .Liability.Pvb;

        Assert.Equal(100 * (1 + (0.5 / 1.05) + (0.25 / 1.05 / 1.05)), Value(8, 118), 1e-9);
        Assert.Contains("117", Assert.Throws<InputException>(() => Value(8, 117)).Faults[0].Cause);
        Assert.Contains("111", Assert.Throws<InputException>(() => Value(7, 110)).Faults[0].Cause);
    }

    [Fact]
    public void A_scaling_factor_of_three_means_rates_per_thousand() =>
        Assert.Equal(
            12.5 / 1000,
            Read(FileOf("9", Table("Age", Cells("60=12.5"), scaling: "3"))).Tables[0].Rates.Rate(60)
        );

    [Theory]
    [InlineData("Attained Age", "age")]
    [InlineData("Aeg", "age")]
    [InlineData("Duation", "duration")]
    [InlineData("Years of Service", "service")]
    [InlineData("Calendar Year", "year")]
    public void Axis_names_become_formula_names(string written, string name) =>
        Assert.Equal([name], Read(FileOf("9", Table(written, Cells("2000=0.1")))).ToFormula(null, Use).Names());

    [Theory]
    [InlineData("Month")]
    [InlineData("Wage")]
    [InlineData("Issue Age")]
    [InlineData("Year")]
    public void A_table_by_something_else_loads_and_is_refused_when_used(string axis)
    {
        Xtbml file = Read(FileOf("9", Table(axis, Cells("1=0.1 2=0.2"))));
        Assert.Equal([0.1, 0.2], file.Tables[0].Rates.Cells);
        Assert.Contains("cannot look up", Refusal(file, null));
    }

    [Fact]
    public void A_table_with_no_rates_loads_and_is_refused_when_used() =>
        Assert.Contains("holds no rates", Refusal(Read(FileOf("9", Table("Age", "<Axis/>"))), null));

    [Fact]
    public void An_axis_with_one_key_may_be_left_out_of_the_values()
    {
        string text = ByAge("9", "60=0.1")
            .Replace(
                "</MetaData>",
                "<AxisDef id=\"Duration\"><MinScaleValue>3</MinScaleValue><MaxScaleValue>3</MaxScaleValue></AxisDef></MetaData>"
            );
        Assert.Equal(["age"], Read(text).ToFormula(null, Use).Names());
    }

    [Fact]
    public void Select_and_ultimate_rates_are_used_together()
    {
        Xtbml file = Read(SelectAndUltimate);
        var formula = Assert.IsType<Formula.SelectTable>(file.ToFormula(null, Use));
        Assert.Equal([0.1, 0.2, 0.3, double.NaN], formula.Select.Cells);
        Assert.Equal(0.5, formula.Ultimate.Rate(43));
        Assert.Same(formula.Ultimate, Assert.IsType<Formula.Table>(file.ToFormula("ultimate", Use)).Rates);
        Assert.Contains("need their ultimate rates", Refusal(file, "select"));
    }

    [Fact]
    public void A_part_is_a_number_or_whole_words()
    {
        Xtbml file = Read(
            FileOf("9", Table("Age", Cells("60=0.1"), "Retiree-Female"), Table("Age", Cells("60=0.2"), "Retiree-Male"))
        );
        Assert.All(["2", "male", "MALE retiree"], part =>
            Assert.Equal(0.2, Assert.IsType<Formula.Table>(file.ToFormula(part, Use)).Rates.Rate(60))
        );
        Assert.All([null, "", "0", "3", "retiree", "employee"], part =>
            Assert.Contains("1 = Retiree-Female; 2 = Retiree-Male", Refusal(file, part))
        );
    }

    [Theory]
    [InlineData("60=abc", "rate 'abc' is not a number")]
    [InlineData("60=NaN", "rate 'NaN' is not a number")]
    [InlineData("60=1e999", "is not a number")]
    [InlineData("60=0,5", "is not a number")]
    [InlineData("x=0.1", "key 'x' is not a number")]
    [InlineData("60=0.1 60=0.2", "two rates for age 60")]
    [InlineData("60=0.1<b/>", "only text belongs")]
    [InlineData("60=<", "cannot be read as XML")]
    public void A_bad_cell_is_reported_at_its_line(string cells, string cause)
    {
        Fault fault = Assert.Single(FaultsOf(ByAge("9", cells)));
        Assert.Contains(cause, fault.Cause);
        Assert.Equal(4, fault.Place.Line);
    }

    [Fact]
    public void Every_bad_cell_is_reported() => Assert.Equal(3, FaultsOf(ByAge("9", "60=a 61=b 62=0.1 63=c")).Count);

    [Fact]
    public void A_file_of_the_wrong_shape_is_refused()
    {
        Assert.Contains("not XTbML", FaultsOf("<html/>")[0].Cause);
        Assert.Contains("holds no table", FaultsOf(FileOf("9"))[0].Cause);
        Assert.Contains("as XML", FaultsOf(ByAge("9", "60=0.1") + ByAge("10", "60=0.1"))[0].Cause);
        Assert.Contains("do not match", FaultsOf(FileOf("9", Table("Age,Year", Cells("60=0.1"))))[0].Cause);
        Assert.Contains(
            "nested",
            FaultsOf(FileOf("9", Table("Age", string.Concat(Enumerable.Repeat("<Axis>", 100_000)))))[0].Cause
        );
    }

    [Fact]
    public void Entities_are_never_expanded()
    {
        Fault fault = Assert.Single(FaultsOf("<!DOCTYPE XTbML [<!ENTITY rate \"0.1\">]>" + ByAge("9", "60=&rate;")));
        Assert.Contains("entity 'rate'", fault.Cause);
        Assert.Equal(4, fault.Place.Line);
    }

    [Fact]
    public void A_damaged_file_gives_a_table_or_a_fault()
    {
        string[] pieces = System.Text.RegularExpressions.Regex.Split(SelectAndUltimate, "(<[^>]*>)");
        string[] spare =
        [
            .. pieces,
            "<Axis/>",
            "<Y/>",
            "<Table/>",
            "<Values/>",
            "<AxisDef/>",
            "<![CDATA[1]]>",
            "1e400",
            "-",
            "\0",
            "&",
        ];
        var random = new Random(2018);
        int loaded = 0,
            refused = 0;
        for (int trial = 0; trial < 3000; trial++)
        {
            string[] damaged = [.. pieces];
            for (int edits = random.Next(1, 4); edits > 0; edits--)
            {
                damaged[random.Next(pieces.Length)] = spare[random.Next(spare.Length)];
            }

            try
            {
                Xtbml file = Read(string.Concat(damaged));
                Assert.DoesNotContain(file.Tables.SelectMany(table => table.Rates.Cells), double.IsInfinity);
                Assert.NotEmpty(file.ToFormula(null, Use).Names());
                loaded++;
            }
            catch (InputException exception)
            {
                Assert.NotEmpty(exception.Faults[0].Remedy);
                refused++;
            }
        }

        Assert.True(loaded > 100 && refused > 100);
    }

    private static Xtbml Read(string text) => XtbmlReader.Read(Encoding.UTF8.GetBytes(text), "made-up.xml");

    private static IReadOnlyList<Fault> FaultsOf(string text) => Assert.Throws<InputException>(() => Read(text)).Faults;

    private static string Refusal(Xtbml file, string part)
    {
        Fault fault = Assert.Single(Assert.Throws<InputException>(() => file.ToFormula(part, Use)).Faults);
        Assert.Equal(Use, fault.Place);
        return fault.ToString();
    }
}
