using System.CommandLine;
using System.Text;
using Halley.Core;
using Halley.Files;
using Halley.Reports;
using Halley.Reports.Renderers;

namespace Halley.Cli;

/// <summary>The options that say where a command's report goes.</summary>
internal sealed class OutputOptions
{
    private readonly Option<bool> json = Options.Json();
    private readonly Option<string?> folder;
    private readonly bool always;

    /// <param name="command">The command to add them to.</param>
    /// <param name="always">Write the report even without --out, unless --json is given.</param>
    public OutputOptions(Command command, bool always)
    {
        this.always = always;
        folder = new Option<string?>("--out") { Description = always ? "The folder for the report; by default halley-out." : "Write a report to this folder too.", HelpName = "DIR" };
        command.Add(json);
        command.Add(folder);
    }

    /// <summary>Writes the report's file, named for the command, and any other: both or neither. Only then does it print the results.</summary>
    public void Deliver(Report report, string name, ParseResult parsed, Terminal terminal, (string Path, Action<Stream> Write)? other = null)
    {
        string? to = parsed.GetValue(folder) ?? (always && !parsed.GetValue(json) ? "halley-out" : null);
        string? path = to is null ? null : to.Length > 0 ? Path.Combine(to, $"{name}.html") : throw new InputException(new Place("--out"), "The folder's name is empty.", "Name a folder, or write . for this one.");
        if (other is not { } second)
        {
            WriteReport();
        }
        else if (path is not null && second.Path.Length > 0 && (Path.GetFullPath(path) + Path.DirectorySeparatorChar).StartsWith(Path.GetFullPath(second.Path) + Path.DirectorySeparatorChar, StringComparison.Ordinal))
        {
            throw new InputException(new Place(second.Path), "The report, or its folder, has this name too.", "Choose another name.");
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
        if (path is not null)
        {
            terminal.Error.WriteLine($"Wrote {CellText.Harmless(path)}");
        }

        void WriteReport()
        {
            if (path is not null)
            {
                WholeFile.Write(path, stream => stream.Write(Encoding.UTF8.GetBytes(HtmlReport.Render(report))));
            }
        }
    }
}
