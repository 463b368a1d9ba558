using Halley.Core.Formulas;
using Halley.Core.Members;
using Halley.Core.Plans;

namespace Halley.Core.Liabilities.Binding;

/// <summary>Checks a plan's definitions and forms, whether or not a benefit uses them.</summary>
internal static class UnusedRules
{
    /// <summary>
    /// A definition that several tiers have is at fault only if it fails in all of them, since it may need what only
    /// some provide. Where a tier does use it, binding that tier finds the fault.
    /// </summary>
    public static void Check(Plan plan, Census census, Faults faults)
    {
        var failures = new List<(Formula Definition, InputException Why)>();
        var sound = new HashSet<Formula>(ReferenceEqualityComparer.Instance);
        foreach (Tier tier in plan.Tiers)
        {
            var binder = new TierBinder(plan, tier, Status.Active, census, faults, hasMembers: false);
            foreach ((string name, Formula definition) in tier.Definitions)
            {
                CheckName(name, definition, tier, census, faults);
                if (FailureOf(binder, name, definition) is { } why)
                {
                    failures.Add((definition, why));
                }
                else
                {
                    sound.Add(definition);
                }

                if (binder.Binder.IsSpent)
                {
                    failures.ForEach(failure => faults.Add(failure.Why));
                    faults.ThrowIfAny();
                }
            }

            foreach (PaymentForm form in tier.Forms.Values)
            {
                faults.Try(() =>
                    binder.Forms.Portions(form, binder.Graph.One, new MemberScope(binder), disabled: false)
                );
            }
        }

        foreach ((_, InputException why) in failures.Where(failure => !sound.Contains(failure.Definition)))
        {
            faults.Add(why);
        }
    }

    private static void CheckName(string name, Formula definition, Tier tier, Census census, Faults faults)
    {
        if (MemberScope.BuiltIn.Contains(name) || tier.Accounts.ContainsKey(name) || census.Has(name))
        {
            string owner = census.Has(name) ? "a census column" : "something built in";
            faults.Add(
                definition.Place,
                $"'{name}' is already the name of {owner}.",
                "Give the definition another name."
            );
        }
    }

    private static InputException? FailureOf(TierBinder binder, string name, Formula definition)
    {
        // A table may have an axis of its own, to be given when it is looked up.
        if (definition is Formula.Table)
        {
            return null;
        }

        TermGraph graph = binder.Graph;
        Scope scope = new MemberScope(binder)
            .With("amount", new Typed(graph.One))
            .With("coverage", new Typed(graph.Constant(binder.Census.Texts.Code("single")), Kind.Text))
            .With("carrier", new Typed(graph.Zero, Kind.Text));
        try
        {
            binder.Binder.Find(name, definition.Place, scope);
            return null;
        }
        catch (InputException exception)
        {
            return exception;
        }
    }
}
