using Halley.Core.Experience;
using Halley.Core.Formulas;
using Halley.Core.Liabilities;
using Halley.Core.Liabilities.Binding;
using Halley.Core.Members;
using Halley.Core.Plans;

namespace Halley.Core.Studies;

/// <summary>A row of grouped experience. <c>Age</c> is the middle of its band.</summary>
internal sealed record GroupedRow(Place Place, string Sex, Slice Band, double Age, double Lives, double Deaths, double Amount, double DeathAmount);

/// <summary>What experience says of an assumption in one cell, as a multiple of it.</summary>
internal sealed record Factor(Slice Cell, double Observed, double Credibility)
{
    public double Weighted => Credibility == 0 ? 1 : 1 + (Credibility * (Observed - 1));
}

internal sealed record Proposal(string Name, string By, IReadOnlyList<Factor> Factors);

/// <summary>Actual against expected experience, added up a year at a time.</summary>
internal sealed class ExperienceStudy(StudySettings settings)
{
    // The ways of leaving work in the order of Decrement, then the deaths of the other statuses.
    private readonly Breakdown<Outcomes>[] decrements =
        [new("retirement", "age"), new("termination", "service"), new("disability", "age"), .. Census.StatusNames.Select(status => new Breakdown<Outcomes>($"{status}_deaths", "sex"))];

    private readonly Breakdown<Outcomes> dropEntry = new("drop_entry", "age");

    public StudySettings Settings => settings;

    public IEnumerable<Breakdown<Outcomes>> Decrements =>
        decrements.Take(1).Append(dropEntry).Concat(decrements.Skip(1)).Where(each => each.Total.Count.Exposure > 0);

    public Breakdown<Raises> Pay { get; } = new("pay_increase", "service");

    /// <summary>The retirements, entries to DROP and terminations of members who were not exposed to them, by the rate's name.</summary>
    public SortedDictionary<string, double> Unexposed { get; } = new(StringComparer.Ordinal);

    public List<Fault> Warnings { get; } = [];

    /// <summary>The columns in which any of the censuses took a default.</summary>
    public List<string> Defaults { get; } = [];

    public IEnumerable<Proposal> Proposals => Decrements
        .Select(each => new Proposal(each.Name, each.ProposedBy, [.. each.Cells.Select(cell => new Factor(
            cell.Slice, settings.Grouped is { } grouped && grouped.Factors.TryGetValue(cell.Slice.Label, out double given) ? given : cell.Part.Ratio(settings), cell.Part.Credibility(settings)))]))
        .Append(new Proposal(Pay.Name, Pay.ProposedBy, [.. Pay.Cells.Select(cell => new Factor(cell.Slice, cell.Part.Ratio, cell.Part.Credibility(settings)))]))
        .Where(proposal => proposal.Factors.Count > 0);

    public void AddYear(BoundCensus start, Census end, StudyCensus closing, IReadOnlyList<Leaver> leavers, RunContext context)
    {
        Census census = start.Census;
        List<Movement> movements = Movements.Between(start, end, leavers, new Faults());
        var expected = new FirstYear(census.Count);
        CensusValuation.Run(BoundCensus.Bind(start.Plan, AgedCensus.Copy(census), new Faults()), new Faults(), context, byMember: true, expected);
        if (movements.FindAll(movement => movement.Move == Move.Vanished) is [var one, ..] vanished)
        {
            Warnings.Add(new Fault(closing.Place, Invariant($"{vanished.Count:N0} members, such as {census.Ids[one.Before]}, have gone from this census for no known reason. They count as exposed and not as leaving, so the actual rates are too low."), "List them in its 'leavers' file."));
        }

        // A new survivor's member has a movement of its own.
        ILookup<int, Movement> moves = movements.Where(movement => !movement.IsNewDependant).ToLookup(movement => movement.Before);
        double[] weight = census["weight"], salary = census["salary"], benefit = census["benefit"], nextSalary = end["salary"];
        double assumed = start.Plan.Economy.Inflation ?? 0;
        if (start.Plan.Economy.Inflation is null && closing.Inflation is not null)
        {
            throw new InputException(closing.Place, "Actual inflation is given, but none is assumed.", "Add 'inflation' under 'assumptions'.");
        }

        // The pension of an alternate payee may end with another life, and members of a DROP by rates have retired already.
        foreach ((TierModel model, int[] members) in start.Segments.Where(segment => segment.Model is { Status: not (Status.Refund or Status.AlternatePayee), IsInDrop: false }))
        {
            Func<int, int, double>? death = model.Status == Status.Active ? null : DeathRates(start.Plan, model.Tier, model.Status, census, null);
            HashSet<int>? inDropAtEnd = model.Career?.Drop is { IsByEntryRates: true } ? InDrop(model.Tier, members, moves, end) : null;
            if (inDropAtEnd is { Count: 0 } && members.Any(member => expected.Probability[FirstYear.DropEntry][member] > 0))
            {
                WarnIfDropIsNotShown(model.Tier, end, closing);
            }

            foreach (int member in members)
            {
                (string, Slice)[] slices = [.. settings.By.Select(column => (column, Slice.Of(census, column, member, settings.Band)))];
                if (death is not null)
                {
                    double pension = double.IsNaN(benefit[member]) ? 0 : benefit[member];
                    Expose(Deaths(model.Status), Events(Decrement.Death), death(member, 0), pension, isProposed: true);
                    continue;
                }

                // No factor changes a retirement that is certain.
                bool isCertain = expected.Probability.Sum(chances => chances[member]) > 1 - 1e-9;
                foreach (Decrement exit in Enum.GetValues<Decrement>())
                {
                    double chance = expected.Probability[(int)exit][member];
                    if (exit == Decrement.Retirement ? expected.Value[(int)exit][member] > 0 : exit != Decrement.Termination || chance > 0)
                    {
                        Expose(decrements[(int)exit], Events(exit), chance, salary[member], !isCertain || exit != Decrement.Retirement);
                    }
                    else
                    {
                        CountUnexposed(decrements[(int)exit], Events(exit));
                    }
                }

                IEnumerable<Movement> stays = moves[member].Where(movement => movement.Move == Move.Stayed);
                if (inDropAtEnd is not null)
                {
                    double entries = stays.Where(stay => inDropAtEnd.Contains(stay.After)).Sum(stay => stay.Weight);
                    if (expected.Probability[FirstYear.DropEntry][member] is > 0 and var entryRate)
                    {
                        Expose(dropEntry, entries, entryRate, salary[member], !isCertain);
                    }
                    else
                    {
                        CountUnexposed(dropEntry, entries);
                    }
                }

                // One who has entered DROP need have no salary in the census.
                foreach (Movement stay in stays.Where(stay => !isCertain && salary[member] > 0 && !double.IsNaN(nextSalary[stay.After])))
                {
                    Pay.Add(slices, Slice.Of(census, Pay.ProposedBy, member, settings.Band),
                        raises => raises.Add(stay.Weight, salary[member], (nextSalary[stay.After] / salary[member]) - 1, expected.Growth[member] - 1, closing.Inflation ?? assumed, assumed));
                }

                double Events(Decrement exit) => moves[member].Where(movement => movement.Decrement == exit).Sum(movement => movement.Weight);

                void Expose(Breakdown<Outcomes> decrement, double events, double chance, double size, bool isProposed)
                {
                    decrement.Add(slices, isProposed ? Slice.Of(census, decrement.ProposedBy, member, settings.Band) : null, part => part.Add(weight[member], chance, size, events, events * size));
                }
            }
        }
    }

