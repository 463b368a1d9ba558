using Halley.Core.Amortization;
using Halley.Core.Assets;
using Halley.Core.Contributions;
using Halley.Core.Funding;
using Halley.Core.Valuations;
using Halley.Reports.Documents;

namespace Halley.Reports.Valuations;

/// <summary>How the assets, the unfunded liability and the rate came from last year's.</summary>
internal static class YearExhibits
{
    public static void AddTo(Report report, ProgramResult program, ValuationResult result)
    {
        (string name, Fund? fund, int year) = (program.Program.Name, result.Valuation.Fund, result.Valuation.Date.Year);
        if (ReferenceEquals(program, result.First) && fund?.LastYear is { } whole && result.Fund is { } value)
        {
            Assets(report, "the fund", fund.Shares.Count > 0 ? "assets" : $"{name}.assets", whole, value, year);
        }

        if (program.Program.LastYear?.Assets is { } own && !ReferenceEquals(own, fund?.LastYear) && program.Assets is { } part)
        {
            Assets(report, "the program's assets", $"{name}.assets", own, part, year);
        }

        if (program is { Development: { } development, Uaal: { } uaal })
        {
            Change[] sources = [.. development.Sources, .. UaalDevelopment.Together(program.ScenarioChanges?.SelectMany(changes => changes) ?? [])];
            var rest = new Change("All other experience", Source.Experience, uaal - development.Expected - sources.Sum(change => change.Amount));
            Unfunded(report, name, development, sources, rest, uaal);
            if (development.Last.Rate is { } last && program.Funding is { Contribution.Payroll: > 0 } funding)
            {
                Rate(report, name, last, funding, [.. sources, rest]);
            }
        }
    }

    private static void Assets(Report report, string what, string prefix, FundYear last, AssetValue now, int year)
    {
        var exhibit = new Exhibit($"Reconciliation of {what}", "", "Market value", "Actuarial value");
        Add("A year ago", null, (start, _) => start);
        Add("Employer contributions", null, (_, _) => last.EmployerContributions);
        Add("Member contributions", null, (_, _) => last.MemberContributions);
        Add("Other revenue", null, (_, _) => last.OtherRevenue);
        Add("Benefits and refunds", null, (_, _) => 0 - last.Benefits);
        Add("Expenses", null, (_, _) => 0 - last.Expenses);
        Add("Investment income", "income", last.Income);
        exhibit.Total("Now", Cell.Money(now.Market), Cell.Money(now.Actuarial));
        Add("Expected at the assumed return", "expected", (start, _) => last.Expected(start));
        Add("Investment gain", "gain", (start, end) => end - last.Expected(start));
        exhibit.Notes.Add("Investment income is what the cash flows leave of the change in value.");

        YearReturn[] years = [new(year, last.Return(last.Market, now.Market), last.Return(last.Actuarial, now.Actuarial)), .. last.Returns.OrderByDescending(past => past.Year)];
        var returns = new Exhibit($"Rates of return on {what}", "Year", "Market value", "Actuarial value");
        Array.ForEach(years, past => returns.Add(Cell.Year(past.Year), Cell.Percent(past.Market), Cell.Percent(past.Actuarial)));
        report.Figure($"{prefix}.market.return", years[0].Market);
        report.Figure($"{prefix}.actuarial.return", years[0].Actuarial);
        foreach (int count in ((int[])[3, 5, 10, 15, 20, 25, 30, years.Length]).Distinct().Order().Where(count => count > 1 && count <= years.Length && years[count - 1].Year == year - count + 1))
        {
            double Average(Func<YearReturn, double> rate) => Math.Pow(years.Take(count).Aggregate(1.0, (product, past) => product * (1 + rate(past))), 1.0 / count) - 1;
            returns.Total(Invariant($"Average of {count} years"), Cell.Percent(Average(past => past.Market)), Cell.Percent(Average(past => past.Actuarial)));
            report.Figure(Invariant($"{prefix}.market.return.{count}_years"), Average(past => past.Market));
            report.Figure(Invariant($"{prefix}.actuarial.return.{count}_years"), Average(past => past.Actuarial));
        }

        returns.Notes.Add("A return is the income over the average amount invested. Averages are geometric, and need every year.");
        report.Exhibits.AddRange([exhibit, returns]);
        PastYearsExhibits.AddFund(report, what, last, now.Actuarial, year);

        void Add(string name, string? key, Func<double, double, double> amount)
        {
            (double market, double actuarial) = (amount(last.Market, now.Market), amount(last.Actuarial, now.Actuarial));
            exhibit.Add(name, Cell.Money(market), Cell.Money(actuarial));
            report.Figure($"{prefix}.market.{key}", key is null ? null : market);
            report.Figure($"{prefix}.actuarial.{key}", key is null ? null : actuarial);
        }
    }

