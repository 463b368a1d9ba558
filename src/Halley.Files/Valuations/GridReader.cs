using Halley.Core;
using Halley.Core.Formulas;
using Halley.Core.Members;
using Halley.Files.Sheets;
using Halley.Files.Yaml;

namespace Halley.Files.Valuations;

/// <summary>Reads a report's grid: a row for each cell, with its bands, its count and its average amount.</summary>
internal sealed class GridReader(DateOnly valuationDate, IReadOnlySet<string> named, TextCodes texts, CensusHeaders headers)
{
    // An open band such as "70 & over" is taken to be as wide as most printed bands.
    private const double OpenWidth = 5;

    private static readonly string[] Amounts = ["salary", "benefit", "contribution_balance"];

    public Grid? Read(string name, Section grid)
    {
        int before = grid.Faults.Errors.Count;
        grid.Need("file");
        (Scalar? file, SheetSource settings) = (grid.Scalar("file"), SheetSettings.Read(grid, valuationDate));
        Trait[] traits = [.. grid.Entries("with").Select(entry => grid.Faults.Try<Trait?>(() => Trait(entry.Key, entry.Value), null)).OfType<Trait>()];
        Split[] splits = [.. grid.Entries("shares").Select(entry => grid.Faults.Try<Split?>(() => Split(entry), null)).OfType<Split>()];
        double perYear = grid.Choice("amounts", ("yearly", 1.0), ("monthly", 12.0)) ?? 1;
        var read = new Grid(name, grid.Place, "", [])
        {
            AverageAge = grid.Number("average_age", 0, Limits.LastAge),
            AverageService = grid.Number("average_service", 0, Limits.LastAge),
            Total = grid.Number("total", 0) * perYear,
            YoungestAtHire = grid.Number("youngest_at_hire", 0, 70) ?? 18,
            Splits = splits,
        };
        bool isSound = grid.Faults.Errors.Count == before;
        Grid? whole = file is null ? null : Cells(read, settings.For(file), traits, perYear, grid.Faults);

        // With a setting or a cell missing, the members would be blamed for lacking it, and the totals for not being met.
        return !isSound ? null : grid.Faults.Errors.Count == before || whole is null ? whole : whole with { Total = null, AverageAge = null, AverageService = null };
    }

    private Grid Cells(Grid grid, SheetSource source, Trait[] traits, double perYear, Faults faults)
    {
        var sheet = Sheet.Open(source, ["age", "service", "count", .. Amounts]);
        string amount = Array.Find(Amounts, sheet.Has)
            ?? throw new InputException(sheet.HeaderPlace, "The grid has no column of average amounts.", $"Name it one of: {string.Join(", ", Amounts)}.");
        string[] bands = [.. ((string[])["age", "service"]).Where(sheet.Has)];
        string[] others = [.. sheet.Header.Where(name => StandardColumns.Kinds.ContainsKey(name) || named.Contains(name)).Except([.. bands, "count", amount])];
        headers.Add(sheet, [.. bands, "count", amount, .. others], faults);
        string[] given = [.. bands, amount, .. others, .. traits.Select(trait => trait.Column), .. grid.Splits.Select(split => split.Column)];
        foreach (string twice in grid.Splits.Select(split => split.Column).Concat(traits.Select(trait => trait.Column).Except(others)).Where(name => given.Count(other => other == name) > 1))
        {
            faults.Add(grid.Place, $"The grid gives '{twice}' in two ways.", "Keep one: the file's column, 'with' or 'shares'.");
        }

        foreach ((string band, double? average) in ((string, double?)[])[("age", grid.AverageAge), ("service", grid.AverageService)])
        {
            if (average is not null && !bands.Contains(band))
            {
                faults.Add(grid.Place, $"'average_{band}' needs bands of {band}.", $"Give the file a column '{band}', or write 'with: {{ {band}: ... }}' in its place.");
            }
        }

        SheetData data = sheet.Read([.. bands.Select(name => new WantedColumn(name, ColumnType.Text)), new("count", ColumnType.Number), new(amount, ColumnType.Number), .. others.Select(CensusFile.Wanted)], faults);
        CensusColumn[] columns = [.. others.Select(name => CensusFile.Column(name, data, texts, faults))];
        Band?[] ages = Bands(data, sheet, "age", faults), service = Bands(data, sheet, "service", faults);
        if (data.Count == 0)
        {
            faults.Add(sheet.HeaderPlace, "The grid has no cells below its header.", "Add them, or leave the grid out.");
        }

        var cells = new List<GridCell>();
        long members = 0;
        for (int row = 0; row < data.Count; row++)
        {
            (double count, double average) = (data["count"].Values[row], data[amount].Values[row]);
            if (count >= 0 && double.IsInteger(count) && count + members <= Limits.Members && (count == 0 || average >= 0))
            {
                Trait[] own = [.. columns.Where(column => !double.IsNaN(column.Values[row])).Select(column => new Trait(column.Name, column.Kind, column.Values[row]))];
                cells.Add(new GridCell(data.PlaceOf(row), (int)count, count == 0 ? 0 : average * perYear, ages[row], service[row], [.. traits, .. own]));
                members += (long)count;
            }
            else if (!data["count"].IsBad(row) && !data[amount].IsBad(row))
            {
                faults.Add(data.PlaceOf(row), $"The cell needs a whole count, and an average {amount}.", Invariant($"Fill both in; a census holds at most {Limits.Members:N0} members."));
            }
        }

        return grid with { AmountColumn = amount, Cells = cells };
    }

