using System.Text.Json.Nodes;

namespace Halley.Tests.Schema;

/// <summary>Finds the way about a JSON Schema.</summary>
internal sealed class SchemaMap(JsonNode root)
{
    public static string[] Keys(JsonNode schema) =>
        [.. schema["properties"]?.AsObject().Select(property => property.Key) ?? []];

    /// <summary>The alternatives that a schema stands for, with references followed.</summary>
    public IEnumerable<JsonNode> Choices(JsonNode schema) =>
        schema is not JsonObject ? []
        : schema["$ref"] is { } target
            ? Choices(
                ((string)target)
                    .Split('/')
                    .Skip(1)
                    .Aggregate(root, (node, name) =>
                        node[name] ?? throw new KeyNotFoundException($"The schema has no {target}.")
                    )
            )
        : schema["anyOf"] is JsonArray any ? any.SelectMany(Choices)
        : [schema];
}
