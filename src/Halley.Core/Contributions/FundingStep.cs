using Halley.Core.Amortization;
using Halley.Core.Liabilities;
using Halley.Core.Plans;
using Halley.Core.Rates;

namespace Halley.Core.Contributions;

/// <summary>
/// Sets a program's contribution from its liabilities, its assets and what earlier years have left. It keeps nothing,
/// so any number of threads may share one. A forecast runs it millions of times: all that can be is worked out once,
/// and a trial gives it a <see cref="FundingRoom"/> to work in.
/// </summary>
internal sealed class FundingStep(FundingPolicy policy, Economy economy)
{
    private readonly double expensesToStart = Interest.Accumulation(economy.Interest, -policy.Expenses.YearsUntilPaid);
    private readonly double revenueToStart = Interest.Accumulation(economy.Interest, -policy.OtherRevenue.YearsUntilPaid);

    public FundingPolicy Policy => policy;

    public Economy Economy => economy;

    public AmortizationFactors Factors { get; } = new(economy);

    /// <summary>In the order of the policy's timings.</summary>
    public PaymentTime[] Times { get; } =
    [
        .. policy.Timings.Select(timing => new PaymentTime(
            timing, Interest.Accumulation(economy.Interest, timing.Years), policy.PayrollGrowsToPayment ? Interest.Accumulation(economy.PayrollGrowth ?? 0, timing.Years) : 1)),
    ];

    /// <summary>With the members' share.</summary>
    public static double NormalCost(in Liability liability, double? spreadRate) =>
        spreadRate is { } rate ? (rate * liability.ComingPay) + liability.MemberContributions : liability.NormalCost;

    public double PayrollOf(in Liability liability) => policy.OnProjectedPayroll ? liability.ProjectedPayroll : liability.Payroll;

    /// <summary>A whole contribution at one of the times of payment, with its rate rounded.</summary>
    public Cost Due(in Contribution contribution, int timing = 0)
    {
        // A floor or a fixed rate replaces the sum of the parts, so no part of it is then in dollars.
        Cost cost = Times[timing].Of(contribution.AtStart, contribution.Payroll, contribution.ToFloor == 0 && contribution.ToFixedRate == 0 ? contribution.InDollars : 0);
        return cost with { Rate = policy.Round(cost.Rate) };
    }

    /// <summary>One year. The liabilities and the actuarial assets are by group, in the policy's order.</summary>
    public FundingResult Run(FundingState state, ReadOnlySpan<Liability> liabilities, ReadOnlySpan<double> assets, FundingRoom? room = null)
    {
        double allAssets = 0, aal = 0, payroll = 0, members = 0;
        for (int g = 0; g < liabilities.Length; g++)
        {
            (allAssets, aal, payroll, members) = (allAssets + assets[g], aal + liabilities[g].Aal, payroll + PayrollOf(liabilities[g]), members + liabilities[g].MemberContributions);
        }

        double expenses = policy.Expenses.AsPaid(payroll, state.YearsOn) * expensesToStart, revenue = policy.OtherRevenue.AsPaid(payroll, state.YearsOn) * revenueToStart;
        double normalCost = 0, pickUp = 0, amortization = 0, inDollars = 0, amortized = 0, extra = 0;
        FundingResult result = room?.Result ?? new FundingResult(this, new GroupFunding[liabilities.Length]);
        GroupFunding[] groups = result.Groups;
        for (int g = 0; g < groups.Length; g++)
        {
            double share = Share(PayrollOf(liabilities[g]), payroll);
            groups[g] = Group(g, state, liabilities, assets[g], allAssets >= aal, expenses * share, revenue * share, room);
            Contribution part = groups[g].Contribution;
            (normalCost, pickUp, amortization) = (normalCost + part.NormalCost, pickUp + part.PickUp, amortization + part.Amortization);
            (inDollars, amortized) = (inDollars + part.InDollars, amortized + groups[g].Amortized);
        }

        foreach (SideSchedule schedule in policy.Schedules)
        {
            extra += schedule.In(state.Year).Extra;
        }

        Contribution contribution = Limited(new Contribution(payroll, normalCost, members, pickUp, amortization, expenses, revenue) { InDollars = inDollars }, state.Year);
        double shortfall = state.Lag is not { } lag ? 0 : payroll == 0 ? Due(contribution).Dollars : (Due(contribution).Rate - lag.RateInForce) * payroll * Times[0].PayrollGrowth;
        (result.Step, result.State, result.Contribution) = (this, state, contribution);
        (result.Assets, result.Uaal, result.Amortized) = (allAssets, aal - allAssets, amortized);
        (result.ExtraPayments, result.Shortfall) = (extra, shortfall);
        result.NextYear = state.Lag is null ? null : NextYear(state, groups, contribution, shortfall);
        return result;
    }

