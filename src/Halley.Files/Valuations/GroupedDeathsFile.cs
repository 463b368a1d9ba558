using System.Globalization;
using Halley.Core;
using Halley.Core.Members;
using Halley.Core.Studies;
using Halley.Files.Sheets;

namespace Halley.Files.Valuations;

/// <summary>Reads a study's file of lives and deaths by sex and band of ages.</summary>
internal static class GroupedDeathsFile
{
    public static List<GroupedRow> Read(GroupedDeaths grouped, InputFiles files)
    {
        var faults = new Faults();
        var sheet = Sheet.Open(new SheetSource(grouped.File, grouped.Place, files), "sex", "age", "lives", "deaths");
        bool hasAmounts = sheet.Has("amount") || sheet.Has("death_amount");
        string[] numbers = hasAmounts ? ["lives", "deaths", "amount", "death_amount"] : ["lives", "deaths"];
        SheetData data = sheet.Read(
            [
                new("sex", ColumnType.Text),
                new("age", ColumnType.Text),
                .. numbers.Select(name => new WantedColumn(name, ColumnType.Number)),
            ],
            faults
        );
        faults.ThrowIfAny();

        var rows = new List<GroupedRow>();
        for (int row = 0; row < data.Count; row++)
        {
            if (ReadRow(data, row, hasAmounts, faults) is { Lives: > 0 } read)
            {
                rows.Add(read);
            }
        }

        faults.ThrowIfAny();
        return rows.Count > 0
            ? rows
            : throw new InputException(
                new Place(grouped.File),
                "The file has no lives.",
                "Add a row for each sex and band of ages."
            );
    }

    private static GroupedRow? ReadRow(SheetData data, int row, bool hasAmounts, Faults faults)
    {
        string? sex = StandardColumns.Spell("sex", data["sex"].Text(row));
        int[] ages = [.. data["age"].Text(row).Split('-').Select(AgeOf)];
        if (sex is null || ages.Length > 2 || ages[0] < 0 || ages[^1] < ages[0])
        {
            faults.Add(
                data.PlaceOf(row),
                "The row needs a sex, and an age or a band with both its ends.",
                "Write them like M and 61-65."
            );
            return null;
        }

        double lives = data["lives"].Values[row];
        double deaths = data["deaths"].Values[row];
        double amount = hasAmounts ? data["amount"].Values[row] : 0;
        double deathAmount = hasAmounts ? data["death_amount"].Values[row] : 0;
        if (!IsPartOf(deaths, lives) || !IsPartOf(deathAmount, amount) || (lives == 0 && amount > 0))
        {
            faults.Add(
                data.PlaceOf(row),
                "A figure is missing or negative, or more died than were exposed.",
                "Correct the row."
            );
            return null;
        }

        // Rates are by whole age, so the middle of a band is rounded down.
        int middle = (ages[0] + ages[^1]) / 2;
        return new GroupedRow(
            sex,
            new Slice(ages[0], string.Join('-', ages)),
            middle,
            lives,
            deaths,
            amount,
            deathAmount
        );
    }

    // It is -1 for a text that is no age.
    private static int AgeOf(string text) =>
        int.TryParse(text, CultureInfo.InvariantCulture, out int age) && age < Limits.LastAge ? age : -1;

    // It is false if either is missing.
    private static bool IsPartOf(double part, double whole) => part >= 0 && part <= whole;
}
