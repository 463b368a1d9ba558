using System.Text;
using Halley.Core.Liabilities;
using Halley.Core.Members;

namespace Halley.Files.Results;

/// <summary>Writes a CSV row for each member. The amounts are unrounded and times the weight, so they add to the totals.</summary>
internal static class MembersFile
{
    public static void Write(string path, Census census, MemberResults results) => WholeFile.Write(path, stream =>
    {
        using var writer = new StreamWriter(stream, new UTF8Encoding(false), 1 << 16, leaveOpen: true);
        (double[] status, double[] tier, double[] weight) = (census["status"], census["tier"], census["weight"]);
        writer.Write("id,status,tier,weight,pvb,aal,normal_cost\n");
        for (int member = 0; member < census.Count; member++)
        {
            writer.Write(string.Create(System.Globalization.CultureInfo.InvariantCulture,
                $"{CsvText.Of(census.Ids[member])},{census.Texts.Text(status[member])},{CsvText.Of(census.Texts.Text(tier[member]))},{weight[member]},{results.Pvb[member]},{results.Aal[member]},{results.NormalCost[member]}\n"));
        }
    });
}
