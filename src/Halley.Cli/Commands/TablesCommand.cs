using System.CommandLine;
using Halley.Analyses.Figures;
using Halley.Core;
using Halley.Files;
using Halley.Files.Sheets;
using Halley.Files.Tables;
using Halley.Reports.Documents;
using Halley.Reports.Tables;

namespace Halley.Cli.Commands;

/// <summary><c>halley tables</c>: the library of published rate tables.</summary>
internal static class TablesCommand
{
    public static Command Create(Terminal terminal)
    {
        var table = new Argument<string>("ID-or-FILE")
        {
            Description = "An SOA table ID, the name of a file in the library, or the path of an XTbML or CSV file.",
        };
        var paths = new Argument<string[]>("PATH")
        {
            Description = "XTbML or CSV rate files, or folders of them.",
            Arity = ArgumentArity.OneOrMore,
        };
        return new Command("tables", "Lists, shows and imports published rate tables. Example: halley tables show 3123")
        {
            WithOptions(
                new Command("list", "Lists the tables in the library. Example: halley tables list --tables my-tables"),
                (_, folder) => List(TableLibrary.Locate(folder), terminal.Inputs)
            ),
            WithOptions(
                new Command("show", "Prints every rate of a table. Example: halley tables show 3123 --json") { table },
                (parsed, folder) => Show(parsed.GetRequiredValue(table), folder, terminal.Inputs)
            ),
            WithOptions(
                new Command(
                    "import",
                    "Checks tables and copies them into the library. Example: halley tables import t3123.xml mp-2021.csv"
                )
                {
                    paths,
                },
                (parsed, folder) =>
                    Import(
                        parsed.GetRequiredValue(paths),
                        TableLibrary.Locate(folder, forImport: true),
                        terminal.Inputs
                    )
            ),
        };

        Command WithOptions(Command command, Func<ParseResult, string?, Report> run)
        {
            (Option<string?> tables, Option<bool> json) = (Options.Tables(), Options.Json());
            command.Add(tables);
            command.Add(json);
            command.SetAction(parsed =>
                terminal.Show(run(parsed, parsed.GetValue(tables)), parsed.GetValue(json), all: true)
            );
            return command;
        }
    }

    private static Report List(TableLibrary library, InputFiles files)
    {
        var exhibit = new Exhibit("Tables", "ID", "Name", "Parts", "Covers");
        var unreadable = new Faults();
        foreach (string path in library.Files())
        {
            unreadable.Try(() => exhibit.Add(Entry(path, library, files)));
        }

        if (exhibit.Rows.Count == 0)
        {
            exhibit.Notes.Add(
                "The library is empty. Download tables as XML from mort.soa.org, and run 'halley tables import PATH'."
            );
        }

        var counts = new TableCounts { FilesInLibrary = exhibit.Rows.Count };
        var report = new Report("Table library", library.Folder, FigureCatalogue.Of(counts)) { Exhibits = { exhibit } };
        report.Warn(unreadable.Errors);
        return report;
    }

    private static Cell[] Entry(string path, TableLibrary library, InputFiles files)
    {
        string name = Path.GetFileName(path);
        if (TableLibrary.IsCsv(path))
        {
            RateFile rates = ReadRates(path, files);
            return
            [
                name,
                $"CSV: {string.Join(", ", rates.Header)}",
                Cell.Count(1),
                Invariant($"{rates.Data.Count:N0} rows"),
            ];
        }

        string id = name is ['t', .. var digits, '.', 'x', 'm', 'l'] && TableLibrary.IsId(digits) ? digits : name;
        Xtbml file = library.Read(id, default, files);
        return
        [
            id,
            TitleOf(file),
            Cell.Count(file.Tables.Count),
            string.Join("; ", file.Tables.Select(table => TableExhibits.Coverage(table.Rates))),
        ];
    }

