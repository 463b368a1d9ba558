using System.Numerics;
using System.Runtime.CompilerServices;
using Halley.Core.Formulas;

namespace Halley.Core.Liabilities;

/// <summary>
/// Values annuities for one cohort at a time, and turns what members take of them into cash flows. Annuities that differ
/// only in what they pay each year share one stream. A value is NaN where a rate is missing or impossible.
/// </summary>
internal sealed class CohortAnnuities
{
    private const int Years = Limits.Horizon - YearlyRates.FirstYear;

    private readonly TierModel model;
    private readonly YearEvaluator career, payments;
    private readonly YearlyAmounts amounts;
    private readonly Store store;
    private readonly int[] latest;
    private readonly Discounting[] discounting;
    private readonly LeavingKeys[] streamKeys, rateKeys;
    private readonly List<LifeRates?>[] lifeRates;
    private readonly double[] slots = new double[Years * CashFlows.PerYear], taken = new double[Limits.Horizon];
    private Stream[] streams = new Stream[64];
    private int count, firstYear, leavingYear;

    /// <param name="model">The model.</param>
    /// <param name="members">The census.</param>
    /// <param name="career">Stands at a member of the cell whenever a value is asked for.</param>
    /// <param name="workspace">The thread's memory.</param>
    public CohortAnnuities(TierModel model, IMemberValues members, YearEvaluator career, Workspace workspace)
    {
        (this.model, this.career, store, amounts) = (model, career, workspace.Streams, new YearlyAmounts(model, members, career, workspace));
        payments = new YearEvaluator(model.Graph, new ScalarEvaluator(model.Graph, members, _ => double.NaN), workspace.Rows, (term, _) => Lanes.Shared(career.Value(term.Arguments[0], leavingYear)));
        AnnuityShape[] shapes = model.Sharing.Shapes;
        (latest, lifeRates) = (new int[shapes.Length * Years], Array.ConvertAll(shapes, _ => new List<LifeRates?>()));
        (streamKeys, rateKeys) = (Array.ConvertAll(shapes, shape => new LeavingKeys(shape.Varying, career)), Array.ConvertAll(shapes, shape => new LeavingKeys(shape.RateKeys, career)));
        var atPlanRate = new Discounting(model.Plan.Economy.Interest);
        discounting = Array.ConvertAll(shapes, shape => shape.Annuity.Interest is { } own ? new Discounting(own) : atPlanRate);
    }

    /// <summary>Forgets the last cohort, and takes up this member's. Nobody in it leaves before the given year.</summary>
    public void Start(int member, int year)
    {
        (count, firstYear) = (0, year);
        payments.MoveTo(member, year, Limits.Horizon - 1);
        store.Forget();
        Array.Fill(latest, -1);
        Array.ForEach(lifeRates, known => known.Clear());
        Array.ForEach([.. streamKeys, .. rateKeys], keys => keys.Forget());
    }

    /// <summary>The next cells' annuities pay other amounts.</summary>
    public void ChangeAmounts() => amounts.Start(firstYear);

    /// <summary>The value of an annuity on leaving in a year, and a note that members are expected to take so much of it then.</summary>
    public double Value(AnnuityUse use, int year, double expected = 0)
    {
        int at = Find(use.Shape, year);
        if (!use.HasAmounts || double.IsNaN(streams[at].Value))
        {
            streams[at].Taken += expected;
            return streams[at].Value;
        }

        int amountsAt = amounts.Find(use, year, streams[at].FirstPaid + streams[at].YearsPaid);
        ref Stream stream = ref streams[at];
        ref int takenAt = ref stream.TakenByYear[use.Annuity.Counts is { } who ? (int)who + 1 : 0];
        takenAt = takenAt == 0 && expected != 0 ? store.Take(Lanes.Padded(stream.YearsPaid)) : takenAt;

        // An amount may be missing in a year in which nothing is paid.
        (double[] values, double[] yearly, Vector<double> sum) = (store.Values, amounts.Values, Vector<double>.Zero);
        (int years, int worthAt, int paidAt, int takenTo, var multiple) = (stream.YearsPaid, stream.ByYear, amountsAt + stream.FirstPaid, expected == 0 ? 0 : takenAt, new Vector<double>(expected));
        for (int i = 0; i < years; i += Vector<double>.Count)
        {
            Vector<double> worth = Lanes.Load(values, worthAt + i);
            Vector<double> amount = Vector.AndNot(Lanes.Load(yearly, paidAt + i), Vector.Equals<double>(worth, Vector<double>.Zero));
            sum += worth * amount;
            if (takenTo != 0)
            {
                Lanes.Store(Lanes.Load(values, takenTo + i) + (amount * multiple), values, takenTo + i);
            }
        }

        // A head count has no value.
        return Vector.Sum(sum) * (use.Annuity.Counts is null ? 1 : 0);
    }

    /// <summary>An annuity for one who leaves in the coming year, or has left.</summary>
    public FirstPayments FirstYear(AnnuityUse use)
    {
        (double value, int at) = (Value(use, 0), Find(use.Shape, 0));
        (PaymentStream stream, Discounting discount) = (streams[at].Payments, discounting[use.Shape.Number]);
        if (double.IsNaN(value))
        {
            return new FirstPayments(value, value, value, value, null, value);
        }

        // A survivor's payments last no longer for the member's dying first.
        int until = streams[at].FirstPaid + streams[at].YearsPaid, amountsAt = use.HasAmounts ? amounts.Find(use, 0, until) : 0;
        double[] yearly = new double[Limits.Horizon];
        for (int year = 0; year < yearly.Length && use.HasAmounts; year++)
        {
            yearly[year] = year < until ? amounts.Values[amountsAt + year] : 0;
        }

        double paid = Later(diesFirst: false, 0, 1), afterDeath = Later(diesFirst: true, 1, Limits.Horizon);
        return new FirstPayments(value, paid, afterDeath, stream.FirstDeath, stream.FirstSpouseDeath, stream.FirstIncrease);

        double Later(bool diesFirst, int from, int to)
        {
            int years = stream.Project(slots, 1, use.HasAmounts ? new YearlyRates(yearly, 0) : null, diesFirst);
            double sum = 0;
            for (int year = from; year < Math.Min(years, to); year++)
            {
                sum += discount.Of(slots, year);
            }

            Array.Clear(slots);
            return sum * discount.Accumulation(stream.PartYear);
        }
    }

