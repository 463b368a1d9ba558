using System.Runtime.CompilerServices;

namespace Halley.Core.Members;

/// <summary>Warns of what is unlikely in a census: once for each kind, with its count and first few rows.</summary>
internal static class CensusDoubts
{
    private const int Named = 3;
    private const string Dates = "Check the dates, age and service.", Amounts = "Check that it is a year's, in dollars; if not, say so under 'amounts'.";

    [MethodImpl(Hot.Path)]
    public static void Check(Census census, Faults faults)
    {
        double[] status = census["status"], age = census[CensusRules.ExactAge], service = census["service"], salary = census["salary"], benefit = census["benefit"];
        var found = new OrderedDictionary<(string Kind, string Remedy), List<int>>();
        for (int member = 0; member < census.Count; member++)
        {
            if (age[member] is > 110 and < Limits.LastAge + 0.49)
            {
                Add(member, "aged over 110", Dates);
            }

            if (status[member] == (int)Status.Active)
            {
                if (age[member] is < 16 or > 90)
                {
                    Add(member, "active, and aged under 16 or over 90", Dates);
                }
                else if (age[member] - service[member] is >= 0 and < 14)
                {
                    Add(member, "service that began before age 14", Dates);
                }

                if (salary[member] is (>= 0 and < 1_000) or > 1_000_000)
                {
                    Add(member, "a salary under 1,000 or over 1,000,000", Amounts);
                }
            }
            else if (benefit[member] > 500_000)
            {
                Add(member, "a benefit over 500,000", Amounts);
            }

            if (status[member] == (int)Status.Retired && age[member] < 35)
            {
                Add(member, "retired, and aged under 35", "Check the age and status.");
            }
        }

        foreach (((string kind, string remedy), List<int> members) in found)
        {
            string first = string.Join(", ", members.Take(Named).Select(census.Describe)) + (members.Count > Named ? ", ..." : "");
            faults.Warn(new Fault(census.PlaceOf(members[0]), Invariant($"Unlikely in {members.Count:N0} {(members.Count == 1 ? "row" : "rows")}: {kind}. See {first}{(members.Count > Named ? "" : ".")}"), remedy)
            {
                Rows = members.Select(member => new Fault(census.PlaceOf(member), $"Unlikely: {kind}.", remedy) { Member = census.Ids[member] }),
            });
        }

        void Add(int member, string kind, string remedy)
        {
            if (!found.TryGetValue((kind, remedy), out List<int>? members))
            {
                found[(kind, remedy)] = members = [];
            }

            members.Add(member);
        }
    }
}
