using Halley.Core;
using Halley.Core.Amortization;
using Halley.Core.Assets;
using Halley.Core.Valuations;
using Halley.Files.Yaml;

namespace Halley.Files.Funding;

/// <summary>Reads <c>last_year</c>, under <c>assets</c> or under a program.</summary>
internal static class LastYearReader
{
    public static FundYear Fund(Section last, DateOnly date)
    {
        last.Need("market", "actuarial", "interest", "employer_contributions", "benefits");
        var returns = new List<YearReturn>();
        foreach (Section earlier in last.Items("returns").Select(last.Within))
        {
            earlier.Need("year");
            var read = new YearReturn(
                earlier.Whole("year", 1900, date.Year - 1) ?? 0,
                earlier.Number("market", -0.99, 1) ?? double.NaN,
                earlier.Number("actuarial", -0.99, 1) ?? double.NaN
            );
            if (read.Year != 0 && returns.Exists(other => other.Year == read.Year))
            {
                last.Faults.Add(
                    earlier.Place,
                    Invariant($"There is already a return for {read.Year}."),
                    "Correct the year, or remove one."
                );
            }

            returns.Add(read);
        }

        return new FundYear(last.Number("market", 0) ?? 0, last.Number("actuarial", 0) ?? 0, Interest(last))
        {
            EmployerContributions = last.Number("employer_contributions", 0) ?? 0,
            MemberContributions = last.Number("member_contributions", 0) ?? 0,
            OtherRevenue = last.Number("other_revenue") ?? 0,
            Benefits = last.Number("benefits", 0) ?? 0,
            Expenses = last.Number("expenses", 0) ?? 0,
            EmployerPaid = last.Number("employer_paid_after_years", 0, 1) ?? 0.5,
            Returns = returns,
            Earlier = Earlier(last, date),
        };
    }

    /// <param name="last">The program's section.</param>
    /// <param name="date">The valuation date.</param>
    /// <param name="whole">The fund's year, if the program has the whole fund.</param>
    public static LastYear Program(Section last, DateOnly date, FundYear? whole)
    {
        last.Need("uaal", "interest", "normal_cost", "expected_contributions", "expected_paid_after_years");
        last.Refuse(
            "when the program has the whole fund, whose year is under 'assets'",
            whole is null ? [] : ["assets"]
        );
        string[] ofPayroll = ["payroll_growth", "employer_normal_cost", "expired_payments"];
        last.Need(Array.Exists(ofPayroll, key => last[key] is not null) ? ["payroll"] : []);
        last.Need(last["payroll"] is null ? [] : ["contribution_rate"]);
        var rate = new LastRate(
            last.Number("contribution_rate", 0, last["contribution_rate"] is Scalar { Text: [.., '%'] } ? 1000 : 1)
                ?? 0,
            last.Number("payroll", 1),
            last.Number("payroll_growth", -0.2, 0.5),
            last.Number("employer_normal_cost"),
            last.Number("expired_payments")
        );
        return new LastYear(last.Number("uaal") ?? 0, Interest(last))
        {
            Place = last.Place,
            NormalCost = last.Number("normal_cost") ?? 0,
            ExpectedContributions = last.Number("expected_contributions") ?? 0,
            ExpectedPaid = last.Number("expected_paid_after_years", 0, 2) ?? 0,
            Assets = last.Part("assets") is { } own ? Fund(own, date) : whole,
            Sources = [.. last.Items("sources").Select(last.Within).Select(Change)],
            Rate = last["contribution_rate"] is null ? null : rate,
        };
    }

    private static YearInterest Interest(Section last) =>
        new(
            last.Number("interest", Limits.LeastInterest, Limits.MostInterest) ?? 0,
            last.Choice("part_year_interest", ("compound", false), ("simple", true)) ?? false
        );

    private static Change Change(Section change)
    {
        change.Need("source", "amount");
        Source source = change.Choice<Source>("source") ?? default;
        return new Change(change.Text("name") ?? source.ToString(), source, change.Number("amount") ?? 0);
    }

    private static List<PastFlows> Earlier(Section last, DateOnly date)
    {
        var years = new List<PastFlows>();
        foreach (Section past in last.Items("earlier").Select(last.Within))
        {
            past.Need("year", "actuarial", "employer_contributions", "benefits");
            var read = new PastFlows(
                past.Whole("year", 1900, date.Year - 1) ?? 0,
                past.Number("actuarial", 0) ?? 0,
                past.Number("employer_contributions", 0) ?? 0,
                past.Number("member_contributions", 0) ?? 0,
                past.Number("other_revenue") ?? 0,
                past.Number("benefits", 0) ?? 0,
                past.Number("expenses", 0) ?? 0
            );
            if (read.Year != 0 && years.Exists(other => other.Year == read.Year))
            {
                last.Faults.Add(
                    past.Place,
                    Invariant($"There are already cash flows for {read.Year}."),
                    "Correct the year, or remove one."
                );
            }

            years.Add(read);
        }

        return years;
    }
}
