using Halley.Analyses.Figures;
using Halley.Analyses.Studies;
using Halley.Reports.Documents;

namespace Halley.Reports.Studies;

/// <summary>An experience study's report: which exhibits it has, and in what order.</summary>
internal static class StudyReport
{
    public static Report Of(StudyResult study)
    {
        string scenarios = study.Scenarios.Count == 0 ? "" : $", scenario {string.Join(" + ", study.Scenarios)}";
        string subtitle = Invariant($"Experience from {study.From:MMMM d, yyyy} to {study.To:MMMM d, yyyy}{scenarios}");
        var report = new Report(study.Name, subtitle, FigureCatalogue.Of(study));
        report.Warn(study.Warnings);
        report.Add(StudyExhibits.Summary(study));
        foreach (DecrementExperience decrement in study.Decrements)
        {
            foreach (WeightedExperience experience in decrement.Weightings)
            {
                report.Add(
                    experience.Columns.Select(column =>
                        StudyExhibits.Decrement(decrement.Name, experience.Weighting, column)
                    )
                );
            }
        }

        if (study.Pay is { } pay)
        {
            report.Add(pay.Columns.Select(column => StudyExhibits.Pay(column, pay.Total, study.Settings)));
        }

        report.Add(StudyExhibits.Factors(study));
        StudyPage.AddTo(report, study);
        return report;
    }
}
