using Halley.Core;
using Halley.Core.Contributions;
using Halley.Core.Funding;
using Halley.Core.Liabilities;
using Halley.Core.Valuations;
using Halley.Reports.Documents;
using Halley.Reports.Forecasts;
using Halley.Reports.Members;

namespace Halley.Reports.Valuations;

/// <summary>The funding valuation's figures and exhibits.</summary>
internal static class ValuationReport
{
    public static Report Start(Valuation valuation, string what)
    {
        string scenarios = valuation.Scenarios.Count == 0 ? "" : $", scenario {string.Join(" + ", valuation.Scenarios)}";
        return new Report(valuation.Name, Invariant($"{what} at {valuation.Date:MMMM d, yyyy}, {valuation.Economy.Interest * 100:0.00#}% interest{scenarios}")) { Front = valuation.Front };
    }

    /// <summary>The tables of members give no figures and read the whole census, so they are made only on request.</summary>
    public static Report Of(ValuationResult result, bool withMembers = false)
    {
        Report report = Start(result.Valuation, "Actuarial valuation");
        report.Warnings.AddRange(result.Warnings.Select(warning => warning.ToString()));
        report.Exhibits.Add(KeyResults(result.Programs));
        report.Figure("assets.market", result.Valuation.Fund?.Shares.Count > 0 ? result.Fund?.Market : null);
        report.Figure("assets.actuarial", result.Valuation.Fund?.Shares.Count > 0 ? result.Fund?.Actuarial : null);
        foreach (ProgramResult program in result.Programs)
        {
            Figures(report, program);
            report.About(program.Program.Name, program != result.First, () =>
            {
                Exhibits(report, program, result, withMembers);
                GainSharingExhibits.AddAccount(report, program);
                YearExhibits.AddTo(report, program, result);
                BoardExhibits.AddTo(report, program, result);
                HealthExhibits.AddTo(report, program);
            });
        }

        HealthExhibits.AddCombined(report, result);
        DefaultsExhibit.AddTo(report, result.Valuation.Census?.Census);

        FirstPage.AddTo(report, result);
        return report;
    }

    private static void Exhibits(Report report, ProgramResult program, ValuationResult result, bool withMembers)
    {
        if (program.Census is { } census)
        {
            report.Exhibits.AddRange(withMembers && census.Bound == result.Valuation.Census ? MemberExhibits.ForReport(census.Bound) : []);
            report.Exhibits.AddRange([LiabilityExhibits.ByBenefit(program), LiabilityExhibits.ByTier(program)]);
        }

        PastYearsExhibits.AddMembers(report, program, result.Valuation.Date);
        if (result.Fund is { } assets && ReferenceEquals(program, result.Programs[0]))
        {
            StatementExhibits.AddTo(report, result.Valuation.Fund!, assets);
            report.Exhibits.Add(FundingExhibits.Assets(result.Valuation, assets));
        }

        if (program.Funding is { Step.Policy: var policy } funding)
        {
            report.Exhibits.Add(FundingExhibits.Contribution(funding));
            report.Exhibits.AddRange(policy.HasGroups ? [GroupExhibits.Funding(funding)] : []);
            report.Exhibits.AddRange(program.Parts.Count(part => policy.HasGroups || part.Tier is not null) > 1 ? [GroupExhibits.Contributions(program, funding)] : []);
            report.Exhibits.AddRange(Enumerable.Range(0, funding.Groups.Length).Where(group => funding.Groups[group].Layers.Count > 0).Select(group => FundingExhibits.Layers(funding, group)));
            report.Exhibits.AddRange(funding.Groups.Any(group => group.Layers.Count > 0) ? [RunOffExhibit.Of(funding)] : []);
            report.Exhibits.AddRange(policy.Schedules.Select(FundingExhibits.Schedule));
            if (policy.FixedRate is not null && funding.FundingPeriod is null)
            {
                report.Warnings.Add($"The fixed rate never pays off the unfunded {program.Program.Name} liability, so there is no funding period.");
            }
        }

        if (program.Census is not null)
        {
            report.Exhibits.Add(LiabilityExhibits.CashFlows(program));
        }
    }

