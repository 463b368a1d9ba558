using Halley.Core.Funding;
using Halley.Core.Plans;
using Halley.Core.Rates;
using Halley.Core.Valuations;

namespace Halley.Reports.Exhibits;

/// <summary>Exhibits of assets, layers and the contribution.</summary>
internal static class FundingExhibits
{
    public static Exhibit Assets(Valuation valuation, AssetValue assets)
    {
        var exhibit = new Exhibit("Actuarial value of assets", "", "Gain or loss", "Share deferred", "Amount");
        (Fund fund, int year) = (valuation.Fund!, valuation.Date.Year);
        exhibit.Add("Market value", "", "", Cell.Money(fund.Market));
        if (fund.Receivable is not null)
        {
            exhibit.Add("Contributions receivable, discounted", "", "", Cell.Money(assets.Receivable));
        }

        foreach (DeferredGain gain in fund.Gains)
        {
            exhibit.Add(Invariant($"Less deferred from {gain.Year}"), Cell.Money(gain.Amount), Cell.Percent(gain.ShareDeferred(year)), Cell.Money(-gain.Deferred(year)));
        }

        if (fund.Corridor is { } corridor)
        {
            exhibit.Add("Adjustment for the corridor", "", "", Cell.Money(assets.Actuarial - (assets.Market - assets.Deferred)));
            exhibit.Notes.Add(Invariant($"A value outside {corridor.Low * 100:0.#}% to {corridor.High * 100:0.#}% of market is moved {(corridor.Halfway ? "halfway " : "")}to that limit."));
        }

        exhibit.Total("Actuarial value", "", "", Cell.Money(assets.Actuarial));
        return exhibit;
    }

    public static Exhibit Layers(FundingResult funding, Economy economy)
    {
        var exhibit = new Exhibit("Amortization layers", "Year", "Layer", "Method", "Years left", "Balance", "Payment");
        foreach (Layer layer in funding.Layers)
        {
            string method = layer.FixedPayment is not null ? "fixed payment" : (layer.Amortization.LevelPercent ? "level percent" : "level dollar") + (layer.Amortization.Open ? ", open" : "");
            exhibit.Add(Cell.Year(layer.Year), layer.Name, method, Cell.Of(Unit.Number, layer.Amortization.Years), Cell.Money(layer.Balance), Cell.Money(layer.Payment(economy)));
        }

        exhibit.Total("All", "", "", "", Cell.Money(funding.Uaal), Cell.Money(funding.Contribution.Amortization));
        exhibit.Notes.Add("Payments are at the start of the year. A gain is negative.");
        return exhibit;
    }

    public static Exhibit Contribution(FundingResult funding, FundingPolicy policy, Economy economy)
    {
        Contribution[] years = funding.NextYear is { } next ? [funding.Contribution, next] : [funding.Contribution];
        var exhibit = new Exhibit("Employer contribution", ["", "Coming year", "Of payroll", .. years.Length > 1 ? (string[])["Next year", "Of payroll"] : []]) { IsKey = true };
        double toPayment = Interest.Accumulation(economy.Interest, policy.Timings[0].Years);
        Add("Normal cost", year => year.NormalCost);
        Add("Less member contributions", year => -year.MemberContributions);
        Add("Amortization", year => year.Amortization);
        Add("Payment on the coming year's shortfall", year => year.Shortfall);
        Add("Expenses", year => year.Expenses);
        Add("Less other revenue", year => -year.OtherRevenue);
        Add("Surplus that is not paid back", year => Math.Max(-year.AtStart, 0));
        foreach (PaymentTiming timing in policy.Timings)
        {
            exhibit.Total([$"Contribution, {timing.Name}", .. years.SelectMany(year => Pair(year.At(timing, economy.Interest), year, policy.Round))]);
        }

        exhibit.Add(["Payroll", .. years.SelectMany(year => (Cell[])[Cell.Money(year.Payroll), ""])]);
        exhibit.Notes.Add($"The parts are at the time of payment: {policy.Timings[0].Name}.");
        if (policy.Lag is { } lag)
        {
            exhibit.Notes.Add(Invariant($"The rate in force for the coming year is {lag.RateInForce * 100:0.00}%, which leaves a {(funding.Shortfall < 0 ? "surplus" : "shortfall")} of ${Math.Abs(funding.Shortfall):N0}."));
        }

        return exhibit;

        void Add(string name, Func<Contribution, double> atStart)
        {
            if (years.Any(year => atStart(year) != 0))
            {
                exhibit.Add([name, .. years.SelectMany(year => Pair(atStart(year) * toPayment, year, rate => rate))]);
            }
        }

        static Cell[] Pair(double amount, Contribution year, Func<double, double> round) => [Cell.Money(amount), Cell.Percent(round(amount / year.Payroll))];
    }
}
