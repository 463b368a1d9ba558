using Halley.Analyses.Checks;
using Halley.Analyses.Figures;
using Halley.Reports.Documents;
using Halley.Reports.Economics;
using Halley.Reports.Members;

namespace Halley.Reports.Checks;

/// <summary>The report of a check that found no errors: the members, and the defaults that filled the census.</summary>
internal static class CheckReport
{
    private const string Passed = "No errors in the inputs";

    public static Report Of(CheckResult check)
    {
        IReadOnlyDictionary<string, double> figures = FigureCatalogue.Of(check);
        Report report = check.Valuation is { } valuation
            ? Report.For(valuation, Passed, figures)
            : EconomicsReport.Start(check.Review!, Passed, figures);
        report.Warn(check.Warnings);
        if (check.Census is { } census)
        {
            report.Add(MemberExhibits.ByStatus(census, isKey: true), DefaultsExhibit.Of(census.Inputs.DefaultsUsed));
        }

        return report;
    }
}
