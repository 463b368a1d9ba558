using Halley.Core;
using Halley.Files.Yaml;

namespace Halley.Tests.Schema;

/// <summary>Compares what the readers asked of some files with the declared settings, in both directions.</summary>
internal sealed class ReaderCheck
{
    // These are taken out of a map before a Section sees it.
    private static readonly string[] Merging = ["include", "like", "scenarios"];

    private readonly MapShape valuation;

    // For each entry of the files, the declared map that it is in.
    private readonly Dictionary<(Place Place, string Key), MapShape> owners = [];

    public ReaderCheck(MapShape valuation, IEnumerable<Map> files)
    {
        this.valuation = valuation;
        foreach (Map file in files)
        {
            FindOwners(file, valuation, valuation);
        }
    }

    public string[] Differences(IEnumerable<Section> sections)
    {
        ILookup<MapShape, Section> byOwner = sections.ToLookup(OwnerOf);
        IEnumerable<string> undeclared = byOwner
            .Where(group => group.Key is not null)
            .SelectMany(group => group.SelectMany(section => Undeclared(group.Key, section)));
        IEnumerable<string> unread = Shapes.Maps(valuation).SelectMany(map => Unread(map, [.. byOwner[map]]));
        return [.. undeclared.Concat(unread).Distinct().Order(StringComparer.Ordinal)];
    }

    private static IEnumerable<string> Undeclared(MapShape map, Section section)
    {
        foreach (string key in section.Asked.Distinct())
        {
            bool isInFile = section.Map.Entries.Any(entry => entry.Key == key);
            Shape declared = Declared(map, key) ?? (isInFile ? map.Others : null);
            string about = $"{map.Title ?? section.Place.ToString()}: '{key}'";
            if (declared is null)
            {
                yield return $"{about} is asked for, and is not declared.";
            }
            else if (
                section.ReadAs.TryGetValue(key, out Shape read)
                && !Shapes.Choices(declared).Any(choice => Allows(choice, read))
            )
            {
                yield return $"{about} is read as {Shapes.InWords(read)}, and is declared as {Shapes.InWords(declared)}.";
            }
        }
    }

    private static IEnumerable<string> Unread(MapShape map, Section[] sections)
    {
        if (sections.Length == 0)
        {
            yield return $"{map.Title}: no example has one, so nothing shows what its reader asks for.";
            yield break;
        }

        foreach (Setting setting in map.Settings.Where(setting => !Merging.Contains(setting.Key)))
        {
            if (!sections.Any(section => section.Asked.Contains(setting.Key)))
            {
                yield return $"{map.Title}: '{setting.Key}' is declared, and is never asked for.";
            }
            else if (
                setting.Shape is NumberShape or WordShape or FlagShape or DateShape
                && !sections.Any(section => IsSame(setting.Shape, section.ReadAs.GetValueOrDefault(setting.Key)))
            )
            {
                yield return $"{map.Title}: '{setting.Key}' is declared as {Shapes.InWords(setting.Shape)}, and is never read so.";
            }
        }
    }

    // A reader may take a value apart itself, or take less than a formula where another setting rules one out.
    private static bool Allows(Shape declared, Shape read) =>
        (declared, read) switch
        {
            (RefusedShape or AnythingShape, _) => true,
            (MapShape or ItselfShape, MapShape) => true,
            (FormulaShape, MapShape or NumberShape) => true,
            (ListShape list, ListShape items) => items.Item is AnythingShape || items.Item == list.Item,
            _ => IsSame(declared, read),
        };

    private static bool IsSame(Shape declared, Shape read) =>
        (declared, read) switch
        {
            (WordShape words, WordShape asked) => words.Choices.ToHashSet().SetEquals(asked.Choices),
            (NumberShape { Proviso: not null } outer, NumberShape inner) => outer.IsWhole == inner.IsWhole
                && outer.Least <= inner.Least
                && inner.Most <= outer.Most,
            _ => declared == read,
        };

    private static Shape Declared(MapShape map, string key) =>
        map.Settings.FirstOrDefault(setting => setting.Key == key)?.Shape;

    // An entry is known by its key and place, however the file was named.
    private static (Place, string) Id(Entry entry) =>
        (entry.Place with { File = Path.GetFullPath(entry.Place.File) }, entry.Key);

    // A tier has keys from the top of the file merged into it, so a section's entries may have several owners.
    private MapShape OwnerOf(Section section) =>
        section
            .Map.Entries.Select(entry => owners.GetValueOrDefault(Id(entry)))
            .OfType<MapShape>()
            .Distinct()
            .MaxBy(map => (map.Settings.Count(setting => section.Asked.Contains(setting.Key)), -map.Settings.Count));

    private void FindOwners(Node node, Shape shape, MapShape within)
    {
        Shape[] choices =
        [
            .. Shapes
                .Choices(shape)
                .SelectMany(choice =>
                    choice switch
                    {
                        FormulaShape => Shapes.Choices(Shapes.FormulaForms),
                        ItselfShape => [within],
                        _ => [choice],
                    }
                ),
        ];
        if (node is Sequence list && choices.OfType<ListShape>().FirstOrDefault() is { } items)
        {
            foreach (Node item in list.Items)
            {
                FindOwners(item, items.Item, within);
            }
        }
        else if (node is Map map && choices.OfType<MapShape>().MaxBy(choice => Fit(map, choice)) is { } owner)
        {
            foreach (Entry entry in map.Entries)
            {
                owners[Id(entry)] = owner;
                FindOwners(
                    entry.Value,
                    Declared(owner, entry.Key) ?? owner.Others,
                    owner.Title is null ? within : owner
                );
            }
        }
    }

    private static (int Known, bool IsOpen) Fit(Map map, MapShape shape) =>
        (map.Entries.Count(entry => Declared(shape, entry.Key) is not null), shape.Others is not null);
}
