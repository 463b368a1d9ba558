using Halley.Core.Amortization;
using Halley.Core.Assets;
using Halley.Core.Contributions;

namespace Halley.Core.Valuations;

/// <summary>A program's cash flows in the year after a valuation, and its market value at the end.</summary>
internal sealed record ProgramYear(double Market, double EmployerContributions, double MemberContributions, double OtherRevenue, double Benefits, double Expenses)
{
    /// <summary>Where the fund is split by book value.</summary>
    public double? Book { get; init; }

    /// <summary>Each cost group's closing actuarial assets, if they are known.</summary>
    public double[]? GroupAssets { get; init; }

    /// <summary>The closing amounts of the balances held outside the census.</summary>
    public IReadOnlyDictionary<string, double> Balances { get; init; } = new Dictionary<string, double>();
}

/// <summary>The year after a valuation, for each program that has assets.</summary>
internal sealed record ClosedYear(IReadOnlyDictionary<string, ProgramYear> Programs, Receivable? Receivable);

/// <summary>Carries a valuation's assets and funding to the next valuation date.</summary>
internal sealed class RollForward
{
    private readonly ClosedYear year;
    private readonly double interest;

    public RollForward(ValuationResult result, ClosedYear year)
    {
        (Result, this.year, interest, Date) = (result, year, result.Valuation.Economy.Interest, result.Valuation.Date.AddYears(1));
        if (result.Valuation.Fund is not { } fund)
        {
            return;
        }

        double market = year.Programs.Values.Sum(program => program.Market), book = year.Programs.Values.Sum(program => program.Book ?? program.Market);
        fund = fund with
        {
            Market = market,
            Receivable = year.Receivable,
            Shares = [.. fund.Shares.Select(share => year.Programs.GetValueOrDefault(share.Program) is { } own && market > 0
                ? new FundShare(share.Program, own.Market / market, (own.Book ?? own.Market) / book) : share)],
        };
        Flows = Together(result.Fund!.Value, [.. result.Programs.Where(program => YearOf(program) is not null).Select(FlowsOf)]);
        double gain = fund.Value(Date.Year, interest).Market - Flows.Expected(Flows.Market);
        Fund = fund with { Gains = [.. fund.Gains.Prepend(new DeferredGain(Date.Year, gain, fund.SmoothingYears)).Where(each => each.ShareDeferred(Date.Year) > 0)] };
    }

    public ValuationResult Result { get; }

    public DateOnly Date { get; }

    public Fund? Fund { get; }

    /// <summary>The whole fund's opening values and cash flows.</summary>
    public FundYear? Flows { get; }

    // Part of a year earns interest as the valuation's own last year did.
    private YearInterest Interest => new(interest, (Result.Valuation.Fund?.LastYear?.Interest ?? Result.First.Program.LastYear?.Interest)?.IsSimple ?? false);

    /// <summary>What the policy expected from the employer, members and other revenue, at the start of the year.</summary>
    public static double Expected(Contribution due) => due.AtStart + due.MemberContributions - due.PickUp + due.OtherRevenue;

    public ProgramYear? YearOf(ProgramResult program) => year.Programs.GetValueOrDefault(program.Program.Name);

    /// <summary>The employer is taken to pay at the policy's first time of payment, or by the year's end.</summary>
    public FundYear FlowsOf(ProgramResult program)
    {
        (ProgramYear flows, AssetValue assets) = (YearOf(program)!, program.Assets!.Value);
        return new FundYear(assets.Market, assets.Actuarial, Interest)
        {
            EmployerContributions = flows.EmployerContributions,
            MemberContributions = flows.MemberContributions,
            OtherRevenue = flows.OtherRevenue,
            Benefits = flows.Benefits,
            Expenses = flows.Expenses,
            EmployerPaid = Math.Min(program.Funding?.Step.Times[0].Timing.Years ?? 0.5, 1),
        };
    }

