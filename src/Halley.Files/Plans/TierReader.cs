using Halley.Core;
using Halley.Core.Formulas;
using Halley.Core.Plans;
using Halley.Files.Yaml;

namespace Halley.Files.Plans;

/// <summary>Reads the tiers: each one's provisions, laid over what all share.</summary>
internal sealed class TierReader(FormulaReader formulas)
{
    /// <summary>The assumptions that hold for the whole valuation, and not tier by tier.</summary>
    public static readonly string[] Economic = ["interest", "inflation", "payroll_growth"];

    private static readonly (string, (Exit, Cause))[] Exits =
    [
        ("retirement", (Exit.Retirement, Cause.Any)), ("termination", (Exit.Termination, Cause.Any)),
        ("disability", (Exit.Disability, Cause.Any)), ("duty disability", (Exit.Disability, Cause.Duty)), ("ordinary disability", (Exit.Disability, Cause.Ordinary)),
        ("death", (Exit.Death, Cause.Any)), ("duty death", (Exit.Death, Cause.Duty)), ("ordinary death", (Exit.Death, Cause.Ordinary)),
    ];

    public List<Tier> Read(Section root)
    {
        Map shared = root.Map.Only("define", "assumptions");
        _ = root["define"];
        shared = root["every_tier"] is Map every ? shared.Under(every) : shared.Under(root.Part("every_tier")?.Map ?? new Map(root.Place, []));
        root.Need("tiers");
        Section? all = root.Part("tiers");
        var tiers = new List<Tier>();
        foreach (Entry entry in all?.Rest() ?? [])
        {
            root.Faults.Try(() =>
            {
                Map own = Inheritance.Like(entry.Value as Map ?? root.Within(entry.Value).Map, all!.Map);
                foreach (Entry economic in (own["assumptions"] as Map)?.Only(Economic).Entries ?? [])
                {
                    root.Faults.Add(economic.Place, $"'{economic.Key}' is the same for every tier.", "Give it under the valuation's own 'assumptions'.");
                }

                if (tiers.Exists(tier => tier.Name.Equals(entry.Key, StringComparison.OrdinalIgnoreCase)))
                {
                    root.Faults.Add(entry.Place, "Another tier's name differs from this only in letter case, which the census ignores.", "Rename one.");
                }

                string[] sharedNames = [.. Defined(root.Map).Except(Defined(own)).Except(Defined(root["every_tier"] as Map))];
                tiers.Add(Tier(entry.Key, root.Within(shared.Under(own) with { Place = entry.Place })) with { SharedNames = sharedNames });
            });
        }

        return tiers;

        static IEnumerable<string> Defined(Map? map) => (map?["define"] as Map)?.Entries.Select(entry => entry.Key) ?? [];
    }

    private Tier Tier(string name, Section tier)
    {
        var forms = new FormReader(formulas, tier);
        Section? benefits = tier.Part("benefits"), finalPay = tier.Part("final_pay");
        finalPay?.Need("months");
        var accounts = new Dictionary<string, Account>();
        foreach (Entry entry in tier.Entries("accounts"))
        {
            Section account = tier.Within(entry.Value);
            accounts[entry.Key] = new Account(formulas.Read(account, "credit"), YearlyRate(account, "interest"));
        }

        Formula? contribution = formulas.Read(tier, "member_contribution");
        if (!accounts.TryAdd(Core.Plans.Tier.ContributionBalance, new Account(contribution, YearlyRate(tier, "contribution_interest"))))
        {
            tier.Faults.Add(tier.Place, "The account 'contribution_balance' is built in.", "Set it with 'member_contribution' and 'contribution_interest'.");
        }

        formulas.Names.UnionWith(accounts.Keys);
        Benefit[] read = [.. (benefits?.Rest() ?? []).Select(entry => Benefit(entry, benefits!, forms)).OfType<Benefit>()];
        return new Tier(name, tier.Place, Assumptions(tier), read)
        {
            Definitions = tier.Entries("define").ToDictionary(entry => entry.Key, entry => formulas.Read(tier, entry.Value)),
            Forms = forms.Named,
            Accounts = accounts,
            FinalPayMonths = finalPay?.Number("months", 0, 12 * (Limits.YearsBack - 10)),
            PayLimit = formulas.Read(tier, "pay_limit"),
            MemberContribution = contribution,
            HealthBenefits = new CoverReader(formulas).Read(tier),
            HealthContribution = formulas.Read(tier, "health_contribution"),
            PickUp = formulas.Read(tier, "pick_up"),
            BenefitLimit = formulas.Read(tier, "benefit_limit"),
            Drop = tier.Part("drop") is { } drop ? Drop(drop, read) : null,
        };
    }

