using Halley.Core.Funding;
using Halley.Core.Liabilities;
using Halley.Core.Valuations;

namespace Halley.Reports.Exhibits;

/// <summary>The funding valuation's figures and exhibits.</summary>
internal static class ValuationReport
{
    public static Report Start(Valuation valuation, string what)
    {
        string scenarios = valuation.Scenarios.Count == 0 ? "" : $", scenario {string.Join(" + ", valuation.Scenarios)}";
        return new Report(valuation.Name, Invariant($"{what} at {valuation.Date:MMMM d, yyyy}, {valuation.Economy.Interest * 100:0.00#}% interest{scenarios}"));
    }

    public static Report Of(ValuationResult result)
    {
        Report report = Start(result.Valuation, "Actuarial valuation");
        report.Warnings.AddRange(result.Warnings.Select(warning => warning.ToString()));
        ProgramResult program = result.Pension;
        Figures(report, program, result);
        report.Exhibits.Add(KeyResults(program, result));
        if (program.Census is { } census)
        {
            report.Exhibits.AddRange([MemberExhibits.ByStatus(census.Bound), .. CensusExhibits.Actives(census.Bound), LiabilityExhibits.ByBenefit(program), LiabilityExhibits.ByTier(program)]);
        }

        if (result.Assets is { } assets)
        {
            report.Exhibits.Add(FundingExhibits.Assets(result.Valuation, assets));
        }

        if (program is { Funding: { } funding, Program.Policy: { } policy })
        {
            report.Exhibits.AddRange([FundingExhibits.Contribution(funding, policy, result.Valuation.Economy), FundingExhibits.Layers(funding, result.Valuation.Economy)]);
        }

        if (program.Census is not null)
        {
            report.Exhibits.Add(LiabilityExhibits.CashFlows(program));
        }

        return report;
    }

    private static void Figures(Report report, ProgramResult program, ValuationResult result)
    {
        void Add(string name, double? value) => report.Figure($"{program.Program.Name}.{name}", value);
        Liability liability = program.Liability;
        Add("members", liability.Members);
        Add("payroll", liability.Payroll);
        Add("payroll.projected", liability.ProjectedPayroll);
        Add("pvb", liability.Pvb);
        Add("pvb.active", liability.PvbActive);
        Add("pvb.inactive", liability.PvbInactive);
        Add("pvb.pensioner", liability.PvbPensioner);
        Add("aal", liability.Aal);
        Add("normal_cost", liability.NormalCost);
        Add("member_contributions", liability.MemberContributions);
        foreach (IGrouping<string, BenefitTotals> exit in LiabilityExhibits.ByExit(program))
        {
            Add($"pvb.{exit.Key}", exit.Sum(benefit => benefit.Pvb));
            Add($"normal_cost.{exit.Key}", exit.Sum(benefit => benefit.NormalCost));
        }

        Add("assets.market", result.Assets?.Market);
        Add("assets.actuarial", result.Assets?.Actuarial);
        Add("uaal", liability.Aal - result.Assets?.Actuarial);
        Add("funded_ratio", result.Assets?.Actuarial / liability.Aal);
        if (program is { Funding: { } funding, Program.Policy: { } policy })
        {
            Add("amortization", funding.Contribution.Amortization);
            foreach ((string prefix, Contribution? contribution) in ((string, Contribution?)[])[("", funding.Contribution), ("next_year.", funding.NextYear)])
            {
                double? dollars = contribution?.At(policy.Timings[0], result.Valuation.Economy.Interest);
                Add($"{prefix}contribution", dollars);
                Add($"{prefix}contribution_rate", dollars / contribution?.Payroll is { } rate ? policy.Round(rate) : null);
            }
        }
    }

    private static Exhibit KeyResults(ProgramResult program, ValuationResult result)
    {
        var exhibit = new Exhibit("Key results", "", "Pension") { IsKey = true };
        Liability liability = program.Liability;
        Add("Members", Cell.Count(liability.Members));
        Add("Payroll", Cell.Money(liability.Payroll));
        Add("Present value of benefits", Cell.Money(liability.Pvb));
        Add("Actuarial accrued liability", Cell.Money(liability.Aal));
        Add("Normal cost, with the members' share", Cell.Money(liability.NormalCost));
        Add("Market value of assets", Cell.Money(result.Assets?.Market));
        Add("Actuarial value of assets", Cell.Money(result.Assets?.Actuarial));
        Add("Unfunded accrued liability", Cell.Money(liability.Aal - result.Assets?.Actuarial));
        Add("Funded ratio", Cell.Percent(result.Assets?.Actuarial / liability.Aal));
        if (program is { Funding: { } funding, Program.Policy: { } policy })
        {
            double Due(Contribution contribution) => contribution.At(policy.Timings[0], result.Valuation.Economy.Interest);
            exhibit.Total($"Employer contribution, {policy.Timings[0].Name}", Cell.Money(Due(funding.Contribution)));
            Add("As a rate of payroll", Cell.Percent(policy.Round(Due(funding.Contribution) / funding.Contribution.Payroll)));
            Add("Rate for the next year", Cell.Percent(funding.NextYear is { } next ? policy.Round(Due(next) / next.Payroll) : null));
        }

        if (program.Census is null)
        {
            exhibit.Notes.Add("The liabilities were given, not computed from a census.");
        }

        return exhibit;

        void Add(string name, Cell figure)
        {
            if (figure != default)
            {
                exhibit.Add(name, figure);
            }
        }
    }
}
