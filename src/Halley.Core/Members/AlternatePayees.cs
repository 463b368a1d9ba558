using Halley.Core.Formulas;

namespace Halley.Core.Members;

/// <summary>
/// Gives each alternate payee the age, sex and status of the member named in <c>payee_of</c>. The member is the other life
/// of the payee's row, as a beneficiary is of a member's, and is kept in the same columns.
/// </summary>
internal static class AlternatePayees
{
    public static void Link(Census census, Faults faults)
    {
        if (!census.Gives("payee_of"))
        {
            return;
        }

        double[] status = census["status"], payeeOf = census["payee_of"], age = census["age"], sex = census["sex"];
        List<int> payees = census.Where(row => !double.IsNaN(payeeOf[row]));
        Dictionary<int, int> memberOf = MembersOf(payees, census);
        double[] otherAge = census.Writable("beneficiary_age", Kind.Number), otherSex = census.Writable("beneficiary_sex", Kind.Text);
        double[] otherStatus = census.Writable(DerivedColumns.MemberStatus, Kind.Text);
        foreach (int payee in payees)
        {
            string id = census.Texts.Text(payeeOf[payee]);
            int member = memberOf[payee];
            if (status[payee] != (int)Status.AlternatePayee)
            {
                faults.Add(census.Fault(payee, "has a payee_of, but is not an alternate payee.", "Give the row the status 'alternate payee', or empty that cell."));
            }
            else if (member < 0 || status[member] == (int)Status.AlternatePayee)
            {
                faults.Add(census.Fault(payee, $"is the payee of {Spelling.Quote(id)}, who is not a member in the census.", "Correct the ID, or empty that cell if the member has died."));
            }
            else
            {
                otherAge[payee] = age[member];
                otherSex[payee] = sex[member];
                otherStatus[payee] = status[member];
            }
        }
    }

    /// <summary>For each of some payees, the row of the member whom it names, or -1.</summary>
    public static Dictionary<int, int> MembersOf(IReadOnlyList<int> payees, Census census)
    {
        double[] payeeOf = census["payee_of"];
        string? IdFor(int payee) => double.IsNaN(payeeOf[payee]) ? null : census.Texts.Text(payeeOf[payee]);
        Dictionary<string, int> rowOf = RowsOf(payees.Select(IdFor).OfType<string>(), census);
        return payees.ToDictionary(payee => payee, payee => IdFor(payee) is { } id ? rowOf[id] : -1);
    }

    // The row of each of some IDs, or -1. A text column does not keep letter case, so neither does this.
    private static Dictionary<string, int> RowsOf(IEnumerable<string> ids, Census census)
    {
        Dictionary<string, int> rows = ids.Distinct().ToDictionary(id => id, _ => -1, StringComparer.OrdinalIgnoreCase);
        Dictionary<string, int>.AlternateLookup<ReadOnlySpan<char>> bySpan = rows.GetAlternateLookup<ReadOnlySpan<char>>();
        for (int row = 0; row < census.Count; row++)
        {
            if (bySpan.ContainsKey(census.Ids.Span(row)))
            {
                bySpan[census.Ids.Span(row)] = row;
            }
        }

        return rows;
    }
}
