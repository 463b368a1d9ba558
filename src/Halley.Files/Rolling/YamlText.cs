using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.RegularExpressions;
using Halley.Files.Yaml;

namespace Halley.Files.Rolling;

/// <summary>Settings to be written as YAML. A value is YAML already, or a list of such, and is found by its path of keys.</summary>
internal sealed partial class YamlText
{
    private readonly OrderedDictionary<string, (YamlText? Map, string[] Lines)> entries = [];

    public static string Text(string text) =>
        Plain().IsMatch(text) && text != "null"
            ? text
            : $"\"{JsonEncodedText.Encode(text, JavaScriptEncoder.UnsafeRelaxedJsonEscaping)}\"";

    /// <summary>Settings that were read, on one line.</summary>
    public static string Flow(Node node) =>
        node switch
        {
            Scalar scalar => Text(scalar.Text),
            Sequence list => $"[{string.Join(", ", list.Items.Select(Flow))}]",
            Map map =>
                $"{(map.Replaces ? "!replace " : "")}{{ {string.Join(", ", map.Entries.Select(entry => $"{Text(entry.Key)}: {Flow(entry.Value)}"))} }}",
            _ => "null",
        };

    public static string Money(double amount) => Invariant($"{Math.Round(amount, 2) + 0.0:0.##}");

    public static string Percent(double rate) => Invariant($"{rate * 100:0.##########}%");

    public void Set(string[] path, string value) => Owner(path).entries[path[^1]] = (null, [" " + value]);

    public void Set(string[] path, string[] items) =>
        Owner(path).entries[path[^1]] = (
            null,
            items.Length == 0 ? [" []"] : ["", .. items.Select(item => "  - " + item)]
        );

    /// <summary>Starts a map that keeps nothing of the one that it is laid over.</summary>
    public void Replace(string[] path) => Owner(path).entries[path[^1]] = (new YamlText(), [" !replace"]);

    public IEnumerable<string> Lines() =>
        entries.SelectMany(entry =>
            entry.Value.Map is { } map
                ? map.Lines().Select(line => "  " + line).Prepend($"{Text(entry.Key)}:{entry.Value.Lines[0]}")
                : entry.Value.Lines.Skip(1).Prepend($"{Text(entry.Key)}:{entry.Value.Lines[0]}")
        );

    [GeneratedRegex(@"\A[A-Za-z]([A-Za-z0-9_. -]*[A-Za-z0-9])?\z")]
    private static partial Regex Plain();

    private YamlText Owner(string[] path) =>
        path.SkipLast(1)
            .Aggregate(this, (map, key) =>
            {
                map.entries.TryAdd(key, (new YamlText(), [""]));
                return map.entries[key].Map!;
            });
}
