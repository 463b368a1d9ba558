using Halley.Core;
using Halley.Core.Accounting;
using Halley.Core.Valuations;
using Halley.Files.Accounting;

namespace Halley.Files.Valuations;

/// <summary>Reads and checks all that the accounts are made from.</summary>
internal static class GasbFile
{
    public static GasbInputs Read(ValuationFile file, ReadOptions options) =>
        Read(file, options, ValuationReader.Read(file, options));

    /// <summary>The same, for a valuation that has been read with these options already.</summary>
    public static GasbInputs Read(ValuationFile file, ReadOptions options, Valuation valuation)
    {
        var faults = new Faults();
        List<Valuation> readings = [valuation];
        var programs = new List<MeasurementInputs>();
        foreach (BenefitProgram program in valuation.Programs)
        {
            faults.Try(() => programs.Add(ForAccounts(program)));
        }

        programs.ForEach(program => AccountingChecks.Check(program, faults));
        faults.ThrowIfAny();
        return new GasbInputs(valuation, programs, faults.Warnings);

        MeasurementInputs ForAccounts(BenefitProgram program)
        {
            Valuation changed = WithScenarios(program.Accounting.Scenarios);
            if (changed.Programs.FirstOrDefault(each => each.Name == program.Name) is not { } same)
            {
                throw new InputException(
                    program.Accounting.Place,
                    $"The accounts' 'scenarios' take out the {program.Name} program.",
                    "Name only scenarios that keep it."
                );
            }

            return new MeasurementInputs(changed, same);
        }

        // Programs whose accounts have the same scenarios share one reading, so that it is valued once.
        Valuation WithScenarios(IReadOnlyList<string> forAccounts)
        {
            if (forAccounts.Count == 0)
            {
                return valuation;
            }

            string[] scenarios = [.. options.Scenarios.Union(forAccounts)];
            Valuation? reading = readings.Find(each => each.Scenarios.SequenceEqual(scenarios));
            if (reading is null)
            {
                reading = ValuationReader.Read(file, options with { Scenarios = scenarios });
                readings.Add(reading);
            }

            return reading;
        }
    }
}
