using Halley.Core;
using Halley.Core.Formulas;
using Halley.Core.Funding;
using Halley.Core.Liabilities;
using Halley.Core.Members;
using Halley.Core.Plans;
using Halley.Core.Valuations;
using Halley.Files.Tables;
using Halley.Files.Yaml;

namespace Halley.Files.Valuations;

/// <summary>What may be changed about a valuation without editing its files.</summary>
internal sealed record ReadOptions
{
    public IReadOnlyList<string> Scenarios { get; init; } = [];

    /// <summary>A census file to value in place of the valuation's own files and grids.</summary>
    public string? Census { get; init; }

    public double? Interest { get; init; }

    /// <summary>The table library's folder.</summary>
    public string? Tables { get; init; }

    /// <summary>Refuse stand-in tables.</summary>
    public bool Strict { get; init; }

    public int Threads { get; init; } = Environment.ProcessorCount;
}

/// <summary>Reads and checks a whole valuation. It reports every fault that it can find before it gives up.</summary>
internal static class ValuationReader
{
    private const int MostReadings = 4;

    public static Valuation Read(string path, ReadOptions options) => Read(ValuationFile.Open(path), options);

    public static Valuation Read(ValuationFile file, ReadOptions options)
    {
        var faults = new Faults();
        Source?[] sources = [.. options.Scenarios.Select(name => file.SourceOf(name, faults))];
        Valuation? valuation = faults.Try<Valuation?>(() => ReadAlone(file, options), null);
        faults.ThrowIfAny();
        return sources.All(source => source is null) ? valuation! : valuation! with
        {
            LastStep = new ScenarioStep(new Place(file.Path), options.Scenarios[^1], sources[^1], Read(file, options with { Scenarios = [.. options.Scenarios.SkipLast(1)] })),
        };
    }

    private static Valuation ReadAlone(ValuationFile file, ReadOptions options)
    {
        var faults = new Faults();
        Map settings = file.With(options.Scenarios, faults);
        List<Fault> earlier = [.. faults.Errors];
        for (int reading = 1; ; reading++)
        {
            var root = new Section(settings, faults);
            var headers = new CensusHeaders();
            Valuation valuation = Read(root, file, options, headers);
            List<Misspelling> misspelt = root.Finish();
            if (misspelt.Count == 0 || reading == MostReadings)
            {
                return earlier.Count + faults.Errors.Count == 0 ? valuation : throw new InputException([.. headers.Condense(earlier.Union(faults.Errors))]);
            }

            // A misspelt key hides all that is under it, so the other faults are sought again as if it were right.
            earlier.AddRange(misspelt.Select(key => key.Fault));
            settings = settings.Respelt(misspelt.DistinctBy(key => key.Fault.Place).ToDictionary(key => key.Fault.Place, key => key.Meant));
            faults = new Faults();
        }
    }

    private static Valuation Read(Section root, ValuationFile file, ReadOptions options, CensusHeaders headers)
    {
        root.Need("format", "valuation_date", "assumptions");
        string name = root.Text("name") ?? Path.GetFileName(Path.GetDirectoryName(Path.GetFullPath(file.Path))) ?? "Valuation";
        DateOnly? date = root.Date("valuation_date");
        Economy economy = Economy(root, options);
        Section pension = root.Part("pension") ?? root.Within(new Map(root.Place, []));

        var assets = new AssetsReader(date ?? DateOnly.MaxValue, isVaried: options.Scenarios.Count > 0 || options.Interest is not null);
        int before = root.Faults.Errors.Count;
        Fund? fund = root.Part("assets") is { } section ? assets.Fund(section) : null;
        AssetValue? whole = date is { } day && root.Faults.Errors.Count == before ? fund?.Value(day.Year, economy.Interest) : null;

        (CostMethod costMethod, FundingMethod fundingMethod) = Method(pension);
        var funding = new FundingReader(date ?? DateOnly.MaxValue, economy, fundingMethod, assets);
        BenefitProgram program = Program("pension", pension, funding, whole is { } value ? fund!.PartOf(value, "pension").Actuarial : null);
        program = program with { History = HistoryFile.Read(pension, date ?? DateOnly.MaxValue), ActiveContributions = pension.Number("active_contributions", 0) };
        if (program.Policy is not null && fund is null)
        {
            root.Need("assets");
        }

        var plan = new Plan(date ?? default, economy, [])
        {
            CostMethod = costMethod,
            Entry = pension.Choice<EntryRule>("entry") ?? default,
            LeaversReplaced = pension.Flag("leavers_replaced"),
        };
        if (plan.CostMethod is CostMethod.UnitCredit or CostMethod.ProjectedUnitCredit)
        {
            pension.Refuse("under unit credit", "leavers_replaced");
        }

        if (program.Given is null)
        {
            program = program with { Census = Members(root, plan, funding, date is not null, options, headers) };
        }
        else
        {
            SetMembersAside(root, pension, options);
        }

        return new Valuation(name, date ?? default, economy, [program]) { Scenarios = options.Scenarios, Fund = fund, Warnings = root.Faults.Warnings };
    }

