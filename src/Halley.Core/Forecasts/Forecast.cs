using Halley.Core.Amortization;
using Halley.Core.Contributions;
using Halley.Core.Forecasts.Settings;
using Halley.Core.Liabilities;
using Halley.Core.Valuations;

namespace Halley.Core.Forecasts;

/// <summary>One program in one future valuation. What was paid is for the year that it ends.</summary>
internal readonly record struct ForecastYear(double Aal, double Assets, double Market, double Payroll, double Contribution, double Rate, double Paid, double Benefits, bool IsEmpty)
{
    public double Uaal => Aal - Assets;

    public double FundedRatio => Aal < 1 ? double.NaN : Assets / Aal;
}

/// <summary>The rules from one valuation on: today's, or a scenario's that takes effect later.</summary>
/// <param name="From">Years from the valuation date.</param>
/// <param name="Valuation">Today's members, valued under those rules.</param>
/// <param name="Entrants">By program, the census that entrants are like; null where there are none.</param>
/// <param name="Source">Where the change in the liability is amortized from.</param>
internal sealed record Stage(int From, ValuationResult Valuation, IReadOnlyList<BoundCensus?> Entrants, Source Source);

/// <summary>A plan's future valuations, ready for any run of returns. It changes nothing, so threads may share one.</summary>
internal sealed class Forecast
{
    private readonly (Stage Stage, ProgramResult[] Programs, LiabilityPath[] Paths)[] stages;
    private readonly (GainSharing Rules, AccountYear Today, double Covered)? account;

    public Forecast(ForecastSettings settings, IReadOnlyList<Stage> stages, RunContext context)
    {
        Settings = settings;
        this.stages = [.. stages.Select(stage => (stage, Funded(stage.Valuation), Funded(stage.Valuation).Select(program => Path(stage, program, context)).ToArray()))];
        if (Programs.Length == 0)
        {
            throw new InputException(settings.Place, "A forecast needs a fund and a funding policy.", "Add 'assets' and 'funding'. For a pay-as-you-go plan, 'halley value' projects the payments.");
        }

        static IEnumerable<string> Groups(ProgramResult[] programs) => programs.SelectMany(program => program.Program.Policy!.Groups.Select(group => $"{program.Program.Name} {group.Name}"));
        if (this.stages.Any(stage => !Groups(stage.Programs).SequenceEqual(Groups(Programs))))
        {
            throw new InputException(settings.Place, "A future change may not add or remove programs or cost groups.", "Keep the same ones in each scenario under 'changes'.");
        }

        if (settings.Cola is not null && (Programs[0].Program.Name != "pension" || Paths[0].RunOff is null))
        {
            throw new InputException(settings.Place, "A COLA can follow inflation only for a pension census with pensioners in it.", "Take out the forecast's 'cola'.");
        }

        if (Programs[0].Program.GainSharing is { } rules)
        {
            double covered = ColaCoverage.ShareOfPensions(Programs[0], rules);
            AccountYear today = rules.Latest(Programs[0].Funding!) ?? throw new InputException(rules.Place, "A forecast needs the gain-sharing account's latest year.", "Add 'account' under 'gain_sharing'.");
            account = (rules, today, covered);
        }

        static (double, double, bool, ColaRules, string?, string)? Terms(GainSharing? rules) => rules is null ? null : (rules.Share, rules.Hurdle, rules.IsIndexed, rules.Cola, rules.Replaces, string.Concat(rules.Limits));
        if (this.stages.Any(stage => Terms(stage.Programs[0].Program.GainSharing) != Terms(Programs[0].Program.GainSharing)))
        {
            throw new InputException(settings.Place, "A future change may not alter gain-sharing.", "Keep it the same in each scenario under 'changes'.");
        }
    }

    public ForecastSettings Settings { get; }

    public ValuationResult Today => stages[0].Stage.Valuation;

    /// <summary>Those with a funding policy.</summary>
    public ProgramResult[] Programs => stages[0].Programs;

    public LiabilityPath[] Paths => stages[0].Paths;

    /// <summary>Runs every year, showing the fund to <paramref name="see"/> at each valuation, today's too.</summary>
    public void Run(Economies economies, Action<int, FundPath> see)
    {
        var fund = new FundPath(Today, Paths);
        Array.ForEach(fund.Programs, program => program.SharePaid = Settings.SharePaid);
        if (account is { } opening)
        {
            fund.Open(new SharingAccount(opening.Rules, opening.Today, Today.Valuation.Date.Year, opening.Covered));
        }

        (double bank, int next) = (0, 1);
        see(0, fund);
        for (int year = 1; year <= Settings.Years; year++)
        {
            if (next < stages.Length && stages[next].Stage.From == year)
            {
                (Stage stage, ProgramResult[] programs, LiabilityPath[] paths) = stages[next++];
                fund.Adopt(stage.Valuation.Valuation.Fund!, [.. programs.Zip(paths, (program, path) => new NewRules(program.Funding!.Step, path, stage.Source))]);
            }

            fund.Programs[0].ExtraIncrease = Settings.Cola?.Surprise(economies.Inflation[year - 1], ref bank) ?? 0;
            fund.Programs[0].Inflation = economies.Inflation[year - 1];
            fund.Advance(economies.Returns[year - 1]);
            see(year, fund);
        }
    }

    /// <summary>By program, and then by year.</summary>
    public ForecastYear[][] Run(Economies economies)
    {
        ForecastYear[][] years = [.. Programs.Select(_ => new ForecastYear[Settings.Years + 1])];
        Run(economies, (year, fund) =>
        {
            for (int at = 0; at < years.Length; at++)
            {
                years[at][year] = fund.Programs[at].Latest;
            }
        });
        return years;
    }

    private static ProgramResult[] Funded(ValuationResult valuation) => [.. valuation.Programs.Where(program => program.Funding is not null)];

    private LiabilityPath Path(Stage stage, ProgramResult program, RunContext context)
    {
        (double interest, string name) = (stage.Valuation.Valuation.Economy.Interest, program.Program.Name);
        GroupFlows[] flows = program.Census is not null ? GroupFlows.Of(program, context) : GroupFlows.Of(
            program,
            Settings.Given.GetValueOrDefault(name) ?? throw new InputException(Settings.Place, $"The {name} liabilities are given, so the forecast needs their payments.", $"Add 'given: {{ {name}: {{ payments: ..., payment_growth: ... }} }}' under 'forecast'."),
            stage.Valuation.Valuation.Economy);
        if (Settings.Hiring is { } hiring && stage.Entrants[stage.Valuation.Programs.ToList().IndexOf(program)] is { } profile)
        {
            NewEntrants.Add(flows, profile, hiring, Settings.Years, context);
        }

        return new LiabilityPath(program, flows, interest, Settings.Years) { RunOff = RunOff.Of(program, interest) };
    }
}
