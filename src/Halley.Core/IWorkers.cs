using Halley.Core.Forecasts;
using Halley.Core.Liabilities;
using Halley.Core.Members;

namespace Halley.Core;

/// <summary>Other processes that value batches and run trials, with the same results as this one's. Several threads may call at once.</summary>
internal interface IWorkers
{
    private static readonly AsyncLocal<IWorkers?> InUse = new();

    /// <summary>Those of the run that is under way; null when all is done in this process.</summary>
    static IWorkers? Current
    {
        get => InUse.Value;
        set => InUse.Value = value;
    }

    /// <summary>Sets the batches' totals and the members' results. Gives back the batches that met a fault: only this process can name the member.</summary>
    Batch[] Value(Batch[] batches, Census census, MemberResults? results);

    /// <summary>Fills in every trial's results, or says that one met a fault.</summary>
    bool RunTrials(Forecast forecast, long seed, ProgramTrials[] results);
}
