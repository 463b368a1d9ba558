using Halley.Core.Accounting;
using Halley.Core.Valuations;
using Halley.Reports.Documents;
using static Halley.Reports.Documents.Prose;

namespace Halley.Reports.Accounting;

/// <summary>The accounting disclosures in a few sentences.</summary>
internal static class GasbPage
{
    public static void AddTo(Report report, Valuation valuation, IEnumerable<Measurement> measurements)
    {
        foreach (Measurement at in measurements)
        {
            double? Figure(string name) => report.Find($"{at.Program.Program.Name}.gasb.{name}");
            Add(report,
                Invariant($"For the accounts at {at.Date:MMMM d, yyyy}, the total {at.Kind()} liability is {Money(at.TotalLiability)}, at a discount rate of {Percent(at.DiscountRate)}."),
                at.NetPosition > 0 && Figure("funded_ratio") is { } ratio ? $"The fund's {Money(at.NetPosition)} covers {Percent(ratio)} of that, which leaves {Net(at.NetLiability)}." : "There are no assets to set against it.",
                Figure("liability_change") - Figure("position_change") is { } change ? $"A year before, there was {Net(at.NetLiability - change)}." : null,
                Figure("expense") is { } expense ? $"The year's {(expense < 0 ? "income" : "expense")} in the employer's accounts is {Money(Math.Abs(expense))}." : null,
                (Figure("total_liability.rate_down"), Figure("total_liability.rate_up")) is ({ } down, { } up)
                    ? $"A discount rate one point lower would give {Net(down - at.NetPosition)}, and one point higher {Net(up - at.NetPosition)}." : null,
                at.Test?.RunsOutIn is { } year ? Invariant($"The fund is projected to fall short of today's members' benefits in {year}, so the discount rate is blended with a bond rate.") : null);
        }

        AddDefaults(report, DefaultsOf(valuation));
    }

    private static string Net(double amount) => $"a net {(amount < 0 ? "asset" : "liability")} of {Money(Math.Abs(amount))}";
}
