using Halley.Core.Liabilities;
using Halley.Core.Valuations;

namespace Halley.Core.Forecasts;

/// <summary>
/// A program's liabilities in each future valuation, by cost group, if its members do as assumed. A valuation may count
/// normal cost for people who are not in the flows, such as those who replace leavers. That part is paid and earned
/// outside the projection, and is no gain or loss.
/// </summary>
internal sealed class LiabilityPath
{
    private readonly Liability[][] byYear;

    /// <param name="program">The valuation that it starts from.</param>
    /// <param name="flows">By cost group.</param>
    /// <param name="interest">The valuation's rate.</param>
    /// <param name="years">How many valuations follow the first.</param>
    /// <param name="payrollGrowth">If given, people outside the flows keep the payroll growing at this rate, at today's rates of cost.</param>
    public LiabilityPath(ProgramResult program, GroupFlows[] flows, double interest, int years, double? payrollGrowth = null)
    {
        (Flows, byYear) = (flows, new Liability[years + 1][]);
        byYear[0] = [.. flows.Select((_, group) => Liability.Sum(program.Parts.Where(part => part.Group == group).Select(part => part.Liability)))];
        Liability first = Liability.Sum(byYear[0]);
        double firstPay = flows.Sum(group => group.Pay[0]), halfYear = Math.Sqrt(1 + interest);
        double Ratio(double amount, double whole) => whole > 0 && double.IsFinite(amount) ? amount / whole : 0;
        double replaced = program.Census is not null && Ratio(first.ProjectedPayroll, firstPay) is > 0 and var more ? more : 1;
        for (int year = 1; year <= years; year++)
        {
            double missing = payrollGrowth is not { } growth ? 0 : Math.Max(Math.Pow(1 + growth, year) - Ratio(flows.Sum(group => group.Pay[year]), firstPay), 0);
            byYear[year] = [.. flows.Select((group, at) => Later(group, byYear[year - 1][at].Aal, byYear[0][at], year, missing))];
        }

        Liability Later(GroupFlows group, double before, Liability today, int year, double missing)
        {
            double aal = ((before + group.NormalCosts[year - 1]) * (1 + interest)) - group.PaidAtEnd(year - 1, halfYear);
            double pay = group.Pay[year] + (missing * group.Pay[0]), contributions = (replaced * group.Contributions[year]) + (missing * today.MemberContributions);
            return new Liability
            {
                Payroll = pay * Ratio(first.Payroll, firstPay),
                ProjectedPayroll = pay * Ratio(first.ProjectedPayroll, firstPay),
                ComingPay = pay * Ratio(first.ComingPay, firstPay),
                Aal = aal,
                Pvb = aal + group.FutureCosts[year],
                NormalCost = (replaced * group.NormalCosts[year]) + (missing * today.NormalCost),
                MemberContributions = contributions,
                PickUp = contributions * Ratio(today.PickUp, today.MemberContributions),
                FutureMemberContributions = group.FutureContributions[year],
                FuturePay = group.FuturePay[year],
            };
        }
    }

    public GroupFlows[] Flows { get; }

    /// <summary>Null if there are no pensioners to take it from.</summary>
    public RunOff? RunOff { get; init; }

    public int Years => byYear.Length - 1;

    public Liability[] this[int year] => byYear[year];
}
