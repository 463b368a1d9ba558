using Halley.Core;
using Halley.Reports.Documents;

namespace Halley.Web;

/// <summary>The exhibits that only the workbench has.</summary>
internal static class SideBySide
{
    private const int MostFaults = 1000;

    private static readonly (string Figure, string Label, Unit Unit)[] Headlines =
    [
        ("aal", "accrued liability", Unit.Money), ("normal_cost", "normal cost", Unit.Money), ("uaal", "unfunded liability", Unit.Money), ("funded_ratio", "funded ratio", Unit.Percent),
        ("contribution", "contribution", Unit.Money), ("contribution_rate", "contribution rate", Unit.Percent),
        ("gasb.total_liability", "total liability", Unit.Money), ("gasb.net_liability", "net liability", Unit.Money), ("gasb.discount_rate", "discount rate", Unit.Percent),
    ];

    public static Exhibit Of(Report baseline, Report changed)
    {
        string[] programs = ["pension", "health"];
        if (baseline.Figures.Keys.FirstOrDefault(name => name.Contains(".forecast.", StringComparison.Ordinal))?.Split('.') is [var first, _, var start, ..])
        {
            var years = new Exhibit($"The {first} forecast beside the baseline", "Year", "Funded, baseline", "Funded, what-if", "Rate, baseline", "Rate, what-if") { Chart = new Chart(ChartKind.Lines, 0, [1, 2, 3, 4]) };
            for (int year = int.Parse(start, System.Globalization.CultureInfo.InvariantCulture); baseline.Figures.ContainsKey(Invariant($"{first}.forecast.{year}.aal")); year++)
            {
                (string funded, string rate) = (Invariant($"{first}.forecast.{year}.funded_ratio"), Invariant($"{first}.forecast.{year}.contribution_rate"));
                years.Add(Cell.Year(year), Cell.Percent(baseline.Find(funded)), Cell.Percent(changed.Find(funded)), Cell.Percent(baseline.Find(rate)), Cell.Percent(changed.Find(rate)));
            }

            return years;
        }

        var exhibit = new Exhibit("Beside the baseline", "", "Baseline", "What-if", "Change");
        foreach ((string program, (string figure, string label, Unit unit)) in programs.SelectMany(program => Headlines.Select(line => (program, line))))
        {
            if ((baseline.Find($"{program}.{figure}"), changed.Find($"{program}.{figure}")) is ({ } before, var after))
            {
                exhibit.Rows.Add(new Row([$"{char.ToUpperInvariant(program[0])}{program[1..]} {label}", Cell.Of(unit, before), Cell.Of(unit, after), Cell.Of(unit, after - before)])
                {
                    Link = figure == "aal" ? "view=members" : null,
                });
            }
        }

        return exhibit;
    }

    public static Report Faults(IReadOnlyList<Fault> faults)
    {
        var report = new Report("This analysis cannot be run", "Correct these and save the file: the page then runs it again.");
        var exhibit = new Exhibit("Faults", "File", "Row", "Fault", "Remedy");
        foreach (Fault fault in faults.OrderBy(fault => fault.Place.File, StringComparer.Ordinal).ThenBy(fault => fault.Place.Line).Take(MostFaults))
        {
            exhibit.Add(fault.Place.File ?? "", Cell.Year(fault.Place.Line > 0 ? fault.Place.Line : null), fault.Cause, fault.Remedy);
        }

        exhibit.Notes.AddRange(faults.Count > MostFaults ? [Invariant($"There are {faults.Count:N0} in all. 'halley check --faults FILE' lists them.")] : []);
        report.Exhibits.Add(exhibit);
        return report;
    }
}