    /// <summary>Each row is a closed group at the middle age of its band, under the first tier's mortality or the reference rates.</summary>
    public void AddGrouped(BoundCensus valued, GroupedDeaths grouped, IReadOnlyList<GroupedRow> rows)
    {
        var lives = new Census(valued.Census.Ids, valued.Census.Texts, valued.Census.PlaceOf);
        lives.Fill("service", Kind.Number, double.NaN);
        foreach (GroupedRow row in rows)
        {
            lives.Set(new CensusColumn("age", Kind.Number, [row.Age]));
            lives.Set(new CensusColumn("sex", Kind.Text, [row.Sex == "M" ? Census.Male : Census.Female]));
            Func<int, int, double> death = DeathRates(valued.Plan with { ValuationDate = grouped.Date }, valued.Plan.Tiers[0], grouped.Status, lives, grouped.Reference);
            double chance = 1 - Enumerable.Range(0, grouped.Years).Aggregate(1.0, (alive, year) => alive == 0 ? 0 : alive * (1 - death(0, year)));
            Deaths(grouped.Status).Add([("age", row.Band), ("sex", new Slice(0, row.Sex))], new Slice(0, row.Sex), part => part.Add(row.Lives, chance, row.Amount / row.Lives, row.Deaths, row.DeathAmount));
        }
    }

    // The rows in the later census of those active members who have stayed, and are now in DROP.
    private static HashSet<int> InDrop(Tier tier, int[] members, ILookup<int, Movement> moves, Census end)
    {
        IEnumerable<Movement> stays = members.SelectMany(member => moves[member]).Where(movement => movement.Move == Move.Stayed);
        var faults = new Faults();
        int[] inDrop = new DropMembers(AgedCensus.Copy(end), faults).Find(tier, [.. stays.Select(stay => stay.After)]);
        faults.ThrowIfAny();
        return [.. inDrop];
    }

    private void WarnIfDropIsNotShown(Tier tier, Census end, StudyCensus closing)
    {
        if (tier.Drop!.CurrentMembers is null && !end.Gives("drop_years") && !end.Gives("drop_benefit"))
        {
            Warnings.Add(new Fault(
                closing.Place,
                $"This census does not show who is in DROP, so nobody in '{tier.Name}' counts as having entered it.",
                "Give members of DROP the status 'active', and their drop_years, drop_date or drop_benefit."));
        }
    }

    private void CountUnexposed(Breakdown<Outcomes> decrement, double events) =>
        Unexposed[decrement.Name] = Unexposed.GetValueOrDefault(decrement.Name) + events;

    private Breakdown<Outcomes> Deaths(Status status) => decrements[(int)Decrement.Death + (int)status];

    // The rate by member and year. The kernel's chance that a pension ends would not do: it may include remarriage.
    private static Func<int, int, double> DeathRates(Plan plan, Tier tier, Status status, Census census, Formula? reference)
    {
        (Mortality mortality, var faults) = (tier.Assumptions.Mortality, new Faults());
        Formula formula = reference ?? status switch
        {
            Status.Active => mortality.Active,
            Status.Retired => mortality.Retired,
            Status.Disabled => mortality.Disabled,
            Status.Survivor => mortality.Survivor,
            _ => mortality.Deferred,
        };
        var binder = new TierBinder(plan, tier, status, census, faults, hasMembers: true);
        Term rate = binder.Forms.Death(formula, new MemberScope(binder));
        faults.ThrowIfAny();
        var evaluator = new ScalarEvaluator(binder.Graph, census, _ => double.NaN);
        return (member, year) =>
        {
            evaluator.MoveTo(member, year);
            double value = evaluator.Value(rate);
            return value is >= 0 and <= 1 ? value
                : throw new InputException(formula.Place, Invariant($"This gives no death rate, or an impossible one, at age {census["age"][member] + year} in {plan.FirstYear + year}."), "Extend or correct its table.");
        };
    }
}
