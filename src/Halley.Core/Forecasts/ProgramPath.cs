using Halley.Core.Amortization;
using Halley.Core.Contributions;
using Halley.Core.Liabilities;
using Halley.Core.Valuations;

namespace Halley.Core.Forecasts;

/// <summary>Assumptions, provisions or a policy that take effect at a future valuation.</summary>
internal sealed record NewRules(FundingStep Step, LiabilityPath Liabilities, Source Source);

/// <summary>One program's assets and funding as the years pass. Each valuation is made by the same <see cref="FundingStep"/> as today's.</summary>
internal sealed class ProgramPath(ProgramResult first, LiabilityPath liabilities, double opening, FundingRoom? room)
{
    // A smaller gain is only the rounding of the arithmetic, and is not worth a layer.
    private const double Cent = 0.01;

    private readonly double[] assets = [.. first.Funding!.Groups.Select(group => group.Assets)];
    private readonly double[] extraPaid = new double[first.Funding!.Groups.Length];
    private Liability[]? raised;
    private double[] partsOfAccount = [];
    private ExtraIncreases[]? increases;
    private double benefitsPaid;
    private int year;

    public string Name => first.Program.Name;

    /// <summary>The latest valuation. If there is a room, the next overwrites it.</summary>
    public FundingResult Funding { get; private set; } = first.Funding!;

    public double Market { get; private set; } = opening;

    /// <summary>The share of each year's contribution that the employer pays.</summary>
    public double SharePaid { get; set; } = 1;

    /// <summary>What the employer paid in the year just passed, as paid; and what it had to add at the end because the fund was empty.</summary>
    public double Paid { get; private set; }

    public double ToppedUp { get; private set; }

    /// <summary>Rules that the next valuation takes up.</summary>
    public NewRules? Coming { get; set; }

    /// <summary>The rise at the next valuation in pensions being paid, beyond what is assumed.</summary>
    public double ExtraIncrease { get; set; }

    /// <summary>The inflation of the year that the next valuation ends.</summary>
    public double Inflation { get; set; }

    /// <summary>Null without gain-sharing.</summary>
    public SharingPath? Account { get; private set; }

    public ForecastYear Latest => Funding.Due is var due
        ? new(Funding.Uaal + Funding.Assets, Funding.Assets, Market, Funding.Contribution.Payroll, due.Dollars, due.Rate, Paid + ToppedUp, benefitsPaid, ToppedUp > 1) : default;

    /// <summary>Starts gain-sharing at today's valuation. The account's money is in the assets, so its balance is a liability.</summary>
    public void Open(SharingPath account)
    {
        double aal = Funding.Groups.Sum(group => group.Liability.Aal);
        (Account, partsOfAccount) = (account, [.. Funding.Groups.Select(group => group.Liability.Aal / aal)]);
        Funding = Funding.Step.Run(Funding.State, WithAccount([.. Funding.Groups.Select(group => group.Liability)]), assets);
    }

    /// <summary>Moves the market value to the year's end, and gives its gain over the assumed return.</summary>
    public double PassYear(double marketReturn)
    {
        (FundingStep step, Contribution due) = (Funding.Step, Funding.Contribution);
        (PaymentTime time, double growth) = (step.Times[0], 1 + step.Economy.Interest);
        double halfYear = Math.Sqrt(growth), actualHalfYear = Math.Sqrt(1 + marketReturn);

        // Under a lag the step has made a layer of the shortfall already, so only the rest of the difference is new.
        double lag = Funding.Shortfall / time.Accumulation, paid = (SharePaid * (due.AtStart - lag)) + Funding.ExtraPayments;
        double extra = paid + lag - (due.AtStart + due.PutOff - due.ToFloor - due.ToFixedRate);
        double income = 0, benefits = 0, expectedBenefits = 0;
        benefitsPaid = 0;
        for (int g = 0; g < assets.Length; g++)
        {
            (Contribution part, GroupFlows flows, double normalCost) = (Funding.Groups[g].Contribution, liabilities.Flows[g], Funding.Groups[g].Liability.NormalCost);
            double share = due.Payroll > 0 ? part.Payroll / due.Payroll : 1.0 / assets.Length;
            double whole = part.NormalCost + part.Amortization + (share * (extra - lag));

            // Those outside the flows take their own normal cost, as far as there is money for it.
            double comesIn = whole - Math.Min(normalCost - flows.NormalCosts[year], Math.Max(whole, 0));
            double rise = increases?[g].Payments[year] ?? 0, goesOut = flows.PaidAtEnd(year, halfYear) + (rise * halfYear);
            benefitsPaid += flows.PaidAtEnd(year, 1) + rise;
            (assets[g], extraPaid[g]) = (((assets[g] + comesIn) * growth) - goesOut, share * extra * growth);
            (income, benefits, expectedBenefits) = (income + comesIn, benefits + flows.PaidAtEnd(year, actualHalfYear) + (rise * actualHalfYear), expectedBenefits + goesOut);
        }

        double members = due.MemberContributions - due.PickUp, employer = (income - members) * time.Accumulation;
        double market = (Market * (1 + marketReturn)) + (members * halfYear * actualHalfYear) + (employer * Math.Pow(1 + marketReturn, 1 - time.Timing.Years)) - benefits;
        double gain = market - (((Market + income) * growth) - expectedBenefits);
        (Paid, ToppedUp, Market) = (paid * time.Accumulation, Math.Max(-market, 0), Math.Max(market, 0));
        for (int g = 0; g < assets.Length && ToppedUp > 0; g++)
        {
            (assets[g], extraPaid[g]) = (assets[g] + (ToppedUp / assets.Length), extraPaid[g] + (ToppedUp / assets.Length));
        }

        return gain;
    }

