using Halley.Core.Forecasts.Settings;
using Halley.Core.Formulas;
using Halley.Core.Liabilities;
using Halley.Core.Members;
using Halley.Core.Plans;

namespace Halley.Core.Forecasts;

/// <summary>
/// Adds future members to a program's flows. They join at the start of each year. The profile is valued at every tenth
/// year's date, and the years between blend the two nearest, so that improvement, trend and indexed limits are allowed for.
/// </summary>
internal static class NewEntrants
{
    private const int Apart = 10;

    /// <param name="flows">By cost group.</param>
    /// <param name="profile">The plan, and the census that the entrants are taken from.</param>
    /// <param name="hiring">How many join.</param>
    /// <param name="years">The years of the forecast.</param>
    /// <param name="context">How the work is done.</param>
    public static void Add(GroupFlows[] flows, BoundCensus profile, Hiring hiring, int years, RunContext context)
    {
        CensusValuation[] valued = [.. Enumerable.Range(0, ((years + Apart - 1) / Apart) + 1).Select(at => Value(profile, hiring, at * Apart, context))];
        (double heads, double pay) = (flows.Sum(group => group.Actives[0]), flows.Sum(group => group.Pay[0]));
        for (int year = 1; year <= years; year++)
        {
            // Each of the two valuations has its share of the year's entrants, at the pay of the year.
            (CensusValuation Entrants, double Share, double Raise)[] blend =
            [
                .. valued.Select((each, at) => (each, 1 - (Math.Abs(year - (at * Apart)) / (double)Apart), Math.Pow(1 + hiring.PayGrowth, year - (at * Apart)))).Where(each => each.Item2 > 0),
            ];
            double joining = hiring.PayrollGrowth is { } growth
                ? ((pay * Math.Pow(1 + growth, year)) - flows.Sum(group => group.Pay[year])) / blend.Sum(each => each.Share * each.Raise * each.Entrants.Segments.Sum(totals => totals.Pay[0]))
                : (heads * Math.Pow(1 + hiring.HeadCountGrowth, year)) - flows.Sum(group => group.Actives[year]);
            foreach ((CensusValuation entrants, double share, double raise) in joining > 0 ? blend : [])
            {
                foreach (GroupYears part in entrants.YearsByGroup(context))
                {
                    flows[part.Group].Add(part, year, joining * share, raise);
                }
            }
        }
    }

    // One entrant in all, as a mixture of the profile's members as they were at hire.
    private static CensusValuation Value(BoundCensus profile, Hiring hiring, int yearsOn, RunContext context)
    {
        (Census from, Plan plan) = (profile.Census, profile.Plan with { ValuationDate = profile.Plan.ValuationDate.AddYears(yearsOn), LeaversReplaced = false });
        (double[] status, double[] service) = (from["status"], from["service"]);
        int[] rows = [.. Enumerable.Range(0, from.Count).Where(member => status[member] == (int)Status.Active && (hiring.Profile is not null || service[member] < hiring.HiredWithin))];
        double weight = rows.Sum(member => from["weight"][member]);
        if (weight == 0)
        {
            throw new InputException(hiring.Place, "There are no recent hires for new entrants to be like.", "Raise 'hired_within', or give a 'profile' with active members in it.");
        }

        var ids = new TextList();
        Array.ForEach(rows, member => ids.Add($"entrant like {from.Ids[member]}"));
        var census = new Census(ids, from.Texts, member => from.PlaceOf(rows[member])) { Unread = from.Unread };
        foreach (CensusColumn column in from.Columns)
        {
            census.Set(column with { Values = [.. rows.Select(member => AtHire(column.Name, column.Values[member], Math.Floor(service[member])))] });
        }

        if (hiring.Tier is { } tier)
        {
            census.Fill("tier", Kind.Text, plan.Tiers.Any(each => each.Name == tier) ? census.Texts.Code(tier)
                : throw new InputException(hiring.Place, $"There is no tier {Spelling.Quote(tier)}.", Spelling.Suggest(tier, plan.Tiers.Select(each => each.Name))));
        }

        return CensusValuation.Run(profile.With(plan, census), new Faults(), new RunOptions(context) { FlowsByGroup = true });

        double AtHire(string column, double value, double served) => column switch
        {
            "age" or CensusRules.ExactAge or "beneficiary_age" => value - served,
            "birth_date" or "beneficiary_birth_date" => value + Math.Round((yearsOn + served) * 365.25),
            "hire_date" => plan.ValuationDate.DayNumber,
            "service" or "eligibility_service" or DerivedColumns.YearsSinceHire => 0,
            _ when plan.Tiers.Any(each => each.EarlierService.Any(earlier => earlier.Word == column)) => 0,
            "salary" => value * Math.Pow(1 + hiring.PayGrowth, yearsOn),
            "weight" => value / weight,
            _ when column.StartsWith("salary_", StringComparison.Ordinal) || column.StartsWith("drop_", StringComparison.Ordinal) => double.NaN,
            _ => plan.Tiers.Any(each => each.Accounts.ContainsKey(column)) ? 0 : value,
        };
    }
}
