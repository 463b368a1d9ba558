using System.Text;
using Halley.Core;
using Halley.Core.Studies;
using Halley.Files.Valuations;
using Halley.Files.Yaml;

namespace Halley.Files.Results;

/// <summary>Writes a study's factors as tables, with a valuation whose scenario <c>proposed</c> uses them.</summary>
internal static class ProposedTables
{
    public static void Check(string folder, ValuationFile file, ReadOptions options)
    {
        if (folder.Length == 0 || File.Exists(folder) || (Directory.Exists(folder) && Directory.EnumerateFileSystemEntries(folder).Any()))
        {
            throw new InputException(new Place(folder), "This is not a new or empty folder, and nothing is overwritten.", "Name a new folder for --propose.");
        }

        Map root = file.With(options.Scenarios, new Faults());
        if (Factors(root) is { } factors)
        {
            throw new InputException(factors.Place, "Proposed factors would replace these, although they were measured on top of them.", "Study the assumptions without these factors.");
        }

        if (((root["study"] as Map)?["grouped"] as Map)?["reference"] is { } reference)
        {
            throw new InputException(reference.Place, "Factors on a reference table cannot be applied to the valuation's own mortality.", "Take out 'reference' to propose tables.");
        }

        static Node? Factors(Map map) => (map["assumptions"] as Map)?["factors"] ?? map.Entries.Select(entry => entry.Value).OfType<Map>().Select(Factors).FirstOrDefault(found => found is not null);
    }

    public static void Write(string folder, ExperienceStudy study, ValuationFile file, ReadOptions options)
    {
        var yaml = new StringBuilder("# Credibility-weighted multiples of the assumed rates, from halley study.\nassumptions:\n  factors:\n");
        foreach (Proposal proposal in study.Proposals)
        {
            // Where there was no exposure the assumption stands.
            int width = study.Settings.Band, end = (int)proposal.Factors.Where(factor => factor.Cell.From < double.MaxValue).Select(factor => factor.Cell.From).DefaultIfEmpty().Max() + width;
            string[] keys = proposal.By == "sex" ? ["M", "F"] : [.. Enumerable.Range(0, end / width).Select(band => Slice.Band(band * width, width).Label), Invariant($"{end}+")];
            Save($"{proposal.Name}.csv", $"{proposal.By},factor\n" + string.Concat(keys.Select(key => Invariant($"{key},{proposal.Factors.FirstOrDefault(factor => factor.Cell.Label == key)?.Weighted ?? 1:0.######}\n"))));
            yaml.Append(Invariant($"    {proposal.Name}: {{ file: {proposal.Name}.csv, by: {proposal.By}{(proposal.By == "sex" ? "" : ", below: same")} }}\n"));
        }

        Save("factors.yaml", yaml.ToString());
        string like = options.Scenarios.Count == 0 ? "" : $"    like: [{string.Join(", ", options.Scenarios.Select(Quoted))}]\n";
        Save("valuation.yaml", $"format: 1\ninclude: {Quoted(Path.GetRelativePath(folder, file.Path).Replace('\\', '/'))}\nscenarios:\n  proposed:\n{like}    include: factors.yaml\n");

        void Save(string name, string text) => WholeFile.Write(Path.Combine(folder, name), stream => stream.Write(Encoding.UTF8.GetBytes(text)));

        static string Quoted(string text) => $"'{text.Replace("'", "''", StringComparison.Ordinal)}'";
    }
}
