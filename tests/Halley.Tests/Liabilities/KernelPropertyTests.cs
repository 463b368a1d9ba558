using System.Globalization;
using CsCheck;
using Halley.Core.Liabilities;
using Halley.Core.Liabilities.Reference;
using Halley.Core.Valuations;

namespace Halley.Tests.Liabilities;

public class KernelPropertyTests
{
    public static TheoryData<string> Methods => [.. RandomPlan.Methods, "entry age percent for health", "projected unit credit for health"];

    [Theory]
    [MemberData(nameof(Methods))]
    public void The_discounted_cash_flows_are_the_PVB(string method) => ForAll(RandomPlan.With(method), 1, plan =>
        Assert.All(plan.Value().Census.Segments, segment => Close(
            Liability.Of(segment).Pvb, segment.Payments.Payments.Select((payment, slot) => payment * Discount(segment, (slot / 3) + (slot % 3 / 2.0))).Sum())));

    [Theory]
    [MemberData(nameof(Methods))]
    public void The_PVB_is_the_AAL_and_the_normal_costs_of_every_year(string method) => ForAll(RandomPlan.With(method), 2, plan =>
        Assert.All(plan.Value().Census.Segments, segment =>
        {
            Liability liability = Liability.Of(segment);
            Close(liability.Pvb, liability.Aal + segment.NormalCosts.Select((cost, year) => cost * Discount(segment, year)).Sum());
            Close(liability.NormalCost, segment.NormalCosts[0], liability.Pvb);
        }));

    [Theory]
    [InlineData("entry age percent")]
    [InlineData("entry age dollar")]
    [InlineData("entry age percent for health")]
    [InlineData("entry age dollar for health")]
    public void Under_entry_age_a_new_member_has_no_AAL(string method) => ForAll(RandomPlan.With(method, members: 4), 3, plan =>
    {
        MemberResults results = plan.Value().Census.Members;
        Assert.True(results.NormalCost[0] > 0);
        Close(0, results.Aal[0], results.Pvb[0]);
    });

    [Theory]
    [MemberData(nameof(Methods))]
    public void Splitting_or_reordering_a_census_changes_nothing(string method) => ForAll(RandomPlan.With(method), 4, plan =>
    {
        ProgramResult whole = plan.Value();
        Same(whole, (plan with { Members = [.. Enumerable.Reverse(plan.Members)] }).Value());
        Same(whole, (plan with { Members = plan.Members[..9] }).Value(), (plan with { Members = plan.Members[9..] }).Value());
        Same(whole, (plan with { Members = [.. plan.Members.SelectMany(row => (string[])[Part(row, "a", 0.25), Part(row, "b", 0.75)])] }).Value());

        static string Part(string row, string suffix, double share)
        {
            string[] cells = row.Split(',', 3);
            return FormattableString.Invariant($"{cells[0]}{suffix},{double.Parse(cells[1], CultureInfo.InvariantCulture) * share},{cells[2]}");
        }
    });

    [Theory]
    [MemberData(nameof(Methods))]
    public void Explain_equals_the_kernel(string method) => ForAll(RandomPlan.With(method), 5, plan =>
    {
        ProgramResult result = plan.Value();
        (BoundCensus bound, _, MemberResults kernel) = result.Census;
        double[] payments = new double[Core.Limits.Horizon];
        for (int member = 0; member < plan.Members.Length; member++)
        {
            Explanation one = MemberProjection.Explain(bound.ModelOf(member), bound.Census, member);
            double weight = bound.Census["weight"][member], pvb = kernel.Pvb[member];
            Close(pvb, weight * one.Pvb);
            Close(kernel.Aal[member], weight * one.Aal, pvb);
            Close(kernel.NormalCost[member], weight * one.NormalCost, pvb);
            payments = [.. payments.Select((sum, year) => sum + (weight * one.Payments[year]))];
        }

        CashFlows flows = result.Payments(_ => true);
        Assert.All(payments.Index(), year => Close(year.Item, flows[year.Index], result.Liability.Pvb));
    });

    [Theory]
    [MemberData(nameof(Methods))]
    public void One_thread_and_two_give_the_same_bits(string method) => ForAll(
        RandomPlan.With(method, members: 5000), 6, plan => Assert.Equal(Bits(plan.Value(threads: 1)), Bits(plan.Value(threads: 2))), plans: 1);

    private static long[] Bits(ProgramResult result)
    {
        (_, IReadOnlyList<Totals> segments, MemberResults members) = result.Census;
        double[] all = [.. Figures(result), .. members.Pvb, .. members.Aal, .. members.NormalCost, .. segments.SelectMany(segment => segment.NormalCosts)];
        return Array.ConvertAll(all, BitConverter.DoubleToInt64Bits);
    }

    private static double[] Figures(ProgramResult result)
    {
        Liability total = result.Liability;
        return [total.Pvb, total.Aal, total.NormalCost, total.FuturePay, total.FutureMemberContributions, total.Payroll, .. result.Payments(_ => true).Payments];
    }

    private static void Same(ProgramResult whole, params ProgramResult[] parts)
    {
        double[][] figures = [.. parts.Select(Figures)];
        Assert.All(Figures(whole).Index(), figure => Close(figure.Item, figures.Sum(part => part[figure.Index]), whole.Liability.Pvb));
    }

    // Sample's seed fixes its first case only, so every case is drawn here from one stream.
    private static void ForAll(Gen<RandomPlan> generator, uint stream, Action<RandomPlan> check, int plans = 8)
    {
        var random = new PCG(stream, 2025);
        for (int count = 0; count < plans; count++)
        {
            RandomPlan plan = generator.Generate(random, null, out _);
            Exception failure = Record.Exception(() => check(plan));
            Assert.True(failure is null, $"{failure}\n{plan}");
        }
    }

    private static double Discount(Totals segment, double years) => Math.Pow(1 + segment.Model.Plan.Economy.Interest, -years);

    // A difference of present values is good to a part in 10^12 of those values, not of itself.
    private static void Close(double expected, double actual, double size = 0)
    {
        Assert.True(double.IsFinite(expected));
        Assert.Equal(expected, actual, 1e-12 * Math.Max(Math.Abs(expected), size));
    }
}
