using Halley.Core;
using Halley.Core.Liabilities;
using Halley.Core.Liabilities.Reference;

namespace Halley.Tests.Formulas;

/// <summary>Each formula is the lump sum due to a woman of 60, in 2025, and both evaluators must give it.</summary>
public class FormulaTests
{
    private const string Census =
        "id,status,sex,age,service,unit,two,blank,hire_date,years_retired\n1,retired,F,60,12.5,fire,2,,2000-03-01,1\n2,retired,F,60,30,police,3,1,1990-01-01,1";
    private const string Rates = "rates: { by: age, between: linear, rates: { 50: 1%, 70: 5% } }";

    [Theory]
    [InlineData("1 + two * 3", 7)]
    [InlineData("(1 + two) * 3", 9)]
    [InlineData("10 - two - 3", 5)]
    [InlineData("12 / two / 3", 2)]
    [InlineData("12 / two * 3", 18)]
    [InlineData("-two ^ 2", -4)]
    [InlineData("two ^ 3 ^ 2", 512)]
    [InlineData("two ^ -1 * 3", 1.5)]
    [InlineData("1 - -two", 3)]
    [InlineData("2.5% * 1_000 + 1e2", 125)]
    [InlineData("min(service, 30, two) + max(service, 3, two)", 14.5)]
    [InlineData("floor(service) * 100 + ceiling(service)", 1213)]
    [InlineData("floor(-service)", -13)]
    [InlineData("round(service)", 13)]
    [InlineData("round(service + 0.2, 0.25)", 12.75)]
    [InlineData("abs(two - 5) + abs(two)", 5)]
    [InlineData("if(service < 10, 1, service < 20, 2, 3)", 2)]
    [InlineData("if(given(blank), blank, 7)", 7)]
    [InlineData("if(two = 2, 5, 1 / (two - 2))", 5)]
    [InlineData("year + valuation_year + years_from_valuation + interest", 4050.05)]
    public void Arithmetic(string formula, double expected) => Assert.Equal(expected, Value(formula), 1e-12);

    [Theory]
    [InlineData("two = 2 or two = 3 and false", true)]
    [InlineData("not two = 2 and false", false)]
    [InlineData("not two = 3", true)]
    [InlineData("two + 1 > 2", true)]
    [InlineData("two >= 2 and two <= 2 and two == 2", true)]
    [InlineData("two > 2 or two < 2 or two <> 2 or two != 2", false)]
    [InlineData("sex = \"female\" and unit = \"fire\"", true)]
    [InlineData("one_of(unit, \"police\", \"fire\")", true)]
    [InlineData("one_of(two, 1, 3)", false)]
    [InlineData("hire_date < 2000-03-02 and hire_date >= 2000-03-01", true)]
    [InlineData("given(blank) and blank > 0", false)]
    public void Conditions(string condition, bool expected) =>
        Assert.Equal(expected ? 1 : 2, Value($"if({condition}, 1, 2)"));

    [Theory]
    [InlineData("rates", 0.03)]
    [InlineData("110% * rates", 0.033)]
    [InlineData("set_back(rates, 5)", 0.02)]
    [InlineData("set_forward(rates, two)", 0.034)]
    [InlineData("rates(age = 52.5)", 0.015)]
    [InlineData("if(age < 60, 9%, rates) + if(age < 61, 9%, rates)", 0.03 + 0.09)]
    [InlineData("40% * by_sex(sex = \"M\") + 60% * by_sex", (0.4 * 0.06) + (0.6 * 0.03))]
    [InlineData("steps", 0.2)]
    [InlineData("by_unit", 4)]
    [InlineData("rates * improvement(1%, 2020, 2022)", 0.03 * 0.99 * 0.99)]
    [InlineData("improvement(scale, 2022, year)", 0.98 * 0.97 * 0.97)]
    [InlineData("improvement(scale, 2023, 2021)", 1 / (0.99 * 0.98))]
    public void Tables(string formula, double expected) =>
        Assert.Equal(
            expected,
            Value(
                formula,
                $$"""
                {{Rates}}
                by_sex: { by: sex, M: 2 * rates, F: rates }
                steps: { by: service, rates: { 0-9: 10%, 10-12: 20%, 13+: 30% } }
                by_unit: { by: unit, fire: 4, otherwise: 5 }
                scale: { by: [age, year], rates: { 60: { 2021: 0, 2022: 1%, 2023: 2%, 2024+: 3% } } }
                """
            ),
            1e-14
        );

    [Theory]
    [InlineData("year", 0.1 * 0.5, 0.1 * 0.25)]
    [InlineData("2026", 0.1 * 0.25, 0.1 * 0.25)]
    public void Improvement_is_generational_or_static(string to, double first, double second) =>
        Assert.Equal(
            1 + ((1 - first) / 1.05) + ((1 - first) * (1 - second) / 1.05 / 1.05),
            TestPlan
                .Small(
                    "id,status,sex,age,benefit\n1,retired,F,60,1",
                    "benefits: { one: { status: retired, paid_as: { for_years: 3 } } }",
                    $"mortality: '10% * improvement(50%, 2024, {to})'"
                )
                .Liability.Pvb,
            1e-14
        );

