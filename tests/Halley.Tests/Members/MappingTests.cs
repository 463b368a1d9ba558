using Halley.Core.Members;

namespace Halley.Tests.Members;

public sealed class MappingTests : IDisposable
{
    private const string Own = "id,name,status,sex,age,service,salary,benefit\n";
    private const string Payroll =
        "Emp No,Name,St,Gender,DOB,Yrs,Pay,OT,Pension\n007,Zebedee,a,1,1984-12-31,10,2000,500,\n008,Zebedee,R,U,1954-12-31,,,,1500\n";
    private const string Mapping = """
        file: census.csv, defaults: { sex: female }, derived: { salary: salary + overtime },
          columns: { id: Emp No, status: St, sex: Gender, birth_date: DOB, service: Yrs, salary: Pay, overtime: OT, benefit: Pension },
          codes: { status: { A: active, R: retired }, sex: { 1: M, U: "" } }, amounts: { salary: biweekly, benefit: monthly }
        """;

    private readonly Scratch plan = new();

    public void Dispose() => plan.Dispose();

    [Fact]
    public void AMappedFileGivesTheFiguresOfOneInHalleysTerms()
    {
        var plain = Tool.Figures(
            "value",
            Plan(
                "file: census.csv",
                Own + $"007,,active,M,40,10,{(2000 * 26) + 500},\n008,,retired,F,70,,,{1500 * 12}\n"
            )
        );
        var mapped = Tool.Figures("value", Plan(Mapping, Payroll));
        Assert.Equal(plain["pension.pvb"], mapped["pension.pvb"]);
        Assert.Equal(1, mapped["census.defaults.sex"]);
        Assert.Single(Tool.Run("check", plan.Folder, "--json").Rows("Defaults used"));

        Assert.Equal(0, Tool.Run("census", "expand", plan.Folder, "--out", plan["out"]).ExitCode);
        Assert.Equal(
            plain["pension.pvb"],
            Tool.Figures("value", plan.Folder, "--census", plan["out/census.csv"])["pension.pvb"]
        );
    }

    [Theory]
    [InlineData(", R: retired", "", "Member 008: The status code 'R' is not mapped")]
    [InlineData("DOB", "Born", "There is no column 'Born'")]
    [InlineData("birth_date:", "birthdate:", "Did you mean 'birth_date'?")]
    [InlineData("R: retired", "R: retird", "Did you mean 'retired'?")]
    [InlineData("benefit: monthly", "pension: monthly", "No column 'pension' is read")]
    [InlineData("benefit: monthly", "service: monthly", "not an amount paid by the year")]
    [InlineData("biweekly", "fortnightly", "biweekly")]
    [InlineData("overtime: OT", "overtime: Pay", "mapped twice")]
    [InlineData("overtime: OT", "salary_1: OT", "but not 'salary_1'")]
    [InlineData("sex: female", "sex: { average_of: [status] }", "has no average")]
    [InlineData("sex: female", "sex: '\"woman\"'", "is not a sex")]
    public void ABadMappingIsRefused(string old, string replacement, string message) =>
        Assert.Contains(Tool.Run("check", Plan(Mapping.Replace(old, replacement), Payroll)).Errors, error =>
            error.Contains(message)
        );

    [Fact]
    public void AFilesOwnSettingsAreLaidOverTheShared()
    {
        plan.Write("second.csv", "No,sex,Born,Pension\n2,,1954-12-31,100\n");
        Census census = Read(
            """
            columns: { id: No, benefit: Pension, age: Years }, amounts: { benefit: monthly }, defaults: { sex: M, status: retired },
              file: [census.csv, { file: second.csv, columns: { age: null, born: Born }, derived: { birth_date: born }, amounts: { benefit: weekly }, defaults: { sex: F } }]
            """,
            "No,sex,Years,Pension\n1,,66,100\n"
        );
        Assert.Equal([100 * 12, 100 * 52], census["benefit"]);
        Assert.Equal([Census.Male, Census.Female], census["sex"]);
        Assert.Equal([66, 70], census["age"]);
    }