    // The two sexes' files can share a name, and then only the descriptions tell them apart.
    private static string TitleOf(Xtbml file)
    {
        string[] sexes =
        [
            .. ((string[])["Male", "Female"]).Where(sex =>
                file.Tables.All(table => table.Description.EndsWith(sex, StringComparison.Ordinal))
            ),
        ];
        return sexes is [var only] && !file.Name.Contains("male", StringComparison.OrdinalIgnoreCase)
            ? $"{file.Name} - {only}"
            : file.Name;
    }

    private static Report Show(string name, string? folder, InputFiles files)
    {
        if (!TableLibrary.IsId(name) && Path.Exists(name))
        {
            return TableLibrary.IsCsv(name) ? Show(ReadRates(name, files)) : Show(Xtbml.Read(name, default, files));
        }

        var library = TableLibrary.Locate(folder);
        if (TableLibrary.IsId(name))
        {
            return Show(library.Read(name, default, files));
        }

        string path = library.Find(name)
            ?? throw new InputException(
                default(Place),
                $"There is no file '{name}', here or in the table library, {library.Folder}.",
                "Check its name and folder, or run 'halley tables list'."
            );
        return TableLibrary.IsCsv(path) ? Show(ReadRates(path, files)) : Show(Xtbml.Read(path, default, files));
    }

    private static Report Show(Xtbml file)
    {
        string title = file.Id.Length > 0 ? $"SOA table {file.Id}: {TitleOf(file)}" : TitleOf(file);
        var counts = new TableCounts
        {
            Parts = file.Tables.Count,
            Rates = file.Tables.Sum(table => table.Rates.Cells.Count(double.IsFinite)),
        };
        var report = new Report(title, file.ContentType, FigureCatalogue.Of(counts));
        foreach ((int index, XtbmlTable table) in file.Tables.Index())
        {
            Exhibit exhibit = TableExhibits.Rates(
                file.Tables.Count == 1 ? table.Description : Invariant($"Part {index + 1}: {table.Description}"),
                table.Rates
            );
            if (table.ScalingFactor != 0)
            {
                exhibit.Notes.Add(
                    Invariant($"The file's values were divided by 10^{table.ScalingFactor}, as its ScalingFactor says.")
                );
            }

            report.Exhibits.Add(exhibit);
        }

        return report;
    }

    private static Report Show(RateFile file)
    {
        var exhibit = new Exhibit("Rates", [.. file.Header]);
        SheetColumn[] columns = [.. file.Header.Select(name => file.Data[name])];
        for (int row = 0; row < file.Data.Count; row++)
        {
            exhibit.Add([.. columns.Select(column => CellOf(column, row))]);
        }

        return new Report(file.Name, "CSV rate file", FigureCatalogue.Of(new TableCounts { Rows = file.Data.Count }))
        {
            Exhibits = { exhibit },
        };
    }

    private static Cell CellOf(SheetColumn column, int row) =>
        column.Type switch
        {
            ColumnType.Number => Cell.Of(Unit.Number, column.Values[row]),
            ColumnType.Date => double.IsNaN(column.Values[row])
                ? ""
                : Invariant($"{DateOnly.FromDayNumber((int)column.Values[row]):yyyy-MM-dd}"),
            _ => column.Text(row),
        };

    private static RateFile ReadRates(string path, InputFiles files) =>
        RateFile.Read(path, default, files)
        ?? throw new InputException(new Place(path), "The file is not a rate table.", RateFile.Remedy);

    private static Report Import(string[] paths, TableLibrary library, InputFiles files)
    {
        var faults = new Faults();
        var exhibit = new Exhibit("Imported", "File", "Name");
        foreach (ImportedTable table in library.Import(paths, faults, files))
        {
            exhibit.Add(table.FileName, table.Name);
            if (table.Replaced)
            {
                faults.Warn(
                    new Place(Path.Combine(library.Folder, table.FileName)),
                    "A different file of this name was replaced.",
                    "Valuations that use it may change."
                );
            }
        }

        var counts = new TableCounts { FilesImported = exhibit.Rows.Count };
        var report = new Report("Table library", library.Folder, FigureCatalogue.Of(counts)) { Exhibits = { exhibit } };
        report.Warn(faults.Warnings);
        return report;
    }
}