    /// <summary>
    /// The layers paid down. The shortfall that a lag expected gives way to the actual gains, which next year's valuation
    /// measures for itself; but it cannot share them among cost groups, so theirs are listed.
    /// </summary>
    public FundingState State(ProgramResult program)
    {
        FundingResult funding = program.Funding!;
        FundingState next = funding.Step.Next(funding);
        bool isListed = funding.Step.Policy is { Method: FundingMethod.Individual, Groups: [{ Name.Length: > 0 }, ..] };
        return next with { Groups = [.. next.Groups.Select((group, at) => group with { Changes = isListed ? Changes(at) : ArraySegment<Change>.Empty })] };

        Change[] Changes(int at) =>
        [
            new("Investment return", Source.Investment, -InvestmentGain(program, at)),
            new("Contributions other than expected", Source.Contributions, Interest.AtEnd(Expected(funding.Groups[at].Contribution), 0) - GroupFlows(program, at).ContributionsAtEnd),
        ];
    }

    /// <summary>Each group's closing actuarial assets: as given, or else its own rolled on with a share of each cash flow.</summary>
    public double[] GroupAssets(ProgramResult program) => YearOf(program)!.GroupAssets
        ?? [.. program.Funding!.Groups.Select((group, at) => GroupFlows(program, at).Expected(group.Assets) + InvestmentGain(program, at))];

    public double ActuarialAssets(ProgramResult program) => Fund!.PartOf(Fund.Value(Date.Year, interest), program.Program.Name).Actuarial;

    private static double Share(ProgramResult program, int at, Func<GroupFunding, double> weight) =>
        program.Funding!.Groups.Sum(weight) is > 0 and var sum ? weight(program.Funding.Groups[at]) / sum : 1.0 / program.Funding.Groups.Length;

    private FundYear Together(AssetValue assets, FundYear[] parts) => new(assets.Market, assets.Actuarial, Interest)
    {
        EmployerContributions = parts.Sum(part => part.EmployerContributions),
        MemberContributions = parts.Sum(part => part.MemberContributions),
        OtherRevenue = parts.Sum(part => part.OtherRevenue),
        Benefits = parts.Sum(part => part.Benefits),
        Expenses = parts.Sum(part => part.Expenses),
        EmployerPaid = parts.Sum(part => part.EmployerContributions) is > 0 and var paid ? parts.Sum(part => part.EmployerContributions * part.EmployerPaid) / paid : 0.5,
        Earlier = Result.Valuation.Fund!.LastYear is { } past ? [.. past.Earlier, past.Ending(Result.Valuation.Date.Year, assets.Actuarial)] : [],
        Returns = Result.Valuation.Fund!.LastYear is not { } last ? []
            : [.. last.Returns, new(Result.Valuation.Date.Year, last.Return(last.Market, assets.Market), last.Return(last.Actuarial, assets.Actuarial))],
    };

    private FundYear GroupFlows(ProgramResult program, int at)
    {
        (FundYear all, double ofPayroll) = (FlowsOf(program), Share(program, at, group => group.Contribution.Payroll));
        bool hasPensioners = program.Funding!.Groups.Sum(group => group.Liability.PvbPensioner) > 0;
        return all with
        {
            EmployerContributions = all.EmployerContributions * Share(program, at, group => Math.Max(group.Contribution.AtStart, 0)),
            MemberContributions = all.MemberContributions * Share(program, at, group => group.Contribution.MemberContributions),
            OtherRevenue = all.OtherRevenue * ofPayroll,
            Benefits = all.Benefits * Share(program, at, group => hasPensioners ? group.Liability.PvbPensioner : group.Liability.Aal),
            Expenses = all.Expenses * ofPayroll,
        };
    }

    private double InvestmentGain(ProgramResult program, int at) =>
        (ActuarialAssets(program) - FlowsOf(program).Expected(program.Assets!.Value.Actuarial)) * Share(program, at, group => group.Assets);
}
