using Halley.Core.Members;
using Halley.Core.Valuations;

namespace Halley.Core.Experience;

/// <summary>What happened between two valuations a year apart: to the members, and to each program's liability.</summary>
internal sealed record YearReview(Valuation Prior, Valuation Current, IReadOnlyList<Movement> Movements, IReadOnlyList<(string Program, GainLoss Gains)> Programs)
{
    public Census Before => Prior.Census!.Census;

    public Census After => Current.Census!.Census;

    /// <param name="prior">Last year's valuation.</param>
    /// <param name="current">This year's.</param>
    /// <param name="place">This year's file, for faults that concern the two together.</param>
    /// <param name="leavers">Why members have no record this year.</param>
    /// <param name="context">How the work is done.</param>
    public static YearReview Of(Valuation prior, Valuation current, Place place, IReadOnlyList<Leaver> leavers, RunContext context)
    {
        if (prior.Date.AddDays(1).AddYears(1) != current.Date.AddDays(1))
        {
            throw new InputException(place, Invariant($"The valuations are at {prior.Date:yyyy-MM-dd} and {current.Date:yyyy-MM-dd}, which are not one year apart."), "Name last year's valuation first, and then this year's.");
        }

        string[] names = [.. Valued(current)];
        if (names.Length == 0 || !names.SequenceEqual(Valued(prior)))
        {
            throw new InputException(place, "Gains are found member by member, so both years must value the same programs from a census.", "Leave out any scenario that gives the liabilities, and any program that one year lacks.");
        }

        List<Movement> movements = Experience.Movements.Between(prior.Census!, current.Census!.Census, leavers, new Faults());
        return new YearReview(prior, current, movements, [.. names.Select(name => (name, new GainLoss(Named(prior, name).Census!, Named(current, name).Census!, movements, context)))]);

        static IEnumerable<string> Valued(Valuation valuation) => valuation.Programs.Where(program => program.Census is not null).Select(program => program.Name);
    }

    public static BenefitProgram Named(Valuation valuation, string name) => valuation.Programs.First(program => program.Name == name);
}
