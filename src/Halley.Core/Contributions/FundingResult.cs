using Halley.Core.Amortization;
using Halley.Core.Liabilities;
using Halley.Core.Rates;

namespace Halley.Core.Contributions;

/// <summary>A group's year. Its contribution is before the rules for the whole program: phase-in, floor and fixed rate.</summary>
internal readonly record struct GroupFunding(Liability Liability, double Assets, ArraySegment<Layer> Layers, Contribution Contribution)
{
    public double Uaal => Liability.Aal - Assets;

    /// <summary>What its layers add to: the unfunded liability, unless gains and losses are spread over pay.</summary>
    public double Amortized { get; init; }

    /// <summary>The payroll that its amortization is a rate of.</summary>
    public double AmortizationPayroll { get; init; }

    /// <summary>Under a method that spreads costs over pay, the employer's normal cost for each dollar of it.</summary>
    public double? SpreadRate { get; init; }

    /// <summary>The surplus rule applies, so no layer is carried into next year.</summary>
    public bool IsInSurplus { get; init; }
}

/// <summary>A program's funding for a year. Only <see cref="FundingStep"/> writes to one, and only once unless it is in a <see cref="FundingRoom"/>.</summary>
internal sealed class FundingResult(FundingStep step, GroupFunding[] groups)
{
    public FundingStep Step { get; set; } = step;

    public GroupFunding[] Groups { get; } = groups;

    public FundingState State { get; set; }

    public Contribution Contribution { get; set; }

    public double Assets { get; set; }

    public double Uaal { get; set; }

    /// <summary>What the layers of all groups add to.</summary>
    public double Amortized { get; set; }

    /// <summary>The program is fully funded, so the employer pays the pick-up.</summary>
    public bool IsFullyFunded => Uaal <= 0;

    /// <summary>The contribution of the year after, when the rate applies a year late.</summary>
    public Contribution? NextYear { get; set; }

    /// <summary>What the rate in force will leave unpaid, at the first time of payment.</summary>
    public double Shortfall { get; set; }

    /// <summary>What side schedules add to the contribution, at the start of the year.</summary>
    public double ExtraPayments { get; set; }

    /// <summary>The employer's contribution at the first time of payment.</summary>
    public Cost Due => Step.Due(Contribution);

    /// <summary>What the policy would ask for if the rate were not fixed.</summary>
    public Cost Determined => Step.Due(Contribution with { ToFixedRate = 0 });

    /// <summary>The single period over which this year's amortization, by the program's method, would pay off all the layers.</summary>
    public double? EquivalentPeriod => Amortized == 0 ? null
        : Interest.YearsToPayOff(Amortized, Contribution.Amortization, Step.Economy.Interest, Step.Factors.Growth(Step.Policy.Amortization.Rule));

    /// <summary>The years in which what the contribution leaves after the year's own costs, growing with payroll, pays off the unfunded liability; null if never.</summary>
    public double? FundingPeriod => Uaal <= 0 ? 0 : Interest.YearsToPayOff(
        Uaal, Contribution.AtStart - OwnNormalCost - Contribution.Expenses + Contribution.OtherRevenue, Step.Economy.Interest, Step.Economy.PayrollGrowth ?? 0);

    // The period is always on the members' own normal cost and accrued liability: a spread cost has no unfunded liability to pay off.
    private double OwnNormalCost => Groups.Sum(group => group.Liability.NormalCost) - Contribution.MemberContributions + Contribution.PickUp;

    /// <summary>The same year again, with more known changes and these actuarial assets, both by group.</summary>
    public FundingResult With(Change[][] changes, double[] assets) => Step.Run(
        State with { Groups = [.. State.Groups.Select((group, at) => group with { Changes = (Change[])[.. group.Changes, .. changes[at]] })] }, [.. Groups.Select(group => group.Liability)], assets);

    /// <summary>The contribution for some of a group's members: their own normal cost, and the group's other costs by payroll, or failing that by liability.</summary>
    public Contribution PartOf(int group, Liability part)
    {
        (GroupFunding whole, double payroll) = (Groups[group], Step.PayrollOf(part));
        Contribution all = whole.Contribution;
        double share = all.Payroll > 0 ? payroll / all.Payroll : whole.Liability.Aal == 0 ? 0 : part.Aal / whole.Liability.Aal;
        return new Contribution(payroll, FundingStep.NormalCost(part, whole.SpreadRate), part.MemberContributions, IsFullyFunded ? part.PickUp : 0, all.Amortization * share, all.Expenses * share, all.OtherRevenue * share)
        {
            InDollars = all.InDollars * share,
        };
    }

    /// <summary>A group's amortization at a time of payment, with its rate on the payroll chosen for it.</summary>
    public Cost AmortizationOf(int group, int timing = 0) => Step.Times[timing].Of(Groups[group].Contribution.Amortization, Groups[group].AmortizationPayroll);

    /// <summary>The cost of a group's contribution, or of a part of it. It has no single rate if its amortization is on other payroll.</summary>
    public Cost DueFrom(int group, Contribution contribution, int timing = 0) => Step.Due(contribution, timing) is var cost
        && Step.Policy.Groups[group].Payroll is [var only] && only == group ? cost : cost with { Rate = double.NaN };
}
