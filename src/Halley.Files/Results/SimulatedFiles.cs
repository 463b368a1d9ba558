using System.Text;
using Halley.Core;
using Halley.Core.Experience;
using Halley.Files.Valuations;

namespace Halley.Files.Results;

/// <summary>Writes simulated years, each as a census and its leavers in a folder named for the year.</summary>
internal static class SimulatedFiles
{
    private const string CensusName = "census.csv";

    public static void CheckFree(string folder, IEnumerable<int> years)
    {
        if (years.SelectMany(year => (string[])[PathOf(folder, year, CensusName), PathOf(folder, year, LeaversFile.Name)]).FirstOrDefault(Path.Exists) is { } taken)
        {
            throw new InputException(new Place(taken), "The file is there already, and is not overwritten.", "Give --to another folder.");
        }
    }

    public static void Write(string folder, SimulatedYear year)
    {
        WholeFile.Write(PathOf(folder, year.Date.Year, CensusName), stream => ExpandedCensus.Write(stream, year.Census));
        string leavers = string.Concat(year.Leavers.Select(leaver => $"{CsvText.OfId(leaver.Id)},{Spelling.Words(leaver.Decrement.ToString())}\n"));
        WholeFile.Write(PathOf(folder, year.Date.Year, LeaversFile.Name), stream => stream.Write(Encoding.UTF8.GetBytes($"id,left_by\n{leavers}")));
    }

    private static string PathOf(string folder, int year, string name) => Path.Combine(folder, Invariant($"{year}"), name);
}
