using Halley.Core.Contributions;
using Halley.Core.Funding;
using Halley.Core.Valuations;
using Halley.Reports.Documents;

namespace Halley.Reports.Valuations;

/// <summary>The exhibits that explain a program's position and its risks, and play no part in setting the contribution.</summary>
internal static class BoardExhibits
{
    /// <summary>The program's main figures must be in the report already.</summary>
    public static void AddTo(Report report, ProgramResult program, ValuationResult result)
    {
        string name = program.Program.Name;
        if (program.Census is { } census)
        {
            NormalCostExhibit.AddTo(report, name, census);
        }

        // With no fund, there is nothing to set against the liabilities.
        if (program.Assets is { } assets && !program.Program.IsPayAsYouGo)
        {
            var position = new PositionExhibits(report, name, new FundedPosition(program.Liability, assets.Market, assets.Actuarial));
            position.AddBalanceSheet();
            position.AddRatios();
            position.AddSolvency(program.Program.ActiveContributions ?? (name == "health" ? 0 : FundedPosition.ActiveContributions(program.Program.Census?.Census)));
            if (ReferenceEquals(program, result.Programs[0]) && result.Fund is not null)
            {
                AddDeferredGains(report, result.Valuation);
            }

            if (program.Funding is { } funding && assets.Market != assets.Actuarial)
            {
                AddTakenAtOnce(report, name, funding, DeferredGains.TakenAtOnce(program, funding, assets.Market));
            }
        }

        new RiskExhibits(report, program, result.Valuation).Add();
        HistoryExhibit.AddTo(report, name, program.Program.History, result.Valuation.Date);
    }

    private static void AddDeferredGains(Report report, Valuation valuation)
    {
        var years = DeferredGains.ByYear(valuation.Fund!, valuation.Date.Year).ToList();
        var exhibit = new Exhibit("Deferred gains", "Valuation", "Gain to be recognised");
        foreach ((int year, double amount) in years)
        {
            exhibit.Add(Cell.Year(year), Cell.Money(amount));
            report.Figure(Invariant($"assets.deferred_gain.{year}"), amount);
        }

        exhibit.Total("All", Cell.Money(years.Sum(year => year.Amount)));
        exhibit.Notes.Add("For the whole fund, before any corridor. A loss is negative.");
        report.Exhibits.AddRange(years.Count == 0 ? [] : [exhibit]);
    }

    private static void AddTakenAtOnce(Report report, string program, FundingResult smoothed, FundingResult atOnce)
    {
        var exhibit = new Exhibit("Deferred gains taken at once", "", "As valued", "On market value", "Change");
        Add("Assets", Unit.Money, funding => funding.Assets);
        Add("Unfunded accrued liability", Unit.Money, funding => funding.Uaal);
        Add($"Employer contribution, {smoothed.Step.Policy.Timings[0].Name}", Unit.Money, funding => funding.Due.Dollars);
        Add("As a rate of payroll", Unit.Percent, funding => funding.Due.Rate);
        report.Figure($"{program}.contribution.market", atOnce.Due.Dollars);
        report.Figure($"{program}.contribution_rate.market", atOnce.Due.Rate);
        report.Exhibits.Add(exhibit);

        void Add(string heading, Unit unit, Func<FundingResult, double> figure) =>
            exhibit.Add(heading, Cell.Of(unit, figure(smoothed)), Cell.Of(unit, figure(atOnce)), Cell.Of(unit, figure(atOnce) - figure(smoothed)));
    }
}
