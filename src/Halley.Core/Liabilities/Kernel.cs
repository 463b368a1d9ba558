using System.Runtime.CompilerServices;
using Halley.Core.Formulas;
using Halley.Core.Members;
using Halley.Core.Plans;
using Halley.Core.Rates;

namespace Halley.Core.Liabilities;

/// <summary>
/// Values members of one tier and status, a block at a time. Within a block the chances and annuities are single
/// numbers and the amounts are vectors. <see cref="MemberProjection"/> is its plain twin.
/// </summary>
internal sealed class Kernel
{
    private readonly TierModel model;
    private readonly Census census;
    private readonly MemberResults? results;
    private readonly ScalarEvaluator shared;
    private readonly VectorEvaluator members;
    private readonly CohortAnnuities annuities;
    private readonly CostAllocation? costs;
    private readonly Block block;
    private readonly PayScale scale = new();
    private readonly DropTime dropTime = new(), costlessNow = new(), costlessFromEntry = new();
    private readonly YearRows pay = new();
    private readonly double[] weights, salaries;
    private readonly double growth, toExit;
    private double[][] balances, nextBalances;
    private ReadOnlyMemory<int> rows;

    public Kernel(TierModel model, Census census, MemberResults? results)
    {
        (this.model, this.census, this.results, weights, salaries) = (model, census, results, census["weight"], census["salary"]);
        shared = new ScalarEvaluator(model.Graph, census, SharedValue);
        members = new VectorEvaluator(model.Sharing.Varies, census, shared, Row);
        annuities = new CohortAnnuities(model, census, shared);
        costs = model.Career is null ? null : model.IsEntryAge ? new EntryAgeCost(model, members, costlessNow, costlessFromEntry) : new UnitCreditCost(model, members);
        (block, Totals) = (new Block(model.Benefits.Count), new Totals(model));
        (balances, nextBalances) = (Block.Rows(model.Career?.Accounts.Length ?? 0), Block.Rows(model.Career?.Accounts.Length ?? 0));
        (growth, toExit) = (1 + model.Plan.Economy.Interest, Interest.Accumulation(model.Plan.Economy.Interest, -model.ExitTime));
    }

    public Totals Totals { get; }

    [MethodImpl(Hot.Path)]
    public void Value(Cohort cohort)
    {
        try
        {
            foreach (ReadOnlyMemory<int> cell in cohort.Cells)
            {
                for (int at = 0; at < cell.Length; at += Lanes.Size)
                {
                    rows = cell.Slice(at, Math.Min(Lanes.Size, cell.Length - at));
                    ValueBlock();
                }
            }
        }
        finally
        {
            annuities.Finish(Totals.Payments, Totals.Covered);
        }
    }

    private double SharedValue(Term term) => term.Op == Op.PayScale ? scale[shared.Year + (int)term.Value] : annuities.Stream((AnnuityUse)term.Subject!).Value;

    private double[] Row(Term term) => term.Op == Op.Pay ? pay[shared.Year + (int)term.Value] : balances[(int)term.Value];

    [MethodImpl(Hot.Path)]
    private void ValueBlock()
    {
        members.MoveTo(rows, 0);
        Block.Clear(block.Pvb, members.Count);
        Array.Clear(block.Weights, 0, members.Count);
        double count = 0, payroll = 0;
        for (int i = 0; i < rows.Length; i++)
        {
            int member = rows.Span[i];
            count += block.Weights[i] = weights[member];
            payroll += model.Career is null ? 0 : weights[member] * salaries[member];
        }

        Totals.Members += count;
        Totals.Payroll += payroll;
        if (model.Career is { } career)
        {
            Project(career, count);
        }
        else
        {
            foreach (Leg leg in model.Legs)
            {
                Leave(leg, year: 0, chance: 1, atWork: 1, reach: 1);
            }
        }

        Record(rows.Span);
    }

    [MethodImpl(Hot.Path)]
    private void Project(Career career, double count)
    {
        scale.Set(model, shared);
        if (career.DropShare is { } dropShare)
        {
            dropTime.Set(model, shared, dropShare, 0, scale.LastYear);
        }

        if (career.CostlessDrop is var (now, fromEntry))
        {
            costlessNow.Set(model, shared, now, 0, scale.LastYear);
            costlessFromEntry.Set(model, shared, fromEntry, scale.EntryYear, scale.LastYear);
        }

        for (int t = scale.FirstYear + 1; t <= scale.LastYear; t++)
        {
            members.MoveTo(t);
            members.Value(career.CoveredPay).CopyTo(pay[t], members.Count);
        }

        // The chance of being at work at the start of the year, and the same discounted to the valuation date.
        double atWork = 1, reach = 1;
        int year = scale.EntryYear;
        Open(career, year, fromEntry: true);
        costs!.Start();
        for (; year <= scale.LastYear && atWork > 0; year++)
        {
            members.MoveTo(year);
            if (year == 0)
            {
                Open(career, year, fromEntry: false);
            }

            Chances chances = Chances.Of(model, shared);
            bool retiresWithBenefit = false;
            foreach (Leg leg in model.Legs)
            {
                double chance = chances[leg.Exit];
                retiresWithBenefit |= chance > 0 && Leave(leg, year, chance, atWork, reach) && leg.Exit == Exit.Retirement;
            }

            costs.EndYear(year, chances, reach);
            if (year >= 0)
            {
                Totals.Actives[year] += atWork * count;
                Work(career, year, atWork, chances.Worked(model.ExitTime));
                Totals.Unpaid = chances.Retire > 0 && !retiresWithBenefit && Totals.Unpaid < 0 ? shared.Member : Totals.Unpaid;
                (atWork, reach) = (atWork * chances.Stay, reach * chances.Stay / growth);
            }

            if (year == 0)
            {
                results?.FirstYear?.Work(rows.Span, career, chances, scale.NextSalary(model.Tier.Assumptions.Salary), members);
                results?.FirstYear?.NoteDrop(rows.Span, model, scale.LastYear, members);
            }

            Credit(career, year);
        }

        costs.Finish(block, year - 1, Totals.NormalCosts);
    }