    [Fact]
    public void Taking_RP_2014_back_to_2006_divides_by_the_published_factors()
    {
        string census =
            "id,status,sex,age\n"
            + string.Concat(
                Enumerable.Range(20, 101).Select(age => $"m{age},retired,M,{age}\nf{age},retired,F,{age}\n")
            );
        double[] products = TestPlan
            .Small(
                census,
                """
                define: { scale: { soa: { M: 3135, F: 3136 } }, factors: { soa: { M: 3139, F: 3140 } } }
                benefits: { one: { status: retired, amount: 'improvement(scale, 2014, 2006) * factors', paid_as: lump_sum } }
                """,
                tables: Paths.Shared("data/soa")
            )
            .Census.Members.Pvb;
        Assert.All(products, product => Assert.Equal(1, product, 1e-4));
    }

    [Theory]
    [InlineData(0, 60, 1)]
    [InlineData(3, 57, 4)]
    [InlineData(24, 36, 25)]
    [InlineData(25, 60, null)]
    public void Select_rates_give_way_to_ultimate_ones(int yearsRetired, int age, int? duration)
    {
        System.Xml.Linq.XElement[] tables =
        [
            .. System.Xml.Linq.XDocument.Load(Paths.Shared("data/soa/t1136.xml")).Descendants("Values"),
        ];
        System.Xml.Linq.XElement row = duration is null
            ? tables[1]
            : tables[0].Elements("Axis").Single(axis => (int?)axis.Attribute("t") == age);
        Assert.Equal(
            (double)row.Descendants("Y").Single(cell => (int)cell.Attribute("t") == (duration ?? age)),
            TestPlan
                .Small(
                    $"id,status,sex,age,years_retired\n1,disabled,M,60,{yearsRetired}",
                    "benefits: { one: { status: disabled, amount: { soa: 1136 }, paid_as: lump_sum } }",
                    tables: Paths.Shared("data/soa")
                )
                .Liability.Pvb
        );
    }

    // The formula starts at line 11, column 17.
    [Theory]
    [InlineData("2 * servce", 4, "service")]
    [InlineData("2 * mni(age, 3)", 4, "min")]
    [InlineData("2 * ratse", 4, "rates")]
    [InlineData("rates(agee = 3)", 6, "age")]
    [InlineData("2 * unit", 4, "text, where a number")]
    [InlineData("if(age, 1, 2)", 3, "a number, where a condition")]
    [InlineData("if(age > 3, 1)", 0, "wrong arguments")]
    [InlineData("if(hire_date > 2000, 1, 2)", 15, "where a date")]
    [InlineData("if(unit < \"a\", 1, 2)", 3, "compares numbers or dates")]
    [InlineData("2 * (age + 1", 12, "closing bracket")]
    [InlineData("2 age", 2, "an operator")]
    [InlineData("2 * 1,000", 5, "no commas")]
    [InlineData("System.IO.File", 6, "an operator")]
    public void A_fault_has_its_line_and_column(string formula, int offset, string words)
    {
        Fault fault = Assert.Single(Assert.Throws<InputException>(() => Value(formula)).Faults);
        Assert.Equal(
            ("valuation.yaml", 11, 17 + offset),
            (Path.GetFileName(fault.Place.File), fault.Place.Line, fault.Place.Column)
        );
        Assert.Contains(words, $"{fault.Cause} {fault.Remedy}");
    }

    [Fact]
    public void A_cycle_is_spelt_out() =>
        Assert.Contains(
            "a -> b -> c -> a",
            Assert.Throws<InputException>(() => Value("a", "a: b + 1\nb: 2 * c\nc: a")).Message
        );

    [Theory]
    [InlineData("1 / (two - 2)")]
    [InlineData("min(1 / (two - 2), 5)")]
    [InlineData("blank + 1")]
    [InlineData("max(blank, 1)")]
    [InlineData("if(blank > 0, 1, 2)")]
    [InlineData("rates(age = 71)")]
    public void A_value_that_does_not_exist_is_refused(string formula) =>
        Assert.Throws<InputException>(() => Run(formula, Rates));

    private static CensusValuation Run(string formula, string definitions) =>
        TestPlan
            .Small(
                Census,
                $"""
                benefits:
                  one:
                    status: retired
                    paid_as: lump_sum
                    amount: {formula}
                define:
                  {definitions.ReplaceLineEndings("\n  ")}
                """
            )
            .Census;

    private static double Value(string formula, string definitions = Rates)
    {
        (BoundCensus bound, _, MemberResults members) = Run(formula, definitions);
        Assert.Equal(members.Pvb[0], MemberProjection.Explain(bound.ModelOf(0), bound.Census, 0).Pvb, 1e-12);
        return members.Pvb[0];
    }
}
