using Halley.Core;
using Halley.Core.Economics;
using Halley.Reports.Documents;

namespace Halley.Reports.Economics;

/// <summary>The report of <c>halley economics</c>.</summary>
internal static class EconomicsReport
{
    public static Report Start(EconomicReview review, string what) =>
        new(review.Name, review.Scenarios.Count == 0 ? what : $"{what}, scenario {string.Join(" + ", review.Scenarios)}");

    public static Report Of(EconomicReview review, RunContext context)
    {
        Report report = Start(review, "Review of economic assumptions");
        BuildingBlockExhibits.AddTo(report, review);
        if (review.Consensus is { } consensus)
        {
            ConsensusExhibits.Add(report, consensus, review.Valuation, context);
        }

        EconomicsPage.AddTo(report, review);
        return report;
    }
}
