using Halley.Core;
using Halley.Core.Valuations;
using Halley.Files.Sheets;
using Halley.Files.Yaml;

namespace Halley.Files.Funding;

/// <summary>Reads a program's <c>history</c>: a row for each earlier valuation, with whatever figures are known.</summary>
internal static class HistoryFile
{
    public const double MostRate = 5;

    public static IReadOnlyList<PastValuation> Read(Section program, DateOnly valuationDate) =>
        program.Scalar("history") is { } file ? program.Faults.Try<IReadOnlyList<PastValuation>>(() => Read(file, valuationDate, program.Faults), []) : [];

    private static List<PastValuation> Read(Scalar file, DateOnly valuationDate, Faults faults)
    {
        var sheet = Sheet.Open(new SheetSource(Inheritance.PathOf(file), file.Place), "date");
        foreach (string name in sheet.Header.Except([.. PastValuation.Names, "date", "note"]))
        {
            faults.Add(sheet.HeaderPlace, $"A history has no column {Spelling.Quote(name)}.", Spelling.Suggest(name, PastValuation.Names));
        }

        string[] names = [.. PastValuation.Names.Where(sheet.Has)];
        SheetData data = sheet.Read([new("date", ColumnType.Date), .. names.Select(name => new WantedColumn(name, ColumnType.Number))], faults);
        var history = new List<PastValuation>();
        for (int row = 0; row < data.Count; row++)
        {
            double day = data["date"].Values[row];
            var figures = names.ToDictionary(name => name, name => data[name].Values[row]);
            if (!(day < valuationDate.DayNumber) || history.Exists(past => past.Date.DayNumber == day))
            {
                faults.Add(data.PlaceOf(row), "The row needs a date of its own, before the valuation date.", "Correct the date, or take the row out: this year's is added for you.");
            }
            else if (figures.Values.Any(value => value < 0) || figures.GetValueOrDefault("contribution_rate") > MostRate)
            {
                faults.Add(data.PlaceOf(row), "The row has a negative figure, or a rate over 500%.", "Correct it; write a rate like 25% or 0.25.");
            }
            else
            {
                history.Add(new PastValuation(DateOnly.FromDayNumber((int)day), figures));
            }
        }

        return [.. history.OrderBy(past => past.Date)];
    }
}
