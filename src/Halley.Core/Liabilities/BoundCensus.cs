using Halley.Core.Formulas;
using Halley.Core.Members;
using Halley.Core.Plans;

namespace Halley.Core.Liabilities;

/// <summary>The members of one tier, status and cost group, with their rules.</summary>
internal sealed record Segment(TierModel Model, int[] Members, int Group = 0);

/// <summary>A census and a plan, checked against each other and ready to value.</summary>
internal sealed class BoundCensus
{
    private const int MostListed = 10_000;

    private readonly IReadOnlyList<GroupCondition>? groups;

    private BoundCensus(Plan plan, Census census, IReadOnlyList<Segment> segments, IReadOnlyList<GroupCondition>? groups) =>
        (Plan, Census, Segments, this.groups) = (plan, census, segments, groups);

    public Plan Plan { get; }

    public Census Census { get; }

    public IReadOnlyList<Segment> Segments { get; }

    /// <summary>Checks every formula, and that each member has what the formulas need. Throws if there are any faults, new or old.</summary>
    /// <remarks>If the plan has been checked before, the rules that no member needs are passed over.</remarks>
    public static BoundCensus Bind(Plan plan, Census census, Faults faults, IReadOnlyList<GroupCondition>? groups = null, bool isChecked = false)
    {
        HashSet<Place> blamed = [.. faults.Errors.Select(fault => fault.Place with { Column = 0 })];
        var segments = new List<Segment>();
        int[][][] byTier = MembersOf(plan.Tiers, census);
        foreach ((Tier tier, int[][] byStatus) in plan.Tiers.Zip(byTier))
        {
            if (!isChecked)
            {
                new TierBinder(plan, tier, Status.Active, census, faults, hasMembers: false).CheckUnused();
            }

            foreach (Status status in Enum.GetValues<Status>().Where(status => !isChecked || byStatus[(int)status].Length > 0))
            {
                int[] members = byStatus[(int)status];
                TierModel model = new TierBinder(plan, tier, status, census, faults, members.Length > 0).Bind();
                if (members.Length > 0)
                {
                    segments.Add(new Segment(model, members));
                    CheckMembers(segments[^1], census, blamed, faults);
                }
            }
        }

        if (!isChecked)
        {
            HiddenColumns.Warn(census, faults);
        }

        double[]? groupOf = groups is { Count: > 0 } ? Grouping.Of(census, groups, faults) : null;
        faults.ThrowIfAny();
        return new BoundCensus(plan, census, groupOf is null ? segments : [.. segments.SelectMany(segment => Divide(segment, groupOf, groups!.Count, census.Threads))], groups);
    }

    /// <summary>The same cost groups under a changed plan, with the same members or others.</summary>
    public BoundCensus With(Plan plan, Census? others = null) => Bind(plan, others ?? Census, new Faults(), groups, isChecked: true);

    public TierModel ModelOf(int member) => Segments.First(segment => Array.BinarySearch(segment.Members, member) >= 0).Model;

    private static IEnumerable<Segment> Divide(Segment segment, double[] groupOf, int groups, int threads) =>
        Piles.Sort(segment.Members, groups, threads, member => (int)groupOf[member]).Select((members, group) => new Segment(segment.Model, members, group)).Where(part => part.Members.Length > 0);

    // For each tier and status. Those with no known tier or status, who are faults, go in a last pile.
    private static int[][][] MembersOf(IReadOnlyList<Tier> tiers, Census census)
    {
        double[] tierOf = census["tier"], statusOf = census["status"];
        int[] codes = [.. tiers.Select(tier => census.Texts.Code(tier.Name))], firstPile = new int[census.Texts.Count];
        int statuses = Census.StatusNames.Length, unknown = tiers.Count * statuses;
        for (int code = 0; code < firstPile.Length; code++)
        {
            firstPile[code] = Array.IndexOf(codes, code) * statuses;
        }

        int[][] piles = Piles.Sort(census.Count, unknown + 1, census.Threads, member =>
            statusOf[member] < statuses && tierOf[member] < firstPile.Length && firstPile[(int)tierOf[member]] is >= 0 and int first ? first + (int)statusOf[member] : unknown);
        return [.. tiers.Select((_, tier) => piles[firstPile[codes[tier]]..(firstPile[codes[tier]] + statuses)])];
    }

    private static void CheckMembers(Segment segment, Census census, HashSet<Place> blamed, Faults faults)
    {
        (TierModel model, int[] members, _) = segment;
        string status = Census.StatusNames[(int)model.Status];
        if (model.Benefits.Count == 0 && !model.Plan.IsHealth)
        {
            faults.Add(model.Tier.Place, $"The tier '{model.Tier.Name}' has no benefit for {status} members, such as {census.Describe(members[0])}.",
                model.Status == Status.Active ? "Add one with 'leaving: retirement'." : $"Add one with 'status: {status}'.");
        }

        foreach (string column in Needed(model, census))
        {
            foreach (int member in census.Lacking(column, members).Where(member => !blamed.Contains(census.PlaceOf(member))).Take(MostListed))
            {
                faults.Add(census.Fault(member, $"is {(model.Status == Status.Refund ? "due a refund" : status)} but has no {column}.", "Fill it in."));
            }
        }

        foreach (string column in model.Tier.Drop is null && model.Status == Status.Active ? ((string[])["drop_years", "drop_benefit", "drop_balance"]).Where(census.Gives) : [])
        {
            double[] values = census[column];
            if (Array.FindIndex(members, member => values[member] > 0) is >= 0 and int at)
            {
                int member = members[at];
                faults.Warn(census.PlaceOf(member), $"The tier '{model.Tier.Name}' has no DROP, so the {column} of members such as {census.Ids[member]} is not valued.", "Give the tier a 'drop', or correct the census.");
            }
        }

        double[] forms = census["form"], known = [.. model.Tier.Forms.Keys.Select(name => (double)census.Texts.Code(name))];
        foreach (int member in census.Has("form") ? members.Where(member => !double.IsNaN(forms[member]) && !known.Contains(forms[member])).Take(MostListed) : [])
        {
            string form = census.Texts.Text(forms[member]);
            faults.Add(census.Fault(member, $"has the form {Spelling.Quote(form)}, which the tier does not define.", Spelling.Suggest(form, model.Tier.Forms.Keys)));
        }
    }

    // The columns that every member needs. One that only some branch of a formula reads is missed when it is reached.
    private static IEnumerable<string> Needed(TierModel model, Census census)
    {
        Term[] career = model.Career is { } c ? [c.CoveredPay, c.PayIncrease, .. c.Rates, .. c.Accounts.Select(account => account.Opening)] : [];
        var always = new HashSet<Term>();
        var waiting = new Stack<Term>([.. model.Legs.Select(leg => leg.Amount), .. career]);
        while (waiting.TryPop(out Term? term))
        {
            foreach (Term argument in !always.Add(term) || term.Op == Op.Given ? [] : term.Op == Op.If ? term.Arguments[..1] : term.Arguments)
            {
                waiting.Push(argument);
            }
        }

        return always.Where(term => term.Op == Op.Column).Select(term => census.ColumnName((int)term.Value))
            .Concat(model.Status == Status.Active ? ["salary"] : []).Except(["age", "sex", "service"]).Order();
    }
}
