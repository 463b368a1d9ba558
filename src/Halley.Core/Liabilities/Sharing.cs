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
        Term[] rates = [.. annuities.SelectMany(use => use.Annuity.Rates)];
        Term[] perCell = [.. career, .. annuities.SelectMany(use => Terms(use.Annuity))];
        foreach (Term term in perCell.Where(term => term.Uses.HasFlag(Uses.Money)))
        {
            faults.Add(term.Place, "A rate or a term of payment cannot depend on pay or on a balance.", "Use 'salary' or another census column, or put the test in a benefit's 'when'.");
        }

        var keys = new List<Term>(ageAndSex);
        AddKeys(rates, keys);
        CohortKeys = [.. keys];
        bool[] withinCohort = Varying(graph, keys, cohort: true);
        foreach (AnnuityUse use in annuities)
        {
            use.Varying = [.. Terms(use.Annuity).Distinct().Where(term => withinCohort[term.Id])];
        }

        AddKeys(perCell, keys);
        CellKeys = [.. keys.Skip(CohortKeys.Length)];
        Varies = Varying(graph, keys, cohort: false);
    }

    public Term[] CohortKeys { get; }

    public Term[] CellKeys { get; }

    /// <summary>For each term, whether it can differ within a cell.</summary>
    public bool[] Varies { get; }

    /// <summary>The values at leaving that a yearly rate depends on.</summary>
    public static Term[] AtLeaving(IEnumerable<Term> rates) =>
        [.. Term.Under(rates, term => term.Op != Op.AtLeaving).Where(term => term.Op == Op.AtLeaving).Select(term => term.Arguments[0])];

    private static IEnumerable<Term> Terms(Annuity annuity) => annuity.Times.Concat(AtLeaving(annuity.Rates));

    // The keys are the largest parts of the formulas that are fixed for a member, such as floor(service).
    private static void AddKeys(Term[] roots, List<Term> keys)
    {
        foreach (Term term in Term.Under(roots, term => term.Op != Op.AtLeaving && term.Changes))
        {
            if (!term.Changes && Term.Under([term], under => !keys.Contains(under)).Exists(under => under.Op == Op.Column && !keys.Contains(under)))
            {
                keys.Add(term);
            }
        }
    }

    private static bool[] Varying(TermGraph graph, List<Term> keys, bool cohort)
    {
        bool[] varies = new bool[graph.All.Count];
        foreach (Term term in graph.All)
        {
            varies[term.Id] = !keys.Contains(term) && term.Op switch
            {
                Op.Column or Op.Pay or Op.Account => true,
                Op.PayScale or Op.Annuity => cohort,
                _ => Array.Exists(term.Arguments, argument => varies[argument.Id]),
            };
        }

        return varies;
    }
}