    /// <summary>Adds the cohort's expected payments and head counts.</summary>
    public void Finish(CashFlows cashFlows, CashFlows[] covered)
    {
        var takenByYear = new YearlyRates(taken, 0);
        foreach (ref Stream stream in streams.AsSpan(0, count))
        {
            int from = stream.Payments.FirstYear * CashFlows.PerYear;
            if (stream.Taken != 0)
            {
                stream.Payments.Project(cashFlows.Payments.AsSpan(from), stream.Taken);
            }

            for (int kind = 0; kind < TakenRows.Kinds; kind++)
            {
                if (stream.TakenByYear[kind] != 0)
                {
                    store.Values.AsSpan(stream.TakenByYear[kind], stream.YearsPaid).CopyTo(taken.AsSpan(stream.FirstPaid));
                    stream.Payments.Project((kind == 0 ? cashFlows : covered[kind - 1]).Payments.AsSpan(from), 1, takenByYear);
                    taken.AsSpan(stream.FirstPaid, stream.YearsPaid).Clear();
                }
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int Find(AnnuityShape shape, int year)
    {
        int key = streamKeys[shape.Number].Of(year), place = (shape.Number * Years) + year - YearlyRates.FirstYear, at = latest[place];
        while (at >= 0 && streams[at].Key != key)
        {
            at = streams[at].Sibling;
        }

        return at >= 0 ? at : Add(shape, year, key, place);
    }

    private int Add(AnnuityShape shape, int year, int key, int place)
    {
        // Terms may ask for the value of another annuity, so they are all worked out before this one starts.
        Span<double> times = stackalloc double[Annuity.TimeCount];
        bool isKnown = career.Value(shape.Annuity.From, year) >= firstYear;
        for (int at = 0; at < times.Length; at++)
        {
            isKnown &= !double.IsNaN(times[at] = career.Value(shape.Times[at], year));
        }

        LifeRates rates = RatesOf(shape, year);
        if (count == streams.Length)
        {
            Array.Resize(ref streams, 2 * count);
        }

        ref Stream fresh = ref streams[count];
        fresh = new Stream { Payments = new PaymentStream(shape.Annuity, times, rates), Sibling = latest[place], Key = key, Value = double.NaN };
        if (isKnown)
        {
            Discount(ref fresh, shape);
        }

        return latest[place] = count++;
    }

    private void Discount(ref Stream stream, AnnuityShape shape)
    {
        int years = stream.Payments.Project(slots, 1), first = stream.Payments.FirstYear;
        if (years < 0)
        {
            Array.Clear(slots);
            return;
        }

        Discounting discount = discounting[shape.Number];
        int waits = (int)Math.Clamp(Math.Floor(stream.Payments.Period.Start) - first, 0, years);
        (stream.FirstPaid, stream.YearsPaid) = (first + waits, years - waits);
        stream.ByYear = shape.HasAmounts ? store.Take(Lanes.Padded(stream.YearsPaid)) : 0;
        (double[] values, double onLeaving, double value) = (store.Values, discount.Accumulation(stream.Payments.PartYear), 0);
        for (int year = waits; year < years; year++)
        {
            double worth = discount.Of(slots, year) * onLeaving;
            value += worth;
            if (shape.HasAmounts)
            {
                values[stream.ByYear + year - waits] = worth;
            }
        }

        Array.Clear(slots, 0, years * CashFlows.PerYear);
        stream.Value = value;
    }

    private LifeRates RatesOf(AnnuityShape shape, int year)
    {
        (int key, List<LifeRates?> known) = (rateKeys[shape.Number].Of(year), lifeRates[shape.Number]);
        while (known.Count <= key)
        {
            known.Add(null);
        }

        leavingYear = year;
        payments.ForgetLeaving();
        return known[key] ??= new LifeRates(shape.Annuity, Yearly);
    }

    private YearlyRates Yearly(Term term, RateKind kind)
    {
        Lanes rates = payments.Value(term);
        int years = Limits.Horizon - firstYear, at = store.Take(years);
        Span<double> row = store.Values.AsSpan(at, years);
        for (int i = 0; i < row.Length; i++)
        {
            row[i] = i < payments.Count && rates[i] is var rate && YearlyRates.IsPossible(rate, kind) ? rate : double.NaN;
        }

        return new YearlyRates(store.Values, at - firstYear);
    }

    private struct Stream
    {
        public PaymentStream Payments;
        public double Value, Taken;
        public int Key, FirstPaid, YearsPaid;

        /// <summary>Another stream of the same shape and year, or -1.</summary>
        public int Sibling;

        /// <summary>Where the store has the value on leaving of each year's payments, from the first that has any.</summary>
        public int ByYear;

        /// <summary>Where it has the expected amounts taken in those years: for payments, and then for each kind of head count. Zero for none.</summary>
        public TakenRows TakenByYear;
    }

    [InlineArray(Kinds)]
    private struct TakenRows
    {
        public const int Kinds = 4;

        private int first;
    }
}
