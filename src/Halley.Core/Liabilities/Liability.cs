using Halley.Core.Rates;

namespace Halley.Core.Liabilities;

/// <summary>The figures that funding starts from, whether computed or given. One that was not given is NaN.</summary>
internal readonly record struct Liability
{
    public double Members { get; init; }

    /// <summary>The census's salaries, as they are.</summary>
    public double Payroll { get; init; }

    /// <summary>Covered pay expected in the coming year, after raises and leavers.</summary>
    public double ProjectedPayroll { get; init; }

    public double Pvb { get; init; }

    public double PvbActive { get; init; }

    public double PvbInactive { get; init; }

    public double PvbPensioner { get; init; }

    public double Aal { get; init; }

    /// <summary>At the start of the year, with the members' share.</summary>
    public double NormalCost { get; init; }

    /// <summary>The coming year's, discounted to its start.</summary>
    public double MemberContributions { get; init; }

    /// <summary>The part of those that the employer pays while the plan is fully funded.</summary>
    public double PickUp { get; init; }

    /// <summary>The present value of all future contributions by today's members.</summary>
    public double FutureMemberContributions { get; init; }

    /// <summary>The present value of their future pay.</summary>
    public double FuturePay { get; init; }

    /// <summary>The coming year's covered pay, discounted to its start as in <see cref="FuturePay"/>.</summary>
    public double ComingPay { get; init; }

    public static Liability operator +(Liability a, Liability b) => new()
    {
        Members = a.Members + b.Members,
        Payroll = a.Payroll + b.Payroll,
        ProjectedPayroll = a.ProjectedPayroll + b.ProjectedPayroll,
        Pvb = a.Pvb + b.Pvb,
        PvbActive = a.PvbActive + b.PvbActive,
        PvbInactive = a.PvbInactive + b.PvbInactive,
        PvbPensioner = a.PvbPensioner + b.PvbPensioner,
        Aal = a.Aal + b.Aal,
        NormalCost = a.NormalCost + b.NormalCost,
        MemberContributions = a.MemberContributions + b.MemberContributions,
        PickUp = a.PickUp + b.PickUp,
        FutureMemberContributions = a.FutureMemberContributions + b.FutureMemberContributions,
        FuturePay = a.FuturePay + b.FuturePay,
        ComingPay = a.ComingPay + b.ComingPay,
    };

    public static Liability Sum(IEnumerable<Liability> parts) => parts.Aggregate(new Liability(), (sum, part) => sum + part);

    /// <summary>An amount that is owed in full already, to members of one status.</summary>
    public static Liability Owed(Status status, double amount) => new()
    {
        Pvb = amount,
        PvbActive = status == Status.Active ? amount : 0,
        PvbInactive = status is Status.Deferred or Status.Refund ? amount : 0,
        PvbPensioner = status >= Status.Retired ? amount : 0,
        Aal = amount,
    };

    public static Liability Of(Totals totals)
    {
        double interest = totals.Model.Plan.Economy.Interest, toStart = Interest.Accumulation(interest, -totals.Model.ExitTime);
        return Owed(totals.Status, totals.Benefits.Sum(benefit => benefit.Pvb)) with
        {
            Members = totals.Members,
            Payroll = totals.Payroll,
            ProjectedPayroll = totals.ComingPay,
            Aal = totals.Benefits.Sum(benefit => benefit.Aal),
            NormalCost = totals.Benefits.Sum(benefit => benefit.NormalCost),
            MemberContributions = totals.ComingContributions * toStart,
            PickUp = totals.ComingPickUp * toStart,
            FutureMemberContributions = Interest.PresentValue(totals.Contributions, interest) * toStart,
            FuturePay = Interest.PresentValue(totals.Pay, interest) * toStart,
            ComingPay = totals.ComingPay * toStart,
        };
    }
}
