using System.Globalization;
using System.Text;
using Halley.Core;
using Halley.Core.Liabilities;
using Halley.Core.Members;
using Halley.Core.Valuations;

namespace Halley.Files.Results;

/// <summary>Writes a CSV row for each member. The amounts are unrounded and times the weight, so they add to the totals.</summary>
internal static class MembersFile
{
    /// <summary>Refuses a path that is a folder, or one of the files that must be kept.</summary>
    public static void CheckPath(string path, IEnumerable<string> inputs, string option = "--members")
    {
        if (Directory.Exists(path) || Path.EndsInDirectorySeparator(path))
        {
            throw new InputException(new Place(option), $"'{path}' is a folder.", "Name a file, as in members.csv.");
        }

        // Letter case is ignored, as it is by the usual disks of Windows and macOS.
        if (File.Exists(path) && inputs.Where(File.Exists).Select(Resolved).Contains(Resolved(path), StringComparer.OrdinalIgnoreCase))
        {
            throw new InputException(new Place(option), $"'{path}' is one of the valuation's inputs, and would be overwritten.", "Name a new file for the results; to value another census, use --census.");
        }
    }

    /// <summary>The first program with a census has the plain columns; another's start with its name, as in <c>health_aal</c>.</summary>
    public static void Write(Stream stream, IReadOnlyList<ProgramResult> programs)
    {
        using var writer = new StreamWriter(stream, new UTF8Encoding(false), 1 << 16, leaveOpen: true);
        ProgramResult[] valued = [.. programs.Where(program => program.Census is not null)];
        Census census = valued[0].Census!.Bound.Census;
        (double[] status, double[] tier, double[] weight) = (census["status"], census["tier"], census["weight"]);
        writer.Write($"id,status,tier,weight,pvb,aal,normal_cost{string.Concat(valued.Skip(1).Select(other => other.Program.Name).Select(name => $",{name}_pvb,{name}_aal,{name}_normal_cost"))}\n");
        for (int member = 0; member < census.Count; member++)
        {
            writer.Write(string.Create(CultureInfo.InvariantCulture, $"{CsvText.Of(census.Ids[member])},{census.Texts.Text(status[member])},{CsvText.Of(census.Texts.Text(tier[member]))},{weight[member]}"));
            foreach (ProgramResult program in valued)
            {
                MemberResults results = program.Census!.Members!;
                writer.Write(string.Create(CultureInfo.InvariantCulture, $",{results.Pvb[member]},{results.Aal[member]},{results.NormalCost[member]}"));
            }

            writer.Write('\n');
        }
    }

    private static string Resolved(string path)
    {
        var entry = new FileInfo(Path.GetFullPath(path));
        string target = entry.LinkTarget is null ? entry.FullName : entry.ResolveLinkTarget(returnFinalTarget: true)!.FullName;
        return Path.GetDirectoryName(target) is { } folder ? Path.Combine(Resolved(folder), Path.GetFileName(target)) : target;
    }
}
