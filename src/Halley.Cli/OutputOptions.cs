using System.CommandLine;
using Halley.Core;
using Halley.Files;
using Halley.Reports.Documents;
using Halley.Reports.Renderers;

namespace Halley.Cli;

/// <summary>The options that say where a command's report goes.</summary>
internal sealed class OutputOptions
{
    private readonly Option<bool> json = Options.Json();
    private readonly Option<string?> folder;
    private readonly Option<string[]> formats = new("--format")
    {
        Description = "Write the report as html, xlsx, csv or pdf; by default the first two. May be repeated.",
        HelpName = "KIND",
    };
    private readonly bool always;

    /// <param name="command">The command to add them to.</param>
    /// <param name="always">Write the report even without --out, unless --json is given.</param>
    public OutputOptions(Command command, bool always)
    {
        this.always = always;
        folder = new Option<string?>("--out")
        {
            Description = always
                ? "The folder for the report; by default halley-out."
                : "Write a report to this folder too.",
            HelpName = "DIR",
        };
        command.Add(json);
        command.Add(folder);
        formats.AcceptOnlyFromAmong(ReportFormats.Names);
        command.Add(formats);
    }

    /// <summary>Where the report goes; null if none is to be written.</summary>
    public string? Folder(ParseResult parsed) =>
        parsed.GetValue(folder)
        ?? ((always && !parsed.GetValue(json)) || parsed.GetValue(formats) is [_, ..] ? "halley-out" : null);

    public bool IsJson(ParseResult parsed) => parsed.GetValue(json);

    public void CheckFolder(ParseResult parsed)
    {
        if (Folder(parsed) is "")
        {
            throw new InputException(
                new Place("--out"),
                "The folder's name is empty.",
                "Name a folder, or write . for this one."
            );
        }
    }

    /// <summary>Writes the report's files, named for the command, and any other; each is whole or absent. Only then does it print the results.</summary>
    public void Deliver(
        Report report,
        string name,
        ParseResult parsed,
        Terminal terminal,
        (string Path, Action<Stream> Write)? other = null
    )
    {
        string[] asked = parsed.GetValue(formats) ?? [];
        string? to = Folder(parsed);
        CheckFolder(parsed);
        List<(string Path, byte[] Bytes)> files = to is null
            ? []
            : Render(report, Path.Combine(to, name), asked.Length > 0 ? asked : ["html", "xlsx"], terminal);
        terminal.Progress.StopIfAsked();
        if (other is not { } second)
        {
            WriteReport();
        }
        else if (
            second.Path.Length > 0
            && files.Exists(file =>
                (Path.GetFullPath(file.Path) + Path.DirectorySeparatorChar).StartsWith(
                    Path.GetFullPath(second.Path) + Path.DirectorySeparatorChar,
                    StringComparison.Ordinal
                )
            )
        )
        {
            throw new InputException(
                new Place(second.Path),
                "The report, or its folder, has this name too.",
                "Choose another name."
            );
        }
        else
        {
            // The other file takes its name only once the report has been written.
            WholeFile.Write(second.Path, stream =>
            {
                second.Write(stream);
                stream.Flush();
                WriteReport();
            });
        }

        terminal.Show(report, parsed.GetValue(json));
        files.ForEach(file => terminal.Error.WriteLine($"Wrote {CellText.Harmless(file.Path)}"));

        void WriteReport() => files.ForEach(file => WholeFile.Write(file.Path, stream => stream.Write(file.Bytes)));
    }

    private static List<(string Path, byte[] Bytes)> Render(
        Report report,
        string stem,
        string[] kinds,
        Terminal terminal
    )
    {
        List<(string File, string Hash)> inputs = terminal.Inputs.Hashes();
        if (
            kinds
                .Select(kind => $"{stem}.{kind}")
                .FirstOrDefault(path =>
                    inputs.Exists(input =>
                        Path.GetFullPath(input.File).Equals(Path.GetFullPath(path), StringComparison.OrdinalIgnoreCase)
                    )
                ) is
            { } taken
        )
        {
            throw new InputException(
                new Place(taken),
                "This is one of the inputs, and the report would overwrite it.",
                "Choose another folder with --out."
            );
        }

        if (kinds.Contains("pdf") && Browser.Find() is null)
        {
            terminal.Error.WriteLine(
                "warning: There is no Chrome, Edge or Chromium to print the PDF. Install one, or print the HTML report from any browser."
            );
            kinds = [.. kinds.Where(kind => kind != "pdf"), "html"];
        }

        Report whole = Appendix.After(report, inputs);
        return [.. kinds.Distinct().Select(kind => ($"{stem}.{kind}", ReportFormats.Bytes(whole, kind)))];
    }
}
