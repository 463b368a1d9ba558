using Halley.Core.Studies;
using Halley.Core.Valuations;
using Halley.Reports.Documents;
using Halley.Reports.Members;

namespace Halley.Reports.Studies;

/// <summary>An experience study: actual against expected, and the factors that it supports.</summary>
internal static class StudyReport
{
    private static readonly string[] Columns = ["Exposure", "Actual", "Expected", "Actual / expected", "Low", "High"];

    public static Report Of(Valuation valuation, ExperienceStudy study)
    {
        StudySettings settings = study.Settings;
        DateOnly from = settings.Grouped?.Date ?? settings.Censuses[0].Date;
        var report = new Report(valuation.Name, Invariant($"Experience from {from:MMMM d, yyyy} to {from.AddYears(settings.Grouped?.Years ?? settings.Censuses.Count - 1):MMMM d, yyyy}")
            + (valuation.Scenarios.Count == 0 ? "" : $", scenario {string.Join(" + ", valuation.Scenarios)}"));
        report.Warnings.AddRange(study.Warnings.Select(warning => warning.ToString()).Distinct());
        report.Figure("study.full_credibility", settings.FullStandard);
        foreach ((string name, double count) in study.Unexposed.Where(each => each.Value > 0))
        {
            report.Figure($"study.{name}.unexposed", count);
            string happened = name == "drop_entry" ? "entered DROP" : $"left by {name}";
            report.Warnings.Add(Invariant($"{count:#,0.##} {happened} when the plan or the assumptions gave them no chance of it. ")
                + "They are not in its actual figures.");
        }

        var summary = new Exhibit("Actual against expected", ["", "By", .. Columns]) { IsKey = true };
        summary.Notes.Add(Invariant($"Low and high bound the ratio with {settings.Confidence * 100:0.##}% confidence. Amounts are salaries for active members and pensions for the rest."));
        report.Exhibits.Add(summary);
        foreach (Breakdown<Outcomes> decrement in study.Decrements)
        {
            foreach (bool byAmount in decrement.Total.Amount.Exposure > 0 ? (bool[])[false, true] : [false])
            {
                (string basis, string prefix) = (byAmount ? "amount" : "count", $"study.{decrement.Name}");
                summary.Add([Title(decrement.Name), basis, .. Line(decrement.Total, prefix)[..Columns.Length]]);
                foreach (string column in settings.By.Where(column => decrement.By(column).Any(each => each.Slice.From < double.MaxValue)))
                {
                    var exhibit = new Exhibit($"{Title(decrement.Name)} by {column}: {basis}", [Title(column), .. Columns, "Actual rate", "Expected rate", "Low rate", "High rate"]);
                    decrement.By(column).ToList().ForEach(each => exhibit.Add([each.Slice.Label, .. Line(each.Part, $"{prefix}.{column}.{each.Slice.Label}")]));
                    exhibit.Chart = new Chart(Kind(decrement.By(column).Select(each => each.Slice)), 0, [7, 8]) { Bands = [(9, 10)], Measure = "Yearly rate" };
                    report.Exhibits.Add(exhibit);
                }

                Cell[] Line(Outcomes part, string name) => Cells(report, $"{name}.{basis}", byAmount ? part.Amount : part.Count, byAmount ? Unit.Money : Unit.Years, settings.Deviate);
            }
        }

        report.Exhibits.AddRange(study.Pay.Total.Lives > 0 ? [.. settings.By.Select(column => Pay(report, study, column))] : []);
        report.Exhibits.Add(Factors(report, study));
        StudyPage.AddTo(report, study);
        return report;
    }

    /// <summary>A rate's or a column's name as it is written in a sentence.</summary>
    public static string Words(string name) => name == "drop_entry" ? "DROP entry" : name.Replace('_', ' ');

    // A line joins ages or years of service, but not sexes or tiers.
    private static ChartKind Kind(IEnumerable<Slice> slices) => slices.Where(slice => slice.From < double.MaxValue).DistinctBy(slice => slice.From).Count() > 1 ? ChartKind.Lines : ChartKind.Clusters;

    private static string Title(string name) => char.ToUpperInvariant(name[0]) + Words(name)[1..];

    private static Cell[] Cells(Report report, string name, Tally tally, Unit unit, double deviate)
    {
        (double low, double high) = tally.Band(deviate);
        double rate = tally.Expected / tally.Exposure;
        Figures(report, name, ("exposure", tally.Exposure), ("actual", tally.Actual), ("expected", tally.Expected), ("ratio", tally.Ratio), ("low", low), ("high", high));
        return [Cell.Of(unit, tally.Exposure), Cell.Of(unit, tally.Actual), Cell.Of(unit, tally.Expected), .. ((double[])[tally.Ratio, low, high, tally.Actual / tally.Exposure, rate, low * rate, high * rate]).Select(value => Cell.Percent(value))];
    }

    private static Exhibit Pay(Report report, ExperienceStudy study, string column)
    {
        var exhibit = new Exhibit($"Pay increases by {column}", Title(column), "Lives", "Actual", "Expected", "Inflation", "Merit", "Expected merit", "Low", "High") { IsKey = column == "service" };
        study.Pay.By(column).ToList().ForEach(each => exhibit.Add(Line(each.Slice.Label, $"study.pay_increase.{column}.{each.Slice.Label}", each.Part)));
        exhibit.Total(Line("All", "study.pay_increase", study.Pay.Total));
        exhibit.Chart = new Chart(Kind(study.Pay.By(column).Select(each => each.Slice)), 0, [5, 6]) { Bands = [(7, 8)], Measure = "Yearly increase" };
        exhibit.Notes.Add("Merit is the increase less inflation; low and high bound it." + (study.Settings.Censuses.Skip(1).Any(census => census.Inflation is null) ? " A year with no 'inflation' given is taken to have had what was assumed." : ""));
        return exhibit;

        Cell[] Line(string label, string name, Raises raises)
        {
            double half = study.Settings.Deviate * raises.Error;
            (string, double Value)[] rates =
                [("actual", raises.Actual), ("expected", raises.Expected), ("inflation", raises.Inflation), ("merit", raises.Merit), ("expected_merit", raises.ExpectedMerit), ("low", raises.Merit - half), ("high", raises.Merit + half)];
            Figures(report, name, rates);
            return [label, Cell.Count(raises.Lives), .. rates.Select(rate => Cell.Percent(rate.Value))];
        }
    }

    private static Exhibit Factors(Report report, ExperienceStudy study)
    {
        var exhibit = new Exhibit("Credibility and proposed factors", "", "For", "Preliminary factor", "Credibility", "Weighted factor") { IsKey = true };
        foreach (Proposal proposal in study.Proposals)
        {
            foreach (Factor factor in proposal.Factors)
            {
                Figures(report, $"study.{proposal.Name}.{proposal.By}.{factor.Cell.Label}", ("credibility", factor.Credibility), ("factor", factor.Weighted));
                exhibit.Add(Title(proposal.Name), $"{proposal.By} {factor.Cell.Label}", Cell.Percent(factor.Observed), Cell.Percent(factor.Credibility), Cell.Percent(factor.Weighted));
            }
        }

        exhibit.Notes.Add(Invariant($"Full credibility needs {study.Settings.FullStandard:N0} events.") + (study.Settings.Grouped?.Factors.Count > 0 ? " Preliminary factors given in the study's settings stand in for those measured." : ""));
        return exhibit;
    }

    private static void Figures(Report report, string prefix, params (string Name, double Value)[] figures) => Array.ForEach(figures, figure => report.Figure($"{prefix}.{figure.Name}", figure.Value));
}