    [MethodImpl(Hot.Path)]
    private bool Leave(Leg leg, int year, double chance, double atWork, double reach)
    {
        Lanes amount = members.Value(year < 0 ? leg.EntryAmount : leg.Amount);
        if (amount.Scale == 0 && members.Value(leg.EntryAmount).Scale == 0)
        {
            return false;
        }

        PaymentStream stream = annuities.Stream(leg.Annuity);
        double value = chance * stream.Value * toExit;
        if (year >= 0)
        {
            amount.AddTo(block.Pvb[leg.Benefit], reach * value, members.Count);
            stream.Taken += atWork * chance * amount.Sum(block.Weights, members.Count);
        }

        if (year == 0 && results?.FirstYear is { } first && stream.Counts is null)
        {
            first.Leave(rows.Span, leg, amount, chance * toExit, stream, annuities.FirstYear(stream, leg.Annuity.Annuity), hasLeft: model.Career is null);
        }

        costs?.Leave(leg, year, value, reach);
        return true;
    }

    [MethodImpl(Hot.Path)]
    private void Work(Career career, int year, double atWork, double worked)
    {
        double covered = new Lanes(1, pay[year]).Sum(block.Weights, members.Count), contributions = members.Value(career.Contribution).Sum(block.Weights, members.Count);
        Totals.Pay[year] += atWork * worked * covered;
        Totals.Contributions[year] += atWork * (worked - dropTime[year]) * contributions;
        if (year == 0)
        {
            double whole = model.Plan.LeaversReplaced ? 1 : worked, paying = worked == 0 ? whole : whole * (1 - (dropTime[0] / worked));
            Totals.ComingPay += whole * covered;
            Totals.ComingContributions += paying * contributions;
            Totals.ComingPickUp += paying * members.Value(career.PickUp).Sum(block.Weights, members.Count);
        }
    }

    private void Open(Career career, int year, bool fromEntry)
    {
        members.MoveTo(year);
        for (int a = 0; a < balances.Length; a++)
        {
            if (career.Accounts[a].FromEntry == fromEntry)
            {
                members.Value(career.Accounts[a].Opening).CopyTo(balances[a], members.Count);
            }
        }

        members.MoveTo(year);
    }

    // One account may depend on another, so all move on together.
    [MethodImpl(Hot.Path)]
    private void Credit(Career career, int year)
    {
        for (int a = 0; a < balances.Length; a++)
        {
            if (year >= 0 || career.Accounts[a].FromEntry)
            {
                members.Value(career.Accounts[a].Next).CopyTo(nextBalances[a], members.Count);
            }
        }

        (balances, nextBalances) = (nextBalances, balances);
    }

    [MethodImpl(Hot.Path)]
    private void Record(ReadOnlySpan<int> rows)
    {
        double check = Totals.Payroll + Totals.ComingPickUp;
        for (int b = 0; b < block.Pvb.Length; b++)
        {
            double pvb = Sum(block.Pvb[b]), future = Sum(block.FutureCost[b]);
            BenefitTotals totals = Totals.Benefits[b];
            (totals.Pvb, totals.Aal, totals.NormalCost) = (totals.Pvb + pvb, totals.Aal + (pvb - future), totals.NormalCost + Sum(block.NormalCost[b]));
            check += totals.Aal;
        }

        for (int year = 0; year <= scale.LastYear; year++)
        {
            check += Totals.Contributions[year];
        }

        if (!double.IsFinite(check))
        {
            Blame(rows);
        }

        for (int i = 0; i < rows.Length && (results is not null || model.Career is null || model.Plan.IsHealth); i++)
        {
            double pvb = 0, future = 0, normal = 0;
            for (int b = 0; b < block.Pvb.Length; b++)
            {
                (pvb, future, normal) = (pvb + block.Pvb[b][i], future + block.FutureCost[b][i], normal + block.NormalCost[b][i]);
            }

            Totals.Unpaid = pvb == 0 && model.Career is null && Totals.Unpaid < 0 ? rows[i] : Totals.Unpaid;
            Totals.Eligible += pvb == 0 ? 0 : block.Weights[i];
            if (results is not null)
            {
                double weight = block.Weights[i];
                (results.Pvb[rows[i]], results.Aal[rows[i]], results.NormalCost[rows[i]]) = (weight * pvb, weight * (pvb - future), weight * normal);
            }
        }

        double Sum(double[] row) => new Lanes(1, row).Sum(block.Weights, members.Count);
    }

    // Vectors only show that some value is missing. The plain projection stops where it goes missing, and says why.
    private void Blame(ReadOnlySpan<int> rows)
    {
        foreach (int member in rows)
        {
            MemberProjection.Explain(model, census, member);
        }

        throw shared.Refuse(new Fault(model.Tier.Place, "The tier's formulas give no value, or one too large to hold.", "Check its amounts, rates and pay increases."));
    }
}
