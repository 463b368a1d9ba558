using Halley.Analyses.Explanations;
using Halley.Analyses.Figures;
using Halley.Core;
using Halley.Core.Formulas;
using Halley.Core.Liabilities;
using Halley.Core.Liabilities.Annuities;
using Halley.Core.Liabilities.Reference;
using Halley.Core.Members;
using Halley.Core.Plans;
using Halley.Reports.Documents;

namespace Halley.Reports.Explanations;

/// <summary>One member's valuation, year by year.</summary>
internal static class ExplanationReport
{
    public static Report Of(MemberExplanation explained)
    {
        Census census = explained.Census;
        var report = Report.For(
            explained.Inputs,
            $"Member {census.Ids[explained.Member]}",
            FigureCatalogue.Of(explained)
        );
        report.Warn(explained.Inputs.Warnings);
        report.Add(Data(census, explained.Member));
        foreach (ProgramExplanation program in explained.Programs)
        {
            Explanation explanation = program.OneMember;
            var when = new When(explanation.Model.Plan.FirstYear, census["age"][explained.Member]);
            report.About(program.Name, isSecond: program.Name != explained.Inputs.First.Name, () =>
            {
                report.Add(Results(explanation, program.Weight));

                // The years at work are shown once, for the first program that has a census.
                if (explanation.Model.Career is { } career && program == explained.Programs[0])
                {
                    report.Add(Career(explanation, career, when));
                }

                report.Add(
                    Benefits(explanation, when),
                    explanation.Coverage.Count > 0 ? Cover(explanation, when) : null,
                    Payments(explanation, when)
                );
            });
        }

        return report;
    }

    private static Exhibit Cover(Explanation explanation, When when)
    {
        var exhibit = new Exhibit(
            "Cover by year",
            "Year",
            "Age",
            "Benefit",
            "Coverage",
            "Share covered",
            "Premium",
            "Cap",
            "Subsidy"
        )
        {
            IsKey = true,
        };
        foreach (CoverageYear year in explanation.Coverage)
        {
            exhibit.Add([
                .. when.Cells(year.Year),
                year.Benefit.Name,
                year.Coverage,
                Cell.Percent(year.Participation),
                Cell.Cents(year.Premium),
                Cell.Cents(year.Cap),
                Cell.Cents(year.Subsidy),
            ]);
        }

        CoverageYear first = explanation.Coverage[0];
        exhibit.Notes.Add(
            (
                explanation.Model.Career is null
                    ? ""
                    : Invariant(
                        $"After the likeliest way of leaving with cover: {Spelling.Words(first.Benefit.Decrement.ToString())} in {when.FirstYear + first.LeavingYear}. "
                    )
            )
                + Invariant(
                    $"Amounts are yearly, for the whole coverage, averaged over the carriers, and before any factor for age or a pensioner's actual subsidy. The age is the member's. Up to {CoverageYear.Shown} years are shown."
                )
        );
        return exhibit;
    }

    private static Exhibit Data(Census census, int member)
    {
        var exhibit = new Exhibit("Census data", "Column", "Value") { IsKey = true };
        foreach (CensusColumn column in census.Columns.Where(column => !double.IsNaN(column.Values[member])))
        {
            double value = column.Values[member];
            exhibit.Add(
                column.Name,
                column.Kind switch
                {
                    Kind.Text => census.Texts.Text(value),
                    Kind.Date => Invariant($"{DateOnly.FromDayNumber((int)value):yyyy-MM-dd}"),
                    _ => Cell.Of(Unit.Number, Math.Round(value, 4)),
                }
            );
        }

        exhibit.Notes.Add($"From {census.PlaceOf(member)}.");
        return exhibit;
    }

    private static Exhibit Results(Explanation explanation, double weight)
    {
        var exhibit = new Exhibit("Results", "", "Amount") { IsKey = true };
        exhibit.Add("Present value of benefits", Cell.Cents(explanation.Pvb));
        if (explanation.Costs.AtEntry is var (benefits, costBase))
        {
            bool percent = explanation.Model.Plan.CostMethod == CostMethod.EntryAgePercent;
            exhibit.Add("Value at entry of benefits", Cell.Cents(benefits));
            exhibit.Add(
                percent ? "Value at entry of covered pay" : "Value at entry of 1 a year",
                percent ? Cell.Cents(costBase) : Cell.Factor(costBase)
            );
            exhibit.Add(
                "Cost rate: the one over the other",
                percent ? Cell.Percent(benefits / costBase) : Cell.Cents(benefits / costBase)
            );
        }

        exhibit.Add("Less future normal costs", Cell.Cents(explanation.Aal - explanation.Pvb));
        exhibit.Total("Accrued liability", Cell.Cents(explanation.Aal));
        exhibit.Add("Normal cost for the coming year", Cell.Cents(explanation.NormalCost));
        if (weight != 1)
        {
            exhibit.Notes.Add(
                Invariant($"The exhibits are for one member. The valuation counts this row {weight:0.####} times.")
            );
        }

        return exhibit;
    }

