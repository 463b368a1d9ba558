using Halley.Core;
using Halley.Core.Accounting;
using Halley.Core.Valuations;
using Halley.Reports.Documents;
using Halley.Reports.Valuations;

namespace Halley.Reports.Accounting;

/// <summary>The accounting disclosures of each program.</summary>
internal static class GasbReport
{
    public static Report Of(Valuation valuation, IReadOnlyList<Measurement> measurements, IEnumerable<Fault> warnings)
    {
        var report = Report.For(valuation, "Accounting disclosures, from the valuation");
        report.Warnings.AddRange(warnings.Select(warning => warning.ToString()).Distinct());
        foreach (Measurement measurement in measurements)
        {
            report.About(measurement.Program.Program.Name, measurement != measurements[0], () =>
            {
                NetLiabilityExhibits.AddTo(report, measurement);
                PlanScheduleExhibits.AddTo(report, measurement);
                EmployerExhibits.AddTo(report, measurement);
            });
        }

        GasbPage.AddTo(report, valuation, measurements);
        return report;
    }
}
