using Halley.Core;
using Halley.Core.Formulas;
using Halley.Core.Members;
using Halley.Files.Sheets;
using Halley.Files.Yaml;

namespace Halley.Files.Valuations;

/// <summary>Reads the <c>census</c> section, and then the files and grids that it names.</summary>
internal sealed class CensusReader
{
    private readonly Section section;
    private readonly FormulaReader formulas;
    private readonly CensusRules rules;
    private readonly SheetSource settings;
    private readonly CensusHeaders headers;
    private readonly TierMove? move;

    public CensusReader(Section section, FormulaReader formulas, DateOnly valuationDate, IReadOnlyList<string> tiers, CensusHeaders headers)
    {
        this.headers = headers;
        (this.section, this.formulas, settings) = (section, formulas, SheetSettings.Read(section, valuationDate));
        Estimated = section.Names("estimate");
        rules = new CensusRules(valuationDate, tiers)
        {
            Age = section.Choice<AgeRule>("age") ?? default,
            Service = section.Choice<ServiceRule>("service") ?? default,
            Defaults = [.. section.Entries("defaults").Select(entry => new ColumnDefault(entry.Key, formulas.Read(section, entry.Value)))],
        };
        move = section.Part("move_actives") is { } moving ? Move(moving) : null;
    }

    /// <summary>The accounts to build up from entry where the census has no balance.</summary>
    public IReadOnlyList<Scalar> Estimated { get; }

    /// <summary>The census, or null if some of it could not be read at all.</summary>
    /// <param name="isWanted">False to check the settings only.</param>
    /// <param name="instead">A file to take in place of all that the section names.</param>
    /// <param name="threads">How many threads may read.</param>
    public Census? Read(bool isWanted, string? instead, int threads)
    {
        Faults faults = section.Faults;
        TextCodes texts = Census.NewTexts();
        (IReadOnlyList<Scalar> files, IReadOnlyList<Entry> grids) = (section.Names("file"), section.Entries("grids"));
        var shares = new ShareReader(formulas, texts);
        Deal[] deals = section["shares"] is not null && isWanted ? shares.Deals(section) : [];
        Node? entrant = section["new_entrant"];
        string[] columns = [.. StandardColumns.Kinds.Keys, .. formulas.Names];
        Entry[] unused = [.. section.Entries("defaults").Where(entry => isWanted && !columns.Contains(entry.Key))];
        foreach (Entry entry in unused)
        {
            faults.Add(entry.Place, $"Nothing uses a column {Spelling.Quote(entry.Key)}.", Spelling.Suggest(entry.Key, Spelling.Meant(entry.Key, columns) is { } meant ? [meant] : columns));
        }

        if (!isWanted || unused.Length > 0)
        {
            return null;
        }

        var gridReader = new GridReader(rules.ValuationDate, formulas, shares, texts, headers);
        var dealt = new List<string>();
        Func<Census?>[] sources = instead is not null ? [.. Sheets(settings.Instead(instead))] :
            entrant is not null ? [() => EntrantReader.Read(section.Within(entrant), rules, formulas.Names, texts)] :
        [
            .. files.SelectMany(file => Sheets(settings.For(file))),
            .. grids.Select(grid => (Func<Census?>)(() => gridReader.Read(grid.Key, section.Within(grid.Value)) is { } read ? Expand(read) : null)),
        ];
        int before = faults.Errors.Count;
        Census?[] parts = [.. sources.Select(read => faults.Try(read, null))];
        if (parts.Contains(null) || (faults.Errors.Count > before && parts.All(part => part!.Count == 0)))
        {
            return null;
        }

        if (parts.Sum(part => (long)part!.Count) is 0 or > Limits.Members)
        {
            faults.Add(instead is null ? section.Place : new Place(instead), Invariant($"The census must have from 1 to {Limits.Members:N0} members."), "Give it a 'file' or 'grids' with the members in it.");
            return null;
        }

        Census census = CensusJoin.Of(parts!);

        // Shares describe the valuation's own members, so a census given in their place takes none.
        (instead is null && entrant is null ? rules with { Deals = deals, Dealt = dealt } : rules).Apply(census, faults);
        CensusScreen.Check(census, rules.Tiers, faults);
        faults.Try(() => move?.Apply(census, faults));
        return census;

        Census Expand(Grid grid)
        {
            Census members = GridExpansion.Expand(grid, texts);
            dealt.AddRange(grid.Splits.Select(split => split.Column));
            foreach (Apportionment apportionment in grid.Apportionments)
            {
                apportionment.Apply(members, faults);
            }

            return members;
        }

        IEnumerable<Func<Census?>> Sheets(SheetSource file) => file.EachSheet().Select(sheet => (Func<Census?>)(() => File(sheet with { MayEndInTotals = true })));

        Census File(SheetSource source) => CensusFile.Read(source, formulas.Names, texts, headers, faults, threads);
    }

    private TierMove? Move(Section moving)
    {
        moving.Need("to");
        Formula? when = moving["when"] is { } node ? formulas.Read(moving, node) : null;
        Scalar? to = moving.Scalar("to");
        string? tier = rules.Tiers.FirstOrDefault(name => name.Equals(to?.Text, StringComparison.OrdinalIgnoreCase));
        if (to is not null && tier is null)
        {
            moving.Faults.Add(to.Place, $"There is no tier {Spelling.Quote(to.Text)}.", Spelling.Suggest(to.Text, rules.Tiers));
        }

        return tier is null ? null : new TierMove(to!.Place, tier, when);
    }
}
