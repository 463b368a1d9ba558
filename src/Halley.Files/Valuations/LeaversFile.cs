using Halley.Core;
using Halley.Core.Experience;
using Halley.Core.Members;
using Halley.Core.Plans;
using Halley.Files.Sheets;

namespace Halley.Files.Valuations;

/// <summary>Reads <c>leavers.csv</c>, beside a valuation: why those in the year before's census have no record in its own.</summary>
internal static class LeaversFile
{
    public const string Name = "leavers.csv";

    /// <summary>None if there is no such file.</summary>
    public static List<Leaver> Beside(ValuationFile valuation, Faults faults) => PathBeside(valuation.Path) is var file && File.Exists(file) ? Read(new SheetSource(file, new Place(file), valuation.Files), faults) : [];

    public static string PathBeside(string path) => Path.Combine(Path.GetDirectoryName(path) ?? "", Name);

    public static List<Leaver> Read(SheetSource source, Faults faults)
    {
        var sheet = Sheet.Open(source, "id", "left_by");
        bool isWeighted = sheet.Has("weight");
        WantedColumn[] columns = [new("id", ColumnType.Id), new("left_by", ColumnType.Text), new("weight", ColumnType.Number)];
        SheetData data = sheet.Read(columns[..(isWeighted ? 3 : 2)], faults);
        var leavers = new List<Leaver>();
        for (int row = 0; row < data.Count; row++)
        {
            (string id, string way, double weight) = (data["id"].Text(row), data["left_by"].Text(row), isWeighted ? data["weight"].Values[row] : double.NaN);
            if (StandardColumns.Spell("left_by", way) is not { } exit)
            {
                faults.Add(data.PlaceOf(row), $"{Spelling.Quote(way)} is not a way of leaving.", StandardColumns.Suggest("left_by", way));
            }
            else if (weight < 0)
            {
                faults.Add(data.PlaceOf(row), "The weight is negative.", "Correct it, or leave it blank for the whole member.");
            }
            else
            {
                leavers.Add(new Leaver(data.PlaceOf(row), id, Enum.Parse<Decrement>(exit, ignoreCase: true), double.IsNaN(weight) ? null : weight));
            }
        }

        return leavers;
    }
}