    private static void Figures(Report report, ProgramResult program)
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
        Add("aal.active", liability.AalActive);
        Add("aal.drop", liability.PvbDrop == 0 ? null : liability.AalDrop);
        Add("normal_cost", liability.NormalCost);
        Add("member_contributions", liability.MemberContributions);
        foreach (IGrouping<string, BenefitTotals> exit in LiabilityExhibits.ByDecrement(program))
        {
            Add($"pvb.{exit.Key}", exit.Sum(benefit => benefit.Pvb));
            Add($"normal_cost.{exit.Key}", exit.Sum(benefit => benefit.NormalCost));
        }

        // The health program's are given with its projection of those covered.
        CashFlows payments = program.Payments(_ => true);
        for (int year = 0; year < HealthExhibits.YearsProjected && program.Census is { Bound.Plan.IsHealth: false }; year++)
        {
            Add(Invariant($"payments.{program.Census.Bound.Plan.FirstYear + year}"), payments[year]);
        }

        Add("assets.market", program.Assets?.Market);
        Add("assets.actuarial", program.Assets?.Actuarial);
        Add("uaal", program.Uaal);
        Add("funded_ratio", program.FundedRatio);
        Add("contribution", program.Program.IsPayAsYouGo ? program.Due?.Dollars : null);
        Add("contribution_rate", program.Program.IsPayAsYouGo ? program.Due?.Rate : null);
        new FundingFigures(report, program).Add();
    }

    private static Exhibit KeyResults(IReadOnlyList<ProgramResult> programs)
    {
        var exhibit = new Exhibit("Key results", ["", .. programs.Select(program => char.ToUpperInvariant(program.Program.Name[0]) + program.Program.Name[1..])]) { IsKey = true };
        Add("Members", program => Cell.Count(program.Liability.Members));
        Add("Payroll", program => Cell.Money(program.Liability.Payroll));
        Add("Present value of benefits", program => Cell.Money(program.Liability.Pvb));
        Add("Actuarial accrued liability", program => Cell.Money(program.Liability.Aal));
        Add(programs.All(program => program.Liability.MemberContributions == 0) ? "Normal cost" : "Normal cost, with the members' share", program => Cell.Money(program.NormalCost));
        Add("Market value of assets", program => Cell.Money(program.Program.IsPayAsYouGo ? null : program.Assets?.Market));
        Add("Actuarial value of assets", program => Cell.Money(program.Program.IsPayAsYouGo ? null : program.Assets?.Actuarial));
        Add("Unfunded accrued liability", program => Cell.Money(program.Uaal));
        Add("Funded ratio", program => Cell.Percent(program.FundedRatio));
        foreach (string timing in programs.Select(program => program.Program.Policy?.Timings[0].Name).OfType<string>().Distinct())
        {
            Add($"Employer contribution, {timing}", program => Cell.Money(program.Program.Policy?.Timings[0].Name == timing ? program.Funding?.Due.Dollars : null), isTotal: true);
        }

        Add("Benefits paid as they fall due", program => Cell.Money(program.Program.IsPayAsYouGo ? program.Due?.Dollars : null), isTotal: true);
        Add("As a rate of payroll", program => Cell.Percent(program.Due?.Rate));
        Add("Rate for the next year", program => Cell.Percent(program.Funding is { NextYear: { } next } funding ? funding.Step.Due(next).Rate : null));
        Add("Rate that the policy asks for", program => Cell.Percent(Fixed(program)?.Determined.Rate));
        Add("Years to full funding at the fixed rate", program => Fixed(program) is not { } funding ? default : funding.FundingPeriod is { } years ? Cell.Years(years) : "never");
        Add("Equivalent amortization period", program => Cell.Years(Fixed(program) is null ? program.Funding?.EquivalentPeriod : null));
        if (programs.Any(program => program.Census is null))
        {
            exhibit.Notes.Add("The liabilities were given, not computed from a census.");
        }

        foreach (FundingMethod method in programs.Select(program => program.Program.Policy?.Method ?? default).Where(method => method != FundingMethod.Individual).Distinct())
        {
            exhibit.Notes.Add($"The normal cost and contribution here are by the {Spelling.Words(method.ToString())} method. The accrued liability and funded ratio are by entry age.");
        }

        return exhibit;

        static FundingResult? Fixed(ProgramResult program) => program.Program.Policy?.FixedRate is null ? null : program.Funding;

        void Add(string name, Func<ProgramResult, Cell> figure, bool isTotal = false)
        {
            if (programs.Any(program => figure(program) != default))
            {
                exhibit.Rows.Add(new Row([name, .. programs.Select(figure)], isTotal));
            }
        }
    }
}
