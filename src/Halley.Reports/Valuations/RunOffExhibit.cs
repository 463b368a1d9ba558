using Halley.Core.Amortization;
using Halley.Core.Contributions;
using Halley.Core.Funding;
using Halley.Reports.Documents;

namespace Halley.Reports.Valuations;

/// <summary>How today's layers are paid off, if no new ones arise.</summary>
internal static class RunOffExhibit
{
    private const int MostYears = 40;

    public static Exhibit Of(FundingResult funding)
    {
        var exhibit = new Exhibit("Run-off of the layers", "Year", "Balance", "Payment") { Chart = new Chart(ChartKind.Bars, 0, [1]) };
        Layer[] layers = [.. funding.Groups.SelectMany(group => group.Layers)];
        for (int year = 0; year < MostYears && layers.Length > 0; year++, layers = [.. Layering.Next(layers, funding.Step.Factors)])
        {
            exhibit.Add(Cell.Year(funding.State.Year + year), Cell.Money(Layering.Balance(layers)), Cell.Money(layers.Sum(layer => layer.Payment(funding.Step.Factors))));
        }

        exhibit.Notes.Add("At the start of each year, with no new gains or losses and none of those still deferred.");
        return exhibit;
    }
}
