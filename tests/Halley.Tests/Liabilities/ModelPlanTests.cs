using System.Diagnostics;
using System.Globalization;
using System.Text;
using Halley.Core.Liabilities;
using Halley.Files.Valuations;

namespace Halley.Tests.Liabilities;

/// <summary>The model plan against a separate program written for it alone, member by member.</summary>
public class ModelPlanTests
{
    private const string Python = "/usr/bin/python3";

    private static readonly Lazy<bool> HasPython = new(() =>
        File.Exists(Python)
        && Run("-c", "import importlib.util as u; assert u.find_spec('numpy') and u.find_spec('pandas')").Code == 0
    );

    [Theory]
    [InlineData(0)]
    [InlineData(0.03)]
    [InlineData(0.07)]
    [InlineData(0.12)]
    public void Generated_members_and_edge_cases_agree_with_the_baseline(double interest)
    {
        string baseline = Paths.Shared("model-plan/baseline.py");
        Assert.SkipUnless(HasPython.Value, "Needs /usr/bin/python3 with numpy and pandas.");
        using var scratch = new Scratch();
        string generated = Succeed(Paths.Shared("model-plan/make_census.py"), "3000", "--seed", "11");
        string census = scratch.Write("census.csv", generated.ReplaceLineEndings("\n") + EdgeCases());
        Succeed(
            baseline,
            census,
            "--interest",
            interest.ToString(CultureInfo.InvariantCulture),
            "--members",
            scratch["expected.csv"]
        );

        MemberResults actual = ValuationReader
            .Read(Paths.Example("model-plan"), new ReadOptions { Census = census, Interest = interest })
            .Value(2, byMember: true)
            .First.Census.Members;

        string[] rows = File.ReadAllLines(census)[1..],
            expected = File.ReadAllLines(scratch["expected.csv"])[1..];
        Assert.Equal(rows.Length, actual.Pvb.Length);
        for (int member = 0; member < rows.Length; member++)
        {
            double[] figures = [actual.Pvb[member], actual.Aal[member], actual.NormalCost[member]];
            foreach (
                (double want, double got) in expected[member]
                    .Split(',')[1..]
                    .Select(cell => double.Parse(cell, CultureInfo.InvariantCulture))
                    .Zip(figures)
            )
            {
                Assert.True(
                    Math.Abs(want - got) <= Math.Max(1e-9 * Math.Abs(want), 1e-6),
                    $"{rows[member]}: {got} is not {want}"
                );
            }
        }
    }

    private static string EdgeCases()
    {
        var rows = new StringBuilder();
        int id = 1_000_000;
        string[] births =
        [
            "1930-01-31",
            "1948-02-29",
            "1954-12-31",
            "1955-06-30",
            "1955-12-30",
            "1956-01-01",
            "1963-07-01",
            "1970-12-31",
            "1980-02-29",
            "2007-06-30",
        ];

        // The baseline runs off the end of its merit table at 62 years of service.
        string[] hires =
        [
            "1963-07-31",
            "1964-02-29",
            "1965-06-30",
            "1995-06-30",
            "1995-07-01",
            "2015-05-31",
            "2015-07-31",
            "2020-02-29",
            "2020-06-30",
            "2020-07-01",
            "2024-07-01",
            "2025-05-31",
            "2025-06-30",
        ];
        foreach (string sex in (string[])["M", "F"])
        {
            foreach (
                (string birth, string hire) in births.SelectMany(birth =>
                    hires.Where(hire => Year(hire) - Year(birth) >= 14).Select(hire => (birth, hire))
                )
            )
            {
                foreach (string money in (string[])["0,0", "0,5000", "60000,0", "149000,90000", "5000000,2000000"])
                {
                    rows.Append(CultureInfo.InvariantCulture, $"{id++},active,{sex},{birth},{hire},{money},\n");
                }
            }

            foreach (string status in (string[])["deferred", "retired", "disabled", "survivor"])
            {
                foreach (int age in (int[])[0, 1, 2, 3, 61, 62, 63, 80, 114, 115, 116, 117, 118, 119, 120])
                {
                    rows.Append(
                        CultureInfo.InvariantCulture,
                        $"{id++},{status},{sex},{2025 - age}-06-30,,,,24000\n{id++},{status},{sex},{2025 - age}-01-31,,,,0\n"
                    );
                }
            }
        }

        return rows.ToString();

        static int Year(string date) => int.Parse(date[..4], CultureInfo.InvariantCulture);
    }

    private static string Succeed(params string[] arguments)
    {
        (int code, string output) = Run(arguments);
        Assert.Equal(0, code);
        return output;
    }

    private static (int Code, string Output) Run(params string[] arguments)
    {
        using Process process = Process.Start(
            new ProcessStartInfo(Python, ["-B", .. arguments]) { RedirectStandardOutput = true }
        );
        string output = process.StandardOutput.ReadToEnd();
        process.WaitForExit();
        return (process.ExitCode, output);
    }
}
