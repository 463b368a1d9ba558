namespace Halley.Core.Members;

/// <summary>Warns of what is unlikely in a census: once for each kind, with its count and first few rows.</summary>
internal static class CensusDoubts
{
    private const int Named = 3;
    private const string Dates = "Check the dates, age and service.", Amounts = "Check that it is a year's, in dollars; if not, say so under 'amounts'.";

    // In the order of the bits of Doubts.
    private static readonly string[] Kinds =
    [
        "aged over 110", "active, and aged under 16 or over 90", "service that began before age 14", "a salary under 1,000 or over 1,000,000", "a benefit over 500,000", "retired, and aged under 35",
    ];

    private static readonly string[] Remedies = [Dates, Dates, Dates, Amounts, Amounts, "Check the age and status."];

    public static void Check(Census census, Faults faults)
    {
        double[] status = census["status"], ages = census[CensusRules.ExactAge], service = census["service"], salary = census["salary"], benefit = census["benefit"];
        List<int>?[] found = new List<int>?[Kinds.Length];
        List<int> asFound = [];
        foreach (int member in census.Where(member => Doubts(member) != 0))
        {
            for (int kind = 0, doubts = Doubts(member); kind < Kinds.Length; kind++)
            {
                if ((doubts & (1 << kind)) != 0)
                {
                    if (found[kind] is null)
                    {
                        asFound.Add(kind);
                    }

                    (found[kind] ??= []).Add(member);
                }
            }
        }

        foreach (int doubt in asFound)
        {
            (string kind, string remedy, List<int> members) = (Kinds[doubt], Remedies[doubt], found[doubt]!);
            string first = string.Join(", ", members.Take(Named).Select(census.Describe)) + (members.Count > Named ? ", ..." : "");
            faults.Warn(new Fault(census.PlaceOf(members[0]), Invariant($"Unlikely in {members.Count:N0} {(members.Count == 1 ? "row" : "rows")}: {kind}. See {first}{(members.Count > Named ? "" : ".")}"), remedy)
            {
                Rows = members.Select(member => new Fault(census.PlaceOf(member), $"Unlikely: {kind}.", remedy) { Member = census.Ids[member] }),
            });
        }

        // Each test starts with what is rare, so that the processor can foresee it.
        int Doubts(int member)
        {
            double age = ages[member], entry = age - service[member], pay = salary[member];
            return (age is > 110 and < Limits.LastAge + 0.49 ? 1 : 0)
                | (age is < 16 or > 90 && status[member] == (int)Status.Active ? 2 : 0)
                | (entry is < 14 and >= 0 && status[member] == (int)Status.Active && age is >= 16 and <= 90 ? 4 : 0)
                | (pay is (< 1_000 and >= 0) or > 1_000_000 && status[member] == (int)Status.Active ? 8 : 0)
                | (benefit[member] > 500_000 && status[member] != (int)Status.Active ? 16 : 0)
                | ((age < 35) & (status[member] == (int)Status.Retired) ? 32 : 0);
        }
    }
}
