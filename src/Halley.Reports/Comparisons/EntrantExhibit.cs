using Halley.Core.Liabilities;
using Halley.Reports.Documents;
using Halley.Reports.Valuations;

namespace Halley.Reports.Comparisons;

/// <summary>What a member hired on the valuation date costs in each tier.</summary>
internal static class EntrantExhibit
{
    /// <param name="report">Takes the exhibit and its figures.</param>
    /// <param name="program">The program's name.</param>
    /// <param name="who">The entrant's columns, as the user gave them.</param>
    /// <param name="cases">The entrants' valuation as it stands, with no name, and under each scenario.</param>
    public static void AddTo(Report report, string program, string who, IEnumerable<(string Scenario, CensusValuation Entrants)> cases)
    {
        var exhibit = new Exhibit($"A new entrant: {program}", "Scenario", "Tier", "Present value of benefits", "Normal cost", "As a rate of pay", "Member's rate", "Employer's rate") { IsKey = true };
        foreach ((string scenario, CensusValuation entrants) in cases)
        {
            foreach (Totals tier in entrants.Segments)
            {
                var cost = Liability.Of(tier);
                (double rate, double member) = (cost.RateOfPay(cost.NormalCost), cost.RateOfPay(cost.MemberContributions));
                exhibit.Add(scenario.Length == 0 ? "As it stands" : scenario, tier.Model.Tier.Name, Cell.Money(cost.Pvb), Cell.Money(cost.NormalCost), Cell.Percent(rate), Cell.Percent(member), Cell.Percent(rate - member));
                string name = $"{(scenario.Length == 0 ? "" : $"scenario.{scenario}.")}{program}.entrant.{tier.Model.Tier.Name}";
                report.Figure($"{name}.normal_cost", cost.NormalCost);
                report.Figure($"{name}.normal_cost_rate", rate);
                report.Figure($"{name}.employer_normal_cost_rate", rate - member);
            }
        }

        exhibit.Notes.Add($"Hired on the valuation date, with {who}. Costs are the first year's, at its start. {NormalCostExhibit.RatesOfPay}");
        report.Exhibits.Add(exhibit);
    }
}
