using Halley.Core.Formulas;
using Halley.Core.Plans;

namespace Halley.Core.Liabilities;

/// <summary>An account as the kernel carries it: opened on the valuation date or at entry, then moved on each year.</summary>
internal sealed record AccountPath(string Name, bool FromEntry, Term Opening, Term Next);

/// <summary>Makes the terms of the accounts that a tier's formulas use.</summary>
internal sealed class AccountBinder(TierBinder owner)
{
    private readonly List<string> keys = [];
    private readonly List<AccountPath?> paths = [];

    private TermGraph Graph => owner.Graph;

    /// <summary>The balance at the scope's point of the year.</summary>
    public Term Balance(string name, MemberScope scope)
    {
        Term balance = Graph.Account(Number(name, scope.FromEntry));
        return scope.Offset == 0 ? balance : After(scope.Offset, name, new MemberScope(owner) { FromEntry = scope.FromEntry });
    }

    /// <summary>The paths, in the order of their numbers.</summary>
    public AccountPath[] Finish()
    {
        // Binding one path may ask for another, so the list can grow meanwhile.
        for (int number = 0; number < keys.Count; number++)
        {
            (string name, bool fromEntry) = (keys[number][1..], keys[number][0] == '<');
            var scope = new MemberScope(owner) { FromEntry = fromEntry };
            paths[number] = new AccountPath(name, fromEntry, fromEntry ? AtEntry(name, scope) : InCensus(name, scope), After(1, name, scope));
        }

        return [.. paths.OfType<AccountPath>()];
    }

    private int Number(string name, bool fromEntry)
    {
        string key = (fromEntry ? "<" : ">") + name;
        if (!keys.Contains(key))
        {
            keys.Add(key);
            paths.Add(null);
        }

        return keys.IndexOf(key);
    }

    private Term Credit(string name, MemberScope scope) => owner.Number(owner.Tier.Accounts[name].Credit, scope, 0);

    // Credits go in at the start of the year, or evenly through it when members leave in mid-year.
    private Term After(double years, string name, MemberScope scope)
    {
        Term growth = Graph.Add(owner.Number(owner.Tier.Accounts[name].Interest, scope, 0), 1);
        Term balance = Graph.Account(Number(name, scope.FromEntry)), credit = Graph.Multiply(Credit(name, scope), years);
        return owner.Tier.Assumptions.Timing == DecrementTiming.StartOfYear
            ? Graph.Multiply(Graph.Add(balance, credit), Grown(years))
            : Graph.Add(Graph.Multiply(balance, Grown(years)), Graph.Multiply(credit, Grown(years / 2)));

        Term Grown(double time) => time == 1 ? growth : Graph.Binary(Op.Power, growth, Graph.Constant(time));
    }

    private Term AtEntry(string name, MemberScope scope) => Graph.Multiply(owner.PartYear(), Credit(name, scope));

    private Term InCensus(string name, MemberScope scope)
    {
        if (owner.Plan.EstimatedBalances.Contains(name))
        {
            return scope.ColumnOr(name, () => Graph.Account(Number(name, fromEntry: true)));
        }

        return owner.Census.Gives(name) || !owner.HasMembers ? (owner.Census.Has(name) ? scope.Column(name) : Graph.Zero) : throw new InputException(
            owner.Tier.Place, $"The benefits use '{name}', which the census does not give.", $"Add that column, or add 'estimate: [{name}]' under 'census' to build it up from entry.");
    }
}
