using Halley.Core.Members;
using Halley.Reports.Documents;

namespace Halley.Reports.Members;

/// <summary>The defaults that stood in for missing values.</summary>
internal static class DefaultsExhibit
{
    /// <summary>Adds nothing if none was used.</summary>
    public static void AddTo(Report report, Census? census)
    {
        if (census is not { DefaultsUsed.Count: > 0 })
        {
            return;
        }

        var exhibit = new Exhibit("Defaults used", "Column", "Taken as", "Rows") { IsKey = true };
        census.DefaultsUsed.ForEach(used => exhibit.Add(used.Column, used.Wording, Cell.Count(used.Rows)));
        exhibit.Notes.Add("Each empty cell that was filled counts, whether or not that member's benefits need it.");
        report.Exhibits.Add(exhibit);
        foreach (IGrouping<string, DefaultUsed> column in census.DefaultsUsed.GroupBy(used => used.Column))
        {
            report.Figure($"census.defaults.{column.Key}", column.Sum(used => used.Rows));
        }
    }
}
