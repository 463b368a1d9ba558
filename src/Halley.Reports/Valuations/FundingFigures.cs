using Halley.Core.Contributions;
using Halley.Core.Funding;
using Halley.Core.Liabilities;
using Halley.Core.Valuations;
using Halley.Reports.Documents;

namespace Halley.Reports.Valuations;

/// <summary>Names a program's figures of funding, and those by cost group and tier.</summary>
internal sealed class FundingFigures(Report report, ProgramResult program)
{
    private readonly ILookup<int, LiabilityPart> tiersOfGroup = program.Parts.Where(part => part.Tier is not null).ToLookup(part => part.Group);

    public void Add()
    {
        // If some given liabilities are not by tier, no tier's total is known.
        if (program.Census is not null || program.Parts.All(part => part.Tier is not null))
        {
            foreach (IGrouping<string?, LiabilityPart> tier in program.Parts.Where(part => part.Tier is not null).GroupBy(part => part.Tier))
            {
                Liabilities($"tier.{tier.Key}.", Liability.Sum(tier.Select(part => part.Liability)));
            }
        }

        if (program.Funding is { } funding)
        {
            Whole(funding);
            for (int group = 0; group < funding.Groups.Length; group++)
            {
                Group(funding, group);
            }
        }
    }

    private void Whole(FundingResult funding)
    {
        (FundingStep step, Contribution all) = (funding.Step, funding.Contribution);
        Costs("", funding, all, timing => step.Due(all, timing));
        Add("amortization_rate", step.Times[0].Of(all.Amortization, all.Payroll, all.InDollars).Rate);
        Add("equivalent_period", funding.EquivalentPeriod);
        if (funding.NextYear is { } next)
        {
            Add("next_year.contribution", step.Due(next).Dollars);
            Add("next_year.contribution_rate", step.Due(next).Rate);
        }

        if (step.Policy.Method != FundingMethod.Individual)
        {
            Add("normal_cost.entry_age", program.Liability.NormalCost);
            Add("uaal.amortized", funding.Amortized);
        }

        if (step.Policy.FixedRate is not null)
        {
            Add("determined_contribution", funding.Determined.Dollars);
            Add("determined_contribution_rate", funding.Determined.Rate);
            Add("funding_period", funding.FundingPeriod);
        }

        Add("extra_payments", step.Policy.Schedules.Length == 0 ? null : funding.ExtraPayments);
        foreach (SideSchedule schedule in step.Policy.Schedules)
        {
            foreach (ScheduleYear year in schedule.Years)
            {
                Add(Invariant($"schedule.{schedule.Name}.{year.Year}.balance"), year.Balance);
                Add(Invariant($"schedule.{schedule.Name}.{year.Year}.extra_payment"), year.Extra);
            }
        }
    }

    private void Group(FundingResult funding, int at)
    {
        GroupFunding group = funding.Groups[at];
        string prefix = funding.Step.Policy.HasGroups ? $"group.{funding.Step.Policy.Groups[at].Name}." : "";
        if (prefix.Length > 0)
        {
            Liabilities(prefix, group.Liability);
            Add($"{prefix}assets.actuarial", group.Assets);
            Add($"{prefix}uaal", group.Uaal);
            Costs(prefix, funding, group.Contribution, timing => funding.DueFrom(at, group.Contribution, timing));
            Add($"{prefix}amortization_rate", funding.AmortizationOf(at).Rate);
        }

        foreach (LiabilityPart part in tiersOfGroup[at])
        {
            Contribution own = funding.PartOf(at, part.Liability);
            Liabilities($"{prefix}tier.{part.Tier}.", part.Liability);
            Costs($"{prefix}tier.{part.Tier}.", funding, own, timing => funding.DueFrom(at, own, timing));
        }
    }

    private void Liabilities(string prefix, Liability liability)
    {
        Add($"{prefix}members", liability.Members);
        Add($"{prefix}payroll", liability.Payroll);
        Add($"{prefix}pvb", liability.Pvb);
        Add($"{prefix}aal", liability.Aal);
        Add($"{prefix}normal_cost", liability.NormalCost);
    }

    private void Costs(string prefix, FundingResult funding, Contribution contribution, Func<int, Cost> due)
    {
        PaymentTime[] times = funding.Step.Times;
        Add($"{prefix}normal_cost", contribution.NormalCost);
        Add($"{prefix}normal_cost_rate", times[0].Of(contribution.NormalCost, contribution.Payroll).Rate);
        Add($"{prefix}employer_normal_cost_rate", times[0].Of(contribution.EmployerNormalCost, contribution.Payroll).Rate);
        Add($"{prefix}pick_up", contribution.PickUp);
        Add($"{prefix}amortization", contribution.Amortization);
        Add($"{prefix}expenses", contribution.Expenses);
        Add($"{prefix}contribution", due(0).Dollars);
        Add($"{prefix}contribution_rate", due(0).Rate);
        for (int timing = 0; timing < times.Length; timing++)
        {
            Add($"{prefix}contribution.{times[timing].Timing.Key}", due(timing).Dollars);
            Add($"{prefix}contribution_rate.{times[timing].Timing.Key}", due(timing).Rate);
        }
    }

    private void Add(string name, double? value) => report.Figure($"{program.Program.Name}.{name}", value);
}