    private static Exhibit Career(Explanation explanation, Career career, When when)
    {
        int[] accounts = [.. Enumerable.Range(0, career.Accounts.Length).Where(a => !career.Accounts[a].FromEntry)];
        bool showsEntry = career.Drop is { IsByEntryRates: true },
            showsTime = career.Drop is { IsTimed: true };
        var exhibit = new Exhibit(
            "Years at work",
            [
                "Year",
                "Age",
                "Service",
                "Covered pay",
                "Final pay",
                "Contribution",
                .. accounts.Select(a => career.Accounts[a].Name),
                "At work",
                "Retire",
                .. showsEntry ? (string[])["Enter DROP"] : [],
                "Terminate",
                "Disable",
                "Die",
                .. showsTime ? (string[])["Time in DROP"] : [],
            ]
        )
        {
            IsKey = true,
        };
        foreach (ProjectedYear year in explanation.Years)
        {
            (ServiceYear table, DecrementProbabilities leaving) = (year.Table, year.Table.Leaving);
            exhibit.Add([
                .. when.Cells(year.Year),
                Cell.Years(year.Service),
                Cell.Money(year.Pay),
                Cell.Money(year.FinalPay),
                Cell.Money(year.Contribution),
                .. accounts.Select(a => Cell.Money(year.Balances[a])),
                Cell.Rate(table.AtWork),
                Cell.Rate(leaving.Retirement - table.EnteringDrop),
                .. showsEntry ? (Cell[])[Cell.Rate(table.EnteringDrop)] : [],
                Cell.Rate(leaving.Termination),
                Cell.Rate(leaving.Disability),
                Cell.Rate(leaving.Death),
                .. showsTime ? (Cell[])[Cell.Rate(table.TimeInDrop)] : [],
            ]);
        }

        exhibit.Notes.Add(
            $"{TimesOfLeaving(explanation.Model.Tier.Assumptions)} 'At work' is the chance of reaching the year; the rates after it are for those who do."
                + (
                    showsTime
                        ? " 'Time in DROP' is the part of the year that the member is expected to spend in it."
                        : ""
                )
        );
        return exhibit;
    }

    private static string TimesOfLeaving(Assumptions assumed)
    {
        static string Words(Enum value) => Spelling.Words(value.ToString());
        string leaving = assumed.LeavingAt.AreAllAlike
            ? $"at the {Words(assumed.LeavingAt.Retirement)}"
            : string.Join(
                ", ",
                Enum.GetValues<Decrement>()
                    .Select(decrement => $"by {Words(decrement)} at the {Words(assumed.LeavingAt[decrement])}")
            );
        return $"Members leave {leaving}. Pay and contributions fall at the {Words(assumed.PayAt)}.";
    }

    private static Exhibit Benefits(Explanation explanation, When when)
    {
        var exhibit = new Exhibit(
            "Benefits",
            "Year of leaving",
            "Age",
            "Benefit",
            "Paid",
            "Chance",
            "Share",
            "Amount",
            "Factor",
            "Present value"
        )
        {
            IsKey = true,
        };
        foreach (BenefitValue line in explanation.Benefits)
        {
            Benefit benefit = explanation.Model.Benefits[line.Part.Benefit];
            exhibit.Add([
                .. when.Cells(line.Year),
                benefit.Name,
                HowPaid(line.Part, benefit, explanation.Model.Status),
                Cell.Rate(line.Probability),
                Cell.Rate(line.Share),
                Cell.Cents(line.Amount),
                Cell.Factor(line.Factor),
                Cell.Cents(line.Value),
            ]);
        }

        exhibit.Total("All", "", "", "", "", "", "", "", Cell.Cents(explanation.Pvb));
        exhibit.Notes.Add(
            "The share is of those leavers who take the benefit, have its cause, and have any spouse or children whom it is paid to. The amount is for one who does, with any load. "
                + "The factor is the value of 1 on leaving. The present value is chance times share times amount times factor, discounted to the valuation date."
        );
        return exhibit;
    }

    private static string HowPaid(BenefitPart part, Benefit benefit, Status status)
    {
        Annuity annuity = part.Today.Annuity.Annuity;
        string paid = annuity switch
        {
            { Kind: PaymentKind.LumpSum } => "once",
            { Kind: PaymentKind.OnDeath } => "once, on death",
            { Lives: Lives.Survivor } => "to the survivor",
            { Lives: Lives.Both } => "while both live",
            _ when status == Status.AlternatePayee => "to the payee",
            _ => $"to the {Spelling.Words(benefit.Form.To.ToString())}",
        };
        string throughDrop =
            part.IsThroughDrop && benefit.Name is not (Drop.Pension or Drop.Account or Drop.AccountOnDeath)
                ? ", after DROP"
                : "";
        return paid + throughDrop + (annuity.Limit is null ? "" : ", within the limit");
    }

    private static Exhibit Payments(Explanation explanation, When when)
    {
        var exhibit = new Exhibit("Expected payments", "Year", "Age", "Payments")
        {
            IsKey = explanation.Model.Career is null,
        };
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