    /// <summary>The state a year on: layers paid down, and under a lag the new rate in force and the shortfall as a known change.</summary>
    public FundingState Next(FundingResult result, FundingRoom? room = null)
    {
        GroupState[] groups = room?.States ?? new GroupState[result.Groups.Length];
        for (int g = 0; g < groups.Length; g++)
        {
            ref readonly GroupFunding group = ref result.Groups[g];
            double shortfall = AtYearEnd(result.Shortfall) * Share(group.Contribution.Payroll, result.Contribution.Payroll);
            groups[g] = new GroupState(
                group.IsInSurplus ? ArraySegment<Layer>.Empty : Layering.Next(group.Layers, Factors, room, g),
                shortfall == 0 ? ArraySegment<Change>.Empty : FundingRoom.With(room, g, [], new Change("Contribution shortfall", Source.Contributions, shortfall)));
        }

        return new FundingState(result.State.Year + 1, groups)
        {
            YearsOn = result.State.YearsOn + 1,
            Lag = result.NextYear is { } next ? new Lag(Due(next).Rate, null) : null,
        };
    }

    private double Share(double payroll, double whole) => whole > 0 ? payroll / whole : 1.0 / policy.Groups.Length;

    private double AtYearEnd(double asPaid) => asPaid * (1 + economy.Interest) / Times[0].Accumulation;

    private GroupFunding Group(int g, in FundingState state, ReadOnlySpan<Liability> liabilities, double assets, bool isFullyFunded, double expenses, double revenue, FundingRoom? room)
    {
        CostGroup group = policy.Groups[g];
        ref readonly Liability liability = ref liabilities[g];
        ref readonly GroupState past = ref state.Groups[g];

        // With no pay left to spread costs over, gains and losses can only be amortized.
        bool spreads = policy.Method != FundingMethod.Individual && liability.FuturePay > 0;
        bool inSurplus = policy.Surplus is not null && isFullyFunded && assets >= liability.Aal;
        ArraySegment<Layer> layers = inSurplus ? Layering.OfSurplus(policy.Surplus!, state.Year, liability.Aal, assets, room, g)
            : spreads && policy.Method == FundingMethod.Aggregate ? ArraySegment<Layer>.Empty
            : Layering.Of(group.Amortization, Factors, state.Year, past, spreads && !past.IsFirstYear ? null : liability.Aal - assets, room, g);
        double amortized = 0, payment = 0, over = 0;
        foreach (ref readonly Layer layer in layers.AsSpan())
        {
            (amortized, payment) = (amortized + layer.Balance, payment + layer.Payment(Factors));
        }

        foreach (int other in group.Payroll)
        {
            over += PayrollOf(liabilities[other]);
        }

        double? rate = spreads ? (liability.Pvb - assets - amortized - liability.FutureMemberContributions) / liability.FuturePay : null;
        var contribution = new Contribution(PayrollOf(liability), NormalCost(liability, rate), liability.MemberContributions, isFullyFunded ? liability.PickUp : 0, payment, expenses, revenue)
        {
            InDollars = over == 0 ? payment : 0,
        };
        return new GroupFunding(liability, assets, layers, contribution) { Amortized = amortized, AmortizationPayroll = over, SpreadRate = rate, IsInSurplus = inSurplus };
    }

    // The rules for the whole program, in order: the phase-in, the floor, and last a fixed rate.
    private Contribution Limited(Contribution contribution, int year)
    {
        double putOff = 0;
        foreach (PhaseIn phase in policy.PhaseIns)
        {
            putOff += phase.Deferred(year);
        }

        contribution = contribution with { PutOff = Times[0].AtStart(putOff, contribution.Payroll) };
        double floor = policy.FloorAtNormalCost ? Math.Max(contribution.EmployerNormalCost, 0) : 0;
        contribution = contribution with { ToFloor = Math.Max(floor - contribution.AtStart, 0) };
        return policy.FixedRate is { } rate ? contribution with { ToFixedRate = Times[0].AtStart(rate, contribution.Payroll) - contribution.AtStart } : contribution;
    }

    // The shortfall earns interest to the year's end, and is then a layer like any other from contributions.
    private Contribution NextYear(FundingState state, GroupFunding[] groups, in Contribution now, double shortfall)
    {
        double payroll = state.Lag?.NextPayroll ?? now.Payroll * (1 + (economy.PayrollGrowth ?? 0)), growth = now.Payroll == 0 ? 1 : payroll / now.Payroll;
        double amortization = 0, inDollars = 0, onShortfall = 0;
        for (int g = 0; g < groups.Length; g++)
        {
            double payment = 0;
            foreach (ref readonly Layer layer in groups[g].Layers.AsSpan())
            {
                payment += layer.Next(Factors)?.Payment(Factors) ?? 0;
            }

            (amortization, inDollars) = (amortization + payment, inDollars + (groups[g].AmortizationPayroll == 0 ? payment : 0));
            onShortfall += Factors.Payment(AtYearEnd(shortfall) * Share(groups[g].Contribution.Payroll, now.Payroll), policy.Groups[g].Amortization.RuleFor(Source.Contributions, state.Year + 1));
        }

        var next = new Contribution(payroll, now.NormalCost * growth, now.MemberContributions * growth, now.PickUp * growth, amortization,
            policy.Expenses.AsPaid(payroll, state.YearsOn + 1) * expensesToStart, policy.OtherRevenue.AsPaid(payroll, state.YearsOn + 1) * revenueToStart);
        return Limited(next with { InDollars = inDollars, Shortfall = onShortfall }, state.Year + 1);
    }
}
