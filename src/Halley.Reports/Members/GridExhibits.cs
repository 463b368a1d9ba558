using Halley.Analyses.Members;
using Halley.Core;
using Halley.Reports.Documents;

namespace Halley.Reports.Members;

/// <summary>The census as valuation reports print it: actives by age and service, and the others by age.</summary>
internal static class GridExhibits
{
    /// <summary>The table of all the members of a status, and perhaps one for each tier.</summary>
    public static IEnumerable<Exhibit> Of(StatusGrids grids, bool byTier, bool isKey)
    {
        yield return Table(grids.All, "");
        foreach (TierGrid tier in byTier ? grids.Tiers : [])
        {
            yield return Table(tier.Grid, $": {tier.Tier}");
        }

        Exhibit Table(TallyTable grid, string tier) =>
            grids.Status == Status.Active ? ByAgeAndService(grid, tier, isKey) : ByAge(grid, grids.Status, tier, isKey);
    }

    private static Exhibit ByAgeAndService(TallyTable grid, string tier, bool isKey)
    {
        Bands service = StatusGrids.Service;
        var exhibit = new Exhibit(
            $"Actives by age and service{tier}",
            ["Age", "All", .. Enumerable.Range(0, service.Count).Select(service.Name)]
        )
        {
            IsKey = isKey,
        };
        var rowsOfCounts = new List<int>();
        foreach (int band in Enumerable.Range(0, grid.Bands.Count).Where(grid.HasMembersIn))
        {
            rowsOfCounts.Add(exhibit.Rows.Count);
            Add(grid.Bands.Name(band), grid[band], isTotal: false);
        }

        if (tier.Length == 0)
        {
            exhibit.Chart = new Chart(ChartKind.Bars, 0, [.. Enumerable.Range(2, service.Count)])
            {
                Rows = [.. rowsOfCounts],
                Measure = "Members, by years of service",
            };
        }

        Add("All", grid.Totals, isTotal: true);
        exhibit.Notes.Add(
            "The number of members, and below it their average salary, by completed years of age and service."
        );
        return exhibit;

        void Add(string name, IReadOnlyList<MemberTally> row, bool isTotal)
        {
            MemberTally[] cells = [MemberTally.Sum(row), .. row];
            exhibit.Rows.Add(
                new Row([name, .. cells.Select(cell => Cell.Count(cell.Count > 0 ? cell.Count : null))], isTotal)
            );
            exhibit.Add(["", .. cells.Select(cell => Cell.Money(cell.Average))]);
        }
    }

    private static Exhibit ByAge(TallyTable grid, Status status, string tier, bool isKey)
    {
        string total = status == Status.Refund ? "Total contributions" : "Total yearly benefit";
        var exhibit = new Exhibit($"{MemberExhibits.Heading(status)} by age{tier}", "Age", "Number", total, "Average")
        {
            IsKey = isKey,
        };
        foreach (int band in Enumerable.Range(0, grid.Bands.Count + 1).Where(grid.HasMembersIn))
        {
            exhibit.Add(Cells(grid.Bands.Name(band), grid[band][0]));
        }

        exhibit.Total(Cells("All", grid.Totals[0]));
        return exhibit;

        static Cell[] Cells(string name, MemberTally tally) =>
            [name, Cell.Count(tally.Count), Cell.Money(tally.Total), Cell.Money(tally.Average)];
    }
}
