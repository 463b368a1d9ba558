using Halley.Core.Assets;
using Halley.Core.Funding;
using Halley.Core.Valuations;
using Halley.Reports.Documents;

namespace Halley.Reports.Valuations;

/// <summary>How the membership and the fund have grown over the years.</summary>
internal static class PastYearsExhibits
{
    public static void AddMembers(Report report, ProgramResult program, DateOnly date)
    {
        var now = new PastValuation(date, program.MembersByStanding());
        foreach ((string name, double count) in now.Figures)
        {
            report.Figure($"{program.Program.Name}.{name.Replace('_', '.')}", count);
        }

        var exhibit = new Exhibit("Members over time", "Year", "Active", "Deferred or due a refund", "Pensioners", "Others for each active") { Chart = new Chart(ChartKind.Lines, 0, [1, 2, 3]) };
        foreach (PastValuation past in program.Program.History.Append(now).Where(IsCounted))
        {
            double[] counts = Array.ConvertAll(PastValuation.Standings, name => past[name]);
            exhibit.Add([Cell.Year(past.Date.Year), .. counts.Select(count => Cell.Count(count)), Cell.Factor((counts[1] + counts[2]) / counts[0])]);
        }

        report.Exhibits.AddRange(program.Program.History.Any(IsCounted) ? [exhibit] : []);

        static bool IsCounted(PastValuation past) => Array.Exists(PastValuation.Standings, name => past[name] >= 0);
    }

    public static void AddFund(Report report, string what, FundYear last, double actuarial, int year)
    {
        PastFlows[] years = [.. last.Earlier.Append(last.Ending(year, actuarial)).OrderBy(past => past.Year)];
        var exhibit = new Exhibit($"Development of {what}", "Year", "Employer contributions", "Members' and other", "Investment income", "Benefits", "Expenses", "Actuarial value")
        {
            Chart = new Chart(ChartKind.Lines, 0, [1, 3, 4]),
        };
        foreach (PastFlows past in years)
        {
            double? start = past.Year == year ? last.Actuarial : Array.Find(years, before => before.Year == past.Year - 1)?.Actuarial;
            exhibit.Add(Cell.Year(past.Year), Cell.Money(past.EmployerContributions), Cell.Money(past.MemberContributions + past.OtherRevenue),
                Cell.Money(past.Actuarial - start - past.NetFlow), Cell.Money(past.Benefits), Cell.Money(past.Expenses), Cell.Money(past.Actuarial));
        }

        exhibit.Notes.Add("Investment income is on actuarial value. It is what the cash flows leave of the change in value, so it needs the year before.");
        report.Exhibits.AddRange(last.Earlier.Count > 0 ? [exhibit] : []);
    }
}
