using Halley.Core;
using Halley.Core.Formulas;
using Halley.Core.Members;
using Halley.Files.Sheets;

namespace Halley.Files.Valuations;

/// <summary>Reads a file with a row for each member: the standard columns, and any other that a formula names.</summary>
internal static class CensusFile
{
    public static Census Read(SheetSource source, IReadOnlySet<string> named, TextCodes texts, CensusHeaders headers, Faults faults, int threads)
    {
        var sheet = Sheet.Open(source, StandardColumns.Kinds.Keys.Append("id"));
        string[] names = [.. sheet.Header.Where(name => name != "id" && (StandardColumns.Kinds.ContainsKey(name) || named.Contains(name))).Distinct()];
        headers.Add(sheet, ["id", .. names], faults);
        SheetData data = sheet.Read([new WantedColumn("id", ColumnType.Id), .. names.Select(Wanted)], faults, threads);
        if (data.Count == 0)
        {
            faults.Add(sheet.HeaderPlace, "The file has no members below its header.", "Add them, or leave the file out.");
        }

        var census = new Census(data["id"].Ids, texts, data.PlaceOf) { Unread = [.. sheet.Header.Except(names)] };
        foreach (string name in names)
        {
            census.Set(Column(name, data, texts, faults));
        }

        for (int row = 0, listed = 0; row < data.Count && listed < FileLimits.FaultsListed; row++)
        {
            if (census.Ids.Span(row).IsEmpty && !data["id"].IsBad(row))
            {
                faults.Add(data.PlaceOf(row), "The row has no id.", "Give the member one; if the row is not a member, remove it.");
                listed++;
            }
        }

        return census;
    }

    public static WantedColumn Wanted(string name) => new(name, !StandardColumns.Kinds.TryGetValue(name, out Kind kind) ? ColumnType.Auto
        : kind == Kind.Text ? ColumnType.Text : kind == Kind.Date ? ColumnType.Date : ColumnType.Number);

    /// <summary>A sheet's column as the census keeps it, with its texts turned into the valuation's codes.</summary>
    public static CensusColumn Column(string name, SheetData data, TextCodes texts, Faults faults)
    {
        SheetColumn column = data[name];
        if (column.Type != ColumnType.Text)
        {
            return new CensusColumn(name, column.Type == ColumnType.Date ? Kind.Date : Kind.Number, column.Values);
        }

        double[] codes = Array.ConvertAll(column.Texts, text => StandardColumns.Spell(name, text) is { } spelt ? texts.Code(spelt) : double.NaN), values = column.Values;
        for (int row = 0, listed = 0; row < values.Length; row++)
        {
            if (!double.IsNaN(values[row]))
            {
                string text = column.Texts[(int)values[row]];
                values[row] = codes[(int)values[row]];
                if (double.IsNaN(values[row]) && listed++ < FileLimits.FaultsListed)
                {
                    faults.Add(data.PlaceOf(row), $"{Spelling.Quote(text)} is not a {name}.", StandardColumns.Suggest(name, text));
                }
            }
        }

        // A column with nothing in it could be of any kind; as a number it can at least be tested with given().
        return new CensusColumn(name, codes.Length == 0 && !StandardColumns.Kinds.ContainsKey(name) ? Kind.Number : Kind.Text, values);
    }
}
