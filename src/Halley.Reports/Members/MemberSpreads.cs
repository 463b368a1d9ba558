using Halley.Core;
using Halley.Core.Liabilities;
using Halley.Core.Members;
using Halley.Reports.Documents;

namespace Halley.Reports.Members;

/// <summary>How members are spread by age, sex, size of benefit and time since retirement, from one pass over the census.</summary>
internal sealed class MemberSpreads
{
    private const int Types = 4;

    private static readonly Bands Ages = Bands.Even(25, 95), PensionerAges = Bands.Even(50, 95), Monthly = Bands.Even(1_000, 12_000, 1_000),
        Since = new(1, 5, 10, 15, 20, 25, 30, 35, 40), Balances = new(100, 500, 1_000, 5_000, 10_000, 50_000);

    // By band, then by type of pensioner.
    private readonly MemberTally[][] byAge = Grid(PensionerAges, Types), bySize = Grid(Monthly, Types), bySince = Grid(Since, Types);

    // Men then women, for each of actives, the deferred and pensioners.
    private readonly MemberTally[][] bySex = Grid(Ages, 6);
    private readonly MemberTally[][] refunds = Grid(Balances, 1), agesAtRetirement = Grid(Since, 1);
    private bool hasAverages;

    public MemberSpreads(BoundCensus bound)
    {
        hasAverages = bound.Census.HasGrids;
        foreach (Segment segment in bound.Segments)
        {
            Count(bound.Census, segment.Model.Status, segment.Members);
        }
    }

    /// <summary>A table in which nobody has a known place is left out.</summary>
    public IEnumerable<Exhibit> Exhibits()
    {
        Exhibit?[] exhibits =
        [
            Table("Members by age and sex", ["Age", "Active men", "Active women", "Deferred men", "Deferred women", "Men on pension", "Women on pension"], Ages, bySex, row => row.Select(cell => Cell.Count(cell.Count))),
            Pensioners("Pensioners by age and type", "Age", PensionerAges, byAge),
            Grouped(Pensioners("Pensioners by size of benefit", "Dollars a month", Monthly, bySize)),
            Pensioners("Pensioners by years since retirement", "Years", Since, bySince),
            Table("Age at retirement", ["Years since", "Retired and disabled", "Average age then"], Since, agesAtRetirement, row => [Cell.Count(row[0].Count), Cell.Years(row[0].Average)]),
            Grouped(Table("Refunds due by size", ["Dollars", "Number", "Total contributions"], Balances, refunds, row => [Cell.Count(row[0].Count), Cell.Money(row[0].Total)])),
        ];
        return exhibits.OfType<Exhibit>();
    }

    private static MemberTally[][] Grid(Bands bands, int columns) => [.. Enumerable.Range(0, bands.Count + 1).Select(_ => new MemberTally[columns])];

    private static Exhibit? Pensioners(string title, string by, Bands bands, MemberTally[][] grid)
    {
        bool hasPayees = Array.Exists(grid, row => row[Status.AlternatePayee - Status.Retired].Count > 0);
        string[] types = ["Retired", "Disabled", "Survivors", .. hasPayees ? (string[])["Alternate payees"] : []];
        Exhibit? exhibit = Table(title, [by, .. types, "All", "Total yearly benefit", "Average"], bands, grid, Cells);
        exhibit?.Chart = new Chart(ChartKind.Bars, 0, [.. Enumerable.Range(1, types.Length)]);
        return exhibit;

        IEnumerable<Cell> Cells(MemberTally[] row)
        {
            var all = MemberTally.Sum(row);
            return [.. row[..types.Length].Select(cell => Cell.Count(cell.Count)), Cell.Count(all.Count), Cell.Money(all.Total), Cell.Money(all.Average)];
        }
    }

    // Empty bands between full ones stay, so that a chart keeps its scale.
    private static Exhibit? Table(string title, string[] columns, Bands bands, MemberTally[][] grid, Func<MemberTally[], IEnumerable<Cell>> cells)
    {
        int[] full = [.. Enumerable.Range(0, bands.Count).Where(IsFull)];
        if (full.Length == 0)
        {
            return null;
        }

        var exhibit = new Exhibit(title, columns);
        foreach (int band in Enumerable.Range(full[0], full[^1] - full[0] + 1).Concat(IsFull(bands.Count) ? [bands.Count] : []))
        {
            exhibit.Add([bands.Name(band), .. cells(grid[band])]);
        }

        exhibit.Total(["All", .. cells([.. Enumerable.Range(0, grid[0].Length).Select(column => MemberTally.Sum(grid.Select(row => row[column])))])]);
        return exhibit;

        bool IsFull(int band) => MemberTally.Sum(grid[band]).Count > 0;
    }

    private Exhibit? Grouped(Exhibit? exhibit)
    {
        exhibit?.Notes.AddRange(hasAverages ? ["Some of the census is from grids or grouped records, whose members all have their group's average amount. For them the true spread is wider."] : []);
        return exhibit;
    }

    private void Count(Census census, Status status, int[] members)
    {
        (double[] weights, double[] ages, double[] sexes, double[] since) = (census["weight"], census[CensusRules.ExactAge], census["sex"], census["years_retired"]);
        (double[] amounts, int type, int men) = (census[MemberExhibits.AmountOf(status)], status - Status.Retired, 2 * Math.Min((int)status, 2));
        foreach (int member in members)
        {
            var one = MemberTally.Of(weights[member], amounts[member]);
            hasAverages |= status >= Status.Refund && one.Count != 1;
            if (status == Status.Refund)
            {
                refunds[Balances.Of(amounts[member])][0] += one;
                continue;
            }

            bySex[Ages.Of(ages[member])][sexes[member] == Census.Female ? men + 1 : men] += one;
            if (type >= 0)
            {
                int years = Since.Of(since[member]);
                byAge[PensionerAges.Of(ages[member])][type] += one;
                bySize[Monthly.Of(amounts[member] / 12)][type] += one;
                bySince[years][type] += one;
                agesAtRetirement[years][0] += status >= Status.Survivor ? default : MemberTally.Of(one.Count, ages[member] - since[member]);
            }
        }
    }
}
