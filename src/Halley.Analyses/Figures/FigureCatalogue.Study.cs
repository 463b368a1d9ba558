using Halley.Analyses.Studies;
using Halley.Core.Studies;

namespace Halley.Analyses.Figures;

// The figures of an experience study.
internal static partial class FigureCatalogue
{
    public static IReadOnlyDictionary<string, double> Of(StudyResult study)
    {
        FigureList figures = new FigureList().Under("study");
        figures.Add("full_credibility", study.Settings.FullStandard);
        foreach (UnexposedEvents events in study.Unexposed)
        {
            figures.Under(events.Decrement).Add("unexposed", events.Count);
        }

        foreach (DecrementExperience decrement in study.Decrements)
        {
            foreach (WeightedExperience experience in decrement.Weightings)
            {
                NameDecrement(figures.Under(decrement.Name), experience);
            }
        }

        if (study.Pay is { } pay)
        {
            FigureList raises = figures.Under("pay_increase");
            NameSlices(raises, pay.Columns, NamePayIncreases);
            NamePayIncreases(raises, pay.Total);
        }

        foreach (Proposal proposal in study.Proposals)
        {
            foreach (Factor factor in proposal.Factors)
            {
                FigureList cell = figures.Under(proposal.Name).Under(proposal.By).Under(factor.Cell.Label);
                cell.Add("credibility", factor.Credibility);
                cell.Add("factor", factor.Weighted);
            }
        }

        return figures.Finished();
    }

    private static void NameDecrement(FigureList figures, WeightedExperience experience)
    {
        string weighting = experience.Weighting == Weighting.Amount ? "amount" : "count";
        NameActualToExpected(figures.Under(weighting), experience.Total);
        NameSlices(figures, experience.Columns, (slice, lives) => NameActualToExpected(slice.Under(weighting), lives));
    }

    // A column of text may hold the very words that label its missing values.
    private static void NameSlices<T>(
        FigureList figures,
        IReadOnlyList<ByColumn<T>> columns,
        Action<FigureList, T> name
    )
    {
        foreach (ByColumn<T> column in columns)
        {
            foreach (Sliced<T> each in LastOfEachName(column.Slices, sliced => sliced.Slice.Label))
            {
                name(figures.Under(column.Column).Under(each.Slice.Label), each.Experience);
            }
        }
    }

    private static void NameActualToExpected(FigureList figures, ActualToExpected experience)
    {
        figures.Add("exposure", experience.Exposure);
        figures.Add("actual", experience.Actual);
        figures.Add("expected", experience.Expected);
        figures.Add("ratio", experience.Ratio);
        figures.Add("low", experience.Band.Low);
        figures.Add("high", experience.Band.High);
    }

    private static void NamePayIncreases(FigureList figures, PayIncreases raises)
    {
        figures.Add("actual", raises.Actual);
        figures.Add("expected", raises.Expected);
        figures.Add("inflation", raises.Inflation);
        figures.Add("merit", raises.Merit);
        figures.Add("expected_merit", raises.ExpectedMerit);
        figures.Add("low", raises.Band.Low);
        figures.Add("high", raises.Band.High);
    }
}
