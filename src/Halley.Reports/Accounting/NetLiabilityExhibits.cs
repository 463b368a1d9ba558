using Halley.Core.Accounting;
using Halley.Reports.Documents;

namespace Halley.Reports.Accounting;

/// <summary>The net liability, its sensitivity, and the test of its discount rate.</summary>
internal static class NetLiabilityExhibits
{
    /// <summary>As the standards name a program's liabilities.</summary>
    public static string Kind(this Measurement measurement) => measurement.IsHealth ? "OPEB" : "pension";

    /// <summary>Records a figure under the program's <c>gasb</c>, and gives it as a cell.</summary>
    public static Cell Gasb(this Report report, Measurement measurement, string name, double? value, Unit unit = Unit.Money)
    {
        report.Figure($"{measurement.Program.Program.Name}.gasb.{name}", value);
        return Cell.Of(unit, value);
    }

    public static void AddTo(Report report, Measurement at)
    {
        var net = new Exhibit($"Net {at.Kind()} liability", "", Invariant($"{at.Date:MMMM d, yyyy}")) { IsKey = true };
        net.Add($"Total {at.Kind()} liability", report.Gasb(at, "total_liability", at.TotalLiability));
        net.Add("Fiduciary net position", report.Gasb(at, "net_position", at.NetPosition));
        net.Total($"Net {at.Kind()} liability", report.Gasb(at, "net_liability", at.NetLiability));
        net.Add("Net position as a share of the total liability", report.Gasb(at, "funded_ratio", at.NetPosition / at.TotalLiability, Unit.Percent));
        net.Add("Discount rate", report.Gasb(at, "discount_rate", at.DiscountRate, Unit.Percent));
        net.Notes.AddRange(at.Basis.Scenarios.Select(name => $"The accounts include the scenario {name}."));
        net.Notes.AddRange(at.Program.Census is null ? [] : [RateNote(at)]);
        report.Exhibits.Add(net);
        report.Gasb(at, "next_service_cost", at.ServiceCost);
        report.Gasb(at, "runs_out_in", at.Test?.RunsOutIn);
        report.Exhibits.AddRange(at.Sensitivities.Count == 0 ? [] : [Sensitivity(report, at)]);
        report.Exhibits.AddRange(at.Test is null ? [] : [Projection(at.Test)]);
    }

    private static string RateNote(Measurement at) => at.Test is null ? "There is no fund, so the discount rate is the municipal bond rate."
        : at.Test.RunsOutIn is { } year ? Invariant($"The net position first fails to cover a year's payments in {year}, so the rate blends the expected return with a bond rate of {at.Basis.BondRate * 100:0.00}%.")
        : "The net position is projected to cover every payment to today's members, so the discount rate is the expected return.";

    private static Exhibit Sensitivity(Report report, Measurement at)
    {
        var exhibit = new Exhibit("Sensitivity of the net liability", "", "Total liability", "Change", "Net liability") { IsKey = true };
        exhibit.Total("As measured", Cell.Money(at.TotalLiability), "", Cell.Money(at.NetLiability));
        foreach ((string name, string description, double total) in at.Sensitivities)
        {
            exhibit.Add(description.Replace("Interest", "Discount rate", StringComparison.Ordinal), report.Gasb(at, $"total_liability.{name}", total),
                report.Gasb(at, $"change.{name}", (total / at.TotalLiability) - 1, Unit.Percent), Cell.Money(total - at.NetPosition));
        }

        return exhibit;
    }

    private static Exhibit Projection(DiscountRateTest test)
    {
        var exhibit = new Exhibit("Net position projected for today's members", "Year starting in", "Net position", "Contributions and earnings", "Benefit payments", "Discounted at");
        foreach (ProjectedPosition year in test.Years.Where(year => year.Payments >= 0.5))
        {
            exhibit.Add(Cell.Year(year.Year), Cell.Money(year.Opening), Cell.Money(year.Income), Cell.Money(year.Payments), year.IsFunded ? "expected return" : "bond rate");
        }

        exhibit.Notes.Add("Contributions follow the funding policy, less expenses and the service cost of future members.");
        return exhibit;
    }
}
