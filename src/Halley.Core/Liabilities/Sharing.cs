using Halley.Core.Formulas;

namespace Halley.Core.Liabilities;

/// <summary>
/// Works out what members must have in common to share their work. A <i>cohort</i> has the same rates in every year
/// of payment, so it shares annuities. A <i>cell</i> of a cohort also has the same chances of leaving and the same
/// terms of payment, so that only amounts differ within it.
/// </summary>
internal sealed class Sharing
{
    /// <param name="graph">All the terms.</param>
    /// <param name="ageAndSex">What every cohort has in common.</param>
    /// <param name="career">The terms that must be the same throughout a cell, besides those of the annuities.</param>
    /// <param name="annuities">The annuities.</param>
    /// <param name="faults">Takes the formulas that cannot be shared.</param>
    public Sharing(TermGraph graph, Term[] ageAndSex, Term[] career, IReadOnlyCollection<AnnuityUse> annuities, Faults faults)
    {
        Term one = graph.One;
        var shapes = new Dictionary<Annuity, AnnuityShape>();
        foreach (AnnuityUse use in annuities)
        {
            Annuity shape = use.Annuity with { Yearly = one, Counts = null, Cover = null };
            use.Shape = shapes.GetValueOrDefault(shape) ?? (shapes[shape] = new AnnuityShape(shape, shapes.Count));
            use.Shape.HasAmounts |= use.HasAmounts;
        }

        Shapes = [.. shapes.Values];
        Term[] perCell = [.. career, .. Shapes.SelectMany(shape => shape.Times.Concat(shape.RateKeys)), .. annuities.SelectMany(use => use.AmountKeys)];
        foreach (Term term in perCell.Where(term => term.Uses.HasFlag(Uses.Money)))
        {
            faults.Add(term.Place, "A rate or a term of payment cannot depend on pay or on a balance.", "Use 'salary' or another census column, or put the test in a benefit's 'when'.");
        }

        bool[] isKey = new bool[graph.All.Count];
        VariesAtAll = Varying(graph, isKey, cohort: false);
        Array.ForEach(ageAndSex, term => isKey[term.Id] = true);
        CohortKeys = [.. ageAndSex, .. AddKeys(graph, Shapes.SelectMany(shape => shape.Annuity.Rates), isKey)];
        bool[] withinCohort = Varying(graph, isKey, cohort: true);
        foreach (AnnuityShape shape in Shapes)
        {
            shape.Varying = [.. shape.Times.Concat(shape.RateKeys).Distinct().Where(term => withinCohort[term.Id])];
        }

        AmountKeys = AddKeys(graph, annuities.Select(use => use.Annuity.Yearly), isKey);
        CellKeys = AddKeys(graph, perCell, isKey);
        Varies = Varying(graph, isKey, cohort: false);
    }

    public AnnuityShape[] Shapes { get; }

    public Term[] CohortKeys { get; }

    /// <summary>What else decides an annuity's amount in each year, such as the carrier of health cover.</summary>
    public Term[] AmountKeys { get; }

    public Term[] CellKeys { get; }

    /// <summary>For each term, whether it can differ within a cell.</summary>
    public bool[] Varies { get; }

    /// <summary>For each term, whether it can differ between any two members.</summary>
    public bool[] VariesAtAll { get; }

    /// <summary>The values at leaving that a yearly rate depends on.</summary>
    public static Term[] AtLeaving(IEnumerable<Term> rates) =>
        [.. Term.Under(rates, term => term.Op != Op.AtLeaving && (term.Uses & Uses.Leaving) != 0).Where(term => term.Op == Op.AtLeaving).Select(term => term.Arguments[0])];

    // The keys are the largest parts of the formulas that are fixed for a member, such as floor(service), but for those that follow from the others.
    private static Term[] AddKeys(TermGraph graph, IEnumerable<Term> roots, bool[] isKey)
    {
        Term[] candidates = [.. Term.Under(roots, term => term.Op != Op.AtLeaving && term.Changes).Where(term => !term.Changes && term.Uses != Uses.None && !isKey[term.Id])];
        Array.ForEach(candidates, term => isKey[term.Id] = true);
        bool[] varies = Varying(graph, isKey, cohort: false);
        return Array.FindAll(candidates, term => DependsOn(term, varies, cohort: false));
    }

    private static bool[] Varying(TermGraph graph, bool[] isKey, bool cohort)
    {
        bool[] varies = new bool[isKey.Length];
        for (int id = 0; id < varies.Length; id++)
        {
            varies[id] = !isKey[id] && DependsOn(graph.All[id], varies, cohort);
        }

        return varies;
    }

    private static bool DependsOn(Term term, bool[] varies, bool cohort)
    {
        bool any = false;
        foreach (Term argument in term.Arguments)
        {
            any |= varies[argument.Id];
        }

        return term.Op switch
        {
            Op.Column or Op.Pay or Op.Account => true,
            Op.PayScale or Op.Annuity => cohort,
            Op.NoCase => false,
            _ => any,
        };
    }
}
