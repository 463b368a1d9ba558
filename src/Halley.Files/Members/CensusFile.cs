using System.Globalization;
using Halley.Core;
using Halley.Core.Formulas;
using Halley.Core.Members;
using Halley.Files.Plans;
using Halley.Files.Sheets;
using Halley.Files.Yaml;

namespace Halley.Files.Members;

/// <summary>Reads a file with a row for each member: the standard columns, and any other that a formula names.</summary>
internal static class CensusFile
{
    /// <summary>The heading that marks an expanded census, to which a mapping must not be applied a second time.</summary>
    public const string Mapped = "already_mapped";

    public static Sheet Open(CensusSource source) =>
        Sheet.Open(
            source.Sheet,
            StandardColumns.Kinds.Keys.Concat(["id", .. source.Mapping.Headings.Values.Select(heading => heading.Text)])
        );

    public static Census Read(
        Sheet sheet,
        CensusMapping mapping,
        MentionedNames named,
        TextCodes texts,
        CensusHeaders headers,
        Faults faults,
        int threads
    )
    {
        string[] names = Names(sheet, mapping, named);
        headers.Add(sheet, ["id", .. names], faults, mapping.Headings.Keys.Select(Heading));
        var found = new Faults();
        WantedColumn[] wanted = [new(Heading("id"), ColumnType.Id), .. names.Select(AsMapped)];
        SheetData data = sheet.Read(wanted, found, threads);
        if (data.Count == 0)
        {
            faults.Add(
                sheet.HeaderPlace,
                "The file has no members below its header.",
                "Add them, or leave the file out."
            );
        }

        SheetColumn ids = data[Heading("id")];
        var census = new Census(ids.Ids, texts, data.PlaceOf)
        {
            Unread = [.. sheet.Header.Except(names.Concat(mapping.Headings.Keys).Select(Heading))],
            Threads = threads,
        };
        foreach (string name in names)
        {
            CensusColumn column = Column(
                name,
                data[Heading(name)],
                data,
                mapping.Codes.GetValueOrDefault(name),
                texts,
                found,
                threads
            );
            if (IsEmptyInWords(name, data[Heading(name)], mapping, named))
            {
                column = new CensusColumn(name, Kind.Number, census.Each(_ => double.NaN))
                {
                    EmptyWords = column.Values,
                };
            }

            census.Set(
                mapping.TimesAYear.TryGetValue(name, out int times)
                    ? column with
                    {
                        Values = census.Each(member => column.Values[member] * times),
                    }
                    : column
            );
        }

        NameMembers(found, data, ids, sheet.RowsAreWider, faults);
        foreach (
            int row in census.Ids.Empty(threads) is { Count: > 0 } empty
                ? empty.Where(row => !ids.IsBad(row)).Take(FileLimits.FaultsListed)
                : []
        )
        {
            faults.Add(
                data.PlaceOf(row),
                "The row has no id.",
                "Give the member one; if the row is not a member, remove it."
            );
        }

        return census;

        string Heading(string name) => Sheet.Normalize(mapping.Heading(name));

        WantedColumn AsMapped(string name) =>
            new(Heading(name), TypeOf(name))
            {
                HowToMakeText = TypeOf(name) == ColumnType.Auto ? CensusScope.HowToMakeOwnColumnText(name) : null,
            };

        ColumnType TypeOf(string name)
        {
            if (mapping.Codes.ContainsKey(name))
            {
                return ColumnType.Text;
            }

            return mapping.TimesAYear.ContainsKey(name) ? ColumnType.Number : Wanted(name).Type;
        }
    }

    public static WantedColumn Wanted(string name)
    {
        if (!StandardColumns.Kinds.TryGetValue(name, out Kind kind))
        {
            return new WantedColumn(name, ColumnType.Auto);
        }

        return new WantedColumn(
            name,
            kind switch
            {
                Kind.Text => ColumnType.Text,
                Kind.Date => ColumnType.Date,
                _ => ColumnType.Number,
            }
        );
    }

    /// <summary>A sheet's column as the census keeps it, with its texts turned into the valuation's codes.</summary>
    public static CensusColumn Column(string name, SheetData data, TextCodes texts, Faults faults) =>
        Column(name, data[name], data, null, texts, faults, 1);

    // The columns to read, by Halley's names. A heading that is mapped is not read under its own name as well.
    private static string[] Names(Sheet sheet, CensusMapping mapping, MentionedNames named)
    {
        // Without a header, the first member would be taken for one, and offered as a spelling.
        if (
            !StandardColumns
                .Kinds.Keys.Concat(["id", .. mapping.Headings.Keys])
                .Any(name => sheet.Has(name) || sheet.Has(mapping.Heading(name)))
        )
        {
            throw new InputException(
                sheet.HeaderPlace,
                $"There is no column {Spelling.Quote(mapping.Heading("id"))}, nor any other that Halley knows.",
                "Give the file a header, and name its headings under the census's 'columns'."
            );
        }

        var faults = new Faults();
        Dictionary<string, string> taken = [];
        foreach ((string name, Scalar heading) in mapping.Headings)
        {
            if (!sheet.Has(heading.Text))
            {
                faults.Add(
                    heading.Place,
                    $"There is no column {Spelling.Quote(heading.Text)} in {sheet.Path}.",
                    $"{Spelling.Suggest(heading.Text, sheet.Headings.Where(other => other.Length > 0))} For a file without it, write '{name}: null' in that file's own 'columns'."
                );
            }
            else if (!taken.TryAdd(Sheet.Normalize(heading.Text), name))
            {
                faults.Add(
                    heading.Place,
                    $"The column {Spelling.Quote(heading.Text)} is mapped twice.",
                    "Map it once, and make the other under 'derived'."
                );
            }
        }

        string[] names =
        [
            .. sheet
                .Header.Select(name =>
                    taken.GetValueOrDefault(name) ?? (mapping.Headings.ContainsKey(name) ? "" : name)
                )
                .Where(name => name != "id" && (StandardColumns.Kinds.ContainsKey(name) || named.Contains(name)))
                .Distinct(),
        ];
        foreach (string name in names.Except(mapping.TimesAYear.Keys))
        {
            if (CensusMapping.YearlyAmount(name) is { } like && mapping.TimesAYear.GetValueOrDefault(like, 1) != 1)
            {
                faults.Add(
                    sheet.HeaderPlace,
                    $"'amounts' says how often '{like}' is paid, but not '{name}'.",
                    $"Add '{name}' there, even if it is yearly."
                );
            }
        }

        faults.ThrowIfAny();
        return names;
    }

