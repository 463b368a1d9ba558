using Halley.Core.Forecasts.Settings;
using Halley.Core.Liabilities;
using Halley.Core.Plans;
using Halley.Core.Rates;
using Halley.Core.Valuations;

namespace Halley.Core.Forecasts;

/// <summary>What one cost group's members are expected to earn, cost and be paid in each year from the valuation date.</summary>
internal sealed class GroupFlows
{
    public const int Years = Limits.Horizon + 1;

    /// <summary>In slots, as in <see cref="CashFlows"/>.</summary>
    public double[] Payments { get; } = new double[Years * CashFlows.PerYear];

    /// <summary>This and the members' contributions are at the start of the year, and allow for leavers.</summary>
    public double[] NormalCosts { get; } = new double[Years];

    public double[] Contributions { get; } = new double[Years];

    public double[] Pay { get; } = new double[Years];

    /// <summary>Those at work at the start of the year.</summary>
    public double[] Actives { get; } = new double[Years];

    /// <summary>Present values at the start of each year, for those who have joined by then.</summary>
    public double[] FutureCosts { get; } = new double[Years];

    public double[] FutureContributions { get; } = new double[Years];

    public double[] FuturePay { get; } = new double[Years];

    /// <summary>A valuation's members, by cost group. Balances outside the census are paid at once.</summary>
    public static GroupFlows[] Of(ProgramResult program, RunContext context)
    {
        GroupFlows[] groups = [.. program.Program.AssetShares.Select(_ => new GroupFlows())];
        foreach (GroupYears part in program.Census!.YearsByGroup(context))
        {
            groups[part.Group].Add(part);
        }

        foreach (OutsideBalance balance in program.Program.Balances)
        {
            groups[balance.Group].Payments[0] += balance.Amount;
        }

        return groups;
    }

    /// <summary>From given figures. Groups share the payments by liability and the normal cost as they do today; all else grows with payroll.</summary>
    public static GroupFlows[] Of(ProgramResult program, GivenFlows given, Economy economy)
    {
        Liability[] groups = [.. program.Funding!.Groups.Select(group => group.Liability)];
        (double aal, double cost) = (groups.Sum(group => group.Aal), groups.Sum(group => group.NormalCost));
        return Array.ConvertAll(groups, today =>
        {
            var flows = new GroupFlows();
            for (int year = 0; year < Years; year++)
            {
                double grown = Math.Pow(1 + (economy.PayrollGrowth ?? 0), year);
                flows.Payments[(year * CashFlows.PerYear) + 1] = given.Payments[year] * (aal == 0 ? 1.0 / groups.Length : today.Aal / aal);
                flows.NormalCosts[year] = year == 0 || given.NormalCosts is null ? grown * today.NormalCost : given.NormalCosts[year] * (cost == 0 ? 1.0 / groups.Length : today.NormalCost / cost);
                (flows.Contributions[year], flows.Pay[year]) = (grown * today.MemberContributions, grown * program.Funding.Step.PayrollOf(today));
                (flows.FutureCosts[year], flows.FutureContributions[year], flows.FuturePay[year]) = (grown * (today.Pvb - today.Aal), grown * today.FutureMemberContributions, grown * today.FuturePay);
            }

            return flows;
        });
    }

    /// <summary>Adds some members so many times over, starting so many years after the valuation date, with their dollars raised.</summary>
    public void Add(GroupYears part, int from = 0, double times = 1, double raise = 1)
    {
        YearlyFlows totals = part.Flows;
        double multiple = times * raise;
        double interest = part.Model.Plan.Economy.Interest, toStart = Interest.Accumulation(interest, -part.Model.PayTime);
        double costs = 0, contributions = 0, pay = 0;
        for (int year = Limits.Horizon - 1; year >= 0; year--)
        {
            costs = totals.NormalCosts[year] + (costs / (1 + interest));
            (contributions, pay) = ((totals.Contributions[year] * toStart) + (contributions / (1 + interest)), (totals.Pay[year] * toStart) + (pay / (1 + interest)));
            if (from + year is var at && at >= Years)
            {
                continue;
            }

            for (int slot = 0; slot < CashFlows.PerYear; slot++)
            {
                Payments[(at * CashFlows.PerYear) + slot] += multiple * totals.Payments.Payments[(year * CashFlows.PerYear) + slot];
            }

            NormalCosts[at] += multiple * totals.NormalCosts[year];
            Contributions[at] += multiple * totals.Contributions[year] * toStart;
            Pay[at] += multiple * totals.Pay[year];
            Actives[at] += times * totals.Actives[year];
            FutureCosts[at] += multiple * costs;
            FutureContributions[at] += multiple * contributions;
            FuturePay[at] += multiple * pay;
        }
    }

    /// <summary>A year's payments at its end, where a dollar grows by <paramref name="halfYear"/> in six months.</summary>
    public double PaidAtEnd(int year, double halfYear) =>
        (((Payments[year * CashFlows.PerYear] * halfYear) + Payments[(year * CashFlows.PerYear) + 1]) * halfYear) + Payments[(year * CashFlows.PerYear) + 2];
}