    private Drop Drop(Section drop, Benefit[] benefits)
    {
        drop.Need("benefit", "when", "years");
        string[] retirements = [.. benefits.Where(benefit => benefit is { Status: Status.Active, Exit: Exit.Retirement, Form.LumpSum: false }).Select(benefit => benefit.Name)];
        if (drop.Scalar("benefit") is { } name && !retirements.Contains(name.Text))
        {
            drop.Faults.Add(name.Place, $"The tier has no retirement pension {Spelling.Quote(name.Text)}.", Spelling.Suggest(name.Text, retirements));
        }

        foreach (Benefit benefit in benefits.Where(benefit => benefit.Name is "DROP pension" or "DROP account" or "DROP account on death"))
        {
            drop.Faults.Add(benefit.Place, $"'drop' adds a benefit named '{benefit.Name}' itself.", "Rename this one.");
        }

        return new Drop(drop.Place, drop.Text("benefit") ?? "", formulas.Read(drop, "when") ?? new Formula.Faulty(drop.Place), drop.Whole("years", 1, 10) ?? 1)
        {
            Election = Share(drop, "election"),
            Interest = Share(drop, "interest"),
            Cola = Share(drop, "cola"),
            Contributions = drop.Choice<DropContributions>("contributions") ?? default,
        };
    }

    private Benefit? Benefit(Entry entry, Section benefits, FormReader forms)
    {
        Section benefit = benefits.Within(entry.Value is Map map ? benefits.Faults.Try(() => Inheritance.Like(map, benefits.Map), map.Without("like")) : entry.Value);
        (Exit Exit, Cause Cause)? leaving = benefit.Choice("leaving", Exits);
        Status? status = benefit.Choice<Status>("status");
        if (benefit["leaving"] is null == (benefit["status"] is null) || status == Status.Active)
        {
            benefit.Faults.Add(entry.Place, $"The benefit '{entry.Key}' needs either 'leaving' or 'status'.", "For active members say how they leave, as in 'leaving: retirement'; for others, give their 'status'.");
        }

        benefit.Need(benefit["leaving"] is null ? ["paid_as"] : ["paid_as", "amount"]);
        (Formula? when, Formula? share, Formula? amount, Formula? load) =
            (formulas.Read(benefit, "when"), formulas.Read(benefit, "share"), formulas.Read(benefit, "amount"), formulas.Read(benefit, "load"));
        if (share is Formula.Literal { Value: < 0 or > 1 } || load is Formula.Literal { Value: <= -1 or >= 1 })
        {
            benefit.Faults.Add(entry.Place, $"The share or load of '{entry.Key}' is over 100%, or below nothing.", "Write 20% or 0.2, not 20.");
        }

        // One whose status is not known would be taken for an active member's.
        return leaving is null && status is null && benefit["leaving"] is null ? null : new Benefit(entry.Key, entry.Place, status ?? Status.Active, benefit.Read("paid_as", forms.Read) ?? new PaymentForm(entry.Place) { LumpSum = true })
        {
            Exit = leaving?.Exit ?? default,
            Cause = leaving?.Cause ?? default,
            When = when,
            Share = share,
            Amount = amount,
            Load = load,
        };
    }

    private Assumptions Assumptions(Section tier)
    {
        Section assumed = tier.Part("assumptions") ?? tier.Within(new Map(tier.Place, []));
        Array.ForEach(Economic, key => _ = assumed[key]);
        assumed.Need("mortality");
        var read = new Assumptions(assumed.Place, Mortality(assumed))
        {
            PayIncrease = YearlyRate(assumed, "pay_increase"),
            Retirement = formulas.Read(assumed, "retirement"),
            Termination = formulas.Read(assumed, "termination"),
            Disability = formulas.Read(assumed, "disability"),
            FinalAge = assumed.Whole("final_age", 18, Limits.LastAge - 1),
            DutyDeaths = Share(assumed, "duty_deaths"),
            DutyDisabilities = Share(assumed, "duty_disabilities"),
            Timing = assumed.Choice<DecrementTiming>("leaving_at") ?? default,
            Rates = assumed.Choice<RateBasis>("rates") ?? default,
            Salary = assumed.Choice<SalaryBasis>("salary_is") ?? default,
            Payments = assumed.Choice<Frequency>("payments") ?? default,
            Married = Share(assumed, "married"),
            SpouseOlderBy = formulas.Read(assumed, "spouse_older_by"),
            Remarriage = formulas.Read(assumed, "remarriage"),
            WithChildren = Share(assumed, "with_children"),
            ChildAge = formulas.Read(assumed, "child_age"),
        };
        return FactorsReader.Apply(read, assumed.Part("factors"), formulas);
    }

    private Formula? YearlyRate(Section section, string key)
    {
        Formula? rate = formulas.Read(section, key);
        if (rate is Formula.Literal { Value: < -0.5 or > 0.5 } literal)
        {
            section.Faults.Add(rate.Place, Invariant($"'{key}' is {literal.Value}, and must be from -50% to 50%."), Invariant($"For a percent, write {literal.Value}%."));
            return new Formula.Faulty(rate.Place);
        }

        return rate;
    }

    private Formula? Share(Section section, string key) => FormReader.Share(formulas.Read(section, key), key, section.Faults);

    private Mortality Mortality(Section assumed)
    {
        if (assumed["mortality"] is not Map { IsTable: false } map)
        {
            return new Mortality(formulas.Read(assumed, "mortality") ?? new Formula.Faulty(assumed.Place));
        }

        Section lives = assumed.Within(map);
        lives.Need("retired");
        Formula retired = formulas.Read(lives, "retired") ?? new Formula.Faulty(map.Place);
        Formula Or(string key, Formula otherwise) => formulas.Read(lives, key) ?? otherwise;
        Formula survivor = Or("survivor", retired);
        return new Mortality(Or("active", retired), Or("deferred", retired), retired, Or("disabled", retired), Or("spouse", survivor), survivor);
    }
}