    [Fact]
    public void TheAverageIsOfLikeMembersByWeight()
    {
        Census census = Read(
            "file: census.csv, defaults: { salary: { average_of: [tier, sex] } }",
            "id,status,sex,age,service,salary,weight\n1,active,M,40,5,40000,3\n2,active,M,40,5,80000,1\n3,active,F,40,5,90000,1\n4,active,M,40,5,,1\n5,active,F,40,5,,1\n"
        );
        Assert.Equal([40_000, 80_000, 90_000, ((3 * 40_000) + 80_000) / 4, 90_000], census["salary"]);
        Assert.Equal(2, Assert.Single(census.DefaultsUsed).Rows);
    }

    [Fact]
    public void CheckCountsEachKindAndListsEveryRowDespiteErrors()
    {
        string rows = string.Concat(
            Enumerable
                .Range(1, 8)
                .Select(i => $"E{i},Zebedee,active,M,30,{40 + i},50000,\nW{i},Zebedee,active,M,30,5,{i},\n")
        );
        Outcome outcome = Tool.Run("check", Plan("file: census.csv", Own + rows), "--faults", plan["faults.csv"]);
        Assert.Equal((2, 5), (outcome.ExitCode, outcome.Errors.Length));
        Assert.Contains("There are 8 faults of this kind", outcome.Error);
        Assert.Contains("Unlikely in 8 rows: a salary", outcome.Error);
        string[] lines = File.ReadAllLines(plan["faults.csv"]);
        Assert.Equal(1 + 8 + 8, lines.Length);
        Assert.Contains(lines, line =>
            line.StartsWith("warning,", StringComparison.Ordinal) && line.Contains(",17,W8,")
        );

        Assert.Contains("not replaced", Tool.Run("check", plan.Folder, "--faults", plan["census.csv"]).Error);
        Assert.Equal(Own + rows, File.ReadAllText(plan["census.csv"]));
    }

    [Theory]
    [InlineData(Own + "1,Zebedee,active,M,15,0,50000,", 0, "aged under 16")]
    [InlineData(Own + "1,Zebedee,active,M,30,20,50000,", 0, "before age 14")]
    [InlineData(Own + "1,Zebedee,retired,M,112,,,9000", 0, "aged over 110")]
    [InlineData(Own + "1,Zebedee,retired,M,30,,,9000", 0, "aged under 35")]
    [InlineData(Own + "1,Zebedee,retired,M,70,,,900000", 0, "a benefit over")]
    [InlineData(Own + "1,Zebedee,retired,M,130,,,9000", 2, "past 120")]
    [InlineData(Own + "1,Zebedee,active,M,30,5,-5,", 2, "salary of -5")]
    [InlineData(Own + "1,Zebedee,gone,M,30,5,50000,", 2, "Member 1: 'gone' is not a status")]
    [InlineData(Own + "1,Zebedee,retired,M,70,,,9000\n1,Zebedee,retired,M,70,,,9000", 2, "is also at")]
    [InlineData(Own + "1,Smith,Zebedee,active,M,30,5,50000,", 2, "census.csv:2")]
    [InlineData(Own + "1,Smith,Zebedee,retired,M,70,,,9000", 2, "census.csv:2")]
    [InlineData(Own + "1,\"Zebedee,active,M,30,5,50000,", 2, "census.csv:2")]
    [InlineData(Own + "Zebedee,active,M,30", 2, "census.csv:2")]
    [InlineData("1,Zebedee,active,M,30,5,50000\n2,Zebedee,active,M,30,5,50000", 2, "header")]
    public void ScreeningNamesTheCauseAndNeverTheName(string census, int exitCode, string message)
    {
        Outcome outcome = Tool.Run("check", Plan("file: census.csv", census + "\n"), "--faults", plan["faults.csv"]);
        Assert.Contains(message, outcome.Error);
        Assert.Equal(exitCode, outcome.ExitCode);
        Assert.DoesNotContain(
            "zebedee",
            outcome.Output + outcome.Error + File.ReadAllText(plan["faults.csv"]),
            StringComparison.OrdinalIgnoreCase
        );
    }

