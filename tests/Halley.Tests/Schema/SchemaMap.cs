using System.Text.Json.Nodes;
using Halley.Core;
using Halley.Files.Yaml;

namespace Halley.Tests.Schema;

/// <summary>Finds the object of the schema that describes each map of a YAML file.</summary>
internal sealed class SchemaMap(JsonNode root)
{
    /// <summary>For each key of the files walked, the object that it is a key of.</summary>
    public Dictionary<(Place, string), JsonNode> Owners { get; } = [];

    /// <summary>An entry is known by its key and place, however the file was named.</summary>
    public static (Place, string) Id(Entry entry) => (entry.Place with { File = Path.GetFullPath(entry.Place.File) }, entry.Key);

    public static string[] Keys(JsonNode schema) => [.. schema["properties"]?.AsObject().Select(property => property.Key) ?? []];

    /// <summary>Whether it takes the user's own names as keys.</summary>
    public static bool IsOpen(JsonNode schema) => schema["additionalProperties"] is not JsonValue;

    /// <summary>Every object that lists keys.</summary>
    public static IEnumerable<JsonNode> Objects(JsonNode node) => node switch
    {
        JsonObject map => map.SelectMany(property => Objects(property.Value)).Concat(map.ContainsKey("properties") ? [map] : []),
        JsonArray list => list.SelectMany(Objects),
        _ => [],
    };

    /// <summary>The alternatives that a schema stands for, with references followed.</summary>
    public IEnumerable<JsonNode> Choices(JsonNode schema) => schema is not JsonObject ? []
        : schema["$ref"] is { } target ? Choices(((string)target).Split('/').Skip(1).Aggregate(root, (node, name) => node[name] ?? throw new KeyNotFoundException($"The schema has no {target}.")))
        : schema["anyOf"] is JsonArray any ? any.SelectMany(Choices) : [schema];

    public void Walk(Node node, JsonNode schema)
    {
        if (node is Sequence list)
        {
            list.Items.ToList().ForEach(item => Walk(item, Choices(schema).Select(choice => choice["items"]).FirstOrDefault(items => items is not null)));
        }
        else if (node is Map map && Choices(schema).Where(choice => choice["additionalProperties"] is not null).MaxBy(choice => Fit(map, choice)) is { } owner)
        {
            foreach (Entry entry in map.Entries)
            {
                Owners[Id(entry)] = owner;
                Walk(entry.Value, owner["properties"]?[entry.Key] ?? owner["additionalProperties"]);
            }
        }
    }

    private static (int Known, bool IsOpen) Fit(Map map, JsonNode schema) => (map.Entries.Count(entry => Keys(schema).Contains(entry.Key)), IsOpen(schema));
}
