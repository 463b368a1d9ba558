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
    private readonly int[] latest;
    private int firstYear, lastYear, leavingYear;

    /// <param name="model">The model.</param>
    /// <param name="members">The census.</param>
    /// <param name="career">Stands at a member of the cell.</param>
    /// <param name="workspace">The thread's memory.</param>
    public YearlyAmounts(TierModel model, IMemberValues members, YearEvaluator career, Workspace workspace)
    {
        (this.career, store, latest) = (career, workspace.Amounts, new int[model.Graph.All.Count]);
        payments = new YearEvaluator(model.Graph, new ScalarEvaluator(model.Graph, members, _ => double.NaN), workspace.Rows, (term, _) => Lanes.Shared(career.Value(term.Arguments[0], leavingYear)));
    }

    public double[] Values => store.Values;

    /// <summary>Forgets all amounts. The next are wanted from this year on.</summary>
    public void Start(int year)
    {
        (firstYear, lastYear) = (year, year - 1);
        Forget();
    }

    /// <summary>Where in <see cref="Values"/> the amount of year 0 is, or would be, for a member who leaves in one year and is paid until another.</summary>
    [MethodImpl(Hot.Path)]
    public int Find(AnnuityUse use, int year, int until)
    {
        // Terms may ask for the value of an annuity, so they are worked out before anything here changes.
        Term[] keys = use.AmountKeys;
        Span<double> key = keys.Length <= 8 ? (stackalloc double[8])[..keys.Length] : new double[keys.Length];
        for (int k = 0; k < keys.Length; k++)
        {
            key[k] = career.Value(keys[k], year);
        }

        if (until > lastYear)
        {
            lastYear = until + YearsToSpare;
            payments.MoveTo(career.Member, firstYear, lastYear);
            Forget();
        }

        // An entry is the place of the one before it, its key and its amounts.
        Term term = use.Annuity.Yearly;
        for (int entry = latest[term.Id]; entry >= 0; entry = (int)Values[entry])
        {
            if (Sharing.AreEqual(key, Values.AsSpan(entry + 1, key.Length)))
            {
                return entry + 1 + key.Length - firstYear;
            }
        }

        leavingYear = year;
        payments.ForgetLeaving();
        Lanes amounts = payments.Value(term);
        int years = lastYear - firstYear + 1, fresh = store.Take(1 + key.Length + years);
        (Values[fresh], latest[term.Id]) = (latest[term.Id], fresh);
        key.CopyTo(Values.AsSpan(fresh + 1));
        Span<double> row = Values.AsSpan(fresh + 1 + key.Length, years);
        for (int at = 0; at < row.Length; at++)
        {
            row[at] = at < payments.Count ? amounts[at] : double.NaN;
        }

        return fresh + 1 + key.Length - firstYear;
    }

    private void Forget()
    {
        store.Forget();
        Array.Fill(latest, -1);
    }
}
