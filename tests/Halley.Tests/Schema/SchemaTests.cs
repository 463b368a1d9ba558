using System.Globalization;
using System.Text.Json;
using System.Text.Json.Nodes;
using Halley.Core;
using Halley.Files;
using Halley.Files.Valuations;
using Halley.Files.Yaml;
using Json.Schema;

namespace Halley.Tests.Schema;

public class SchemaTests
{
    private const string RareKeys = "tests/Halley.Tests/Schema/rare-keys.yaml";

    // These are taken out of a map before a Section sees it.
    private static readonly string[] Merging = ["include", "like", "scenarios"];

    private static readonly string Text = File.ReadAllText(Path.Combine(Paths.Root, "schema", "valuation.schema.json"));

    private static readonly JsonSchema Validator = JsonSchema.FromText(Text);

    private static readonly string[] Files =
    [
        .. Directory.GetFiles(Paths.Example(""), "*.yaml", SearchOption.AllDirectories),
        Path.Combine(Paths.Root, "src", "Halley.Files", "Starting", "valuation.yaml"), Path.Combine(Paths.Root, RareKeys),
    ];

    private static readonly Lazy<List<Section>> Sections = new(ReadAll);

    [Fact]
    public void The_schema_has_the_keys_and_words_that_the_loader_asks_for_and_no_others()
    {
        string[] differences = Differences(JsonNode.Parse(Text));
        Assert.True(differences.Length == 0, $"In schema/valuation.schema.json:\n{string.Join('\n', differences)}");
    }

    [Fact]
    public void A_key_or_word_too_few_or_too_many_is_named()
    {
        JsonNode schema = JsonNode.Parse(Text), census = schema["definitions"]["census"]["properties"];
        census.AsObject().Remove("estimate");
        census["colour"] = new JsonObject();
        census["age"]["enum"].AsArray().RemoveAt(0);
        string[] added = [.. Differences(schema).Except(Differences(JsonNode.Parse(Text)))];
        Assert.Collection(
            added,
            line => Assert.StartsWith("Add \"estimate\" to $.definitions.census.properties", line),
            line => Assert.StartsWith("Remove \"colour\" from $.definitions.census.properties", line),
            line => Assert.StartsWith("Set the enum of $.definitions.census.properties.age", line));
    }

    [Fact]
    public void The_examples_are_valid()
    {
        string[] invalid = [.. Files.Select(file => (File: file, Result: Validate(Read(file)))).Where(each => !each.Result.IsValid)
            .Select(each => $"{each.File}: the schema refuses {DeepestFailure(each.Result)}")];
        Assert.True(invalid.Length == 0, string.Join('\n', invalid));
    }

    [Theory]
    [InlineData("asets: { market: 1 }")]
    [InlineData("census: { age: next birthday }")]
    [InlineData("assumptions: { interest: [7%] }")]
    [InlineData("scenarios: { a: { tiers: { b: { benefits: { c: { paid_as: { cola: { rat: 2% } } } } } } } }")]
    public void Mistakes_are_invalid(string yaml) => Assert.False(Validate(YamlFile.Parse(yaml, "test.yaml", new Faults())).IsValid);

    private static string[] Differences(JsonNode schema)
    {
        var map = new SchemaMap(schema);
        Array.ForEach(Files, file => map.Walk(Read(file), schema));
        var asked = new Dictionary<JsonNode, HashSet<string>> { [schema] = ["source"] };
        var differences = new SortedSet<string>(StringComparer.Ordinal);
        foreach (Section section in Sections.Value)
        {
            // A tier has keys from the top of the file merged into it, so a section may have several owners.
            JsonNode owner = section.Map.Entries.Select(entry => map.Owners.GetValueOrDefault(SchemaMap.Id(entry))).OfType<JsonNode>().Distinct()
                .MaxBy(each => (SchemaMap.Keys(each).Intersect(section.Asked).Count(), -SchemaMap.Keys(each).Length));
            if (owner is null)
            {
                continue;
            }

            asked[owner] = [.. asked.GetValueOrDefault(owner, []), .. section.Asked];
            foreach (string key in section.Asked.Except(SchemaMap.Keys(owner)).Except(SchemaMap.IsOpen(owner) ? section.Map.Entries.Select(entry => entry.Key) : []))
            {
                differences.Add($"Add \"{key}\" to {owner.GetPath()}.properties: the loader asks for it.");
            }

            foreach ((string key, string[] words) in section.Words.Where(choice => SchemaMap.Keys(owner).Contains(choice.Key)))
            {
                JsonNode property = owner["properties"][key];
                bool isRefused = property["type"]?.ToString() == "null";
                if (!isRefused && !map.Choices(property).SelectMany(choice => choice["enum"]?.AsArray() ?? []).OfType<JsonNode>().Select(word => word.ToString()).ToHashSet().SetEquals(words))
                {
                    differences.Add($"Set the enum of {property.GetPath()} to [{string.Join(", ", words.Select(word => $"\"{word}\""))}, null].");
                }
            }
        }

        foreach (JsonNode owner in SchemaMap.Objects(schema))
        {
            differences.UnionWith(asked.TryGetValue(owner, out HashSet<string> keys)
                ? SchemaMap.Keys(owner).Except(keys).Except(Merging).Select(key => $"Remove \"{key}\" from {owner.GetPath()}.properties: the loader never asks for it. If it does so only in some case, add that case to {RareKeys}.")
                : [$"Use {owner.GetPath()} in an example or in {RareKeys}: nothing shows which keys the loader asks of it."]);
        }

        return [.. differences];
    }

    private static List<Section> ReadAll()
    {
        using var library = new Scratch();
        var sections = new List<Section>();
        foreach (ValuationFile file in Files.Where(path => Read(path)["format"] is not null).Select(path => ValuationFile.Open(path)))
        {
            foreach (string[] scenarios in file.Scenarios.Select(name => new[] { name }).Prepend([]))
            {
                var options = new ReadOptions { Scenarios = scenarios, Tables = library.Folder, OnRead = sections.AddRange };
                new Faults().Try(() => _ = EconomicsFile.StandsAlone(file, options) ? EconomicsFile.Read(file, options).Name : ValuationReader.Read(file, options).Name);
            }
        }

        return sections;
    }

    private static Map Read(string file) => YamlFile.Read(file, default, new Faults(), new InputFiles());

    private static EvaluationResults Validate(Map yaml) => Validator.Evaluate(JsonSerializer.SerializeToElement(ToJson(yaml)), new EvaluationOptions { OutputFormat = OutputFormat.Hierarchical });

    private static string DeepestFailure(EvaluationResults result) =>
        (result.Details ?? []).Where(detail => !detail.IsValid).Select(DeepestFailure).Append(result.InstanceLocation.ToString()).MaxBy(location => location.Length);

    private static JsonNode ToJson(Node node) => node switch
    {
        Map map => new JsonObject(map.Entries.Select(entry => KeyValuePair.Create(entry.Key, ToJson(entry.Value)))),
        Sequence list => new JsonArray([.. list.Items.Select(ToJson)]),
        Scalar { Text: var text } => bool.TryParse(text, out bool flag) ? flag : decimal.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out decimal number) ? number : (JsonNode)text,
        _ => null,
    };
}
