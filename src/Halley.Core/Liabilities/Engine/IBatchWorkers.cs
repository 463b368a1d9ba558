namespace Halley.Core.Liabilities.Engine;

/// <summary>Other processes that value batches, with the same results as this one's. Several threads may call at once.</summary>
internal interface IBatchWorkers
{
    private static readonly AsyncLocal<IBatchWorkers?> InUse = new();

    /// <summary>Those of the run that is under way; null when all is done in this process.</summary>
    static IBatchWorkers? Current
    {
        get => InUse.Value;
        set => InUse.Value = value;
    }

    /// <summary>Sets the batches' totals and the members' results. Gives back the batches that met a fault: only this process can name the member.</summary>
    Batch[] Value(Batch[] batches, BatchInputs inputs);
}
