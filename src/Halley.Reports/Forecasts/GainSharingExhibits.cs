using Halley.Core.Amortization;
using Halley.Core.Contributions;
using Halley.Core.Forecasts;
using Halley.Core.Valuations;
using Halley.Reports.Documents;

namespace Halley.Reports.Forecasts;

/// <summary>The gain-sharing account: its future, and what it is equivalent to.</summary>
internal static class GainSharingExhibits
{
    private const string Name = "pension.gain_sharing";

    public static void AddCentral(Report report, Forecast forecast)
    {
        var exhibit = new Exhibit("Gain-sharing in the central run", "Year", "Transfer", "COLA", "Balance");
        forecast.Run(forecast.Settings.Markets.Central, (at, fund) =>
        {
            (SharingPath account, int year) = (fund.Programs[0].Account!, forecast.Today.Valuation.Date.Year + at);
            Cell Of(string measure, double value, Unit unit) => Figure(report, Invariant($"{year}.{measure}"), value, unit);
            exhibit.Add(Cell.Year(year), Of("transfer", account.Latest.Transfer, Unit.Money), Of("cola", at == 0 ? double.NaN : account.Cola, Unit.Percent), Of("balance", account.Latest.Balance, Unit.Money));
        });
        exhibit.Notes.Add("Throughout this forecast the liabilities have the account and the COLAs that it grants, in place of any assumed COLA that stands for them.");
        report.Exhibits.Add(exhibit);
    }

    public static void AddTrials(Report report, int first, double[][] transfers, Equivalents equivalents, bool hasCola)
    {
        var byYear = new Exhibit("Gain-sharing across the trials", "Year", "Chance of a transfer", "Sampling error", "Mean transfer");
        foreach ((int at, double[] amounts) in transfers.Index().Skip(1))
        {
            Estimate chance = Trials.Chance(amounts.Length, trial => amounts[trial] >= 1);
            byYear.Add(Cell.Year(first + at), Figure(report, Invariant($"{first + at}.transfer_chance"), chance.Value, Unit.Percent), Cell.Percent(chance.Error), Figure(report, Invariant($"{first + at}.mean_transfer"), amounts.Average(), Unit.Money));
        }

        var exhibit = new Exhibit("Equivalents of gain-sharing", "", "Value") { IsKey = true };
        exhibit.Add("Share of years with a transfer", Figure(report, "transfer_chance", transfers.Skip(1).Average(year => year.Count(amount => amount >= 1) / (double)year.Length), Unit.Percent));
        exhibit.Add(Invariant($"Present value of {Math.Min(transfers.Length - 1, Equivalents.MostYears)} years' mean transfers"), Figure(report, "transfers_value", equivalents.Transfers.Value, Unit.Money));
        exhibit.Add("Its sampling error", Figure(report, "transfers_value.error", equivalents.Transfers.Error, Unit.Money));
        exhibit.Add("Fixed yearly COLA", Figure(report, "equivalent_cola", equivalents.Cola, Unit.Percent));
        exhibit.Add("Load on benefits", Figure(report, "equivalent_load", equivalents.Load, Unit.Percent));
        exhibit.Add("Cut in the assumed return", Figure(report, "equivalent_return_cut", equivalents.ReturnCut, Unit.Percent));
        exhibit.Notes.Add("Each adds that present value to the present value of benefits of today's members, active and not.");
        report.Exhibits.AddRange([byYear, exhibit]);
        if (double.IsNaN(equivalents.Cola + equivalents.ReturnCut))
        {
            report.Warnings.Add(hasCola || double.IsNaN(equivalents.ReturnCut) ? Invariant($"A gain-sharing equivalent is left out: no rate up to {Equivalents.MostRate * 100:0}% matches the transfers.") : "The equivalent COLA is left out: 'replaces' names no definition to solve for.");
        }
    }

    private static Cell Figure(Report report, string figure, double value, Unit unit)
    {
        report.Figure($"{Name}.{figure}", value);
        return Cell.Of(unit, value);
    }
}
