using System.Text;
using Halley.Core;
using Halley.Files;
using Halley.Files.Sheets;

namespace Halley.Tests.Sheets;

public sealed class SheetTests : IDisposable
{
    private const string Census = "id,name,born,pay\n007,Zoé,1958-03-15,1234.5\n010,Al,1970-01-02,\n";

    private static readonly WantedColumn[] Wanted =
    [
        new("id", ColumnType.Id),
        new("name", ColumnType.Text),
        new("born", ColumnType.Date),
        new("pay", ColumnType.Number),
    ];

    private readonly Scratch scratch = new();
    private readonly Faults faults = new();

    public void Dispose() => scratch.Dispose();

    [Theory]
    [InlineData(Census, 2)]
    [InlineData("id,name,born,pay\r007,Zoé,19580315,1234.5\r010,Al,19700102,N/A\r\u001A\0\0", 2)]
    [InlineData(
        "Census, June 2024\r\n# id, name, born and pay\r\n\r\n ID , Name ,BORN,Pay\r\n007, Zoé ,3/15/58, \"$1,234.50\"\r\n,,,\r\n010,Al,1/2/70,--",
        5
    )]
    [InlineData("Census;;;\nid;name;born;pay\n007;Zoé;15.03.1958;1.234,50\n010;Al;02.01.1970;-\n", 3)]
    [InlineData("sep=|\nid|name|born|pay\n007|Zoé|15-Mar-58|1234.5|\n010|Al|2-Jan-70||\n# the end\n", 3)]
    [InlineData("pay\tnote\tborn\tname\tid\n1,234.5\t5'10\"\t21259\tZoé\t=\"007\"\n\t6'1\"\t25570\tAl\t010\n", 2)]
    [InlineData(
        "\"id\",\"name\",\"born\",\"pay\",\"long\nnote\"\n\"007\",\"Zoé\",\"1958-03-15 00:00\",\"1234,5\",\"a \"\"b\"\"\"\n\"010\",\"Al\",\"1970-01-02\",\"\",\"\"\n",
        3
    )]
    public void EveryFormGivesTheSameCensus(string text, int firstLine)
    {
        Encoding[] encodings = [Encoding.UTF8, Encoding.Unicode, Encoding.BigEndianUnicode, Encoding.Latin1];
        foreach (
            byte[] bytes in encodings.SelectMany(encoding =>
                new[] { encoding.GetBytes(text), [.. encoding.GetPreamble(), .. encoding.GetBytes(text)] }
            )
        )
        {
            foreach (string[] expected in new string[][] { [], ["id", "pay"] })
            {
                SheetData data = Sheet.Open(Source(scratch.Write("a.csv", bytes)), expected).Read(Wanted, faults);
                Assert.Empty(faults.Errors.Concat(faults.Warnings));
                Assert.Equal((2, firstLine), (data.Count, data.PlaceOf(0).Line));
                Assert.Equal(("007", "010", "Zoé"), (data["id"].Text(0), data["id"].Text(1), data["name"].Text(0)));
                Assert.Equal([Day(1958, 3, 15), Day(1970, 1, 2)], data["born"].Values);
                Assert.Equal([1234.5, double.NaN], data["pay"].Values);
            }
        }
    }

    [Theory]
    [InlineData("Birth Date ", "birth_date")]
    [InlineData("Hire - date", "hire_date")]
    [InlineData("Tier 1", "tier_1")]
    [InlineData("25-29", "25-29")]
    public void NormalisesHeadings(string heading, string name) => Assert.Equal(name, Sheet.Normalize(heading));

    [Theory]
    [InlineData("a,b\n\"1,234\",1", 1234)]
    [InlineData("a,b\n1.234,1", 1.234)]
    [InlineData("a;b\n1.234;0,5", 1234)]
    [InlineData("a;b\n1.234;0.5", 1.234)]
    [InlineData("a;b\n1,234;1\n1,5;1", 1.234)]
    public void TheFileSettlesTheDecimalMark(string text, double first)
    {
        Assert.Equal(first, Read(text, ColumnType.Number)["a"].Values[0]);
        Assert.Empty(faults.Errors);
    }

