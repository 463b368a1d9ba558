using Halley.Core;
using Halley.Core.Formulas;
using Halley.Core.Members;
using Halley.Files.Plans;
using Halley.Files.Sheets;
using Halley.Files.Yaml;

namespace Halley.Files.Members;

/// <summary>Reads the <c>census</c> section, and then the files and grids that it names.</summary>
internal sealed class CensusReader
{
    private const int LargeCensus = 500_000;

    private readonly Section section;
    private readonly FormulaReader formulas;
    private readonly CensusRules rules;
    private readonly CensusSource shared;
    private readonly CensusSource[] files;
    private readonly ColumnRuleReader columnRules;
    private readonly CensusHeaders headers;
    private readonly TierMove? move;
    private readonly ServiceRule? statedServiceRule;
    private readonly GridValuation gridValuation;

    public CensusReader(
        Section section,
        FormulaReader formulas,
        DateOnly valuationDate,
        IReadOnlyList<string> tiers,
        CensusHeaders headers
    )
    {
        this.headers = headers;
        this.section = section;
        this.formulas = formulas;
        shared = CensusSource.Read(section, valuationDate);
        files = [.. section.Items("file").Select(item => shared.For(item, section)).OfType<CensusSource>()];
        columnRules = new ColumnRuleReader(section, formulas, tiers);
        Array.ForEach([shared, .. files], columnRules.Add);
        Estimated = section.Names("estimate");
        statedServiceRule = section.Choice<ServiceRule>("service");
        gridValuation = section.Choice<GridValuation>("grids_as") ?? default;
        section.Refuse("without 'grids'", section["grids"] is null ? ["grids_as"] : []);
        rules = new CensusRules(valuationDate, tiers)
        {
            Age = section.Choice<AgeRule>("age") ?? default,
            Service = statedServiceRule ?? default,
        };
        move = section.Part("move_actives") is { } moving ? Move(moving) : null;
    }

    /// <summary>The accounts to build up from entry where the census has no balance.</summary>
    public IReadOnlyList<Scalar> Estimated { get; }

    /// <summary>Members to take in place of all that the section names.</summary>
    public IReadOnlyList<Member>? InCode { get; init; }

    /// <summary>The columns of the plan's own census. A new entrant has them too, empty, so that formulas for others may name them.</summary>
    public IReadOnlyList<CensusColumn> ColumnsOfOthers { get; init; } = [];

    /// <summary>Whether the census is only a new entrant for each tier.</summary>
    public bool IsOfEntrants => section["new_entrant"] is not null;

    /// <summary>The census, or null if some of it could not be read at all.</summary>
    /// <param name="isWanted">False to check the settings only.</param>
    /// <param name="instead">A file to take in place of all that the section names.</param>
    /// <param name="threads">How many threads may read.</param>
    /// <param name="share">Is given the means to read the members, once the settings are checked, and may know them already.</param>
    public Census? Read(bool isWanted, string? instead, int threads, Func<Func<Census?>, Census?> share)
    {
        Faults faults = section.Faults;
        TextCodes texts = Census.NewTexts();
        IReadOnlyList<Entry> grids = section.Entries("grids");
        var shares = new ShareReader(formulas, texts);
        Deal[] deals = section["shares"] is not null && isWanted ? shares.Deals(section) : [];
        Node? entrant = section["new_entrant"];
        string[] columns = [.. StandardColumns.Kinds.Keys, .. formulas.Names];
        IEnumerable<Entry> mapped = files
            .Append(shared)
            .SelectMany(file => file.Mapping.Headings)
            .Where(column => column.Key != "id")
            .Select(column => new Entry(column.Key, column.Value.Place, column.Value));
        Entry[] unused =
        [
            .. columnRules.Entries.Concat(mapped).Where(entry => isWanted && !columns.Contains(entry.Key)),
        ];
        foreach (Entry entry in unused)
        {
            faults.Add(
                entry.Place,
                $"Nothing uses a column {Spelling.Quote(entry.Key)}.",
                Spelling.Suggest(entry.Key, Spelling.Meant(entry.Key, columns) is { } meant ? [meant] : columns)
            );
        }

        return !isWanted || unused.Length > 0
            ? null
            : share(() => Members(instead, entrant, grids, shares, deals, texts, threads));
    }

