using System.Globalization;
using Halley.Core.Members;
using Halley.Files.Sheets;

namespace Halley.Tests.Sheets;

public class CellTextTests
{
    private static readonly DateOnly Today = new(2024, 6, 30);

    [Theory]
    [InlineData("$1,234.50", false, 1234.5)]
    [InlineData("1.234,50 €", true, 1234.5)]
    [InlineData("(1,234)", false, -1234)]
    [InlineData("$ (1,234)", false, -1234)]
    [InlineData("1,234", true, 1.234)]
    [InlineData("7.25%", false, 0.0725)]
    [InlineData("1,1 %", true, 0.011)]
    [InlineData("1.5E-3", false, 0.0015)]
    [InlineData("1\u00A0234\u00A0567,5", true, 1234567.5)]
    [InlineData("1'234.5", false, 1234.5)]
    [InlineData("\u22125", false, -5)]
    [InlineData("12.5-", false, -12.5)]
    [InlineData(".5", false, 0.5)]
    public void ReadsNumbers(string text, bool comma, double expected)
    {
        Assert.True(NumberText.TryParse(text, comma ? DecimalMark.Comma : DecimalMark.Point, out double value));
        Assert.Equal(expected, value);
    }

    [Fact]
    public void RefusesWhatIsNotANumber() =>
        Assert.All(
            [
                "",
                ".",
                "$",
                "NaN",
                "Infinity",
                "1e999",
                "1e",
                "12,34",
                "0,123",
                "1,2345",
                "1.234.567",
                "1,234 567",
                "(-5)",
                "--5",
                "5%%",
                "$5%",
                "25-29",
                "0x10",
            ],
            text => Assert.False(NumberText.TryParse(text, DecimalMark.Point, out _))
        );

    [Fact]
    public void RoundsAsTheRuntimeDoes()
    {
        var random = new Random(1);
        for (int i = 0; i < 5000; i++)
        {
            long digits = random.NextInt64(999_999_999_999_999) >> random.Next(40);
            int decimals = random.Next(15);
            string text = digits.ToString(CultureInfo.InvariantCulture).PadLeft(decimals + 1, '0');
            text = text.Insert(text.Length - decimals, ".");
            Assert.True(NumberText.TryParsePlain(text, out double plain, out _));
            Assert.True(NumberText.TryParse(text, DecimalMark.Point, out double full));
            Assert.Equal(double.Parse(text, CultureInfo.InvariantCulture), plain);
            Assert.Equal(plain, full);
        }
    }

    [Theory]
    [InlineData("3/15/58", 0, "1958-03-15")]
    [InlineData("6/30/24", 0, "2024-06-30")]
    [InlineData("7/1/24", 0, "1924-07-01")]
    [InlineData("15.03.1958", 1, "1958-03-15")]
    [InlineData("58/03/15", 2, "1958-03-15")]
    [InlineData("1958/3/4", 1, "1958-03-04")]
    [InlineData("15-Mar-58", 0, "1958-03-15")]
    [InlineData("March 15th, 1958", 1, "1958-03-15")]
    [InlineData("Sept. 2, 1958", 0, "1958-09-02")]
    [InlineData("15MAR1958:00:00:00", 0, "1958-03-15")]
    [InlineData("19580315", 1, "1958-03-15")]
    [InlineData("03151958", 0, "1958-03-15")]
    [InlineData("1958-03-15T23:30:00.000-08:00", 0, "1958-03-15")]
    [InlineData("3/15/1958 12:00:00 AM", 0, "1958-03-15")]
    [InlineData("36526.75", 0, "2000-01-01")]
    public void ReadsDates(string text, int order, string expected)
    {
        Assert.True(DateText.TryParse(text, (DateOrder)order, Today, 1900, out DateOnly date));
        Assert.Equal(DateOnly.Parse(expected, CultureInfo.InvariantCulture), date);
    }

    [Fact]
    public void CountsSerialsFrom1904WhenTold()
    {
        Assert.True(DateText.TryParse("40787", DateOrder.MonthFirst, Today, 1904, out DateOnly date));
        Assert.Equal(new DateOnly(2015, 9, 2), date);
    }

    [Fact]
    public void RefusesWhatIsNotADate() =>
        Assert.All(
            [
                "",
                "1958",
                "0",
                "60",
                "99999",
                "580315",
                "3/1958",
                "3.1958",
                "2023-02-29",
                "15/3/1958",
                "3/15/958",
                "0000-00-00",
                "March 1958",
                "1/2/1958/4",
            ],
            text => Assert.False(DateText.TryParse(text, DateOrder.MonthFirst, Today, 1900, out _))
        );

    [Fact]
    public void AnyTextIsReadOrRefused()
    {
        string[] pieces =
        [
            "0",
            "1",
            "12",
            "31",
            "1958",
            "999",
            ",",
            ".",
            "/",
            "-",
            " ",
            "e",
            "%",
            "$",
            "(",
            ")",
            "Mar",
            "th",
            "T",
            "10:30",
            "\0",
            "\u0663",
        ];
        var random = new Random(1);
        int numbers = 0,
            dates = 0;
        for (int i = 0; i < 50_000; i++)
        {
            string text = string.Concat(random.GetItems(pieces, random.Next(8)));
            numbers += NumberText.TryParse(text, (DecimalMark)(i % 2), out double value) ? 1 : 0;
            dates += DateText.TryParse(text, (DateOrder)(i % 3), Today, 1900, out _) ? 1 : 0;
            Assert.True(double.IsFinite(value));
        }

        Assert.True(numbers > 100 && dates > 100);
    }

    [Fact]
    public void FindsRepeatedIds()
    {
        TextList first = new(),
            second = new();
        Array.ForEach(["007", "7", ""], text => first.Add(text));
        Array.ForEach(["", "7", "8", "7"], text => second.Add(text));
        TextList all = TextList.Concat([first, second]);
        Assert.Equal([(1, 4), (1, 6)], all.Duplicates());
        Assert.Equal((7, "007", 5, -1), (all.Count, all[0], all.IndexOf("8"), all.IndexOf("9")));
    }
}
