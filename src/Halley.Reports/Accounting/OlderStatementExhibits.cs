using Halley.Core;
using Halley.Core.Accounting.Settings;
using Halley.Core.Valuations;
using Halley.Reports.Documents;

namespace Halley.Reports.Accounting;

/// <summary>The schedules of GASB 25 and 27 for pensions, and of 43 and 45 for health, which rest on the funding valuation.</summary>
internal static class OlderStatementExhibits
{
    public static void AddTo(Report report, ValuationResult valuation)
    {
        foreach (ProgramResult program in valuation.Programs)
        {
            if (program.Program.Accounting.OlderStatements is not { } older)
            {
                continue;
            }

            string name = program.Program.Name;
            (int plan, int employer, string benefit) = name == "health" ? (43, 45, "OPEB") : (25, 27, "pension");
            Cell Money(string figure, double value) => Cell.Money(Figure(figure, value));
            Cell Percent(string figure, double value) => double.IsFinite(value) ? Cell.Percent(Figure(figure, value)) : default;
            double Figure(string figure, double value)
            {
                report.Figure($"{name}.gasb.older.{figure}", value);
                return value;
            }

            // GASB 25, paragraph 37; GASB 43, paragraph 35.
            var progress = new Exhibit(Invariant($"Schedule of funding progress (GASB {plan})"), ["Valuation date", "Actuarial assets", "Accrued liability", "Unfunded", "Funded ratio", "Payroll", "Unfunded to payroll"]);
            foreach ((DateOnly date, double assets, double aal, double payroll) in program.Program.History.Select(past => (past.Date, past.ActuarialAssets, past.Aal, past.Payroll))
                .Append((valuation.Valuation.Date, program.Assets?.Actuarial ?? 0, program.Liability.Aal, program.Liability.Payroll)))
            {
                string day = Invariant($"{date:yyyy-MM-dd}");
                if (double.IsNaN(assets + aal + payroll))
                {
                    report.Warnings.Add(new Fault(older.Place, $"The {name} history for {day} is incomplete, so it is left out of the schedule of funding progress.", "Give its 'assets_actuarial', 'aal' and 'payroll'.").ToString());
                    continue;
                }

                progress.Rows.Add(new Row([day, Cell.Money(assets), Cell.Money(aal), Money($"{day}.uaal", aal - assets), Percent($"{day}.funded_ratio", assets / aal), Cell.Money(payroll), Percent($"{day}.uaal_to_payroll", (aal - assets) / payroll)]));
            }

            // GASB 25, paragraph 38; GASB 43, paragraph 36.
            var contributions = new Exhibit(Invariant($"Schedule of employer contributions (GASB {plan})"), ["Year ending in", "Annual required contribution", "Paid", "Share paid"]);
            foreach ((int year, double required, double paid) in older.Contributions)
            {
                contributions.Rows.Add(new Row([Invariant($"{year}"), Cell.Money(required), Cell.Money(paid), Percent(Invariant($"{year}.share_paid"), paid / required)]));
            }

            var arc = new Exhibit(Invariant($"Annual required contribution (GASB {plan})"), ["At the start of the coming year", "Amount"]);
            if (program.Funding is { Contribution: var parts } funding)
            {
                arc.Rows.Add(new Row(["Employer's normal cost", Cell.Money(parts.EmployerNormalCost)]));
                arc.Rows.Add(new Row(["Amortization", Cell.Money(parts.Amortization + parts.Shortfall)]));
                arc.Rows.Add(new Row(["Expenses, less other revenue", Cell.Money(parts.Expenses - parts.OtherRevenue)]));
                arc.Rows.Add(new Row(["Required, and not below zero", Money("required", OlderStatements.Required(parts))], IsTotal: true));
                if (funding.Amortized > 0 && !(funding.EquivalentPeriod < OlderStatements.MostYears + 0.01))
                {
                    report.Warnings.Add(new Fault(older.Place, Invariant($"The {name} amortization takes over {OlderStatements.MostYears} years, so its required contribution is below what GASB {plan} allows."), "Shorten the period in a scenario.").ToString());
                }
            }
            else
            {
                report.Warnings.Add(new Fault(older.Place, $"The {name} program has no funding policy, so no annual required contribution is given.", "Give it a 'funding' section.").ToString());
            }

            var obligation = new Exhibit(Invariant($"Annual {benefit} cost and net {benefit} obligation (GASB {employer})"),
                ["Year ending in", "Opening obligation", "Required", "Interest", "Adjustment", "Annual cost", "Paid", "Share of cost paid", "Closing obligation"]);
            foreach (AnnualCost cost in older.Costs())
            {
                (string year, RequiredAndPaid due) = (Invariant($"{cost.Year.Contribution.Year}"), cost.Year.Contribution);
                obligation.Rows.Add(new Row([year, Cell.Money(cost.Opening), Cell.Money(due.Required), Money($"{year}.interest", cost.Interest), Money($"{year}.adjustment", cost.Adjustment),
                    Money($"{year}.annual_cost", cost.Cost), Cell.Money(due.Paid), Percent($"{year}.share_of_cost_paid", due.Paid / cost.Cost), Money($"{year}.net_obligation", cost.Closing)]));
            }

            report.Exhibits.AddRange(new[] { progress, contributions, arc, obligation }.Where(exhibit => exhibit.Rows.Count > 0));
        }
    }
}
