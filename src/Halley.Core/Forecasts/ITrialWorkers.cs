namespace Halley.Core.Forecasts;

/// <summary>Other processes that run trials, with the same results as this one's.</summary>
internal interface ITrialWorkers
{
    private static readonly AsyncLocal<ITrialWorkers?> InUse = new();

    /// <summary>Those of the run that is under way; null when all is done in this process.</summary>
    static ITrialWorkers? Current
    {
        get => InUse.Value;
        set => InUse.Value = value;
    }

    /// <summary>Fills in every trial's results, or says that one met a fault.</summary>
    bool RunTrials(Forecast forecast, long seed, ProgramTrials[] results);
}
