using Halley.Core.Liabilities.Reference;

namespace Halley.Core.Liabilities.CostMethods;

/// <summary>
/// Unit credit, projected or not. Each future benefit is earned in step with a measure, which is service or the accrued
/// benefit. A benefit that falls due while the measure is still zero counts as earned already.
/// </summary>
internal static class UnitCredit
{
    /// <param name="years">The career from the valuation date.</param>
    public static MemberCosts Of(IReadOnlyList<ProjectedYear> years)
    {
        double earnedToday = years[0].CostBase;
        double futureCosts = 0,
            normalCost = 0;
        foreach (ProjectedYear year in years)
        {
            foreach (BenefitValue benefit in year.Benefits)
            {
                double earnedOnLeaving = year.EarnedOnLeaving[(int)benefit.Part.Decrement];
                double valueOfOneUnit = earnedOnLeaving == 0 ? 0 : benefit.Value / earnedOnLeaving;
                double earnedByYearEnd = year.Year == 0 ? earnedOnLeaving : years[1].CostBase;
                futureCosts += valueOfOneUnit * (earnedOnLeaving - earnedToday);
                normalCost += valueOfOneUnit * (earnedByYearEnd - earnedToday);
            }
        }

        return new MemberCosts(futureCosts, normalCost);
    }
}
