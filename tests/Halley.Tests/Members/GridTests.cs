using Halley.Core;
using Halley.Core.Members;
using Halley.Files.Valuations;

namespace Halley.Tests.Members;

public class GridTests
{
    private const string Cells =
        "age,service,count,salary\n25 - 29,0 - 4,30,50000\n40 - 44,10 - 14,50,70000\n55 & over,20 - 24,20,90000\n";
    private const double Payroll = (30 * 50_000) + (50 * 70_000) + (20 * 90_000);

    [Theory]
    [InlineData(39.3, 12.6)]
    [InlineData(41.0, 11.5)]
    [InlineData(42.9, 9.8)]
    public void TheCountPayrollAndPrintedAveragesAreMetWithEveryoneInTheirBands(double age, double service)
    {
        Census census = Read(FormattableString.Invariant($"average_age: {age}, average_service: {service}"));
        Assert.Equal(100, census.Count);
        Assert.Equal(Payroll, census["salary"].Sum());
        Assert.Equal(age, census[CensusRules.ExactAge].Average(), 1e-9);
        Assert.Equal(service, census["service"].Average(), 1e-9);
        Assert.All(Enumerable.Range(0, 100), member =>
        {
            (int youngest, int least) =
                member < 30 ? (25, 0)
                : member < 80 ? (40, 10)
                : (55, 20);
            Assert.InRange(Math.Floor(census[CensusRules.ExactAge][member]), youngest, youngest + 4);
            Assert.InRange(Math.Floor(census["service"][member]), least, least + 4);
        });
    }

    [Fact]
    public void WithNoPrintedAverageMembersAreCentredInTheirBands() =>
        Assert.Equal(((30 * 27.5) + (50 * 42.5) + (20 * 57.5)) / 100, Read("")[CensusRules.ExactAge].Average(), 1e-9);

    [Fact]
    public void APrintedTotalCorrectsTheRoundingOfAverages() =>
        Assert.Equal(Payroll + 40, Read("total: 6_800_040")["salary"].Sum(), 1e-6);

    [Fact]
    public void MonthlyAmountsAreMadeYearly() => Assert.Equal(12 * Payroll, Read("amounts: monthly")["salary"].Sum());

    [Fact]
    public void SharesAreMetInEveryCellAndTheSameEveryTime()
    {
        Census census = Read("average_age: 40"),
            again = Read("average_age: 40");
        Assert.Equal(
            [3, 5, 2],
            new[] { 0..30, 30..80, 80..100 }.Select(cell => census["sex"][cell].Count(sex => sex == Census.Female))
        );
        Assert.All(census.Columns, column => Assert.Equal(column.Values, again[column.Name]));
    }

    [Theory]
    [InlineData("average_age: 44", Cells, "from 38.5 to 43.5")]
    [InlineData("total: 6_900_000", Cells, "rounding cannot make")]
    [InlineData("", "age,service,count,salary\n", "no cells")]
    [InlineData("", "age,service,sex,count,salary\n30,5,M,3,100\n", "'sex' in two ways")]
    public void AGridThatContradictsItselfIsRefused(string settings, string cells, string said) =>
        Assert.Contains(said, Assert.Single(Assert.Throws<InputException>(() => Read(settings, cells)).Faults).Cause);

    private static Census Read(string settings, string cells = Cells)
    {
        using var scratch = new Scratch();
        scratch.Write("grid.csv", cells);
        return ValuationReader
            .Read(
                scratch.Write(
                    "valuation.yaml",
                    $$"""
                    format: 1
                    valuation_date: 2025-06-30
                    assumptions: { interest: 7%, mortality: 1%, pay_increase: 0, final_age: 65 }
                    tiers: { all: { benefits: { pension: { leaving: retirement, amount: 100, paid_as: life } } } }
                    census:
                      grids:
                        actives: { file: grid.csv, with: { status: active }, shares: { sex: { F: 10%, M: rest } }, {{settings}} }
                    """
                ),
                new ReadOptions { Tables = scratch.Folder }
            )
            .First.Census.Census;
    }
}
