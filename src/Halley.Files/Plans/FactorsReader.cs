using Halley.Core;
using Halley.Core.Formulas;
using Halley.Core.Plans;
using Halley.Files.Yaml;

namespace Halley.Files.Plans;

/// <summary>Reads <c>assumptions.factors</c>: multiples of the assumed rates, as a study proposes them.</summary>
internal static class FactorsReader
{
    public static Assumptions Apply(Assumptions assumed, Section? factors, FormulaReader formulas)
    {
        Mortality lives = assumed.Mortality;
        return factors is null
            ? assumed
            : assumed with
            {
                Retirement = Times(assumed.Retirement, "retirement"),
                Termination = Times(assumed.Termination, "termination"),
                Disability = Times(assumed.Disability, "disability"),
                DropEntryFactor = formulas.Read(factors, "drop_entry"),
                PayIncrease = Times(assumed.PayIncrease, "pay_increase"),
                Mortality = new Mortality(
                    Times(lives.Active, "active_deaths")!,
                    Times(lives.Deferred, "deferred_deaths")!,
                    Times(lives.Retired, "retired_deaths")!,
                    Times(lives.Disabled, "disabled_deaths")!,
                    lives.Spouse,
                    Times(lives.Survivor, "survivor_deaths")!
                ),
            };

        // A rate of 100% stays so, and one above it is left to be refused.
        Formula? Times(Formula? rate, string key)
        {
            if (formulas.Read(factors!, key) is not { } factor || rate is null)
            {
                return rate;
            }

            Place place = factor.Place;
            var one = new Formula.Literal(place, 1);
            return new Formula.Call(
                place,
                "if",
                [
                    new Formula.Call(place, ">=", [rate, one]),
                    rate,
                    new Formula.Call(place, "min", [one, new Formula.Call(place, "*", [rate, factor])]),
                ]
            );
        }
    }
}