    private static void Unfunded(Report report, string program, UaalDevelopment development, Change[] sources, Change rest, double uaal)
    {
        LastYear last = development.Last;
        var exhibit = new Exhibit("Development of the unfunded liability", "", "Amount");
        exhibit.Add("A year ago", Cell.Money(last.Uaal));
        exhibit.Add("Normal cost and expenses", Cell.Money(last.NormalCost));
        exhibit.Add("Expected contributions", Cell.Money(0 - last.ExpectedContributions));
        exhibit.Add("Interest", Cell.Money(development.Interest));
        exhibit.Total("Expected", Cell.Money(development.Expected));
        Array.ForEach([.. sources, rest], change => exhibit.Add(change.Name, Cell.Money(change.Amount)));
        exhibit.Chart = new Chart(ChartKind.Waterfall, 0, [1]) { Rows = [.. Enumerable.Range(exhibit.Rows.Count - sources.Length - 1, sources.Length + 1)], Measure = "Change in the unfunded liability" };
        exhibit.Total("Actual less expected", Cell.Money(uaal - development.Expected));
        exhibit.Total("Actual", Cell.Money(uaal));
        exhibit.Notes.Add(Invariant($"A gain is negative. Interest is {last.Interest.Rate * 100:0.00#}%, {(last.Interest.IsSimple ? "simple" : "compound")} within the year, with contributions due after {last.ExpectedPaid:0.###} of it."));
        exhibit.Notes.AddRange(development.Measured.Except(development.Sources).Select(change => Invariant($"{change.Name}: the cash flows give {change.Amount:N0}, but the amount that was stated is used.")));
        report.Exhibits.Add(exhibit);
        report.Figure($"{program}.uaal.expected", development.Expected);
        report.Figure($"{program}.uaal.interest", development.Interest);
        report.Figure($"{program}.uaal.change", uaal - development.Expected);
        report.Figure($"{program}.uaal.change.rest", rest.Amount);
        foreach (IGrouping<Source, Change> same in sources.GroupBy(change => change.Source))
        {
            report.Figure($"{program}.uaal.change.{RateReconciliation.KeyOf(Core.Spelling.Words(same.Key.ToString()))}", same.Sum(change => change.Amount));
        }
    }

    private static void Rate(Report report, string program, LastRate last, FundingResult funding, Change[] sources)
    {
        RateEffect[] known = [.. RateReconciliation.Effects(last, funding, sources)];
        RateEffect[] effects = [.. known, new("Not explained above", "rest", funding.Due.Rate - last.ContributionRate - known.Sum(effect => effect.Rate))];
        var exhibit = new Exhibit("Reconciliation of the contribution rate", "", "Rate of payroll");
        exhibit.Add("A year ago", Cell.Percent(last.ContributionRate));
        Array.ForEach(effects, effect => exhibit.Add(effect.Name, Cell.Percent(effect.Rate)));
        exhibit.Total("Now", Cell.Percent(funding.Due.Rate));
        exhibit.Notes.Add("A source's effect is its first payment under the program's policy. The last line has all else, such as new payments on older layers, expenses, floors and rounding.");
        report.Exhibits.Add(exhibit);
        foreach (IGrouping<string, RateEffect> same in effects.GroupBy(effect => effect.Key))
        {
            report.Figure($"{program}.rate_change.{same.Key}", same.Sum(effect => effect.Rate));
        }
    }
}
