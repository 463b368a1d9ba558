using Halley.Core;
using Halley.Core.Formulas;
using Halley.Core.Liabilities;
using Halley.Core.Members;
using Halley.Core.Plans;
using Halley.Core.Valuations;

namespace Halley.Reports.Exhibits;

/// <summary>One member's valuation, year by year.</summary>
internal static class ExplanationReport
{
    public static Report Of(Valuation valuation, int member)
    {
        Census census = valuation.Census!.Census;
        Report report = ValuationReport.Start(valuation, $"Member {census.Ids[member]}");
        report.Warnings.AddRange(valuation.Warnings.Select(warning => warning.ToString()));
        report.Exhibits.Add(Data(census, member));
        double weight = census["weight"][member];
        foreach (BenefitProgram program in valuation.Programs.Where(program => program.Census is not null))
        {
            Explanation explanation = MemberProjection.Explain(program.Census!.ModelOf(member), census, member);
            report.Figure($"{program.Name}.pvb", weight * explanation.Pvb);
            report.Figure($"{program.Name}.aal", weight * explanation.Aal);
            report.Figure($"{program.Name}.normal_cost", weight * explanation.NormalCost);
            var when = new When(explanation.Model.Plan.FirstYear, census["age"][member]);
            report.About(program.Name, program != valuation.First, () =>
            {
                report.Exhibits.Add(Results(explanation, weight));
                report.Exhibits.AddRange(explanation.Model.Career is { } career && program.Census == valuation.Census ? [Career(explanation, career, when, census["service"][member])] : []);
                report.Exhibits.AddRange([Benefits(explanation, when), .. explanation.Cover.Count > 0 ? (Exhibit[])[Cover(explanation, when)] : [], Payments(explanation, when)]);
            });
        }

        return report;
    }

    private static Exhibit Cover(Explanation explanation, When when)
    {
        var exhibit = new Exhibit("Cover by year", "Year", "Age", "Benefit", "Coverage", "Share covered", "Premium", "Cap", "Subsidy") { IsKey = true };
        foreach (CoverYear year in explanation.Cover)
        {
            exhibit.Add([.. when.Cells(year.Year), year.Benefit.Name, year.Coverage, Cell.Percent(year.Participation), Cell.Cents(year.Premium), Cell.Cents(year.Cap), Cell.Cents(year.Subsidy)]);
        }

        CoverYear first = explanation.Cover[0];
        exhibit.Notes.Add((explanation.Model.Career is null ? "" : Invariant($"After the likeliest way of leaving with cover: {Spelling.Words(first.Benefit.Exit.ToString())} in {when.FirstYear + first.LeavingYear}. "))
            + Invariant($"Amounts are yearly, for the whole coverage, averaged over the carriers, and before any factor for age or a pensioner's actual subsidy. The age is the member's. Up to {CoverYear.Shown} years are shown."));
        return exhibit;
    }

    private static Exhibit Data(Census census, int member)
    {
        var exhibit = new Exhibit("Census data", "Column", "Value") { IsKey = true };
        foreach (CensusColumn column in census.Columns.Where(column => !double.IsNaN(column.Values[member])))
        {
            double value = column.Values[member];
            exhibit.Add(column.Name, column.Kind switch
            {
                Kind.Text => census.Texts.Text(value),
                Kind.Date => Invariant($"{DateOnly.FromDayNumber((int)value):yyyy-MM-dd}"),
                _ => Cell.Of(Unit.Number, Math.Round(value, 4)),
            });
        }

        exhibit.Notes.Add($"From {census.PlaceOf(member)}.");
        return exhibit;
    }