    // Passes on the faults in cells, each with its member's ID.
    private static void NameMembers(Faults found, SheetData data, SheetColumn ids, bool rowsAreWider, Faults faults)
    {
        // A row with a field too many and a bad cell has slipped sideways, so any of its cells may be a name.
        HashSet<Place> slipped =
        [
            .. found
                .Warnings.Where(warning => warning.Cause.StartsWith("This row has", StringComparison.Ordinal))
                .Select(warning => warning.Place),
        ];
        slipped.IntersectWith(found.Errors.Select(fault => fault.Place));

        // Where most rows have one too many, it may be only a closing separator, so it takes two bad cells.
        slipped.UnionWith(
            found
                .Errors.Where(_ => rowsAreWider)
                .CountBy(fault => fault.Place)
                .Where(row => row.Value > 1)
                .Select(row => row.Key)
        );
        foreach (Fault warning in found.Warnings.Where(warning => !slipped.Contains(warning.Place)))
        {
            faults.Warn(warning);
        }

        foreach (Fault fault in found.Errors.Where(fault => !slipped.Contains(fault.Place)))
        {
            int row = Array.BinarySearch(data.Lines, fault.Place.Line);
            string id =
                row < 0 || ids.IsBad(row) || fault.Cause.StartsWith("From here on", StringComparison.Ordinal)
                    ? ""
                    : ids.Ids[row];
            faults.Add(
                id.Length == 0
                    ? fault
                    : fault with
                    {
                        Cause = $"Member {id}: {fault.Cause}",
                        OfMember = fault.Cause,
                        Member = id,
                    }
            );
        }

        if (slipped.Count > 0)
        {
            throw new InputException([
                .. slipped.Select(place => new Fault(
                    place,
                    "This row has more fields than the header, and values that do not suit their headings.",
                    "Put quotes around any value that holds the separator, and check the row's values."
                )),
            ]);
        }
    }

    private static CensusColumn Column(
        string name,
        SheetColumn column,
        SheetData data,
        Dictionary<string, string>? meanings,
        TextCodes texts,
        Faults faults,
        int threads
    )
    {
        if (column.Type != ColumnType.Text)
        {
            return new CensusColumn(name, column.Type == ColumnType.Date ? Kind.Date : Kind.Number, column.Values);
        }

        // Where there are codes, only Halley's own words for a sex, status or coverage need none.
        bool isNumber = StandardColumns.Kinds.GetValueOrDefault(name, Kind.Text) == Kind.Number,
            hasWords = StandardColumns.Spell(name, "") is null;
        string?[] spelt = Array.ConvertAll(column.Texts, text =>
            meanings?.GetValueOrDefault(text)
            ?? (meanings is null || hasWords ? StandardColumns.Spell(name, text) : null)
        );
        double[] codes = Array.ConvertAll(spelt, text => string.IsNullOrEmpty(text) ? double.NaN
                : isNumber ? double.Parse(text, CultureInfo.InvariantCulture)
                : texts.Code(text)),
            values = column.Values;
        for (
            int row = 0, left = spelt.Contains(null) ? FileLimits.FaultsListed : 0;
            row < values.Length && left > 0;
            row++
        )
        {
            if (!double.IsNaN(values[row]) && spelt[(int)values[row]] is null)
            {
                string text = column.Text(row);
                faults.Add(
                    meanings is null
                        ? new Fault(
                            data.PlaceOf(row),
                            $"{Spelling.Quote(text)} is not a {name}.",
                            StandardColumns.Suggest(name, text)
                        )
                        : new Fault(
                            data.PlaceOf(row),
                            $"The {name} code {Spelling.Quote(text)} is not mapped.",
                            "Add it under the census's 'codes', or correct the row."
                        )
                );
                left--;
            }
        }

        SideBySide.Runs(values.Length, threads, (from, to) =>
            SheetColumn.Recode(new Span<double>(values, from, to - from), codes)
        );

        // A column with nothing in it could be of any kind; as a number it can at least be tested with given().
        bool isPlansOwn = !StandardColumns.Kinds.ContainsKey(name);
        if (isPlansOwn && codes.Length == 0)
        {
            return new CensusColumn(name, Kind.Number, values);
        }

        return new CensusColumn(name, isNumber ? Kind.Number : Kind.Text, values);
    }

    // A column of the plan's own that has only dashes and N/A is empty, unless they are codes that a formula or a mapping names.
    private static bool IsEmptyInWords(string name, SheetColumn column, CensusMapping mapping, MentionedNames named) =>
        !StandardColumns.Kinds.ContainsKey(name)
        && !mapping.Codes.ContainsKey(name)
        && !named.HasEmptyWord
        && column is { Type: ColumnType.Text, Texts.Length: > 0 }
        && Array.TrueForAll(column.Texts, text => Spelling.IsEmptyWord(text));
}
