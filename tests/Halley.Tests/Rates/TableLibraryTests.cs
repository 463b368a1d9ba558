using System.CommandLine;
using System.Text.Json.Nodes;
using Halley.Cli;
using Halley.Cli.Commands;
using Halley.Core;
using Halley.Files;
using Halley.Files.Tables;
using static Halley.Tests.Rates.MadeUpXtbml;

namespace Halley.Tests.Rates;

public sealed class TableLibraryTests : IDisposable
{
    private readonly Scratch scratch = new();

    private TableLibrary Library => new(scratch["library"]);

    public void Dispose() => scratch.Dispose();

    [Fact]
    public void The_option_comes_before_the_variable_and_a_named_folder_must_exist()
    {
        string missing = scratch["missing"];
        Assert.Equal(scratch.Folder, TableLibrary.Locate(scratch.Folder, missing, forImport: false).Folder);
        Assert.Equal(scratch.Folder, TableLibrary.Locate(null, scratch.Folder, forImport: false).Folder);
        Assert.EndsWith(Path.Combine("halley", "tables"), TableLibrary.Locate(null, "", forImport: false).Folder);
        Assert.Contains(
            "HALLEY_TABLES",
            Assert.Throws<InputException>(() => TableLibrary.Locate(null, missing, forImport: false)).Message
        );
        Assert.Contains("--tables", Assert.Throws<InputException>(() => TableLibrary.Locate(missing)).Message);
        Assert.Equal(missing, TableLibrary.Locate(missing, forImport: true).Folder);
    }

    [Fact]
    public void Nothing_outside_the_folder_is_found()
    {
        string inside = scratch.Write("library/t9.xml", ByAge("9", "60=0.1")),
            outside = scratch.Write("other.csv", "age,rate");
        Assert.Equal(inside, Library.Find("9"));
        Assert.All(["10", "../other.csv", outside, "..", ""], name => Assert.Null(Library.Find(name)));
    }

    [Fact]
    public void A_table_is_read_once_and_must_be_the_one_that_its_name_says()
    {
        scratch.Write("library/t9.xml", ByAge("9", "60=0.1"));
        scratch.Write("library/t10.xml", ByAge("9", "60=0.1"));
        TableLibrary library = Library;
        Assert.Same(library.Read("9", default, new InputFiles()), library.Read("9", default, new InputFiles()));
        Assert.Contains(
            "named for table 10",
            Assert.Throws<InputException>(() => library.Read("10", default, new InputFiles())).Message
        );
        Assert.Contains(
            "halley tables import",
            Assert.Throws<InputException>(() => library.Read("11", default, new InputFiles())).Message
        );
        Assert.Contains("named for table 10", Run("list").Error);
    }

    [Fact]
    public void A_folder_is_imported_listed_and_shown()
    {
        scratch.Write(
            "new/download.xml",
            FileOf("10", Table("Age,Year", Row(60, "2000=0.123456789012 2001=")), Table("Age", Cells("61=1")))
        );
        string source = scratch.Write("new/other.xml", ByAge("9", "60=0.1"));
        scratch.Write("new/scale.csv", "age,sex,rate\n60,male,0.015\n");
        scratch.Write("new/index.csv", "id,file\n9,other.xml\n");

        Assert.Matches("^warning: .*index.csv: The file was left out", Run("import", scratch["new"]).Error);
        Assert.Equal(File.ReadAllBytes(source), File.ReadAllBytes(Library.Find("9")));
        Assert.Equal(
            ["9", "10", "scale.csv"],
            JsonNode.Parse(Run("list", "--json").Output)["exhibits"][0]["rows"].AsArray().Select(row => (string)row[0])
        );
        Assert.Equal(["[[60,0.123456789012,null]]", "[[61,1]]"], Rows("10"));
        Assert.Equal(["[[60,\"male\",0.015]]"], Rows("scale.csv"));
        Assert.Equal(["[[60,0.1]]"], Rows(source));
        Assert.Contains("0.123456789012", Run("show", "10").Output);
        Assert.Throws<InputException>(() => Run("show", "absent.xml"));
    }

    [Fact]
    public void One_bad_file_stops_the_whole_import_and_every_fault_is_listed()
    {
        string[] paths =
        [
            scratch.Write("good.xml", ByAge("9", "60=0.1")),
            scratch.Write("rival.xml", ByAge("9", "60=0.2")),
            scratch.Write("bad.xml", ByAge("10", "60=x")),
            scratch.Write("no-id.xml", ByAge("../9", "60=0.1")),
            scratch.Write("census.csv", "id,age,pay\n1,40,50000\n"),
            scratch["absent.xml"],
        ];
        Assert.Equal(5, Assert.Throws<InputException>(() => Run(["import", .. paths])).Faults.Count);
        Assert.Empty(Library.Files());
    }

    [Fact]
    public void Replacing_a_table_with_a_different_one_gives_a_warning()
    {
        Run("import", scratch.Write("a.xml", ByAge("9", "60=0.1")));
        Assert.Empty(Run("import", scratch["a.xml"]).Error);
        Assert.Contains("was replaced", Run("import", scratch.Write("a.xml", ByAge("9", "60=0.2"))).Error);
        Assert.Equal(["[[60,0.2]]"], Rows("9"));
    }

    private string[] Rows(string table) =>
        [
            .. JsonNode
                .Parse(Run("show", table, "--json").Output)["exhibits"]
                .AsArray()
                .Select(exhibit => exhibit["rows"].ToJsonString()),
        ];

    private (string Output, string Error) Run(params string[] words)
    {
        using StringWriter output = new(),
            error = new();
        var root = new RootCommand { TablesCommand.Create(new Terminal(output, error)) };
        Assert.Equal(
            0,
            root.Parse(["tables", .. words, "--tables", Library.Folder])
                .Invoke(new InvocationConfiguration { EnableDefaultExceptionHandler = false })
        );
        return (output.ToString(), error.ToString());
    }
}
