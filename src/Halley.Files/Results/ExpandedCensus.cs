using System.Globalization;
using System.Text;
using Halley.Core;
using Halley.Core.Formulas;
using Halley.Core.Members;
using Halley.Files.Members;

namespace Halley.Files.Results;

/// <summary>Writes a census as a file that reads back to the same members: every column that was read or made, unrounded.</summary>
internal static class ExpandedCensus
{
    public static void Write(Stream stream, Census census)
    {
        // A file cannot hold a condition. Only a default makes one, and it will make it again.
        CensusColumn[] columns =
        [
            .. census
                .Columns.Where(column =>
                    column.Name != CensusRules.ExactAge
                    && !DerivedColumns.Includes(column.Name)
                    && column.Kind != Kind.Condition
                )
                .Where(column => census.Gives(column.Name) || !StandardColumns.Kinds.ContainsKey(column.Name))
                .Select(column => column.Name == "age" ? column with { Values = census[CensusRules.ExactAge] } : column)
                .OrderBy(column => column.Kind != Kind.Text),
        ];
        using var writer = new StreamWriter(stream, new UTF8Encoding(false), 1 << 16, leaveOpen: true);
        writer.Write(
            $"id,{string.Join(',', columns.Select(column => CsvText.Of(column.Name)))}{(census.IsMapped ? $",{CensusFile.Mapped}" : "")}\n"
        );
        for (int member = 0; member < census.Count; member++)
        {
            writer.Write(CsvText.OfId(census.Ids[member]));
            foreach (CensusColumn column in columns)
            {
                writer.Write(',');
                writer.Write(Field(column, member, census));
            }

            writer.Write(census.IsMapped ? ",yes\n" : "\n");
        }
    }

    private static string Field(CensusColumn column, int member, Census census)
    {
        double value = column.Values[member];
        if (double.IsNaN(value) || column.Kind != Kind.Text)
        {
            return double.IsNaN(value) ? ""
                : column.Kind == Kind.Date
                    ? DateOnly.FromDayNumber((int)value).ToString("yyyy-MM-dd", CultureInfo.InvariantCulture)
                : value.ToString(CultureInfo.InvariantCulture);
        }

        // The apostrophe that keeps a spreadsheet from running a text would make it another text to the plan's formulas.
        string text = census.Texts.Text(value),
            field = CsvText.Of(text);
        return !field.TrimStart('"').StartsWith('\'') || text.TrimStart('"').StartsWith('\'')
            ? field
            : throw new InputException([
                census.Fault(
                    member,
                    $"has the {column.Name} {Spelling.Quote(text)}, which a spreadsheet would run as a formula.",
                    "Start it with a letter or digit."
                ),
            ]);
    }
}
