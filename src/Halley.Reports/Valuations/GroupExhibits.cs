using Halley.Core.Contributions;
using Halley.Core.Funding;
using Halley.Core.Valuations;
using Halley.Reports.Documents;

namespace Halley.Reports.Valuations;

/// <summary>Exhibits of cost groups, and of the tiers within them.</summary>
internal static class GroupExhibits
{
    public static Exhibit Funding(FundingResult funding)
    {
        var exhibit = new Exhibit("Funding by cost group", "Group", "Accrued liability", "Actuarial assets", "Unfunded", "Amortization", "Over payroll of", "Rate");
        for (int g = 0; g < funding.Groups.Length; g++)
        {
            (GroupFunding group, Cost cost) = (funding.Groups[g], funding.AmortizationOf(g));
            exhibit.Add(funding.Step.Policy.Groups[g].Name, Cell.Money(group.Liability.Aal), Cell.Money(group.Assets), Cell.Money(group.Uaal), Cell.Money(cost.Dollars),
                Cell.Money(group.AmortizationPayroll == 0 ? null : group.AmortizationPayroll), Cell.Percent(cost.Rate));
        }

        Contribution all = funding.Contribution;
        Cost total = funding.Step.Times[0].Of(all.Amortization, all.Payroll, all.InDollars);
        exhibit.Total("All", Cell.Money(funding.Groups.Sum(group => group.Liability.Aal)), Cell.Money(funding.Assets), Cell.Money(funding.Uaal), Cell.Money(total.Dollars), Cell.Money(all.Payroll), Cell.Percent(total.Rate));
        exhibit.Notes.Add($"Amortization is at the time of payment: {funding.Step.Policy.Timings[0].Name}.");
        return exhibit;
    }

    public static Exhibit Contributions(ProgramResult program, FundingResult funding)
    {
        FundingPolicy policy = funding.Step.Policy;
        PaymentTime time = funding.Step.Times[0];
        var exhibit = new Exhibit("Contribution by tier", ["Tier", "Payroll", "Employer's normal cost", "Amortization", .. policy.Timings.SelectMany(timing => (string[])[$"Contribution, {timing.Name}", "Rate"])]);
        foreach (LiabilityPart part in program.Parts.OrderBy(part => part.Group))
        {
            Contribution own = funding.PartOf(part.Group, part.Liability);
            string group = policy.Groups[part.Group].Name, tier = part.Tier ?? (program.Census is null ? group : "Balances");
            if (own.Payroll != 0 || own.AtStart != 0)
            {
                exhibit.Add([group.Length == 0 || group == tier ? tier : $"{group}: {tier}", Cell.Money(own.Payroll), Cell.Percent(time.Of(own.EmployerNormalCost, own.Payroll).Rate), Cell.Percent(funding.AmortizationOf(part.Group).Rate),
                    .. policy.Timings.SelectMany((_, timing) => FundingExhibits.Pair(funding.DueFrom(part.Group, own, timing)))]);
            }
        }

        Contribution all = funding.Contribution;
        exhibit.Total(["All", Cell.Money(all.Payroll), Cell.Percent(time.Of(all.EmployerNormalCost, all.Payroll).Rate), Cell.Percent(time.Of(all.Amortization, all.Payroll, all.InDollars).Rate),
            .. policy.Timings.SelectMany((_, timing) => FundingExhibits.Pair(funding.Step.Due(all, timing)))]);
        exhibit.Notes.Add("Contributions include expenses, less other revenue. A tier has no single rate where its amortization is on other payroll.");
        if (all.PutOff != 0 || all.ToFloor != 0 || all.ToFixedRate != 0)
        {
            exhibit.Notes.Add("The tiers do not add to the total: a phase-in, floor or fixed rate applies to the whole program only.");
        }

        return exhibit;
    }
}
