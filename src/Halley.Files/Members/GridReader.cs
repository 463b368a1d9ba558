using Halley.Core;
using Halley.Core.Formulas;
using Halley.Core.Members;
using Halley.Files.Plans;
using Halley.Files.Sheets;
using Halley.Files.Yaml;

namespace Halley.Files.Members;

/// <summary>Reads a report's grid or groups: cells with their ages, counts and average amounts, from a file or written inline.</summary>
internal sealed class GridReader(
    DateOnly valuationDate,
    FormulaReader formulas,
    ShareReader shares,
    TextCodes texts,
    CensusHeaders headers
)
{
    // An open band such as "70 & over" is taken to be as wide as most printed bands.
    private const double OpenWidth = 5;

    private static readonly string[] Amounts = ["salary", "benefit", "contribution_balance"];

    private static readonly string[] CurveKeys = ["average_age", "age_spread", "youngest", "oldest"];

    public Grid? Read(string name, Section grid)
    {
        int before = grid.Faults.Errors.Count;
        string[] sources = [.. ((string[])["file", "count", "counts"]).Where(key => grid[key] is not null)],
            amounts = [.. Amounts.Where(key => grid[key] is not null)];
        if (sources.Length != 1)
        {
            grid.Faults.Add(
                grid.Place,
                "The grid needs one of 'file', 'count' and 'counts'.",
                "Name the file of its cells, or give a group's count, or its counts by age."
            );
        }
        else if (amounts.Length > 1 || (amounts.Length == 0 && sources is not ["file"]))
        {
            grid.Faults.Add(
                grid.Place,
                "The grid needs one average amount.",
                $"Give one of: {string.Join(", ", Amounts)}."
            );
        }

        Scalar? file = grid.Scalar("file");
        SheetSource settings = SheetSettings.Read(grid, valuationDate);
        var common = new Common(
            shares.Traits(grid),
            grid.Choice("amounts", ("yearly", 1.0), ("monthly", 12.0)) ?? 1,
            amounts.Length > 0 ? grid.Number(amounts[0], 0) : null,
            [.. CurveKeys.Select(key => grid.Number(key, 0, Limits.LastAge))]
        );
        var read = new Grid(name, grid.Place, amounts.FirstOrDefault(""), [])
        {
            AverageAge = common.Curve[0],
            AverageService = grid.Number("average_service", 0, Limits.LastAge),
            Total = grid.Number("total", 0) * common.PerYear,
            YoungestAtHire = grid.Number("youngest_at_hire", 0, 70) ?? 18,
            Splits = shares.Splits(grid),
            Apportionments = shares.Apportionments(grid),
        };
        bool isPrinted = grid.Choice("layout", ("by cell", false), ("age by service", true)) ?? false;
        string averagesOf = Amounts[grid.Choice("averages_of", [.. Amounts.Select((amount, at) => (amount, at))]) ?? 0];
        SheetSource? averages = AveragesSource(grid, settings);
        if (file is null)
        {
            grid.Refuse("without a 'file'", "layout");
        }

        if (!isPrinted || common.Average is not null)
        {
            grid.Refuse(
                isPrinted ? "beside one average for all" : "without 'layout: age by service'",
                "averages",
                "averages_of"
            );
        }

        bool isSound = grid.Faults.Errors.Count == before;
        Grid? whole = null;
        if (file is null)
        {
            whole = isSound && sources is not ["file"] ? Inline(read, grid, common) : null;
        }
        else if (!isPrinted)
        {
            whole = FromFile(read, settings.For(file), common, grid.Faults);
        }
        else if (isSound)
        {
            var printed = PrintedGrid.Read(settings.For(file), averages, common.Average);
            whole = FromPrinted(
                read with
                {
                    AmountColumn = amounts.FirstOrDefault(averagesOf),
                },
                printed,
                common,
                grid.Faults
            );
        }

        if (whole is not null && whole.Cells.Any(cell => cell.Ages is not null))
        {
            whole = whole with { AverageAge = null };
        }

        // With a setting or a cell missing, the members would be blamed for lacking it, and the totals for not being met.
        if (!isSound || whole is null)
        {
            return null;
        }

        // With faulty rows left out, the grid could not meet its printed figures.
        return grid.Faults.Errors.Count == before
            ? whole
            : whole with
            {
                Total = null,
                AverageAge = null,
                AverageService = null,
            };
    }

    private static SheetSource? AveragesSource(Section grid, SheetSource counts)
    {
        if (grid.Part("averages") is not { } averages)
        {
            return null;
        }

        SheetSource own = SheetSettings.Read(averages, counts.Today);
        return (averages.Scalar("file") ?? grid["file"] as Scalar) is { } file
            ? own.For(file) with
            {
                Decimal = own.Decimal ?? counts.Decimal,
            }
            : null;
    }

    private static Grid FromPrinted(Grid grid, PrintedGrid printed, Common common, Faults faults)
    {
        CheckColumns(grid, common, ["age", "service"], [], hasCurve: false, faults);
        BandText?[] ages = printed.AgeBands;
        BandText?[] service = printed.ServiceBands;
        return grid with
        {
            Cells = printed.Cells.ConvertAll(cell => new GridCell(
                cell.Age.Place,
                cell.Count,
                cell.Average * common.PerYear,
                Band(cell.Age, ages, "age"),
                Band(cell.Service, service, "service"),
                common.Traits
            )),
        };

        Band? Band(Heading heading, BandText?[] all, string name) =>
            Exact(heading.Text, heading.Band, all, name, common, heading.Place, faults);
    }

    private static Grid? Inline(Grid grid, Section section, Common common)
    {
        int before = section.Faults.Errors.Count;
        var cells = new List<GridCell>();
        double average = common.Average!.Value * common.PerYear;
        bool isGroup = section["counts"] is null,
            hasCurve = isGroup && common.Curve.Any(value => value is not null);
        CheckColumns(grid, common, isGroup ? [] : ["age"], [], hasCurve, section.Faults);
        if (section.Whole("count", 0, Limits.Members) is { } count)
        {
            cells.Add(
                new GridCell(grid.Place, count, average, null, null, common.Traits)
                {
                    Ages = hasCurve ? Curve(common.Curve, grid.Place, section.Faults) : null,
                }
            );
        }

        if (section.Part("counts") is { } counts)
        {
            IReadOnlyList<Entry> entries = counts.Rest();
            BandText?[] printed = [.. entries.Select(entry => BandText.Parse(entry.Key))];
            cells.AddRange(
                entries.Select(
                    (entry, at) =>
                        new GridCell(
                            entry.Place,
                            counts.Whole(entry.Key, 0, Limits.Members) ?? 0,
                            average,
                            Exact(entry.Key, printed[at], printed, "age", common, entry.Place, section.Faults),
                            null,
                            common.Traits
                        )
                )
            );
            if (cells.Count == 0 || cells.Sum(cell => (long)cell.Count) > Limits.Members)
            {
                section.Faults.Add(
                    counts.Place,
                    Invariant($"'counts' needs some bands, with at most {Limits.Members:N0} members."),
                    "Write it like { Under 60: 12, 60-69: 30, 70+: 8 }."
                );
            }
        }

        return section.Faults.Errors.Count == before ? grid with { Cells = cells } : null;
    }

    private Grid FromFile(Grid grid, SheetSource source, Common common, Faults faults)
    {
        var sheet = Sheet.Open(source, ["age", "service", "count", .. Amounts]);
        string amount = common.Average is not null
            ? grid.AmountColumn
            : Array.Find(Amounts, sheet.Has)
                ?? throw new InputException(
                    sheet.HeaderPlace,
                    "The grid has no column of average amounts.",
                    $"Name it one of: {string.Join(", ", Amounts)}; or give one for all beside 'file'. If service runs across, set 'layout: age by service'."
                );
        string[] curve = [.. CurveKeys.Where(sheet.Has)];
        bool hasCurve = curve.Length > 0 || (common.Curve[1] is not null && !sheet.Has("age"));

        // A group has no bands, so its service is a value like any other.
        string[] bands = [.. ((string[])["age", "service"]).Where(name => !hasCurve && sheet.Has(name))];
        string[] numbers = ["count", .. curve, .. common.Average is null ? [amount] : (string[])[]];
        string[] others =
        [
            .. sheet
                .Header.Where(name => StandardColumns.Kinds.ContainsKey(name) || formulas.Names.Contains(name))
                .Except([.. bands, .. numbers]),
        ];
        headers.Add(sheet, [.. bands, .. numbers, .. others, .. hasCurve ? ["age"] : (string[])[]], faults);
        grid = grid with { AmountColumn = amount };
        CheckColumns(grid, common, bands, others, hasCurve, faults);

        SheetData data = sheet.Read(
            [
                .. bands.Select(name => new WantedColumn(name, ColumnType.Text)),
                .. numbers.Select(name => new WantedColumn(name, ColumnType.Number)),
                .. others.Select(CensusFile.Wanted),
            ],
            faults
        );
        CensusColumn[] columns = [.. others.Select(name => CensusFile.Column(name, data, texts, faults))];
        Band?[] ages = Bands("age"),
            service = Bands("service");
        if (data.Count == 0)
        {
            faults.Add(
                sheet.HeaderPlace,
                "The grid has no cells below its header.",
                "Add them, or leave the grid out."
            );
        }

        var cells = new List<GridCell>();
        long members = 0;
        for (int row = 0; row < data.Count; row++)
        {
            double count = data["count"].Values[row];
            double average = common.Average ?? data[amount].Values[row];
            if (
                count >= 0
                && double.IsInteger(count)
                && count + members <= Limits.Members
                && (count == 0 || average >= 0)
            )
            {
                Trait[] own =
                [
                    .. columns
                        .Where(column => !double.IsNaN(column.Values[row]))
                        .Select(column => new Trait(column.Name, column.Kind, column.Values[row])),
                ];
                double?[] terms =
                [
                    .. CurveKeys.Select(
                        (key, at) =>
                            curve.Contains(key) && !double.IsNaN(data[key].Values[row])
                                ? data[key].Values[row]
                                : common.Curve[at]
                    ),
                ];
                cells.Add(
                    new GridCell(
                        data.PlaceOf(row),
                        (int)count,
                        count == 0 ? 0 : average * common.PerYear,
                        ages[row],
                        service[row],
                        [.. common.Traits, .. own]
                    )
                    {
                        Ages = hasCurve && count > 0 ? Curve(terms, data.PlaceOf(row), faults) : null,
                    }
                );
                members += (long)count;
            }
            else if (!numbers.Any(name => data[name].IsBad(row)))
            {
                faults.Add(
                    data.PlaceOf(row),
                    $"The cell needs a whole count, and an average {amount}.",
                    Invariant($"Fill both in; a census holds at most {Limits.Members:N0} members.")
                );
            }
        }

        return grid with
        {
            Cells = cells,
        };

        Band?[] Bands(string name)
        {
            BandText?[] printed = bands.Contains(name) ? Array.ConvertAll(data[name].Texts, BandText.Parse) : [];
            return
            [
                .. Enumerable
                    .Range(0, data.Count)
                    .Select(row =>
                        printed.Length > 0 && data[name].Text(row) is { Length: > 0 } text
                            ? Exact(
                                text,
                                printed[(int)data[name].Values[row]],
                                printed,
                                name,
                                common,
                                data.PlaceOf(row),
                                faults
                            )
                            : null
                    ),
            ];
        }
    }

    private static void CheckColumns(
        Grid grid,
        Common common,
        string[] bands,
        string[] others,
        bool hasCurve,
        Faults faults
    )
    {
        // 'with' may stand behind a file's column, for the cells that leave it empty.
        string[] given =
        [
            .. bands,
            grid.AmountColumn,
            .. others.Union(common.Traits.Select(trait => trait.Column)),
            .. hasCurve ? ["age"] : (string[])[],
            .. grid.Splits.Select(split => split.Column),
            .. grid.Apportionments.Select(apportionment => apportionment.Column),
        ];
        foreach (string twice in given.Distinct().Where(name => given.Count(other => other == name) > 1))
        {
            faults.Add(
                grid.Place,
                $"The grid gives '{twice}' in two ways.",
                "Keep one: the file's column, an average, 'with', 'shares' or 'apportion'."
            );
        }

        foreach (
            (string band, double? average) in ((string, double?)[])
                [("age", hasCurve ? null : grid.AverageAge), ("service", grid.AverageService)]
        )
        {
            if (average is not null && !bands.Contains(band))
            {
                faults.Add(
                    grid.Place,
                    $"'average_{band}' needs bands of {band}{(band == "age" ? ", or an 'age_spread'" : "")}.",
                    $"Give the file a column '{band}', or write 'with: {{ {band}: ... }}' in its place."
                );
            }
        }

        if (!hasCurve && (bands.Contains("age") ? common.Curve[1] : common.Curve[2] ?? common.Curve[3]) is not null)
        {
            faults.Add(
                grid.Place,
                bands.Contains("age")
                    ? "'age_spread' has no meaning beside bands of age."
                    : "'youngest' and 'oldest' need bands of age, or an 'age_spread'.",
                "Remove it."
            );
        }
    }

    private static BellCurve? Curve(double?[] terms, Place place, Faults faults)
    {
        if (terms is not [{ } average, { } spread, { } youngest, { } oldest])
        {
            faults.Add(
                place,
                $"The group has no {string.Join(" or ", CurveKeys.Where((_, at) => terms[at] is null).Select(key => $"'{key}'"))}.",
                "Its ages need an average, a spread (their standard deviation), a youngest and an oldest."
            );
            return null;
        }

        if (
            spread is > 0 and <= Limits.LastAge
            && youngest >= 0
            && youngest < average
            && average < oldest
            && oldest <= Limits.LastAge
        )
        {
            return new BellCurve(average, spread, youngest, oldest);
        }

        faults.Add(
            place,
            Invariant(
                $"A group cannot be aged {youngest} to {oldest} with an average of {average} and a spread of {spread}."
            ),
            "The average must be between the two ages, and the spread above 0."
        );
        return null;
    }

    // "25 - 29" runs up to 30, but "0 - 1" stops at 1 when another band starts there.
    private static Band? Exact(
        string text,
        BandText? printed,
        BandText?[] all,
        string name,
        Common common,
        Place place,
        Faults faults
    )
    {
        if (printed is not { } band)
        {
            faults.Add(
                place,
                $"{Spelling.Quote(text)} is not a band of {name}.",
                "Write it like 25 - 29, 3, Under 25 or 40 & over."
            );
            return null;
        }

        double? youngest = name == "age" ? common.Curve[2] : null;
        double? oldest = name == "age" ? common.Curve[3] : null;
        double? last = band.Last + (band.First < band.Last && all.Any(other => other?.First == band.Last) ? 0 : 1);
        double from = Math.Max(band.First ?? youngest ?? last!.Value - OpenWidth, youngest ?? 0),
            to = Math.Min(last ?? oldest ?? from + OpenWidth, oldest ?? double.MaxValue);
        if (from >= to && (youngest ?? oldest) is not null)
        {
            faults.Add(
                place,
                $"The band {Spelling.Quote(text)} is outside the ages from 'youngest' to 'oldest'.",
                "Correct one or the other."
            );
            return null;
        }

        return new Band(from, to);
    }

    /// <summary>What the settings say of every cell. <c>Curve</c> follows <see cref="CurveKeys"/>.</summary>
    private sealed record Common(Trait[] Traits, double PerYear, double? Average, double?[] Curve);
}
