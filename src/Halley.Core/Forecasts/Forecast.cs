using Halley.Core.Amortization;
using Halley.Core.Contributions;
using Halley.Core.Forecasts.Settings;
using Halley.Core.Liabilities;
using Halley.Core.Plans;
using Halley.Core.Valuations;

namespace Halley.Core.Forecasts;

/// <summary>One program in one future valuation. What was paid is for the year that it ends.</summary>
internal readonly record struct ForecastYear(
    double Aal,
    double Assets,
    double Market,
    double Payroll,
    double Contribution,
    double Rate,
    double Paid,
    double Benefits,
    bool IsEmpty
)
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
    private readonly ProjectedStage[] stages;
    private readonly OpeningAccount? account;

    /// <summary>The settings and stages are those of a <see cref="ForecastInputs"/>, which have been checked.</summary>
    public Forecast(ForecastSettings settings, IReadOnlyList<Stage> stages, RunContext context)
    {
        Settings = settings;
        this.stages = [.. stages.Select(stage => Project(stage, context))];

        // The census has pensioners, but only their projection shows whether any is paid in the coming year.
        if (settings.Cola is not null && Paths[0].RunOff is null)
        {
            throw new InputException(
                settings.Place,
                "A COLA can follow inflation only for a pension census with pensioners in it.",
                "Take out the forecast's 'cola'."
            );
        }

        ProgramResult first = Programs[0];
        if (first.Program.GainSharing is { } rules)
        {
            account = new OpeningAccount(
                rules,
                rules.Latest(first.Funding!)!.Value,
                ColaCoverage.ShareOfPensions(first, rules)
            );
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
        foreach (ProgramPath program in fund.Programs)
        {
            program.SharePaid = Settings.SharePaid;
        }

        if (account is { } opening)
        {
            fund.Open(new SharingAccount(opening.Rules, opening.Today, Today.Valuation.Date.Year, opening.Covered));
        }

        double colaBank = 0;
        int nextStage = 1;
        see(0, fund);
        for (int year = 1; year <= Settings.Years; year++)
        {
            if (nextStage < stages.Length && stages[nextStage].Stage.From == year)
            {
                Adopt(fund, stages[nextStage]);
                nextStage++;
            }

            double inflation = economies.Inflation[year - 1];
            fund.Programs[0].ExtraIncrease = Settings.Cola?.Surprise(inflation, ref colaBank) ?? 0;
            fund.Programs[0].Inflation = inflation;
            fund.Advance(economies.Returns[year - 1]);
            see(year, fund);
        }
    }

    private static void Adopt(FundPath fund, ProjectedStage change)
    {
        IEnumerable<NewRules> rules = change.Programs.Zip(change.Paths, (program, path) =>
            new NewRules(program.Funding!.Step, path, change.Stage.Source)
        );
        fund.Adopt(change.Stage.Valuation.Valuation.Fund!, [.. rules]);
    }

    private ProjectedStage Project(Stage stage, RunContext context)
    {
        var programs = new List<ProgramResult>();
        var paths = new List<LiabilityPath>();
        foreach (
            (int at, ProgramResult program) in stage
                .Valuation.Programs.Index()
                .Where(each => each.Item.Funding is not null)
        )
        {
            programs.Add(program);
            paths.Add(PathOf(program, stage.Entrants[at], stage.Valuation.Valuation.Economy, context));
        }

        return new ProjectedStage(stage, [.. programs], [.. paths]);
    }

    private LiabilityPath PathOf(ProgramResult program, BoundCensus? entrants, Economy economy, RunContext context)
    {
        GroupFlows[] flows = program.Census is null
            ? GroupFlows.Of(program, Settings.Given[program.Program.Name], economy)
            : GroupFlows.Of(program, context);
        if (Settings.Hiring is { } hiring && entrants is not null)
        {
            NewEntrants.Add(flows, entrants, hiring, Settings.Years, context);
        }

        return new LiabilityPath(program, flows, economy.Interest, Settings.Years)
        {
            RunOff = RunOff.Of(program, economy.Interest),
        };
    }

    /// <summary>A stage's funded programs, and the future liabilities of each.</summary>
    private sealed record ProjectedStage(Stage Stage, ProgramResult[] Programs, LiabilityPath[] Paths);

    /// <summary>The gain-sharing account today, and the share of the value of pensions that its COLAs apply to.</summary>
    private sealed record OpeningAccount(GainSharing Rules, AccountYear Today, double Covered);
}
