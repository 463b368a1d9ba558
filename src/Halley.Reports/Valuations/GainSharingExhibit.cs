using Halley.Analyses.Valuations;
using Halley.Reports.Documents;

namespace Halley.Reports.Valuations;

/// <summary>The latest year of a gain-sharing account.</summary>
internal static class GainSharingExhibit
{
    public static Exhibit? Of(GainSharingAccount? account)
    {
        if (account is not { Year: var year })
        {
            return null;
        }

        var exhibit = new Exhibit("Gain-sharing account", "", "Amount");
        exhibit.Add("Investment gain", Cell.Money(year.Gain));
        exhibit.Add("Hurdle", Cell.Money(account.Hurdle));
        exhibit.Add("Balance a year ago", Cell.Money(year.Facts.Opening));
        exhibit.Add("Less the cost of a COLA", Cell.Money(year.Facts.Spent));
        exhibit.Add("Earnings", Cell.Money(year.Earnings));
        exhibit.Add("Transfer of gains", Cell.Money(year.Transfer));
        exhibit.Add("Balance", Cell.Money(year.Balance));
        exhibit.Add("Limit", Cell.Money(year.Facts.Limit));
        return exhibit;
    }
}
