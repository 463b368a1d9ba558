using Halley.Core;
using Halley.Files.Members;
using Halley.Files.Sheets;
using Halley.Files.Yaml;

namespace Halley.Files.Rolling;

/// <summary>Next year's census files: their names in the new folder, and the settings that each takes over from one of this year's.</summary>
internal sealed class NextCensusFiles
{
    /// <param name="census">This year's section; null if there is none.</param>
    /// <param name="given">The new files; none if they are yet to come.</param>
    /// <param name="year">The new valuation's.</param>
    /// <param name="files">Opens the new files.</param>
    public NextCensusFiles(Node? census, IReadOnlyList<string> given, int year, InputFiles files)
    {
        if (given.FirstOrDefault(path => census is null || !File.Exists(path)) is { } refused)
        {
            throw new InputException(
                new Place(refused),
                census is null
                    ? "The valuation has no 'census' section, so this file would be ignored."
                    : "There is no such file.",
                "Correct --next-census, or leave it out."
            );
        }

        Node? file = (census as Map)?["file"];
        IReadOnlyList<Node> old = (file as Sequence)?.Items ?? (file is null ? [] : [file]);
        bool differ = old.Count > 1 && old.Any(item => item is Map);
        int count =
            census is null ? 0
            : given.Count > 0 ? given.Count
            : differ ? old.Count
            : 1;
        LosesSettings = differ && count != old.Count;
        if (LosesSettings && !given.All(path => IsMapped(path, files)))
        {
            throw new InputException(
                new Place("--next-census"),
                Invariant(
                    $"The census is in {old.Count} files with settings of their own, and it is not known which of them a new file takes."
                ),
                "Give --next-census once for each file, in the same order."
            );
        }

        Names =
        [
            .. Enumerable
                .Range(0, count)
                .Select(at =>
                    Invariant(
                        $"census-{year}{(count > 1 ? $"-{at + 1}" : "")}{(given.Count > 0 ? Path.GetExtension(given[at]) : ".csv")}"
                    )
                ),
        ];
        Items =
        [
            .. Names.Select(
                (name, at) =>
                    (
                        old.Count == 1 ? old[0]
                        : old.Count == count ? old[at]
                        : null
                    )
                        is Map own
                        ? YamlText.Flow(own.With("file", new Scalar(own.Place, name)))
                        : YamlText.Text(name)
            ),
        ];
    }

    public string[] Names { get; }

    /// <summary>The YAML of each item of <c>census.file</c>.</summary>
    public string[] Items { get; }

    /// <summary>Whether files in Halley's own terms take the place of some that each had a mapping.</summary>
    public bool LosesSettings { get; }

    private static bool IsMapped(string path, InputFiles files) =>
        new Faults().Try(
            () =>
                Sheet
                    .Open(new SheetSource(path, new Place(path), files), ["id", CensusFile.Mapped])
                    .Has(CensusFile.Mapped),
            false
        );
}
