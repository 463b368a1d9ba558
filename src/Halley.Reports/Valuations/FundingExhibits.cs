using Halley.Core.Amortization;
using Halley.Core.Assets;
using Halley.Core.Contributions;
using Halley.Core.Funding;
using Halley.Core.Valuations;
using Halley.Reports.Documents;

namespace Halley.Reports.Valuations;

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
        foreach (FundShare share in fund.Shares)
        {
            exhibit.Add(Invariant($"Of which {share.Program}, {share.OfActuarial * 100:0.00}%"), "", "", Cell.Money(assets.Part(share).Actuarial));
        }

        return exhibit;
    }

    public static Exhibit Layers(FundingResult funding, int group)
    {
        (GroupFunding own, string name) = (funding.Groups[group], funding.Step.Policy.Groups[group].Name);
        var exhibit = new Exhibit(name.Length == 0 ? "Amortization layers" : $"Amortization layers: {name}", "Year", "Layer", "Method", "Years left", "Balance", "Payment");
        foreach (Layer layer in own.Layers)
        {
            string method = layer.FixedPayment is not null ? "fixed payment" : (layer.Amortization.LevelPercent ? "level percent" : "level dollar") + (layer.Amortization.Open ? ", open" : "");
            exhibit.Add(Cell.Year(layer.Year), layer.Name, method, Cell.Of(Unit.Number, layer.Amortization.Years), Cell.Money(layer.Balance), Cell.Money(layer.Payment(funding.Step.Factors)));
        }

        exhibit.Total("All", "", "", "", Cell.Money(own.Amortized), Cell.Money(own.Contribution.Amortization));
        exhibit.Notes.Add("Payments are at the start of the year. A gain is negative.");
        return exhibit;
    }

    public static Exhibit Contribution(FundingResult funding)
    {
        (FundingStep step, FundingPolicy policy) = (funding.Step, funding.Step.Policy);
        Contribution[] years = funding.NextYear is { } next ? [funding.Contribution, next] : [funding.Contribution];
        var exhibit = new Exhibit("Employer contribution", ["", "Coming year", "Of payroll", .. years.Length > 1 ? (string[])["Next year", "Of payroll"] : []]) { IsKey = true };
        Add("Normal cost", year => year.NormalCost);
        Add("Less member contributions", year => -year.MemberContributions);
        Add("Picked up for members, while fully funded", year => year.PickUp);
        Add("Amortization", year => year.Amortization, year => year.InDollars);
        Add("Payment on the coming year's shortfall", year => year.Shortfall);
        Add("Expenses", year => year.Expenses);
        Add("Less other revenue", year => -year.OtherRevenue);
        Add("Put off by the phase-in", year => -year.PutOff);
        Add(policy.FloorAtNormalCost ? "To reach the floor at the normal cost" : "Surplus that is not paid back", year => year.ToFloor);
        Add("Difference made by the fixed rate", year => year.ToFixedRate);
        for (int timing = 0; timing < policy.Timings.Count; timing++)
        {
            exhibit.Total([$"Contribution, {policy.Timings[timing].Name}", .. years.SelectMany(year => Pair(step.Due(year, timing)))]);
        }

        if (funding.ExtraPayments != 0)
        {
            exhibit.Add("Paid as well, under side schedules", Cell.Money(funding.ExtraPayments));
        }

        exhibit.Add(["Payroll", .. years.SelectMany(year => (Cell[])[Cell.Money(year.Payroll), ""])]);
        exhibit.Notes.Add($"The parts are at the time of payment: {policy.Timings[0].Name}.");
        if (policy.PayrollGrowsToPayment)
        {
            exhibit.Notes.Add("Rates are on the payroll as grown to the time of payment. What a group is billed in dollars is put over the payroll as it stands.");
        }

        if (funding.State.Lag is { } lag)
        {
            exhibit.Notes.Add(Invariant($"The rate in force for the coming year is {lag.RateInForce * 100:0.00}%, which leaves a {(funding.Shortfall < 0 ? "surplus" : "shortfall")} of ${Math.Abs(funding.Shortfall):N0}."));
        }

        return exhibit;

        void Add(string name, Func<Contribution, double> atStart, Func<Contribution, double>? inDollars = null)
        {
            if (years.Any(year => atStart(year) != 0))
            {
                exhibit.Add([name, .. years.SelectMany(year => Pair(step.Times[0].Of(atStart(year), year.Payroll, inDollars?.Invoke(year) ?? 0)))]);
            }
        }
    }

    public static Exhibit Schedule(SideSchedule schedule)
    {
        var exhibit = new Exhibit($"Side schedule: {schedule.Name}", "Year", "Balance", "Paid within the contribution", "Paid on top of it");
        foreach (ScheduleYear year in schedule.Years)
        {
            exhibit.Add(Cell.Year(year.Year), Cell.Money(year.Balance), Cell.Money(year.Included), Cell.Money(year.Extra));
        }

        exhibit.Notes.Add("Balances and payments are at the start of each year.");
        return exhibit;
    }

    public static Cell[] Pair(Cost cost) => [Cell.Money(cost.Dollars), Cell.Percent(cost.Rate)];
}
