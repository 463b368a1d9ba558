using System.Runtime.CompilerServices;
using Halley.Core.Formulas;
using Halley.Core.Rates;

namespace Halley.Core.Liabilities;

/// <summary>Values annuities for one cohort at a time, each once, and turns what members take of them into cash flows.</summary>
internal sealed class CohortAnnuities
{
    private const int Years = Limits.Horizon - YearlyRates.FirstYear;

    private readonly TierModel model;
    private readonly ScalarEvaluator leaving, payments;
    private readonly PaymentStream?[] streams;
    private readonly List<PaymentStream> made = [];
    private readonly Dictionary<Term, RatesOfTerm> rates = [];
    private readonly Dictionary<double, double[]> discounts = [];
    private readonly double[] slots = new double[Years * CashFlows.PerYear];
    private readonly Func<Term, RateKind, YearlyRates> yearly;

    /// <param name="model">The model.</param>
    /// <param name="members">The census.</param>
    /// <param name="leaving">Stands at the member and the year of leaving whenever a stream is asked for.</param>
    public CohortAnnuities(TierModel model, IMemberValues members, ScalarEvaluator leaving)
    {
        (this.model, this.leaving, yearly) = (model, leaving, Yearly);
        payments = new ScalarEvaluator(model.Graph, members, _ => double.NaN) { Leaving = leaving, Kept = model.Plan.IsHealth ? new YearlyMemory(model.Graph, YearlyRates.FirstYear) : null };
        streams = new PaymentStream?[model.Annuities * Years];
    }

    [MethodImpl(Hot.Path)]
    public PaymentStream Stream(AnnuityUse use)
    {
        ref PaymentStream? head = ref streams[(use.Number * Years) + leaving.Year - YearlyRates.FirstYear];
        for (PaymentStream? stream = head; stream is not null; stream = stream.Sibling)
        {
            if (Matches(stream.Key, use.Varying))
            {
                return stream;
            }
        }

        // Terms may ask for the value of another annuity, so they are all worked out before this one starts.
        double[] key = Values(use.Varying);
        payments.MoveTo(leaving.Member, 0);
        var fresh = new PaymentStream(use.Annuity, leaving, yearly) { Key = key, Sibling = head };
        double value = Value(fresh, use.Annuity);
        fresh.Value = use.Annuity.Counts is null ? value : 0;
        made.Add(fresh);
        return head = fresh;
    }

    /// <summary>A term's value in a year of payment, for a member who leaves now.</summary>
    public double InYear(Term term, int year)
    {
        payments.MoveTo(leaving.Member, year);
        return payments.Value(term);
    }

    /// <summary>The value on leaving of the payments in the year of leaving, and of the later ones if the member dies in it.</summary>
    public (double Paid, double AfterDeath) FirstYear(PaymentStream stream, Annuity annuity)
    {
        payments.MoveTo(leaving.Member, 0);
        stream.Project(slots, 1);
        double paid = Discounted(stream, annuity, 1);
        Array.Clear(slots);
        int years = stream.Project(slots, 1, diesFirst: true);
        Array.Clear(slots, 0, CashFlows.PerYear);
        return (paid, Discounted(stream, annuity, years));
    }

    /// <summary>Adds the cohort's expected payments and head counts, and forgets it.</summary>
    public void Finish(CashFlows cashFlows, CashFlows[] covered)
    {
        foreach (PaymentStream stream in made)
        {
            if (stream.Taken != 0)
            {
                stream.Project((stream.Counts is { } who ? covered[(int)who] : cashFlows).Payments.AsSpan(stream.FirstYear * CashFlows.PerYear), stream.Taken);
            }
        }

        made.Clear();
        payments.Kept?.Forget();
        Array.Clear(streams);
        foreach (RatesOfTerm known in rates.Values)
        {
            known.Keys.Clear();
            known.Rates.Clear();
        }
    }

    [MethodImpl(Hot.Path)]
    private double Value(PaymentStream stream, Annuity annuity)
    {
        int years = stream.Project(slots, 1);
        if (years < 0)
        {
            Array.Clear(slots);
            throw leaving.Refuse(new Fault(annuity.End.Place, Invariant($"A benefit's payments run for more than {Limits.Horizon} years."), "Give its form an 'until_age' or 'for_years'."));
        }

        return Discounted(stream, annuity, years);
    }

    // The value of the first years' slots, which it empties.
    [MethodImpl(Hot.Path)]
    private double Discounted(PaymentStream stream, Annuity annuity, int years)
    {
        double interest = annuity.Interest ?? model.Plan.Economy.Interest, value = 0;
        if (!discounts.TryGetValue(interest, out double[]? discount))
        {
            discount = discounts[interest] = new double[slots.Length];
            for (int slot = 0; slot < discount.Length; slot++)
            {
                discount[slot] = Interest.Accumulation(interest, -CashFlows.TimeOf(slot));
            }
        }

        // A year at a time, so that the sum does not wait on every slot in turn.
        for (int slot = 0; slot < years * CashFlows.PerYear; slot += CashFlows.PerYear)
        {
            value += (slots[slot] * discount[slot]) + (slots[slot + 1] * discount[slot + 1]) + (slots[slot + 2] * discount[slot + 2]);
        }

        Array.Clear(slots, 0, years * CashFlows.PerYear);
        return stream.PartYear == 0 ? value : value * Interest.Accumulation(interest, stream.PartYear);
    }

    private YearlyRates Yearly(Term term, RateKind kind)
    {
        if (!rates.TryGetValue(term, out RatesOfTerm? known))
        {
            known = rates[term] = new RatesOfTerm(Sharing.AtLeaving([term]), [], []);
        }

        for (int at = 0; at < known.Keys.Count; at++)
        {
            if (Matches(known.Keys[at], known.AtLeaving))
            {
                return known.Rates[at];
            }
        }

        known.Keys.Add(Values(known.AtLeaving));
        known.Rates.Add(new YearlyRates(term, payments, kind));
        return known.Rates[^1];
    }

    private double[] Values(Term[] terms) => terms.Length == 0 ? [] : Array.ConvertAll(terms, leaving.Value);

    private bool Matches(double[] key, Term[] terms)
    {
        for (int at = 0; at < key.Length; at++)
        {
            if (!key[at].Equals(leaving.Value(terms[at])))
            {
                return false;
            }
        }

        return true;
    }

    private sealed record RatesOfTerm(Term[] AtLeaving, List<double[]> Keys, List<YearlyRates> Rates);
}
