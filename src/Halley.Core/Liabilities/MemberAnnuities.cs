using Halley.Core.Formulas;
using Halley.Core.Rates;

namespace Halley.Core.Liabilities;

/// <summary>One annuity for a member who leaves in one year, with its value then and the expected amount that is taken of it.</summary>
internal sealed record MemberStream(PaymentStream Payments, YearlyRates? Amounts, double Value)
{
    public double Taken { get; set; }
}

/// <summary>Values one member's annuities, a year and a rate at a time. It is the plain twin of <see cref="CohortAnnuities"/>.</summary>
internal sealed class MemberAnnuities
{
    private const int Always = int.MinValue;

    private readonly TierModel model;
    private readonly ScalarEvaluator leaving, payments;
    private readonly OrderedDictionary<(AnnuityUse Use, int Year), MemberStream> streams = [];
    private readonly Dictionary<(Term Rate, int Year), YearlyRates> rates = [];
    private readonly double[] slots = new double[(Limits.Horizon - YearlyRates.FirstYear) * CashFlows.PerYear];

    /// <param name="model">The model.</param>
    /// <param name="members">The census.</param>
    /// <param name="leaving">Stands at the member and the year of leaving whenever a stream is asked for.</param>
    public MemberAnnuities(TierModel model, IMemberValues members, ScalarEvaluator leaving)
    {
        (this.model, this.leaving) = (model, leaving);
        payments = new ScalarEvaluator(model.Graph, members, _ => double.NaN) { Leaving = leaving };
    }

    public MemberStream Stream(AnnuityUse use)
    {
        if (streams.TryGetValue((use, leaving.Year), out MemberStream? known))
        {
            return known;
        }

        // Terms may ask for the value of another annuity, so they are all worked out before this one starts.
        Annuity annuity = use.Annuity;
        double[] times = Array.ConvertAll(annuity.Times, leaving.Require);
        Array.ForEach([.. use.Shape.RateKeys, .. use.AmountKeys], term => leaving.Value(term));
        payments.MoveTo(leaving.Member, 0);
        var stream = new PaymentStream(annuity, times, new LifeRates(annuity, Yearly));
        YearlyRates? amounts = annuity.Yearly.Is(1) ? null : Yearly(annuity.Yearly, RateKind.Amount);
        Array.Clear(slots);
        int years = stream.Project(slots, 1, amounts);
        if (years < 0)
        {
            throw leaving.Refuse(new Fault(annuity.End.Place, Invariant($"A benefit's payments run for more than {Limits.Horizon} years."), "Give its form an 'until_age' or 'for_years'."));
        }

        double interest = annuity.Interest ?? model.Plan.Economy.Interest, value = 0;
        for (int slot = 0; slot < years * CashFlows.PerYear; slot++)
        {
            value += slots[slot] == 0 ? 0 : slots[slot] * Interest.Accumulation(interest, stream.PartYear - CashFlows.TimeOf(slot));
        }

        return streams[(use, leaving.Year)] = new MemberStream(stream, amounts, value);
    }

    /// <summary>A term's value in a year of payment, for a member who leaves now.</summary>
    public double InYear(Term term, int year)
    {
        payments.MoveTo(leaving.Member, year);
        return payments.Value(term);
    }

    /// <summary>Adds the member's expected payments, and forgets the member.</summary>
    public void Finish(CashFlows cashFlows)
    {
        foreach (MemberStream stream in streams.Values.Where(stream => stream.Taken != 0))
        {
            stream.Payments.Project(cashFlows.Payments.AsSpan(stream.Payments.FirstYear * CashFlows.PerYear), stream.Taken, stream.Amounts);
        }

        streams.Clear();
        rates.Clear();
    }

    private YearlyRates Yearly(Term term, RateKind kind)
    {
        (Term, int) key = (term, term.Uses.HasFlag(Uses.Leaving) ? leaving.Year : Always);
        return rates.TryGetValue(key, out YearlyRates? known) ? known : rates[key] = YearlyRates.Of(term, kind, payments);
    }
}
