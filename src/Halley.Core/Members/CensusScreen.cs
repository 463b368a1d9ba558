using System.Runtime.CompilerServices;

namespace Halley.Core.Members;

/// <summary>Finds what is impossible in a census.</summary>
internal static class CensusScreen
{
    private const int MostListed = 10_000;

    /// <param name="census">The census, after its rules.</param>
    /// <param name="tiers">The plan's tiers.</param>
    /// <param name="faults">Takes the faults. A row that already has one is not blamed again for the value it lacks.</param>
    [MethodImpl(Hot.Path)]
    public static void Check(Census census, IReadOnlyList<string> tiers, Faults faults)
    {
        HashSet<Place> blamed = [.. faults.Errors.Select(fault => fault.Place with { Column = 0 })];
        int found = 0;
        List<(int Member, string Cause, string Remedy)> unlisted = [];
        foreach ((int first, int again) in census.Ids.Duplicates())
        {
            if (census.Ids[again].Length > 0)
            {
                Add(again, $"is also at {census.PlaceOf(first)}.", "Remove one row, or give each record its own ID.");
            }
        }

        double[] status = census["status"], sex = census["sex"], tier = census["tier"], age = census[CensusRules.ExactAge], service = census["service"];
        int[] tierCodes = [.. tiers.Select(census.Texts.Code)];
        bool[] isTier = new bool[census.Texts.Count];
        Array.ForEach(tierCodes, code => isTier[code] = true);
        double[] weight = census["weight"], born = census["birth_date"], hired = census["hire_date"], retired = census["retirement_date"];
        for (int member = 0; member < census.Count; member++)
        {
            Need(member, status, "status");
            Need(member, weight, "weight");
            Need(member, tier, "tier");
            if (!double.IsNaN(tier[member]) && !isTier[(int)tier[member]])
            {
                string name = census.Texts.Text(tier[member]);
                Add(member, $"is in the tier {Spelling.Quote(name)}, which the plan does not have.", Spelling.Suggest(name, tiers));
            }

            // A refund needs only its balance.
            if (status[member] != (int)Status.Refund)
            {
                Need(member, age, "birth_date or age");
                Need(member, sex, "sex");
            }

            if (status[member] == (int)Status.Active)
            {
                Need(member, service, "hire_date or service");
            }

            if (age[member] > Limits.LastAge + 0.49)
            {
                Add(member, Invariant($"is aged {age[member]:0.#}, past {Limits.LastAge}."), "Correct the birth date or age.");
            }
            else if (service[member] > age[member] && status[member] != (int)Status.Survivor)
            {
                Add(member, Invariant($"has {service[member]:0.#} years of service at age {age[member]:0.#}."), "Correct the dates, age or service.");
            }
            else if ((hired[member] < born[member] || retired[member] < born[member]) && status[member] != (int)Status.Survivor)
            {
                Add(member, "was hired or retired before being born.", "Correct the dates.");
            }
        }

        foreach (CensusColumn column in census.Columns.Where(column => StandardColumns.Kinds.ContainsKey(column.Name) && column.Kind == Formulas.Kind.Number))
        {
            double most = column.Name switch
            {
                "survivor_share" => 1,
                "certain_years" or "years_retired" or "beneficiary_age" or "eligibility_service" => Limits.LastAge,
                _ => 1e12,
            };
            for (int member = 0; member < column.Values.Length; member++)
            {
                if (column.Values[member] < 0 || column.Values[member] > most)
                {
                    Add(member, Invariant($"has a {column.Name} of {column.Values[member]:G15}."), Invariant($"It must be from 0 to {most:N0}{(most == 1 ? ": write 50% or 0.5" : "")}."));
                }
            }
        }

        if (found > MostListed)
        {
            faults.Add(new Fault(census.PlaceOf(0) with { Line = 0 }, Invariant($"There are {found - MostListed:N0} more faults in the census."), "Correct those above, and check again.")
            {
                Rows = unlisted.Select(fault => census.Fault(fault.Member, fault.Cause, fault.Remedy)),
            });
        }

        CensusDoubts.Check(census, faults);

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        void Need(int member, double[] values, string name)
        {
            if (double.IsNaN(values[member]))
            {
                Lacks(member, name);
            }
        }

        void Lacks(int member, string name)
        {
            if (!blamed.Contains(census.PlaceOf(member)))
            {
                Add(member, $"has no {name}.", "Fill it in.");
            }
        }

        void Add(int member, string cause, string remedy)
        {
            if (++found <= MostListed)
            {
                faults.Add(census.Fault(member, cause, remedy));
            }
            else
            {
                unlisted.Add((member, cause, remedy));
            }
        }
    }
}
