using System.Globalization;
using Halley.Files.Plans;
using Halley.Files.Yaml;

namespace Halley.Tests.Schema;

/// <summary>Finds the way about the declared settings, and puts them into words.</summary>
internal static class Shapes
{
    public static Shape FormulaForms => Shape.AnyOf(Shape.Text, TableKeys.Table, TableKeys.Cases);

    /// <summary>The alternatives that a shape stands for.</summary>
    public static IEnumerable<Shape> Choices(Shape shape) =>
        shape is AnyOfShape any ? any.Choices.SelectMany(Choices) : [shape];

    /// <summary>Every map with a title, from the top down, and then the tables that any formula may be.</summary>
    public static MapShape[] Maps(MapShape top) => [.. MapsIn(top).Concat(MapsIn(FormulaForms)).Distinct()];

    public static string Anchor(MapShape map) => map.Title.ToLowerInvariant().Replace(' ', '-');

    public static string InWords(Shape shape) =>
        shape switch
        {
            TextShape => "text",
            DateShape => "a date",
            FlagShape => "a flag",
            FormulaShape => "a formula",
            ItselfShape => "these same keys",
            AnythingShape => "a value",
            RefusedShape => "nothing",
            ExactShape exact => $"`{exact.Value}`",
            NumberShape number => (number.IsWhole ? "a whole number" : "a number")
                + Range(number)
                + (number.Proviso is null ? "" : $", {number.Proviso}"),
            WordShape { Choices: [var only] } => $"`{only}`",
            WordShape words => $"`{string.Join("`, `", words.Choices.SkipLast(1))}` or `{words.Choices[^1]}`",
            ListShape { Item: AnythingShape } => "a list",
            ListShape list => $"a list (each item: {InWords(list.Item)})",
            AnyOfShape { Choices: [var one, ListShape list] } when list.Item == one =>
                $"{InWords(one)}, or a list of the same",
            AnyOfShape any => string.Join("; or ", any.Choices.Select(InWords)),
            MapShape { Title: null, Others: AnythingShape } => "a map",
            MapShape { Title: null } named => $"a map (each value: {InWords(named.Others)})",
            MapShape map => $"[{map.Title}](#{Anchor(map)})",
            _ => throw new ArgumentException($"There are no words for {shape}.", nameof(shape)),
        };

    private static string Range(NumberShape number)
    {
        string least = number.Least > -Shape.Largest ? $" from {Figure(number.Least)}" : "";
        return number.Most < Shape.Largest ? $"{least} to {Figure(number.Most)}" : least;
    }

    private static string Figure(double value) =>
        value.ToString(value < 10_000 ? "0.####" : "N0", CultureInfo.InvariantCulture);

    private static IEnumerable<MapShape> MapsIn(Shape shape) =>
        shape switch
        {
            AnyOfShape any => any.Choices.SelectMany(MapsIn),
            ListShape list => MapsIn(list.Item),
            MapShape { Title: null } named => MapsIn(named.Others),
            MapShape map => [map, .. map.Settings.SelectMany(setting => MapsIn(setting.Shape)), .. MapsIn(map.Others)],
            _ => [],
        };
}
