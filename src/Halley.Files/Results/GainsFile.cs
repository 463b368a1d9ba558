using System.Globalization;
using System.Text;
using Halley.Core;
using Halley.Core.Experience;

namespace Halley.Files.Results;

/// <summary>Writes a CSV row of gains by source for each member and program. They are unrounded, and add to the totals.</summary>
internal static class GainsFile
{
    public static void Write(Stream stream, YearReview year)
    {
        using var writer = new StreamWriter(stream, new UTF8Encoding(false), 1 << 16, leaveOpen: true);
        writer.Write($"id,program,gain,{string.Join(',', Enum.GetValues<GainSource>().Select(source => source.Key()))}\n");
        foreach ((string program, GainLoss gains) in year.Programs)
        {
            foreach (MemberGain member in gains.Members)
            {
                writer.Write($"{CsvText.Of(member.Id)},{program},{string.Join(',', member.Gains.Prepend(member.Total).Select(gain => gain.ToString(CultureInfo.InvariantCulture)))}\n");
            }
        }
    }
}