    private static Economy Economy(Section root, ReadOptions options)
    {
        Section assumed = root.Within((root["assumptions"] as Map)?.Only(TierReader.Economic) ?? new Map(root.Place, []));
        assumed.Need("interest");
        double? interest = assumed.Number("interest", -0.2, 0.5);
        return new Economy(options.Interest ?? interest ?? 0, assumed.Number("inflation", -0.2, 0.5), assumed.Number("payroll_growth", -0.2, 0.5));
    }

    // The methods that spread costs over pay are rules of funding. The members are then valued by entry age, for the funded ratio.
    private static (CostMethod Members, FundingMethod Funding) Method(Section program)
    {
        (CostMethod Members, FundingMethod Funding) method = program.Choice<(CostMethod, FundingMethod)>(
            "cost_method",
            [
                .. Enum.GetValues<CostMethod>().Select(each => (Spelling.Words(each.ToString()), (each, FundingMethod.Individual))),
                ("aggregate", (CostMethod.EntryAgePercent, FundingMethod.Aggregate)),
                ("frozen initial liability", (CostMethod.EntryAgePercent, FundingMethod.FrozenInitialLiability)),
            ]) ?? default;
        program.Need(method.Funding == FundingMethod.Individual ? [] : ["funding"]);
        return method;
    }

    private static BenefitProgram Program(string name, Section section, FundingReader reader, double? assets)
    {
        BenefitProgram program = section.Part("funding") is { } funding ? reader.Read(new BenefitProgram(name), funding, assets) : new BenefitProgram(name);
        return program with
        {
            Given = section.Part("given") is { } given ? new GivenReader(program.Policy, reader).Read(given) : null,
            Balances = [.. section.Entries("balances").Select(entry => Balance(entry.Key, section.Within(entry.Value), reader))],
        };
    }

    private static OutsideBalance Balance(string name, Section balance, FundingReader funding)
    {
        balance.Need(funding.Groups.Count == 0 ? ["status", "amount"] : ["status", "amount", "group"]);
        return new OutsideBalance(name, balance.Choice<Status>("status") ?? default, balance.Number("amount") ?? 0, balance.Scalar("group") is { } group ? funding.GroupNamed(group, balance.Faults) : 0);
    }

    // Given liabilities stand in for the census and the plan, so nothing that changes those can have any effect.
    private static void SetMembersAside(Section root, Section pension, ReadOptions options)
    {
        Array.ForEach(["census", "tiers", "every_tier", "define"], key => _ = root[key]);
        Place given = pension["given"]!.Place;
        if (options.Census is not null)
        {
            root.Faults.Add(given, "The liabilities are given here, so --census would be ignored.", "Leave out one or the other.");
        }

        if (options.Interest is not null)
        {
            root.Faults.Warn(given, "The liabilities are given, so --interest changes only the funding.", "Value the census to see its whole effect.");
        }
    }

    private static BoundCensus? Members(Section root, Plan plan, FundingReader funding, bool isDated, ReadOptions options, CensusHeaders headers)
    {
        Faults faults = root.Faults;
        var formulas = new FormulaReader(TableLibrary.Locate(options.Tables), options.Strict);
        int before = faults.Errors.Count;
        List<Tier> tiers = new TierReader(formulas).Read(root);
        bool hasEveryTier = tiers.Count > 0 && tiers.Count == (root["tiers"] as Map)?.Entries.Count(entry => entry.Value is not Nothing);
        if (tiers.Count == 0 && faults.Errors.Count == before)
        {
            faults.Add(root["tiers"]?.Place ?? root.Place, "The plan has no tiers.", "Add one under 'tiers', with its benefits.");
        }

        GroupCondition[] groups = [.. funding.Groups.Select(group => new GroupCondition(group.Name, formulas.Read(group.Section, "members") ?? new Formula.Faulty(group.Section.Place)))];
        var reader = new CensusReader(root.Part("census") ?? root.Within(new Map(root.Place, [])), formulas, plan.ValuationDate, [.. tiers.Select(tier => tier.Name)], headers);
        foreach (Scalar account in reader.Estimated.Where(account => hasEveryTier && !tiers.Exists(tier => tier.Accounts.ContainsKey(account.Text))))
        {
            faults.Add(account.Place, $"There is no account {Spelling.Quote(account.Text)}.", Spelling.Suggest(account.Text, tiers.SelectMany(tier => tier.Accounts.Keys)));
        }

        if (formulas.StandInWarning is { } warning)
        {
            faults.Warn(warning.Place, warning.Cause, warning.Remedy);
        }

        // Without a date or the tiers, every member would be blamed for what is wrong with the plan.
        Census? census = reader.Read(isDated && hasEveryTier, options.Census, options.Threads);
        plan = plan with { Tiers = tiers, EstimatedBalances = [.. reader.Estimated.Select(account => account.Text)] };
        return census is null ? null : faults.Try<BoundCensus?>(() => BoundCensus.Bind(plan, census, faults, groups), null);
    }
}