    private static Band?[] Bands(SheetData data, Sheet sheet, string name, Faults faults)
    {
        var bands = new Band?[data.Count];
        BandText?[] printed = sheet.Has(name) ? Array.ConvertAll(data[name].Texts, BandText.Parse) : [];
        for (int row = 0; row < data.Count && printed.Length > 0; row++)
        {
            if (data[name].Text(row) is { Length: > 0 } text)
            {
                bands[row] = printed[(int)data[name].Values[row]] is { } band ? Exact(band, printed) : null;
                if (bands[row] is null)
                {
                    faults.Add(data.PlaceOf(row), $"{Spelling.Quote(text)} is not a band of {name}.", "Write it like 25 - 29, 3, Under 25 or 40 & over.");
                }
            }
        }

        return bands;
    }

    // "25 - 29" runs up to 30, but "0 - 1" stops at 1 when another band starts there.
    private static Band Exact(BandText band, BandText?[] all)
    {
        double? to = band.Last + (band.First < band.Last && all.Any(other => other?.First == band.Last) ? 0 : 1);
        return new Band(band.First ?? Math.Max(to!.Value - OpenWidth, 0), to ?? band.First!.Value + OpenWidth);
    }

    private Trait Trait(string column, Node value)
    {
        string text = (value as Scalar)?.Text ?? throw new InputException(value.Place, $"'{column}' needs one value.", "Write it like 'status: active'.");
        bool standard = StandardColumns.Kinds.TryGetValue(column, out Kind kind);
        if (!standard && !named.Contains(column))
        {
            throw new InputException(value.Place, $"Nothing uses a column {Spelling.Quote(column)}.", Spelling.Suggest(column, StandardColumns.Kinds.Keys.Concat(named)));
        }

        return (standard ? kind != Kind.Text : NumberText.TryParse(text, DecimalMark.Point, out _))
            ? new Trait(column, Kind.Number, kind == Kind.Date ? throw new InputException(value.Place, "A grid's members have no dates.", "Give ages or years.") : Section.ToNumber(value))
            : new Trait(column, Kind.Text, texts.Code(StandardColumns.Spell(column, text)
                ?? throw new InputException(value.Place, $"{Spelling.Quote(text)} is not a {column}.", StandardColumns.Suggest(column, text))));
    }

    // { F: 49/1129, M: rest }
    private Split Split(Entry entry)
    {
        IReadOnlyList<Entry> values = (entry.Value as Map)?.Entries ?? [];
        double?[] given = [.. values.Select(value => value.Value is Scalar { Text: "rest" } ? (double?)null : Section.ToNumber(value.Value))];
        double rest = 1 - (given.Sum() ?? 0);
        return given.Any(share => share < 0) || rest < -1e-6 || given.Count(share => share is null) > 1 || (rest > 1e-6 && !given.Contains(null))
            ? throw new InputException(entry.Place, $"The shares of '{entry.Key}' do not add to 100%.", "Write them like { F: 5%, M: rest }.")
            : new Split(entry.Key, [.. values.Select((value, at) => new SplitShare(Trait(entry.Key, new Scalar(value.Place, value.Key)), given[at] ?? rest))]);
    }
}
