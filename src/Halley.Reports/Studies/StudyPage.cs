using Halley.Core.Studies;
using Halley.Reports.Documents;
using static Halley.Reports.Documents.Prose;

namespace Halley.Reports.Studies;

/// <summary>An experience study in a few sentences.</summary>
internal static class StudyPage
{
    public static void AddTo(Report report, ExperienceStudy study)
    {
        Add(report, Invariant($"This study sets what happened beside what the assumptions expected. A difference is called clear if chance can be ruled out with {study.Settings.Confidence * 100:0.##}% confidence."));
        foreach (Breakdown<Outcomes> decrement in study.Decrements)
        {
            Tally count = decrement.Total.Count;
            (double low, double high) = count.Band(study.Settings.Deviate);
            string verdict = low > 1 ? "clearly more" : high < 1 ? "clearly fewer" : "no clear difference";
            Add(report, Invariant($"For {StudyReport.Words(decrement.Name)}, there were {count.Actual:#,0.#} against {count.Expected:#,0.#} expected") + (double.IsFinite(count.Ratio) ? $", or {Percent(count.Ratio)}: {verdict}." : "."),
                report.Find($"study.{decrement.Name}.amount.ratio") is { } weighted ? $"Weighted by pay or pension, it is {Percent(weighted)}." : null);
        }

        Add(report, study.Pay.Total is { Lives: > 0 } pay ? $"Pay rose by {Percent(pay.Actual)} a year, against {Percent(pay.Expected)} expected." : null);
        AddDefaults(report, study.Defaults);
    }
}