    /// <summary>Makes the next valuation, on this actuarial value. Its gain is shared among the groups by their assets.</summary>
    public void Value(double actuarial)
    {
        double expected = assets.Sum();
        Liability[] before = liabilities[++year], now = Coming?.Liabilities[year] ?? before;
        liabilities = Coming?.Liabilities ?? liabilities;
        FundingState state = Funding.Step.Next(Funding, room);
        for (int g = 0; g < assets.Length; g++)
        {
            double gain = (actuarial - expected) * (Math.Abs(expected) < 1 ? 1.0 / assets.Length : assets[g] / expected);
            assets[g] += gain;
            Add(state, g, new Change("Investment experience", Source.Investment, -gain));
            Add(state, g, new Change("Contributions", Source.Contributions, -extraPaid[g]));
            Add(state, g, new Change("Change of rules", Coming?.Source ?? default, now[g].Aal - before[g].Aal));
        }

        Grant(ExtraIncrease);
        if (Account is not null)
        {
            ShareGain(Account, state, WithIncreases(now), actuarial, expected);
        }

        (Funding, Coming) = ((Coming?.Step ?? Funding.Step).Run(state, Account is null ? WithIncreases(now) : WithAccount(WithIncreases(now)), assets, room), null);
    }

    private void Add(FundingState state, int group, Change change)
    {
        if (!(Math.Abs(change.Amount) < Cent))
        {
            ref GroupState own = ref state.Groups[group];
            own = own with { Changes = FundingRoom.With(room, group, own.Changes, change) };
        }
    }

    // A COLA moves liability from the account to the pensions, so only the transfer is a new cost.
    private void ShareGain(SharingPath account, FundingState state, Liability[] now, double actuarial, double expected)
    {
        double interest = Funding.Step.Economy.Interest, invested = (Funding.Assets + (expected / (1 + interest))) / 2, gain = actuarial - expected;
        double pensions = 0, aal = 0;
        for (int g = 0; g < assets.Length; g++)
        {
            (pensions, aal) = (pensions + Pensions(g), aal + now[g].Aal);
        }

        Grant(account.Advance(gain, invested > 0 ? interest + (gain / invested) : 0, Funding.Assets > 0 ? actuarial / Funding.Assets : 1, actuarial / aal, Inflation, pensions * liabilities.RunOff!.Values[0]));
        for (int g = 0; g < assets.Length; g++)
        {
            state.Groups[g] = state.Groups[g] with { HurdleRise = account.HurdleRise };
            Add(state, g, new Change("Gain-sharing transfer", Source.GainSharing, Math.Max(account.Latest.Transfer * partsOfAccount[g], 0)));
        }
    }

    private Liability[] WithAccount(Liability[] groups)
    {
        for (int g = 0; g < groups.Length; g++)
        {
            Raise(groups, g, Account!.Latest.Balance * partsOfAccount[g]);
        }

        return raised!;
    }

    private double Pensions(int group) => liabilities.Flows[group].PaidAtEnd(year, 1) + (increases?[group].Payments[year] ?? 0);

    private void Grant(double increase)
    {
        for (int g = 0; g < assets.Length && increase != 0; g++)
        {
            increases ??= [.. assets.Select(_ => new ExtraIncreases(liabilities.Years))];
            increases[g].Grant(year, increase * Pensions(g), liabilities.RunOff!);
        }
    }

    private Liability[] WithIncreases(Liability[] expected)
    {
        for (int g = 0; increases is not null && g < expected.Length; g++)
        {
            Raise(expected, g, increases[g].Values[year]);
        }

        return increases is null ? expected : raised!;
    }

    // The path's own liabilities are shared by all trials, so the sum goes in this one's array.
    private void Raise(Liability[] groups, int g, double owed) =>
        (raised ??= new Liability[groups.Length])[g] = groups[g] with { Aal = groups[g].Aal + owed, Pvb = groups[g].Pvb + owed };
}