    private static Exhibit Results(Explanation explanation, double weight)
    {
        var exhibit = new Exhibit("Results", "", "Amount") { IsKey = true };
        exhibit.Add("Present value of benefits", Cell.Cents(explanation.Pvb));
        if (explanation.AtEntry is var (benefits, costBase))
        {
            bool percent = explanation.Model.Plan.CostMethod == CostMethod.EntryAgePercent;
            exhibit.Add("Value at entry of benefits", Cell.Cents(benefits));
            exhibit.Add(percent ? "Value at entry of covered pay" : "Value at entry of 1 a year", percent ? Cell.Cents(costBase) : Cell.Factor(costBase));
            exhibit.Add("Cost rate: the one over the other", percent ? Cell.Percent(benefits / costBase) : Cell.Cents(benefits / costBase));
        }

        exhibit.Add("Less future normal costs", Cell.Cents(explanation.Aal - explanation.Pvb));
        exhibit.Total("Accrued liability", Cell.Cents(explanation.Aal));
        exhibit.Add("Normal cost for the coming year", Cell.Cents(explanation.NormalCost));
        if (weight != 1)
        {
            exhibit.Notes.Add(Invariant($"The exhibits are for one member. The valuation counts this row {weight:0.####} times."));
        }

        return exhibit;
    }

    private static Exhibit Career(Explanation explanation, Career career, When when, double service)
    {
        int[] accounts = [.. Enumerable.Range(0, career.Accounts.Length).Where(a => !career.Accounts[a].FromEntry)];
        var exhibit = new Exhibit("Years at work",
            ["Year", "Age", "Service", "Covered pay", "Final pay", "Contribution", .. accounts.Select(a => career.Accounts[a].Name), "At work", "Retire", "Terminate", "Disable", "Die"])
        { IsKey = true };
        foreach (ProjectedYear year in explanation.Years)
        {
            exhibit.Add([.. when.Cells(year.Year), Cell.Years(service + year.Year), Cell.Money(year.Pay), Cell.Money(year.FinalPay), Cell.Money(year.Contribution),
                .. accounts.Select(a => Cell.Money(year.Balances[a])), Cell.Rate(year.AtWork), .. Enum.GetValues<Exit>().Select(exit => Cell.Rate(year.Chances[exit]))]);
        }

        exhibit.Notes.Add($"Members leave at the {Spelling.Words(explanation.Model.Tier.Assumptions.Timing.ToString())}. 'At work' is the chance of reaching the year; the rates after it are for those who do.");
        return exhibit;
    }

    private static Exhibit Benefits(Explanation explanation, When when)
    {
        var exhibit = new Exhibit("Benefits", "Year of leaving", "Age", "Benefit", "Paid", "Chance", "Amount", "Factor", "Present value") { IsKey = true };
        foreach (ProjectedYear year in explanation.Years)
        {
            foreach (LegValue leg in year.Legs)
            {
                Benefit benefit = explanation.Model.Benefits[leg.Leg.Benefit];
                string paid = leg.Leg.Annuity.Annuity switch
                {
                    { LumpSum: true } => "once",
                    { Lives: Lives.Survivor } => "to the survivor",
                    { Lives: Lives.Both } => "while both live",
                    _ => $"to the {Spelling.Words(benefit.Form.To.ToString())}",
                };
                exhibit.Add([.. when.Cells(year.Year), benefit.Name, paid, Cell.Rate(leg.Chance), Cell.Cents(leg.Amount), Cell.Factor(leg.Factor), Cell.Cents(leg.Value)]);
            }
        }

        exhibit.Total("All", "", "", "", "", "", "", Cell.Cents(explanation.Pvb));
        exhibit.Notes.Add("The amount allows for the shares who take it, are married or leave on duty. The factor is the value of 1 on leaving. The present value is chance times amount times factor, discounted to the valuation date.");
        return exhibit;
    }

    private static Exhibit Payments(Explanation explanation, When when)
    {
        var exhibit = new Exhibit("Expected payments", "Year", "Age", "Payments") { IsKey = explanation.Model.Career is null };
        for (int year = 0; year < explanation.Payments.Years; year++)
        {
            exhibit.Add([.. when.Cells(year), Cell.Cents(explanation.Payments[year])]);
        }

        return exhibit;
    }

    private sealed record When(int FirstYear, double Age)
    {
        public Cell[] Cells(int year) => [Cell.Year(FirstYear + year), Cell.Year(Age + year)];
    }
}
