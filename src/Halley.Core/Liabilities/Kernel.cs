using Halley.Core.Formulas;
using Halley.Core.Members;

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
    private readonly ScalarEvaluator alone;
    private readonly YearEvaluator years;
    private readonly VectorEvaluator members;
    private readonly CohortAnnuities annuities;
    private readonly Prospects? prospects;
    private readonly CostAllocation? costs;
    private readonly BlockBenefits? benefits;
    private readonly Block block;
    private readonly YearRows pay;
    private readonly double[] weights, salaries, sums;
    private readonly bool looksBack;
    private double[][] balances, nextBalances;
    private ReadOnlyMemory<int> rows;
    private Totals totals = null!;

    /// <summary>The workspace is this kernel's until another is made with it.</summary>
    public Kernel(TierModel model, Census census, MemberResults? results, Workspace workspace)
    {
        RowPool pool = workspace.Rows;
        pool.TakeBack();
        (this.model, this.census, this.results, weights, salaries) = (model, census, results, census["weight"], census["salary"]);
        alone = new ScalarEvaluator(model.Graph, census, term => years!.Value(term, alone!.Year));
        years = new YearEvaluator(model.Graph, alone, pool, ByYear);
        members = new VectorEvaluator(model.Sharing.Varies, census, years, pool, ByMember);
        (annuities, block, pay, sums) = (new CohortAnnuities(model, census, years, workspace), new Block(model.Benefits.Count, pool), new YearRows(pool), pool.Row());
        (balances, nextBalances) = (pool.Rows(model.Career?.Accounts.Length ?? 0), pool.Rows(model.Career?.Accounts.Length ?? 0));
        looksBack = model.Graph.All.Any(term => term.Op == Op.Annuity);
        if (model.Career is not null)
        {
            prospects = new Prospects(model);
            costs = model.IsEntryAge ? new EntryAgeCost(model, members, prospects, pool) : new UnitCreditCost(model, members, pool);
            benefits = new BlockBenefits(model, prospects, years, members, annuities, costs, block, pool);
        }
    }

    public TierModel Model => model;

    /// <summary>Every member's weight is 1, which saves fetching it from far apart in a large census.</summary>
    public bool IsUnweighted { get; init; }

    /// <summary>Adds a cohort to some totals.</summary>
    public void Value(Cohort cohort, Totals to)
    {
        (totals, int amounts) = (to, -1);
        annuities.Start(cohort.Cells[0].Members.Span[0], FirstLeaving(cohort));
        foreach (MemberCell cell in cohort.Cells)
        {
            if (cell.Amounts != amounts)
            {
                amounts = cell.Amounts;
                annuities.ChangeAmounts();
            }

            if (prospects is null)
            {
                years.MoveTo(cell.Members.Span[0], 0, 0);
            }
            else
            {
                prospects.Set(cell.Members.Span[0], alone, years);
            }

            for (int at = 0; at < cell.Members.Length; at += Lanes.Size)
            {
                rows = cell.Members.Slice(at, Math.Min(Lanes.Size, cell.Members.Length - at));
                ValueBlock();
            }
        }

        annuities.Finish(totals.Payments, totals.Covered);
    }

    // A formula may ask for an annuity's value as it was some years ago.
    private int FirstLeaving(Cohort cohort)
    {
        int first = 0;
        for (int at = 0; at < cohort.Cells.Count && model.Career is not null; at++)
        {
            alone.MoveTo(cohort.Cells[at].Members.Span[0], 0);
            first = Math.Min(first, (int)alone.Require(model.Career.EntryYear));
        }

        return Math.Max(first - (looksBack ? Limits.YearsBack + 1 : 0), YearlyRates.FirstYear);
    }

    private Lanes ByYear(Term term, double[] row)
    {
        for (int at = 0, last = prospects?.Scale.LastYear ?? 0; at < years.Count; at++)
        {
            int year = years.First + at + (term.Op == Op.PayScale ? (int)term.Value : 0);
            row[at] = year < years.First || year > last ? double.NaN : term.Op == Op.PayScale ? prospects!.Scale[year] : annuities.Value((AnnuityUse)term.Subject!, year);
        }

        return new Lanes(1, row);
    }

    private double[] ByMember(Term term) => term.Op == Op.Pay ? pay[members.Year + (int)term.Value] : balances[(int)term.Value];

    private void ValueBlock()
    {
        members.MoveTo(rows);
        foreach (RowSum pvb in block.Pvb)
        {
            pvb.Start(members.Count);
        }

        ReadOnlySpan<int> inBlock = rows.Span;
        (IsUnweighted ? Lanes.Shared(1) : new Lanes(1, members.Gather(weights, sums))).CopyTo(block.Weights, members.Count);
        block.Weights.AsSpan(inBlock.Length..members.Count).Clear();
        totals.Members += block.Weight = Lanes.Shared(1).Sum(block.Weights, members.Count);
        totals.Payroll += model.Career is null ? 0 : new Lanes(1, members.Gather(salaries, sums)).Sum(block.Weights, members.Count);
        if (model.Career is { } career)
        {
            Project(career, prospects!);
        }
        else
        {
            foreach (Leg leg in model.Legs)
            {
                if (members.Value(leg.Amount) is { Scale: not 0 } amount)
                {
                    block.Pvb[leg.Benefit].Add(amount, annuities.Value(leg.Annuity, 0, amount.Sum(block.Weights, members.Count)));
                }
            }

            results?.FirstYear?.Leave(inBlock, model, null, members, annuities);
        }

        Record(inBlock);
    }

    private void Project(Career career, Prospects cell)
    {
        for (int year = cell.Scale.FirstYear + 1; year <= cell.LastYear; year++)
        {
            members.MoveTo(year);
            members.Value(career.CoveredPay).CopyTo(pay[year], members.Count);
        }

        // The chance of being at work at the start of the year, discounted to the valuation date.
        double reach = 1;
        Open(career, cell.Scale.EntryYear, fromEntry: true);
        costs!.Start();
        benefits!.Start();
        for (int year = cell.Scale.EntryYear; year <= cell.LastYear; year++)
        {
            members.MoveTo(year);
            if (year == 0)
            {
                Open(career, year, fromEntry: false);
            }

            if (year >= cell.FirstYear)
            {
                bool retiresWithBenefit = benefits.Leave(reach);
                costs.EndYear(cell[year], reach);
                totals.Unpaid = year >= 0 && cell[year].Retire > 0 && !retiresWithBenefit && totals.Unpaid < 0 ? rows.Span[0] : totals.Unpaid;
            }

            if (year >= 0)
            {
                Work(career, cell, year);
                reach *= cell[year].Stay / (1 + model.Plan.Economy.Interest);
            }

            if (year == 0 && results?.FirstYear is { } first)
            {
                first.Leave(rows.Span, model, cell[0], members, annuities);
                first.Work(rows.Span, career, cell[0], cell.Scale.NextSalary(model.Tier.Assumptions.Salary), members);
                first.NoteDrop(rows.Span, model, cell.Scale.LastYear, members);
            }

            Credit(career, year);
        }

        costs.Finish(block, cell.LastYear, totals.NormalCosts);
    }

    private void Work(Career career, Prospects cell, int year)
    {
        (double atWork, double worked, Lanes contribution) = (cell.AtWork(year), cell[year].Worked(model.ExitTime), members.Value(career.Contribution));
        double covered = new Lanes(1, pay[year]).Sum(block.Weights, members.Count);
        double contributions = contribution.Values == pay[year] ? contribution.Scale * covered : contribution.Scale == 0 ? 0 : contribution.Sum(block.Weights, members.Count);
        totals.Actives[year] += atWork * block.Weight;
        totals.Pay[year] += atWork * worked * covered;
        totals.Contributions[year] += atWork * (worked - cell.Unpaying[year]) * contributions;
        if (year == 0)
        {
            double whole = model.Plan.LeaversReplaced ? 1 : worked, paying = worked == 0 ? whole : whole * (1 - (cell.Unpaying[0] / worked));
            totals.ComingPay += whole * covered;
            totals.ComingContributions += paying * contributions;
            totals.ComingPickUp += paying * members.Value(career.PickUp).Sum(block.Weights, members.Count);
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

    private void Record(ReadOnlySpan<int> inBlock)
    {
        double check = totals.Payroll + totals.ComingPickUp;
        Array.Clear(sums, 0, members.Count);
        for (int b = 0; b < block.Pvb.Length; b++)
        {
            double pvb = Sum(block.Pvb[b].Total()), future = costs is null ? 0 : Sum(block.FutureCost[b]);
            BenefitTotals benefit = totals.Benefits[b];
            (benefit.Pvb, benefit.Aal, benefit.NormalCost) = (benefit.Pvb + pvb, benefit.Aal + (pvb - future), benefit.NormalCost + (costs is null ? 0 : Sum(block.NormalCost[b])));
            check += benefit.Aal;
            var each = new Lanes(1, block.Pvb[b].Total());
            each.AddTo(sums, members.Count);
            benefit.NegativePvb += each.SumOfNegative(block.Weights, members.Count);
        }

        for (int year = 0; year <= (prospects?.LastYear ?? 0); year++)
        {
            check += totals.Contributions[year];
        }

        if (!double.IsFinite(check))
        {
            Blame(inBlock);
        }

        double eligible = 0;
        for (int i = 0; i < inBlock.Length; i++)
        {
            totals.Unpaid = sums[i] == 0 && model.Career is null && totals.Unpaid < 0 ? inBlock[i] : totals.Unpaid;
            eligible += sums[i] == 0 ? 0 : block.Weights[i];
            results?.Record(inBlock[i], block, i, sums[i]);
        }

        totals.Eligible += eligible;

        double Sum(double[] row) => new Lanes(1, row).Sum(block.Weights, members.Count);
    }

    // Vectors only show that some value is missing. The plain projection stops where it goes missing, and says why.
    private void Blame(ReadOnlySpan<int> inBlock)
    {
        foreach (int member in inBlock)
        {
            MemberProjection.Explain(model, census, member);
        }

        throw alone.Refuse(new Fault(model.Tier.Place, "The tier's formulas give no value, or one too large to hold.", "Check its amounts, rates and pay increases."));
    }
}
