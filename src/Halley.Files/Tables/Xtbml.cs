using System.Globalization;
using Halley.Core;
using Halley.Core.Formulas;
using Halley.Core.Rates;

namespace Halley.Files.Tables;

/// <summary>One of the tables in an XTbML file.</summary>
internal sealed record XtbmlTable(string Description, RateTable Rates)
{
    /// <summary>The file's values were divided by ten to this power: 3 for rates per thousand.</summary>
    public int ScalingFactor { get; init; }
}

/// <summary>A file in XTbML, the format of the Society of Actuaries' tables. The ID is empty if the file gives none.</summary>
internal sealed record Xtbml(string Id, string Name, string ContentType, IReadOnlyList<XtbmlTable> Tables)
{
    private const int EarliestCalendarYear = 1800;

    public static Xtbml Read(string path, Place namedAt, InputFiles files) =>
        XtbmlReader.Read(files.ReadBytes(path, namedAt), path);

    /// <summary>The table as a formula. A part is a table's number, from 1, or words of its description.</summary>
    public Formula ToFormula(string? part, Place place)
    {
        if (part is null && SelectAndUltimate() is var (select, ultimate))
        {
            return new Formula.SelectTable(place, WithRates(select, place), WithRates(ultimate, place));
        }

        XtbmlTable table = Part(part, place);
        RateTable rates = WithRates(table.Rates, place);

        // Its ages are ages at selection: looked up by a member's age today, it would give the wrong row.
        if (
            IsByAgeAndDuration(rates)
            && (SelectAndUltimate() is not null || Words(table.Description).Contains("select"))
        )
        {
            throw new InputException(
                place,
                $"{rates.Name} holds select rates, which need their ultimate rates.",
                SelectAndUltimate() is null
                    ? "Use a file that holds one select table and its ultimate table."
                    : "Leave out 'part' to use the two together."
            );
        }

        foreach (Axis axis in rates.Axes)
        {
            if (!AxisNames.Known.Contains(axis.Name) || (axis.Name == "year" && axis.Keys[0] < EarliestCalendarYear))
            {
                throw new InputException(
                    place,
                    Invariant(
                        $"{rates.Name} is by {Spelling.Quote(axis.Name)} from {axis.Keys[0]} to {axis.Keys[^1]}, which Halley cannot look up."
                    ),
                    "Use a table by age, calendar year, duration or service."
                );
            }
        }

        if (rates.Axes is [var first, var second] && first.Name == second.Name)
        {
            throw new InputException(
                place,
                $"{rates.Name} has two axes named '{first.Name}', which Halley cannot tell apart.",
                "Use a table whose axes differ."
            );
        }

        return new Formula.Table(place, rates);
    }

    private static bool IsByAgeAndDuration(RateTable rates) =>
        rates.Axes is [{ Name: "age" or "issue_age" }, { Name: "duration" }];

    private static RateTable WithRates(RateTable rates, Place place) =>
        Array.TrueForAll(rates.Cells, double.IsNaN)
            ? throw new InputException(place, $"{rates.Name} holds no rates.", "Use another table.")
            : rates;

    // Whole words, so that "male" does not find "female".
    private static string[] Words(string text) =>
        string.Concat(text.Select(letter => char.IsLetterOrDigit(letter) ? char.ToLowerInvariant(letter) : ' '))
            .Split(' ', StringSplitOptions.RemoveEmptyEntries);

    private (RateTable Select, RateTable Ultimate)? SelectAndUltimate() =>
        Tables switch
        {
            [var select, { Rates.Axes: [{ Name: "age" }] } ultimate] when IsByAgeAndDuration(select.Rates) => (
                select.Rates,
                ultimate.Rates
            ),
            [{ Rates.Axes: [{ Name: "age" }] } ultimate, var select] when IsByAgeAndDuration(select.Rates) => (
                select.Rates,
                ultimate.Rates
            ),
            _ => null,
        };

    private XtbmlTable Part(string? part, Place place)
    {
        string[] words = Words(part ?? "");
        XtbmlTable[] matches = part switch
        {
            null => [.. Tables],
            _ when int.TryParse(part, NumberStyles.Integer, CultureInfo.InvariantCulture, out int number) =>
            [
                .. Tables.Where((_, index) => index + 1 == number),
            ],
            _ => [.. Tables.Where(table => words.Length > 0 && !words.Except(Words(table.Description)).Any())],
        };
        if (matches is [var only])
        {
            return only;
        }

        string title = Id.Length > 0 ? $"SOA table {Id}" : $"The table {Spelling.Quote(Name)}";
        throw new InputException(
            place,
            part is null
                ? Invariant($"{title} has {Tables.Count} parts.")
                : $"{title} has {(matches.Length == 0 ? "no" : "more than one")} part {Spelling.Quote(part)}.",
            $"Give 'part' a number, or words that only one description has: {string.Join("; ", Tables.Select((table, index) => Invariant($"{index + 1} = {table.Description.TrimEnd('.')}")))}."
        );
    }
}
