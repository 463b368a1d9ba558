using System.Runtime.CompilerServices;
using Halley.Core.Formulas;

namespace Halley.Core.Liabilities;

/// <summary>
/// What annuities pay in each year, such as the cost of health cover, for members with the same <see cref="Sharing.AmountKeys"/>.
/// Each is worked out once for each set of the values at leaving that it depends on, such as years of service.
/// </summary>
internal sealed class YearlyAmounts
{
    // A spouse's cover is asked for after the member's, and outlasts it.
    private const int YearsToSpare = 8;

    private readonly YearEvaluator career, payments;
    private readonly Store store;
    private readonly Known?[] byTerm;
    private readonly List<Known> used = [];
    private int firstYear, lastYear, leavingYear;

    /// <param name="model">The model.</param>
    /// <param name="members">The census.</param>
    /// <param name="career">Stands at a member of the cell.</param>
    /// <param name="workspace">The thread's memory.</param>
    public YearlyAmounts(TierModel model, IMemberValues members, YearEvaluator career, Workspace workspace)
    {
        (this.career, store, byTerm) = (career, workspace.Amounts, new Known?[model.Graph.All.Count]);
        payments = new YearEvaluator(model.Graph, new ScalarEvaluator(model.Graph, members, _ => double.NaN), workspace.Rows, (term, _) => Lanes.Shared(career.Value(term.Arguments[0], leavingYear)));
    }

    public double[] Values => store.Values;

    /// <summary>Forgets all amounts. The next are wanted from this year on.</summary>
    public void Start(int year)
    {
        (firstYear, lastYear) = (year, year - 1);
        used.ForEach(known => known.Keys.Forget());
    }

    /// <summary>Where in <see cref="Values"/> the amount of year 0 is, or would be, for a member who leaves in one year and is paid until another.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Find(AnnuityUse use, int year, int until)
    {
        Known known = byTerm[use.Annuity.Yearly.Id] ?? Add(use);
        int key = known.Keys.Of(year);
        return (until <= lastYear && key < known.Places.Length && known.Places[key] > 0 ? known.Places[key] : WorkOut(use.Annuity.Yearly, known, key, year, until)) - firstYear;
    }

    private Known Add(AnnuityUse use)
    {
        used.Add(new Known(new LeavingKeys(use.AmountKeys, career)));
        return byTerm[use.Annuity.Yearly.Id] = used[^1];
    }

    private int WorkOut(Term term, Known known, int key, int year, int until)
    {
        if (until > lastYear)
        {
            lastYear = until + YearsToSpare;
            payments.MoveTo(career.Member, firstYear, lastYear);
            store.Forget();
            used.ForEach(each => Array.Clear(each.Places));
        }

        leavingYear = year;
        payments.ForgetLeaving();
        int years = Lanes.Padded(lastYear - firstYear + 1), place = store.Take(years);
        payments.Value(term).CopyTo(Values, place, payments.Count);
        Values.AsSpan(place + payments.Count, years - payments.Count).Fill(double.NaN);
        if (key >= known.Places.Length)
        {
            Array.Resize(ref known.Places, 2 * key);
        }

        return known.Places[key] = place;
    }

    private sealed class Known(LeavingKeys keys)
    {
        /// <summary>By key, where the amounts are in the store; zero if they are not.</summary>
        public int[] Places = new int[16];

        public LeavingKeys Keys { get; } = keys;
    }
}