    [Theory]
    [InlineData("mortality: 7.25", "rate of 7.25")]
    [InlineData("mortality: 60%, termination: 60%", "add to 1.2")]
    [InlineData("mortality: { by: age, rates: { 50-120: 1% } }", "age")]
    public void CheckRefusesRatesThatCannotServe(string rates, string message)
    {
        Plan("file: census.csv", Own + "1,,active,M,30,5,50000,\n");
        plan.Edit("valuation.yaml", "mortality: 1%", rates);
        Assert.Contains(message, Assert.Single(Tool.Run("check", plan.Folder).Errors).Replace(plan.Folder, ""));
    }

    private Census Read(string settings, string census) =>
        Halley
            .Files.Valuations.ValuationReader.Read(Plan(settings, census), new() { Tables = plan.Folder })
            .Census.Census;

    [Theory]
    [InlineData("status", "", "active", "retired")]
    [InlineData("status", ", defaults: { status: retired }", "active", "")]
    [InlineData("code", ", derived: { status: 'if(code = \"A\", \"active\", \"retired\")' }", "A", "R")]
    public void ServiceFromAHireDateStopsAtRetirement(string heading, string settings, string active, string retired)
    {
        string census =
            $"id,{heading},sex,age,hire_date,retirement_date,salary,benefit\na,{active},F,64,2014-12-31,,1000,\nb,{retired},F,80,1980-06-30,2005-06-30,,100\nc,{retired},F,80,1980-06-30,,,100\n";
        Assert.Equal(
            0,
            Tool.Run("census", "expand", Plan("file: census.csv" + settings, census), "--out", plan["out"]).ExitCode
        );
        string[][] rows = [.. File.ReadAllLines(plan["out/census.csv"]).Select(line => line.Split(','))];
        Assert.Equal(["10", "25", ""], rows.Skip(1).Select(row => row[Array.IndexOf(rows[0], "service")]));

        plan.Edit("valuation.yaml", "status: retired, paid_as", "status: retired, amount: 10 * service, paid_as");
        Assert.Contains("no service. It was needed for member c", Assert.Single(Tool.Run("check", plan.Folder).Errors));
    }

    [Fact]
    public void AStatusCannotDependOnServiceThatDependsOnIt() =>
        Assert.Contains(
            "'status' depends on 'service'",
            Tool.Run(
                "check",
                Plan(
                    "file: census.csv, derived: { status: 'if(service > 5, \"active\", \"retired\")' }",
                    "id,sex,age,hire_date,salary\na,F,64,2014-12-31,1000\n"
                )
            ).Error
        );

    [Theory]
    [InlineData("entry_age", "entry_age", true)]
    [InlineData("married", "1", true)]
    [InlineData("pay", "1", true)]
    [InlineData("entry_age", "1", false)]
    [InlineData("first_age", "first_age", false)]
    public void AColumnThatABuiltInNameHidesGetsAWarning(string column, string factor, bool isHidden)
    {
        Plan("file: census.csv", $"id,status,sex,age,service,salary,{column}\na,active,F,64,10,1000,1\n");
        plan.Edit("valuation.yaml", "1% * service", $"{factor} * 1% * service");
        Outcome outcome = Tool.Run("check", plan.Folder);
        Assert.Equal(
            (0, isHidden),
            (outcome.ExitCode, outcome.Error.Contains($"does not use the census's column '{column}'"))
        );
    }

    private string Plan(string settings, string census)
    {
        plan.Write("census.csv", census);
        plan.Write(
            "valuation.yaml",
            $$"""
            format: 1
            valuation_date: 2024-12-31
            census: { {{settings}} }
            assumptions: { interest: 5%, mortality: 1%, pay_increase: 0, final_age: 65, payments: yearly }
            tiers:
              all:
                benefits:
                  pension: { leaving: retirement, amount: 1% * service * pay, paid_as: life }
                  in payment: { status: retired, paid_as: life }
            """
        );
        return plan.Folder;
    }
}
