using System.Globalization;
using System.Runtime.Intrinsics.X86;
using Halley.Files.Sheets;

namespace Halley.Tests.Sheets;

/// <summary>The vector readers are held to the runtime's own parsers, on cells that stand among other text.</summary>
public class CellVectorTests
{
    private const string Noise = "0123456789.,-\n\0/:\u0130\u3030\u8030";

    [Fact]
    public void A_number_is_read_as_the_runtime_reads_it_or_is_declined()
    {
        var random = new Random(15);
        for (int trial = 0; trial < 20_000; trial++)
        {
            string cell = Spoilt(new string(random.GetItems("0123456789".AsSpan(), random.Next(1, 18))), random, '.');
            cell = Spoilt(cell, random, Noise[random.Next(Noise.Length)]);
            bool isPlain =
                cell.Length <= 15
                && cell.Any(char.IsAsciiDigit)
                && cell.Count(letter => letter == '.') <= 1
                && cell.All(letter => letter == '.' || char.IsAsciiDigit(letter));

            bool isRead = CellVectors.TryNumber(
                Among(cell, random),
                new PlainCell(0, 20, cell.Length),
                out double value,
                out int decimals
            );

            Assert.Equal(isPlain && Sse41.IsSupported, isRead);
            if (isRead)
            {
                Assert.Equal(double.Parse(cell, CultureInfo.InvariantCulture), value);
                Assert.Equal(cell.Contains('.') ? cell.Length - cell.IndexOf('.') - 1 : 0, decimals);
            }
        }
    }

    [Fact]
    public void A_date_is_read_as_the_runtime_reads_it_or_is_declined()
    {
        var random = new Random(16);
        for (int trial = 0; trial < 20_000; trial++)
        {
            string cell = $"{random.Next(1900, 2101)}-{random.Next(14):00}-{random.Next(33):00}";
            cell = cell[..4] + Spoilt(cell[4..], random, Noise[random.Next(Noise.Length)]);
            bool isDate = DateOnly.TryParseExact(
                cell,
                "yyyy-MM-dd",
                CultureInfo.InvariantCulture,
                DateTimeStyles.None,
                out DateOnly date
            );

            int day = CellVectors.IsoDay(Among(cell, random), new PlainCell(0, 20, cell.Length));

            Assert.Equal(isDate && Ssse3.IsSupported ? date.DayNumber : -1, day);
        }
    }

    [Fact]
    public void Texts_are_numbered_as_they_first_appear_whatever_follows_them()
    {
        var random = new Random(17);
        var texts = new DistinctTexts();
        List<string> seen = [];
        for (int trial = 0; trial < 5_000; trial++)
        {
            string cell = new(random.GetItems("a\0".AsSpan(), random.Next(1, 11)));
            if (!seen.Contains(cell))
            {
                seen.Add(cell);
            }

            Assert.Equal(seen.IndexOf(cell), texts.Number(Among(cell, random), new PlainCell(0, 20, cell.Length)));
        }
    }

    // Half the time, one letter is replaced.
    private static string Spoilt(string cell, Random random, char letter)
    {
        int at = random.Next(2 * cell.Length);
        return at < cell.Length ? $"{cell[..at]}{letter}{cell[(at + 1)..]}" : cell;
    }

    private static char[] Among(string cell, Random random) =>
        [.. random.GetItems(Noise.AsSpan(), 20), .. cell, .. random.GetItems(Noise.AsSpan(), 20)];
}
