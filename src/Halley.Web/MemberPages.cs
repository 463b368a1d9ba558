using System.Globalization;
using Halley.Core;
using Halley.Core.Liabilities;
using Halley.Core.Members;
using Halley.Core.Valuations;
using Halley.Reports.Documents;
using Halley.Reports.Explanations;
using Halley.Reports.Valuations;

namespace Halley.Web;

/// <summary>From a total to its groups, to a group's members, to one member's years.</summary>
internal static class MemberPages
{
    private const int PerPage = 100;

    public static Report Of(Valuation valuation, IReadOnlyDictionary<string, string> query, RunContext context)
    {
        Census census = valuation.Census?.Census ?? throw new InputException(new Place("Members"), "The liabilities are given, so there are no members.", "Value a census.");
        if (query.GetValueOrDefault("member") is { Length: > 0 } id)
        {
            return census.Ids.IndexOf(id) is >= 0 and var member ? ExplanationReport.Of(valuation, member)
                : throw new InputException(new Place("Members"), $"There is no member {Spelling.Quote(id)}.", "Choose one from a group.");
        }

        var report = Report.For(valuation, "Members");
        BenefitProgram[] programs = [.. valuation.Programs.Where(program => program.Census is not null)];
        var faults = new Faults();
        CensusValuation[] valued = Array.ConvertAll(programs, program => program.ValueMembers(program.Census!, faults, context, byMember: true));
        report.Warnings.AddRange([.. faults.Warnings.Select(warning => warning.ToString()).Except(report.Warnings)]);
        int chosen = Array.FindIndex(programs, program => program.Name == query.GetValueOrDefault("program"));
        report.Exhibits.AddRange(chosen >= 0 && Number("group") is { } group && group < valued[chosen].ByGroup().Count()
            ? [Members(programs[chosen], valued[chosen], group, Number("page") ?? 0)] : programs.Zip(valued, Groups));
        return report;

        int? Number(string key) => int.TryParse(query.GetValueOrDefault(key), NumberStyles.None, CultureInfo.InvariantCulture, out int number) && number < Limits.Members / PerPage ? number : null;
    }

    private static string Name(BenefitProgram program, GroupLiability part)
    {
        TierModel model = part.Segment.Model;
        string?[] words = [model.Tier.Name, model.IsInDrop ? "in DROP" : Census.StatusNames[(int)model.Status], program.Policy?.Groups[part.Group].Name];
        return string.Join(", ", words.Where(word => word?.Length > 0).Distinct());
    }

    private static Exhibit Groups(BenefitProgram program, CensusValuation valued)
    {
        var exhibit = new Exhibit($"The {program.Name} liability by group", "Group", "Members", "Value of benefits", "Accrued liability", "Normal cost");
        static Cell[] Cells(string name, Liability part) => [name, Cell.Count(part.Members), Cell.Money(part.Pvb), Cell.Money(part.Aal), Cell.Money(part.NormalCost)];
        exhibit.Rows.AddRange(valued.ByGroup().Select((part, at) =>
            new Row(Cells(Name(program, part), part.Liability)) { Link = Invariant($"view=members&program={program.Name}&group={at}") }));
        Liability[] outside = [.. program.Balances.Select(balance => Liability.Owed(balance.Status, balance.Amount))];
        exhibit.Rows.AddRange(outside.Zip(program.Balances, (owed, balance) => new Row(Cells(balance.Name, owed))));
        exhibit.Total(Cells("All", valued.Total + Liability.Sum(outside)));
        return exhibit;
    }

    private static Exhibit Members(BenefitProgram program, CensusValuation valued, int group, int page)
    {
        (GroupLiability part, Census census, MemberResults results) = (valued.ByGroup().ElementAt(group), valued.Bound.Census, valued.Members!);
        int[] members = Array.FindAll(part.Segment.Members, member => valued.Bound.GroupOf(member) == part.Group);
        var exhibit = new Exhibit($"{Name(program, part)}: largest {program.Name} liability first", "Member", "Age", "Service", "Salary", "Pension", "Accrued liability", "Normal cost");
        foreach (int member in members.OrderByDescending(member => results.Aal[member]).Skip(page * PerPage).Take(PerPage))
        {
            Cell[] cells = [census.Ids[member], Cell.Count(census["age"][member]), Cell.Years(census["service"][member]), Cell.Money(census["salary"][member]), Cell.Money(census["benefit"][member])];
            exhibit.Rows.Add(new Row([.. cells, Cell.Money(results.Aal[member]), Cell.Money(results.NormalCost[member])]) { Link = $"view=members&member={Uri.EscapeDataString(census.Ids[member])}" });
        }

        exhibit.Rows.AddRange(members.Length > (page + 1) * PerPage ? [new Row(["More members"]) { Link = Invariant($"view=members&program={program.Name}&group={group}&page={page + 1}") }] : []);
        return exhibit;
    }
}
