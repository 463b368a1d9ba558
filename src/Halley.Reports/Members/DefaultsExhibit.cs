using Halley.Core.Members;
using Halley.Reports.Documents;

namespace Halley.Reports.Members;

/// <summary>The defaults that stood in for missing values.</summary>
internal static class DefaultsExhibit
{
    public static Exhibit? Of(IEnumerable<DefaultUsed> defaults)
    {
        var exhibit = new Exhibit("Defaults used", "Column", "Taken as", "Rows") { IsKey = true };
        foreach (DefaultUsed used in defaults)
        {
            exhibit.Add(used.Column, used.Wording, Cell.Count(used.Rows));
        }

        exhibit.Notes.Add("Each empty cell that was filled counts, whether or not that member's benefits need it.");
        return exhibit.UnlessEmpty();
    }
}