    [Theory]
    [InlineData("a;b\n5;1\n1.234;1\n2,345;1", true, "`decimal: point`")]
    [InlineData("a,b\n\"45,000\",1\n\"45,00\",1", true, "'45,00' in column 'a'")]
    [InlineData("a;b\n1,5;1\n2.5;1\n3,5;1", true, "'2.5' in column 'a'")]
    [InlineData("a,b\n1/1/1960,\n3/4/1958,\n5/6/1958,", false, "`dates: month first`")]
    [InlineData("a,b\n3/15/1958,\n15/3/1958,\n3/16/1958,", false, "not a date with the month first")]
    public void WhatIsUnsettledOrWrongIsAFault(string text, bool numbers, string message)
    {
        SheetColumn column = Read(text, numbers ? ColumnType.Number : ColumnType.Date)["a"];
        Fault fault = Assert.Single(faults.Errors);
        Assert.Contains(message, fault.ToString());
        Assert.Equal(
            (3, false, true, double.NaN),
            (fault.Place.Line, column.IsBad(0), column.IsBad(1), column.Values[1])
        );
    }

    [Fact]
    public void SettingsAndOtherColumnsSettleIt()
    {
        Assert.Equal(Day(1958, 4, 3), Read("a,b\n3/4/1958,25/12/1980", ColumnType.Date)["a"].Values[0]);
        SheetSource source = Source(scratch.Write("a.csv", "a;b\n3/4/1958;1.234")) with
        {
            Dates = DateOrder.DayFirst,
            Decimal = DecimalMark.Comma,
        };
        SheetData data = Sheet.Open(source).Read([new("a", ColumnType.Date), new("b", ColumnType.Number)], faults);
        Assert.Equal((Day(1958, 4, 3), 1234), (data["a"].Values[0], data["b"].Values[0]));
        Assert.Empty(faults.Errors);
    }

    [Fact]
    public void AutoFollowsMostCells()
    {
        SheetData data = Read("a,b,c\n40787,3/15/58,01\n$2,19580316,x\nten,,y", ColumnType.Auto);
        Assert.Equal(
            (ColumnType.Number, ColumnType.Date, ColumnType.Text),
            (data["a"].Type, data["b"].Type, data["c"].Type)
        );
        Assert.Equal([40787, 2, double.NaN], data["a"].Values);
        Assert.Equal(["01", "x", "y"], data["c"].Texts);
        Assert.Equal(4, Assert.Single(faults.Errors).Place.Line);
    }

    [Fact]
    public void NumbersInAColumnOfTextStayAsWritten()
    {
        string[] cells = ["1.50", "007", "0", "5.", ".5", "-0", "0.10", "123456789.012345"];
        SheetColumn column = Read("a\n" + string.Concat(cells.Select(cell => cell + "\nx\n")), ColumnType.Auto)["a"];
        Assert.Equal(cells, column.Texts.Where(text => text != "x"));
    }

    [Fact]
    public void WarnsWhenEveryRowMayBePushedAlong()
    {
        Read("a,b,c\nx,66,806.13,\ny,70,100.00,\n", ColumnType.Text);
        Assert.Equal(2, Assert.Single(faults.Warnings).Place.Line);
    }

    [Theory]
    [InlineData("2,Secret,1,5", "has 4 fields")]
    [InlineData("2,66,806.13,", "has 4 fields")]
    [InlineData("2,Secret", "cut short")]
    [InlineData("2,\"Secret,1", "not closed")]
    public void ABrokenRowIsKeptAndReported(string row, string cause)
    {
        SheetData data = Read($"a,b,c\n1,x,1\n{row}\n3,y\",1\n4,z,1\n", ColumnType.Text);
        Fault fault = Assert.Single(faults.Errors);
        Assert.Contains(cause, fault.Cause);
        Assert.DoesNotContain("Secret", fault.ToString());
        Assert.Equal([2, 3, 4, 5], data.Lines);
        Assert.Equal(
            (3, true, "", "y\""),
            (fault.Place.Line, data["b"].IsBad(1), data["b"].Text(1), data["b"].Text(2))
        );
    }

