namespace Halley.Core.Members;

/// <summary>Finds what is impossible in a census.</summary>
internal static class CensusScreen
{
    [Flags]
    private enum Flaws
    {
        None = 0,
        NoStatus = 1,
        NoWeight = 2,
        NoTier = 4,
        UnknownTier = 8,
        NoAge = 16,
        NoSex = 32,
        NoService = 64,
        TooOld = 128,
        ServiceOverAge = 256,
        BeforeBirth = 512,
    }

    /// <param name="census">The census, after its rules.</param>
    /// <param name="tiers">The plan's tiers.</param>
    /// <param name="faults">Takes the faults. A row that already has one is not blamed again for the value it lacks.</param>
    public static void Check(Census census, IReadOnlyList<string> tiers, Faults faults)
    {
        HashSet<Place> blamed = [.. faults.Errors.Select(fault => fault.Place with { Column = 0 })];
        int found = 0;
        List<(int Member, string Cause, string Remedy)> unlisted = [];
        foreach ((int first, int again) in census.Ids.Duplicates(census.Threads))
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
        double[] weight = census["weight"], born = census["birth_date"], hired = census["hire_date"], retired = census["retirement_date"], frozen = census["drop_benefit"];
        foreach (int member in census.Where(member => FlawsOf(member) != Flaws.None))
        {
            Flaws flaws = FlawsOf(member);
            Need(member, flaws & Flaws.NoStatus, "status");
            Need(member, flaws & Flaws.NoWeight, "weight");
            Need(member, flaws & Flaws.NoTier, "tier");
            if (flaws.HasFlag(Flaws.UnknownTier))
            {
                string name = census.Texts.Text(tier[member]);
                Add(member, $"is in the tier {Spelling.Quote(name)}, which the plan does not have.", Spelling.Suggest(name, tiers));
            }

            Need(member, flaws & Flaws.NoAge, "birth_date or age");
            Need(member, flaws & Flaws.NoSex, "sex");
            Need(member, flaws & Flaws.NoService, "hire_date or service");
            if (flaws.HasFlag(Flaws.TooOld))
            {
                Add(member, Invariant($"is aged {age[member]:0.#}, past {Limits.LastAge}."), "Correct the birth date or age.");
            }
            else if (flaws.HasFlag(Flaws.ServiceOverAge))
            {
                Add(member, Invariant($"has {service[member]:0.#} years of service at age {age[member]:0.#}."), "Correct the dates, age or service.");
            }
            else if (flaws.HasFlag(Flaws.BeforeBirth))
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
            foreach (int member in census.Outside(column.Values, 0, most))
            {
                Add(member, Invariant($"has a {column.Name} of {column.Values[member]:G15}."), Invariant($"It must be from 0 to {most:N0}{(most == 1 ? ": write 50% or 0.5" : "")}."));
            }
        }

        if (found > Limits.MembersListed)
        {
            faults.Add(new Fault(census.PlaceOf(0) with { Line = 0 }, Invariant($"There are {found - Limits.MembersListed:N0} more faults in the census."), "Correct those above, and check again.")
            {
                Rows = unlisted.Select(fault => census.Fault(fault.Member, fault.Cause, fault.Remedy)),
            });
        }

        CensusDoubts.Check(census, faults);

        // A refund needs only its balance, and a pension frozen in DROP no service. Where & stands for &&, neither side is rare, and a branch would often be mispredicted.
        Flaws FlawsOf(int member) =>
            (double.IsNaN(status[member]) ? Flaws.NoStatus : 0)
            | (double.IsNaN(weight[member]) ? Flaws.NoWeight : 0)
            | (double.IsNaN(tier[member]) ? Flaws.NoTier : isTier[(int)tier[member]] ? 0 : Flaws.UnknownTier)
            | (double.IsNaN(age[member]) && status[member] != (int)Status.Refund ? Flaws.NoAge : 0)
            | (double.IsNaN(sex[member]) && status[member] != (int)Status.Refund ? Flaws.NoSex : 0)
            | (double.IsNaN(service[member]) & (status[member] == (int)Status.Active) && !(frozen[member] > 0) ? Flaws.NoService : 0)
            | (age[member] > Limits.LastAge + 0.49 ? Flaws.TooOld : 0)
            | (service[member] > age[member] && status[member] < (int)Status.Survivor ? Flaws.ServiceOverAge : 0)
            | ((hired[member] < born[member] || retired[member] < born[member]) && status[member] < (int)Status.Survivor ? Flaws.BeforeBirth : 0);

        void Need(int member, Flaws lack, string name)
        {
            if (lack != Flaws.None && !blamed.Contains(census.PlaceOf(member)))
            {
                Add(member, $"has no {name}.", "Fill it in.");
            }
        }

        void Add(int member, string cause, string remedy)
        {
            if (++found <= Limits.MembersListed)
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