    private Census? Members(
        string? instead,
        Node? entrant,
        IReadOnlyList<Entry> grids,
        ShareReader shares,
        Deal[] deals,
        TextCodes texts,
        int threads
    )
    {
        Faults faults = section.Faults;
        var gridReader = new GridReader(rules.ValuationDate, formulas, shares, texts, headers);
        var dealt = new List<string>();
        var cellSizes = new List<int>();
        bool isOwn = InCode is null && instead is null && entrant is null;

        // Grids and the new entrant take the defaults, but are written in Halley's own terms.
        List<CensusSource> used = [];
        Func<Census?>[] sources = Sources();
        int before = faults.Errors.Count;
        Census?[] parts = [.. sources.Select(read => faults.Try(read, null))];
        if (parts.Contains(null) || (faults.Errors.Count > before && parts.All(part => part!.Count == 0)))
        {
            return null;
        }

        if (parts.Sum(part => (long)part!.Count) is 0 or > Limits.Members)
        {
            Place named = instead is null ? section.Place : new Place(instead);
            faults.Add(
                InCode is null ? named : MembersInCode.Place,
                Invariant($"The census must have from 1 to {Limits.Members:N0} members."),
                "Give it a 'file' or 'grids' with the members in it."
            );
            return null;
        }

        // The files' text is done with. Its memory will do for the columns still to be made, and is much quicker to get than fresh.
        if (parts.Sum(part => part!.Count) > LargeCensus)
        {
            GC.Collect();
        }

        ILookup<Entry, bool> conversions = used.SelectMany(
                (source, at) => source.Mapping.Conversions.Select(entry => (entry, parts[at]!.Has(entry.Key)))
            )
            .ToLookup(pair => pair.entry, pair => pair.Item2);
        foreach (Entry entry in conversions.Where(found => !found.Contains(true)).Select(found => found.Key))
        {
            faults.Add(
                entry.Place,
                $"No column {Spelling.Quote(entry.Key)} is read from the census's files.",
                "Use Halley's name for the column, as on the left in 'columns', or remove this."
            );
        }

        Census census = CensusJoin.Of(parts!, threads);

        // A new entrant has no like members to take an average from.
        IEnumerable<ColumnRule> columns = columnRules
            .For(used, [.. parts.Select(part => part!.Count)])
            .Where(rule => entrant is null || rule.Formula is not null);
        CensusRules withColumns = rules with { Columns = [.. columns] };
        census.Threads = threads;
        census.HasGrids = isOwn && grids.Count > 0;
        census.IsMapped = files
            .Append(shared)
            .Any(source => source.Mapping.Headings.Count + source.Mapping.Conversions.Count + source.Derived.Count > 0);

        // Shares describe the valuation's own members, so a census given in their place takes none.
        (isOwn ? withColumns with { Deals = deals, Dealt = dealt } : withColumns).Apply(census, faults);
        CensusScreen.Check(census, rules.Tiers, faults);
        faults.Try(() => move?.Apply(census, faults));
        if (gridValuation == GridValuation.Members || !census.HasGrids || faults.Errors.Count > before)
        {
            return census;
        }

        Census cells = WeightedCells.Of(census, census.Count - cellSizes.Sum(), cellSizes);
        faults.Warn(
            section["grids_as"]!.Place,
            Invariant(
                $"The grids' {cellSizes.Sum():N0} members are valued as {cells.Count - census.Count + cellSizes.Sum():N0} weighted rows, at their cells' average service and amounts. The results are approximate."
            ),
            "Take out 'grids_as' to value each member."
        );
        return cells;

        // Members in code, --census and a new entrant each take the place of the section's own files and grids.
        Func<Census?>[] Sources()
        {
            if (InCode is not null)
            {
                return [Built];
            }

            if (instead is not null)
            {
                return [.. Sheets(Instead(instead, faults))];
            }

            if (entrant is not null)
            {
                return
                [
                    () =>
                        Own(EntrantReader.Read(section.Within(entrant), rules, formulas.Names, texts, ColumnsOfOthers)),
                ];
            }

            return [.. files.SelectMany(Sheets), .. grids.Select(grid => (Func<Census?>)(() => Own(FromGrid(grid))))];
        }

        Census? FromGrid(Entry grid) =>
            gridReader.Read(grid.Key, section.Within(grid.Value)) is { } read ? Expand(read) : null;

        Census Expand(Grid grid)
        {
            Census members = GridExpansion.Expand(grid, texts, statedServiceRule);
            cellSizes.AddRange(grid.Cells.Select(cell => cell.Count));
            dealt.AddRange(grid.Splits.Select(split => split.Column));
            foreach (Apportionment apportionment in grid.Apportionments)
            {
                apportionment.Apply(members, faults);
            }

            return members;
        }

        Census? Own(Census? members)
        {
            used.Add(shared.Unmapped());
            return members;
        }

        Census Built()
        {
            Census members = MembersInCode.Read(InCode, formulas.Names, texts, faults);
            used.Add(Instead(MembersInCode.Place.File, faults).AlreadyMapped(members.Has));
            return members;
        }

        IEnumerable<Func<Census?>> Sheets(CensusSource file) =>
            file
                .Sheet.EachSheet()
                .Select(sheet =>
                    (Func<Census?>)(() => File(file with { Sheet = sheet with { MayEndInTotals = true } }))
                );

        Census File(CensusSource source)
        {
            Sheet sheet = CensusFile.Open(source);
            used.Add(sheet.Has(CensusFile.Mapped) ? source.AlreadyMapped(sheet.Has) : source);
            return CensusFile.Read(sheet, used[^1].Mapping, formulas.Names, texts, headers, faults, threads);
        }
    }

    // A file given in place of the only one is taken to be written like it.
    private CensusSource Instead(string path, Faults faults)
    {
        if (files.Length > 1 && section.Items("file").OfType<Map>().FirstOrDefault() is { } own)
        {
            faults.Warn(
                own.Place,
                "The settings of single files are not applied to --census.",
                "Check that those directly under 'census' suit it."
            );
        }

        CensusSource like = files is [var only] ? only : shared;
        return like with { Sheet = like.Sheet.Instead(path) };
    }

    private TierMove? Move(Section moving)
    {
        moving.Need("to");
        Formula? when = moving["when"] is { } node ? formulas.Read(moving, node) : null;
        Scalar? to = moving.Scalar("to");
        string? tier = rules.Tiers.FirstOrDefault(name => name.Equals(to?.Text, StringComparison.OrdinalIgnoreCase));
        if (to is not null && tier is null)
        {
            moving.Faults.Add(
                to.Place,
                $"There is no tier {Spelling.Quote(to.Text)}.",
                Spelling.Suggest(to.Text, rules.Tiers)
            );
        }

        return tier is null ? null : new TierMove(to!.Place, tier, when);
    }
}
