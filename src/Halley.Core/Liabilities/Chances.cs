using Halley.Core.Formulas;
using Halley.Core.Plans;

namespace Halley.Core.Liabilities;

/// <summary>The chances that a member at work at the start of a year leaves in each way during it, or stays.</summary>
internal readonly record struct Chances(double Retire, double Terminate, double Disable, double Die, double Stay)
{
    public double this[Exit exit] => exit == Exit.Retirement ? Retire : exit == Exit.Termination ? Terminate : exit == Exit.Disability ? Disable : Die;

    /// <summary>The expected part of the year that the member works.</summary>
    public double Worked(double exitTime) => Stay + ((1 - Stay) * exitTime);

    /// <summary>A member's chances in a year.</summary>
    public static Chances Of(TierModel model, IYearValues member, int year)
    {
        Career career = model.Career!;
        double finalYear = member.Require(career.FinalYear, year);
        bool final = year >= finalYear;
        double die = Rate(Exit.Death), disable = Rate(Exit.Disability);
        double retire = final ? 1 : Rate(Exit.Retirement), terminate = final ? 0 : Rate(Exit.Termination);
        if (model.Tier.Assumptions.Rates == RateBasis.Independent)
        {
            return new Chances(
                Against(retire, terminate, disable, die), Against(terminate, retire, disable, die), Against(disable, retire, terminate, die),
                Against(die, retire, terminate, disable), (1 - retire) * (1 - terminate) * (1 - disable) * (1 - die));
        }

        // A retirement rate of 100% means all who neither die nor become disabled, as at the final age.
        final |= retire == 1 && terminate == 0;
        retire = final ? Math.Max(1 - die - disable, 0) : retire;
        double stay = 1 - die - disable - retire - terminate;
        return stay >= -1e-12 ? new Chances(retire, terminate, disable, die, final ? 0 : Math.Max(stay, 0)) : throw member.Refuse(new Fault(
            model.Tier.Assumptions.Place,
            Invariant($"The chances of leaving add to {1 - stay:0.####} at age {model.Tier.Assumptions.FinalAge - finalYear + year}."),
            "Correct the rates, lower 'final_age', or set 'rates: independent' if that is what they are."));

        double Rate(Exit exit)
        {
            Term term = career.Rates[(int)exit];
            double rate = member.Require(term, year);
            return rate is >= 0 and <= 1 ? rate : throw member.Refuse(new Fault(
                term.Place, Invariant($"This gives a {exit.ToString().ToLowerInvariant()} rate of {rate:0.####}, which is not possible."), "Write 2% or 0.02, not 2; for a table, add 'in: percent'."));
        }
    }

    // One rate's chance with three others competing, each uniform over the year in its own table.
    private static double Against(double rate, double a, double b, double c) =>
        rate * (1 - ((a + b + c) / 2) + (((a * b) + (a * c) + (b * c)) / 3) - (a * b * c / 4));
}
