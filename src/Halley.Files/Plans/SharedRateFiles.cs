using Halley.Core;
using Halley.Core.Formulas;
using Halley.Files.Yaml;

namespace Halley.Files.Plans;

/// <summary>The rate files that a valuation's scenarios have read already. Threads may share it.</summary>
internal sealed class SharedRateFiles
{
    private readonly List<KeptTable> tables = [];
    private readonly Lock gate = new();

    /// <summary>The rates that a table's settings take from a file. Those with any fault are not kept, so that each reading reports it.</summary>
    public Formula Table(Map settings, string path, Faults faults, Func<Faults, Formula> read)
    {
        lock (gate)
        {
            if (tables.Find(kept => kept.Path == path && kept.Settings.IsSameAs(settings)) is { } known)
            {
                known.NoteAgain();
                return known.Rates;
            }

            var found = new Faults();
            try
            {
                Formula rates = InputLog.Keep(() => read(found), out Action noteAgain);
                tables.AddRange(found.Errors.Count + found.Warnings.Count == 0 ? [new KeptTable(settings, path, rates, noteAgain)] : []);
                return rates;
            }
            finally
            {
                found.Errors.ToList().ForEach(faults.Add);
                found.Warnings.ToList().ForEach(faults.Warn);
            }
        }
    }

    private sealed record KeptTable(Map Settings, string Path, Formula Rates, Action NoteAgain);
}
