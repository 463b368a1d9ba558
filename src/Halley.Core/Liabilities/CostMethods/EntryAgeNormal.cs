using Halley.Core.Liabilities.Reference;
using Halley.Core.Rates;

namespace Halley.Core.Liabilities.CostMethods;

/// <summary>
/// Individual entry age normal. The cost rate is the value at entry of a member's benefits over that of the cost base,
/// which is covered pay or 1 a year. Each year's normal cost is that rate on the year's base, for the
/// part of the year that the member is expected to work.
/// </summary>
internal static class EntryAgeNormal
{
    /// <param name="model">The member's rules.</param>
    /// <param name="fromToday">The career from the valuation date.</param>
    /// <param name="fromEntry">The same career as it was expected at entry.</param>
    public static MemberCosts Of(
        TierModel model,
        IReadOnlyList<ProjectedYear> fromToday,
        IReadOnlyList<ProjectedYear> fromEntry
    )
    {
        double interest = model.Plan.Economy.Interest;
        bool? stopsInDrop = model.Career!.Drop?.StopsCost;
        double benefitsAtEntry = fromEntry.Sum(year => year.Value);

        // A part year of service comes before the first whole year, so its base earns a year's interest to that year's start.
        double baseOfPartYear = fromEntry[0].CostBaseOfPartYear * (1 + interest);
        double baseAtEntry = baseOfPartYear + ValueOfBase(fromEntry);

        // A member who is expected to have no pay bears no cost.
        double rate = baseAtEntry == 0 ? 0 : benefitsAtEntry / baseAtEntry;
        ServiceYear coming = fromToday[0].Table;
        double comingBase =
            fromToday[0].CostBase
            * ComingYear.PartCounted(model, stopsInDrop, coming.TimeUnless(stopsInDrop), coming.TimeEmployed);
        return new MemberCosts(rate * ValueOfBase(fromToday), rate * comingBase)
        {
            AtEntry = (benefitsAtEntry, baseAtEntry),
        };

        // Each year's cost falls due at its start.
        double ValueOfBase(IReadOnlyList<ProjectedYear> years) =>
            years.Sum(year =>
                year.CostBase
                * year.Table.TimeUnless(stopsInDrop)
                * Interest.Accumulation(interest, years[0].Year - year.Year)
            );
    }
}
