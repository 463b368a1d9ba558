using Halley.Analyses.Figures;
using Halley.Analyses.GainsAndLosses;
using Halley.Reports.Documents;

namespace Halley.Reports.GainsAndLosses;

/// <summary>The report of a year's gains and losses: which exhibits it has, and in what order.</summary>
internal static class GainLossReport
{
    public static Report Of(GainLossResult year)
    {
        var report = Report.For(year.Current, "The year's gains and losses", FigureCatalogue.Of(year));
        report.Warn(year.Warnings);
        report.Add(MovementExhibits.Reconciliation(year.Members), MovementExhibits.Rolls(year.Rolls));
        foreach (ProgramGains program in year.Programs)
        {
            report.About(program.Name, isSecond: program != year.Programs[0], () =>
                report.Add(GainExhibits.BySource(program), GainExhibits.ByMember(program))
            );
        }

        GainLossPage.AddTo(report, year);
        return report;
    }
}
