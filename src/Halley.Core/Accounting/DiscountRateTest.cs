using Halley.Core.Forecasts;
using Halley.Core.Liabilities;
using Halley.Core.Rates;
using Halley.Core.Valuations;
using MathNet.Numerics.RootFinding;

namespace Halley.Core.Accounting;

/// <summary>One year of the net position, projected for today's members. <c>Income</c> is the contributions and earnings, less expenses.</summary>
internal sealed record ProjectedPosition(int Year, double Opening, double Income, double Payments, bool IsFunded);

/// <summary>
/// The test of GASB 67, paragraphs 40 to 45, and GASB 74, paragraphs 48 to 53: payments are discounted at the expected
/// return while the net position covers them, and otherwise at the bond rate.
/// </summary>
internal sealed record DiscountRateTest(IReadOnlyList<ProjectedPosition> Years, CashFlows Payments)
{
    /// <summary>The first year whose payments the net position does not cover.</summary>
    public int? RunsOutIn => Years.FirstOrDefault(year => !year.IsFunded)?.Year;

    /// <param name="valuation">The funding valuation, whose policy sets the contributions.</param>
    /// <param name="program">One of its programs, with a census and a policy.</param>
    /// <param name="later">A later measurement of the net position, and the years to it; null if there is none.</param>
    /// <param name="context">How the work is done.</param>
    public static DiscountRateTest Of(ValuationResult valuation, ProgramResult program, (double Years, double NetPosition)? later, RunContext context)
    {
        double interest = valuation.Valuation.Economy.Interest;
        CashFlows payments = program.Payments(_ => true);

        // Future members keep the payroll growing, and what is paid for them counts only beyond their own service cost (67, paragraph 42).
        ProgramResult[] funded = [.. valuation.Programs.Where(each => each.Funding is not null && each.Census is not null)];
        LiabilityPath[] paths = [.. funded.Select(each => new LiabilityPath(each, GroupFlows.Of(each, context), interest, Limits.Horizon, valuation.Valuation.Economy.PayrollGrowth ?? 0))];
        List<ProjectedPosition> years = Project(interest);
        if (later is var (time, position) && years[0].Opening > 0)
        {
            // The difference from what was projected for the measurement date is taken as a gain in the first year.
            double Opening(int year) => year < years.Count ? years[year].Opening : 0;
            double projected = double.Lerp(Opening((int)time), Opening((int)time + 1), time % 1);
            years = Project(Math.Max(interest + ((position - projected) * Interest.Accumulation(interest, 1 - time) / years[0].Opening), -1));
        }

        return new DiscountRateTest(years, payments);

        List<ProjectedPosition> Project(double firstReturn)
        {
            var fund = new FundPath(valuation with { Programs = funded }, paths);
            ProgramPath own = fund.Programs.First(each => each.Name == program.Program.Name);
            var projection = new List<ProjectedPosition>();
            for (int year = 0; year < Math.Max(payments.Years, 1); year++)
            {
                double opening = own.Market, needed = payments.ValueOf(year, interest, at: year);
                fund.Advance(year == 0 ? firstReturn : interest);
                bool isFunded = opening + (1e-9 * program.Liability.Pvb) >= needed;
                projection.Add(new ProjectedPosition(valuation.Valuation.Date.AddDays(1).Year + year, opening, own.Market - own.ToppedUp - opening + payments[year], payments[year], isFunded));
            }

            return projection;
        }
    }

    /// <summary>The one rate that gives the payments the same present value as the two do (67, paragraph 45).</summary>
    public double SingleRate(double expectedReturn, double bondRate)
    {
        double value = Years.Select((year, at) => Payments.ValueOf(at, year.IsFunded ? expectedReturn : bondRate)).Sum();
        return expectedReturn == bondRate ? bondRate
            : Brent.FindRoot(rate => (Payments.PresentValue(rate) / value) - 1, Math.Min(expectedReturn, bondRate) - 1e-6, Math.Max(expectedReturn, bondRate) + 1e-6, 1e-13);
    }
}
