using Halley.Core.Formulas;
using Halley.Core.Plans;

namespace Halley.Core.Liabilities;

/// <summary>A career's years, and each year's salary as a multiple of the census's. Earlier pay runs the scale backwards.</summary>
internal sealed class PayScale
{
    private readonly double[] multiples = new double[Limits.Horizon - YearlyRates.FirstYear + Limits.YearsBack];

    /// <summary>The first year whose pay any formula needs.</summary>
    public int FirstYear { get; private set; }

    public int EntryYear { get; private set; }

    public int LastYear { get; private set; }

    public double this[int year] => multiples[year - FirstYear];

    /// <summary>The salary that next year's census should show, as a multiple of this one's.</summary>
    public double NextSalary(SalaryBasis basis) => LastYear == 0 ? 1 : basis switch
    {
        SalaryBasis.PastYear => this[0],
        SalaryBasis.CurrentRate => Math.Sqrt(this[0] * this[1]),
        _ => this[1],
    };

    public void SetYears(Career career, ScalarEvaluator member)
    {
        (EntryYear, LastYear) = ((int)member.Require(career.EntryYear), Math.Max((int)member.Require(career.FinalYear), 0));
        FirstYear = EntryYear - career.YearsBack;
    }

    /// <summary>Works out the scale, once its years are set.</summary>
    public void Set(TierModel model, IYearValues member)
    {
        Career career = model.Career!;
        multiples[-FirstYear] = model.Tier.Assumptions.Salary switch
        {
            SalaryBasis.PastYear => Growth(-1),
            SalaryBasis.CurrentRate => Math.Sqrt(Growth(-1)),
            _ => 1,
        };
        for (int year = 0; year < LastYear; year++)
        {
            multiples[year + 1 - FirstYear] = this[year] * Growth(year);
        }

        for (int year = -1; year >= FirstYear; year--)
        {
            multiples[year - FirstYear] = this[year + 1] / Growth(year);
        }

        // Before entry there is no service to look a raise up by, so the first year's is used.
        double Growth(int year)
        {
            double increase = member.Require(career.PayIncrease, Math.Max(year, EntryYear));
            return increase is > -1 and < 1 ? 1 + increase : throw member.Refuse(new Fault(
                career.PayIncrease.Place, Invariant($"This gives a pay increase of {increase * 100:0.#}% in a year."), "Write 4% or 0.04, not 4; for a table, add 'in: percent'."));
        }
    }
}