    [Fact]
    public void RefusesMissingAndRepeatedColumns()
    {
        Sheet sheet = Sheet.Open(Source(scratch.Write("a.csv", "id,nmae,born,pay,Pay\n")));
        string message = Assert.Throws<InputException>(() => sheet.Read(Wanted, faults)).Message;
        Assert.Contains("Did you mean 'nmae'?", message);
        Assert.Contains("Columns 4 and 5", message);
    }

    [Fact]
    public void RefusesWhatIsNotATable()
    {
        Assert.Contains("no file", Refusal(scratch["none.csv"]));
        Assert.Contains("a folder", Refusal(scratch.Folder));
        Assert.Contains("no header", Refusal(scratch.Write("a.csv", "\n\n")));
        Assert.Contains("not a text file", Refusal(scratch.Write("a.csv", "PK\u0003\u0004rest")));
        Assert.Contains("4 MB", Refusal(scratch.Write("a.csv", new string('x', 5_000_000))));
        Read($"a,b\n1,{new string('x', 10_001)}", ColumnType.Text);
        Assert.Contains("10,000 characters", Assert.Single(faults.Errors).Cause);

        static string Refusal(string path) => Assert.Throws<InputException>(() => Sheet.Open(Source(path))).Message;
    }

    [Fact]
    public void DecodesWindows1252() =>
        Assert.Equal(
            "€5 ’",
            new InputFiles().ReadText(scratch.Write("a.txt", [0x80, 0x35, 0x20, 0x92, 0x1A]), default)
        );

    [Theory]
    [InlineData("\n", 1)]
    [InlineData("\r\n", 4)]
    [InlineData("\r", 2)]
    public void ALargeFileKeepsItsLinesAndOrder(string end, int threads)
    {
        // Each member takes three lines: two for a quoted name, and an empty one.
        int[] members = [.. Enumerable.Range(0, 66_000)];
        string text =
            "id,name,born,pay"
            + end
            + string.Concat(
                members.Select(i => $"{i},\"n{i / 5000}{end}x\",1958-03-15,{(i % 6 == 0 ? "bad" : i)}{end}{end}")
            );
        SheetData data = Sheet.Open(Source(scratch.Write("a.csv", text))).Read(Wanted, faults, threads);
        Assert.Equal(members.Select(i => 2 + (3 * i)), data.Lines);
        Assert.Equal(members.Select(i => i % 6 == 0 ? double.NaN : i), data["pay"].Values);
        Assert.Equal(members.Select(i => (double)(i / 5000)), data["name"].Values);
        Assert.Equal("65999", data["id"].Text(65_999));
        Assert.Equal(
            Enumerable.Range(0, 10_001).Select(i => 2 + (18 * i)),
            faults.Errors.Select(fault => fault.Place.Line)
        );
        Assert.Contains("1,000 more", faults.Errors[^1].Cause);
    }

    [Fact]
    public void AnyFileGivesAResultOrAClearError()
    {
        string[] pieces =
        [
            ",",
            ",",
            ",",
            ";",
            "\n",
            "\n",
            "\r",
            "\"",
            "\"",
            " ",
            "\t",
            "#",
            "1",
            "1.234",
            "3/4/58",
            "x",
            "é",
            "\0",
            "\uFEFF",
        ];
        var random = new Random(1);
        int read = 0;
        for (int i = 0; i < 4000; i++)
        {
            string text = (i % 4 == 0 ? "" : "a,b,c\n") + string.Concat(random.GetItems(pieces, random.Next(30)));
            SheetData data = faults.Try(() => Read(text, (ColumnType)(i % 5)), null);
            read += data is null ? 0 : 1;
            Assert.All(data?.Lines ?? [], line =>
                Assert.InRange(line, 2, text.ReplaceLineEndings("\n").Split('\n').Length)
            );
        }

        Assert.True(read > 1000);
    }

    private static double Day(int year, int month, int day) => new DateOnly(year, month, day).DayNumber;

    private static SheetSource Source(string path) =>
        new(path, new Place("valuation.yaml", 3), new InputFiles()) { Today = new DateOnly(2024, 6, 30) };

    private SheetData Read(string text, ColumnType type)
    {
        Sheet sheet = Sheet.Open(Source(scratch.Write("a.csv", text)), "a", "b");
        return sheet.Read([.. sheet.Header.Select(name => new WantedColumn(name, type))], faults);
    }
}
