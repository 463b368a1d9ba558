using System.Globalization;
using System.Text;
using System.Text.Encodings.Web;
using System.Text.Json;
using Halley.Core;
using Halley.Files.Valuations;
using Halley.Reports.Documents;

namespace Halley.Cli;

/// <summary>Values several plans side by side, and shows them in the order given. One that fails does not stop the rest.</summary>
internal sealed class ManyPlans(string[] paths, Terminal terminal, bool json)
{
    // A mistyped option would otherwise be taken for a plan, and the others valued without it.
    private readonly string[] folders = Array.Find(paths, path => path.StartsWith('-')) is { } option
        ? throw new InputException(
            default,
            $"Unrecognized command or argument '{option}'.",
            "See 'halley value --help'."
        )
        : PlanFolders.For(paths);

    private readonly Outcome?[] outcomes = new Outcome?[paths.Length];
    private readonly Lock gate = new();
    private int shown;

    /// <summary>Values the plan at a path, shows it on a terminal, and writes its report in a subfolder.</summary>
    public delegate void OnePlan(string path, ReadOptions options, Terminal terminal, string subfolder);

    /// <summary>Gives the exit code.</summary>
    public int Value(ReadOptions options, OnePlan value)
    {
        RunContext context = options.Context;
        int atOnce = Math.Min(context.Threads, paths.Length);
        context.Progress.For("Valuing plans", paths.Length, atOnce, (at, _) =>
        {
            RunContext own = context with { Threads = context.Threads / atOnce, Progress = context.Progress.Unseen() };
            Outcome? outcome = Run(
                at,
                options with
                {
                    Context = own,
                    Shared = options.Shared?.ForAnotherPlan(),
                },
                value
            );
            lock (gate)
            {
                for (outcomes[at] = outcome; shown < paths.Length && outcomes[shown] is { } next; shown++)
                {
                    Show(paths[shown], next);
                }
            }
        });

        string[] failed = [.. paths.Where((_, at) => outcomes[at]!.Errors.Length > 0)];
        if (json)
        {
            WriteJson(failed.Length);
        }

        if (failed.Length > 0)
        {
            terminal.Error.WriteLine(
                CellText.Harmless(
                    Invariant(
                        $"{failed.Length:N0} of {paths.Length:N0} plans could not be valued: {string.Join(", ", failed)}"
                    )
                )
            );
        }

        return failed.Length == 0 ? CommandLine.Done : CommandLine.BadInput;
    }

    // Null if the run was stopped.
    private Outcome? Run(int at, ReadOptions options, OnePlan value)
    {
        using StringWriter output = new(CultureInfo.InvariantCulture),
            messages = new(CultureInfo.InvariantCulture);
        try
        {
            value(
                paths[at],
                options,
                new Terminal(output, messages) { About = $"[{paths[at]}] ", Progress = options.Context.Progress },
                folders[at]
            );
            return new Outcome(output.ToString(), messages.ToString(), []);
        }
        catch (InputException exception)
        {
            return new Outcome(
                "",
                messages.ToString(),
                [
                    .. exception
                        .Faults.OrderBy(fault => fault.Place.File, StringComparer.Ordinal)
                        .ThenBy(fault => fault.Place.Line)
                        .Select(fault => fault.ToString()),
                ]
            );
        }
        catch (OperationCanceledException)
        {
            return null;
        }
        catch (Exception exception)
        {
            return new Outcome(
                "",
                messages.ToString(),
                [$"Halley failed on this plan: {exception.GetBaseException().Message} Value it alone for the details."]
            );
        }
    }

    private void Show(string path, Outcome outcome)
    {
        if (!json && outcome.Errors.Length == 0)
        {
            terminal.Output.WriteLine($"== {CellText.Harmless(path)} ==");
            terminal.Output.WriteLine(outcome.Output);
            terminal.Output.Flush();
        }

        terminal.Error.Write(outcome.Messages);
        Array.ForEach(outcome.Errors, error =>
            terminal.Error.WriteLine($"error: {CellText.Harmless($"[{path}] {error}")}")
        );
    }

    private void WriteJson(int failed)
    {
        using var bytes = new MemoryStream();
        using var writer = new Utf8JsonWriter(
            bytes,
            new JsonWriterOptions
            {
                Indented = true,
                NewLine = "\n",
                Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping,
            }
        );
        var warnings = new List<string>();
        writer.WriteStartObject();
        writer.WriteNumber("format", 1);
        writer.WriteString("halley", Release.Version);
        writer.WriteStartObject("figures");
        writer.WriteNumber("plans.valued", paths.Length - failed);
        writer.WriteNumber("plans.failed", failed);
        writer.WriteEndObject();
        writer.WriteStartArray("plans");
        for (int at = 0; at < paths.Length; at++)
        {
            writer.WriteStartObject();
            writer.WriteString("path", paths[at]);
            writer.WriteString("folder", folders[at]);
            WriteTexts("errors", outcomes[at]!.Errors);
            if (outcomes[at] is { Errors: [], Output: var text })
            {
                using var result = JsonDocument.Parse(text);
                writer.WritePropertyName("result");
                result.WriteTo(writer);
                warnings.AddRange(
                    result
                        .RootElement.GetProperty("warnings")
                        .EnumerateArray()
                        .Select(warning => $"[{paths[at]}] {warning.GetString()}")
                );
            }

            writer.WriteEndObject();
            Print();
        }

        writer.WriteEndArray();
        WriteTexts("warnings", warnings);
        writer.WriteEndObject();
        Print();
        terminal.Output.Write('\n');
        terminal.Output.Flush();

        void WriteTexts(string name, IEnumerable<string> texts)
        {
            writer.WriteStartArray(name);
            foreach (string text in texts)
            {
                writer.WriteStringValue(text);
            }

            writer.WriteEndArray();
        }

        // A plan at a time, as thousands would not fit in one string.
        void Print()
        {
            writer.Flush();
            terminal.Output.Write(Encoding.UTF8.GetString(bytes.GetBuffer(), 0, (int)bytes.Length));
            bytes.SetLength(0);
        }
    }

    private sealed record Outcome(string Output, string Messages, string[] Errors);
}
