using System.Globalization;
using Halley.Core;
using Halley.Core.Experience;
using Halley.Core.Liabilities;
using Halley.Core.Members;
using Halley.Core.Studies;
using Halley.Core.Valuations;
using Halley.Files.Sheets;
using Halley.Files.Yaml;

namespace Halley.Files.Valuations;

/// <summary>Reads the censuses or grouped deaths that a study names, and adds them up.</summary>
internal static class StudyFiles
{
    private const string AtDate = "(study)";
    private const int MostValues = 200;

    public static (Valuation Valuation, ExperienceStudy Study) Read(ValuationFile file, ReadOptions options)
    {
        var faults = new Faults();
        Map root = file.With(options.Scenarios, faults);
        var section = new Section(root["study"] as Map ?? throw new InputException(new Place(file.Path), "The valuation has no 'study' section.", "Add one, with 'censuses' or 'grouped'."), faults, file.Files);
        StudySettings settings = StudyReader.Read(section);
        section.Finish().ForEach(key => faults.Add(key.Fault));
        if (options.Census is not null)
        {
            faults.Add(new Place("--census"), "A study names its own censuses.", "Leave out --census.");
        }

        faults.ThrowIfAny();
        var study = new ExperienceStudy(settings);
        if (settings.Grouped is { } grouped)
        {
            Valuation own = Members(null);
            study.AddGrouped(own.Census!, grouped, Rows(grouped, file.Files));
            return (own, study);
        }

        Valuation valuation = Members(settings.Censuses[0]);
        foreach (StudyCensus closing in settings.Censuses.Skip(1))
        {
            BoundCensus start = valuation.Census!;
            foreach (string column in settings.By.Except(["age", "service"]).Where(column => !start.Census.Gives(column) || start.Census[column].Distinct().Count() > MostValues))
            {
                faults.Add(root["study"]!.Place, Invariant($"The census of {valuation.Date:yyyy-MM-dd} has no column {Spelling.Quote(column)}, or it has over {MostValues} values."), "Correct 'by', or derive a column of groups.");
            }

            List<Leaver> leavers = closing.Leavers is null ? [] : LeaversFile.Read(new SheetSource(closing.Leavers, closing.Place, file.Files), faults);
            faults.ThrowIfAny();
            valuation = Members(closing);
            study.AddYear(start, valuation.Census!.Census, closing, leavers, options.Context);
        }

        return (valuation, study);

        // The assets and funding belong to the valuation's own date, and play no part.
        Valuation Members(StudyCensus? census)
        {
            Place place = census?.Place ?? settings.Place;
            bool isHealth = root["pension"] is null && root["health"] is not null;
            Map changes = new Map(place, [new Entry(isHealth ? "health" : "pension", place, new Map(place, []) { Replaces = true })])
                .With("assets", new Nothing(place)).With(isHealth ? "pension" : "health", new Nothing(place));
            changes = census is null ? changes : changes.With("valuation_date", new Scalar(place, Invariant($"{census.Date:yyyy-MM-dd}")));
            Valuation read = ValuationReader.ReadAlone(file.Adding(AtDate, changes), options with { Scenarios = [.. options.Scenarios, AtDate], Census = census?.File, Shared = null });
            study.Warnings.AddRange(read.Warnings);
            study.Defaults.AddRange(read.Census?.Census.DefaultsUsed.Select(used => used.Column) ?? []);
            return read with { Scenarios = options.Scenarios };
        }
    }

    private static List<GroupedRow> Rows(GroupedDeaths grouped, InputFiles files)
    {
        var faults = new Faults();
        var sheet = Sheet.Open(new SheetSource(grouped.File, grouped.Place, files), "sex", "age", "lives", "deaths");
        string[] numbers = sheet.Has("amount") || sheet.Has("death_amount") ? ["lives", "deaths", "amount", "death_amount"] : ["lives", "deaths"];
        SheetData data = sheet.Read([new("sex", ColumnType.Text), new("age", ColumnType.Text), .. numbers.Select(name => new WantedColumn(name, ColumnType.Number))], faults);
        faults.ThrowIfAny();
        var rows = new List<GroupedRow>();
        for (int row = 0; row < data.Count; row++)
        {
            double[] values = [.. numbers.Select(name => data[name].Values[row]), 0, 0];
            int[] ages = [.. data["age"].Text(row).Split('-').Select(text => int.TryParse(text, CultureInfo.InvariantCulture, out int age) && age < Limits.LastAge ? age : -1)];
            string? sex = StandardColumns.Spell("sex", data["sex"].Text(row));
            if (sex is null || ages.Length > 2 || ages[0] < 0 || ages[^1] < ages[0])
            {
                faults.Add(data.PlaceOf(row), "The row needs a sex, and an age or a band with both its ends.", "Write them like M and 61-65.");
            }
            else if (!(values[1] >= 0 && values[1] <= values[0] && values[3] >= 0 && values[3] <= values[2]) || (values[0] == 0 && values[2] > 0))
            {
                faults.Add(data.PlaceOf(row), "A figure is missing or negative, or more died than were exposed.", "Correct the row.");
            }
            else if (values[0] > 0)
            {
                rows.Add(new GroupedRow(data.PlaceOf(row), sex, new Slice(ages[0], string.Join('-', ages)), (ages[0] + ages[^1]) / 2, values[0], values[1], values[2], values[3]));
            }
        }

        faults.ThrowIfAny();
        return rows.Count > 0 ? rows : throw new InputException(new Place(grouped.File), "The file has no lives.", "Add a row for each sex and band of ages.");
    }
}
