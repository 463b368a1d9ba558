using System.Collections.Concurrent;
using System.Text;
using Halley.Core;
using Halley.Core.Valuations;
using Halley.Files;
using Halley.Files.Tables;
using Halley.Files.Valuations;
using Halley.Files.Yaml;
using Halley.Reports.Documents;

namespace Halley.Web;

/// <summary>Runs one valuation's analyses under what-ifs. Liabilities are kept until a file changes, so that a change of policy needs no projection.</summary>
/// <param name="path">The valuation's file.</param>
/// <param name="options">The baseline's.</param>
/// <param name="views">How each analysis is run and shown, by name.</param>
internal sealed class Workbench(string path, ReadOptions options, IReadOnlyDictionary<string, ViewMaker> views)
{
    private const string Scenario = "what-if";

    private readonly ConcurrentDictionary<string, View> baselines = [];
    private Reading? baseline;
    private Work? work;
    private string[] inputs = [path];

    /// <summary>Changes when any input does. While a file is broken, the inputs are that one and those last known.</summary>
    public string Stamp()
    {
        var faults = new Faults();
        inputs = faults.Try<string[]>(
            () => [.. OpenAfresh().Inputs().Append(options.Census ?? path).Where(File.Exists)],
            inputs
        );
        string[] watched = [.. inputs.Union(faults.Errors.Select(fault => fault.Place.File).Where(File.Exists))];
        return Invariant(
            $"{faults.Errors.Count} {watched.Length} {watched.Aggregate(0, (hash, input) => HashCode.Combine(hash, File.GetLastWriteTimeUtc(input)))}"
        );
    }

    /// <summary>What the page shows: a report beside the baseline's, some members, or the faults.</summary>
    public Report Page(IReadOnlyDictionary<string, string> query, Progress progress)
    {
        try
        {
            var whatIf = new WhatIf(query);
            if (query.GetValueOrDefault("view") == "members")
            {
                (ValuationFile file, ReadOptions read) = Open(whatIf, progress);
                return MemberPages.Of(ValuationReader.Read(file, read), query, read.Context);
            }

            return BesideBaseline(query, whatIf, progress);
        }
        catch (InputException exception)
        {
            return WorkbenchExhibits.Faults(exception.Faults);
        }
    }

    /// <summary>The report as a command would write it, saying what the controls changed.</summary>
    public Report Written(IReadOnlyDictionary<string, string> query, Progress progress)
    {
        var whatIf = new WhatIf(query);
        (ValuationFile file, ReadOptions read) = Open(whatIf, progress);
        Report report = Analysis(query)(file, read).Report;
        report.Warnings.AddRange(
            whatIf.IsEmpty
                ? []
                :
                [
                    $"This is a what-if, with these changes to the files: {whatIf.Yaml(Baseline(OpenAfresh(), Stamp()))}",
                ]
        );
        return Appendix.After(report, file.Files.Hashes());
    }

    /// <summary>Writes the what-if as a new file beside the user's, and gives its path.</summary>
    public string Save(IReadOnlyDictionary<string, string> query)
    {
        (var whatIf, string name, var file) = (new WhatIf(query), query.GetValueOrDefault("name", ""), OpenAfresh());
        string to = Path.Combine(ValuationFile.ScenarioFolder(file.Path), name + ".yaml");
        string? cause =
            whatIf.IsEmpty ? "No control has been changed."
            : name.Length is 0 or > 60 || !name.All(letter => char.IsAsciiLetterOrDigit(letter) || letter == '-')
                ? "A scenario's name is up to 60 letters, digits and hyphens."
            : file.Scenarios.Contains(name, StringComparer.OrdinalIgnoreCase) || File.Exists(to)
                ? "There is a scenario of that name already."
            : null;
        if (cause is not null)
        {
            throw new InputException(default, cause, "Nothing was saved.");
        }

        // A scenario that cannot be read would fail every later check.
        (ValuationFile changed, ReadOptions read) = Open(whatIf, new Progress());
        ValuationReader.Read(changed, read);
        WholeFile.Write(to, stream => stream.Write(Encoding.UTF8.GetBytes(whatIf.Yaml(Baseline(file, Stamp())))));
        return to;
    }

    private Report BesideBaseline(IReadOnlyDictionary<string, string> query, WhatIf whatIf, Progress progress)
    {
        string? analysis = query.GetValueOrDefault("view");
        View view = Run(query, whatIf, progress);
        View before = whatIf.IsEmpty
            ? view
            : baselines.GetOrAdd($"{Stamp()} {analysis}", _ =>
                Run(query, new WhatIf(new Dictionary<string, string>()), progress)
            );

        // An audit's only figures are its counts, which a what-if may well leave as they were.
        Report report = view.Report;
        if (!whatIf.IsEmpty && analysis != "audit" && report.Figures.SequenceEqual(before.Report.Figures))
        {
            report.Warnings.Add(
                "The controls change nothing on this page: its figures do not depend on them, or they are as valued."
            );
        }

        if (WorkbenchExhibits.BesideBaseline(before, view) is { } beside)
        {
            report.Exhibits.Insert(0, beside);
        }

        return report;
    }

    private View Run(IReadOnlyDictionary<string, string> query, WhatIf whatIf, Progress progress)
    {
        (ValuationFile file, ReadOptions read) = Open(whatIf, progress);
        return Analysis(query)(file, read);
    }

    private ViewMaker Analysis(IReadOnlyDictionary<string, string> query) =>
        views.GetValueOrDefault(query.GetValueOrDefault("view", "")) ?? views["value"];

    // Each request is a run of its own, with its own list of inputs.
    private ValuationFile OpenAfresh() => ValuationFile.Open(path, new InputFiles());

    private (ValuationFile File, ReadOptions Options) Open(WhatIf whatIf, Progress progress)
    {
        (string stamp, var file, var faults) = (Stamp(), OpenAfresh(), new Faults());
        ReadOptions read = options with
        {
            Shared = Shared(stamp),
            Context = options.Context with { Progress = progress },
        };
        if (whatIf.IsEmpty)
        {
            return (file, read);
        }

        Map changes = YamlFile.Parse(whatIf.Yaml(Baseline(file, stamp)), "The controls", faults);
        faults.ThrowIfAny();
        return (
            file.Adding(Scenario, changes),
            read with
            {
                Scenarios = [.. options.Scenarios, Scenario],
                Interest =
                    changes["assumptions"] is Map assumed && assumed["interest"] is not null ? null : options.Interest,
            }
        );
    }

    private Valuation Baseline(ValuationFile file, string stamp) =>
        baseline is { } known && known.Stamp == stamp
            ? known.Valuation
            : (
                baseline = new Reading(stamp, ValuationReader.Read(file, options with { Shared = Shared(stamp) }))
            ).Valuation;

    // Importing a table changes the library's folder.
    private SharedWork Shared(string stamp)
    {
        stamp = Invariant(
            $"{stamp} {new Faults().Try(() => Directory.GetLastWriteTimeUtc(TableLibrary.Locate(options.Tables).Folder).Ticks, 0)}"
        );
        if (work is { } known && known.Stamp == stamp)
        {
            return known.Shared;
        }

        baselines.Clear();
        return (work = new Work(stamp, new SharedWork())).Shared;
    }

    private sealed record Work(string Stamp, SharedWork Shared);

    private sealed record Reading(string Stamp, Valuation Valuation);
}
