using System.Numerics;
using Halley.Core.Formulas;
using Halley.Core.Liabilities.Annuities;
using Halley.Core.Plans;

namespace Halley.Core.Liabilities.Engine;

/// <summary>Notes what is expected of each member of a block in the coming year, for the analysis of gains and losses.</summary>
internal sealed class FirstYearRecorder(TierModel model, FirstYear expected, VectorEvaluator members, AnnuityKernel kernel, Discounting discounting, RowPool pool)
{
    private readonly LaneArithmetic arithmetic = new(pool);

    // For a pension, the sum of its parts before and after the year's increase.
    private readonly double[] pension = pool.Row(), risenPension = pool.Row();

    private ReadOnlySpan<int> Rows => members.Block.Span;

    /// <summary>The evaluator and the accounts must stand at the coming year, and are left there.</summary>
    /// <param name="career">Null for those who have left.</param>
    public void Record(BlockCareer? career)
    {
        arithmetic.Restart(members.Count);
        RecordDueNow();
        if (career is not null)
        {
            RecordWork(career);
        }

        if (career is not null && !model.IsInDrop)
        {
            RecordLeaving(career.Table);
        }
    }

    private void Set(double[] column, Lanes values)
    {
        for (int lane = 0; lane < Rows.Length; lane++)
        {
            column[Rows[lane]] = values[lane];
        }
    }

    private void RecordWork(BlockCareer career)
    {
        Career terms = model.Career!;
        Set(expected.Growth, career.Pay.NextSalary);
        Set(expected.SalaryAsHistory, career.Pay.SalaryAsHistory);
        foreach (AccountPath account in terms.Accounts.Where(account => !account.FromEntry))
        {
            Set(expected.Column(expected.Balances, account.Name), members.Value(account.Next));
        }

        Lanes serviceToday = arithmetic.Keep(members.Value(terms.Service));
        members.MoveTo(1);
        Set(expected.ServiceEarned, arithmetic.Subtract(members.Value(terms.Service), serviceToday));

        // Those in a DROP by election would end it by retiring now, and those who may enter it this year by retiring after its whole length.
        foreach (int year in terms.Drop is { IsByEntryRates: false } drop ? (int[])[Math.Min((int)drop.Stay.Value, career.Table.LastYearAtWork), 0] : [])
        {
            members.MoveTo(year);
            Lanes share = members.Value(terms.Drop!.Share);
            for (int lane = 0; lane < Rows.Length; lane++)
            {
                expected.NearDrop[Rows[lane]] |= share[lane] > 0;
            }
        }

        members.MoveTo(0);
    }

    private void RecordLeaving(ServiceTable table)
    {
        ReadOnlySpan<Lanes> leaving = table.Leaving(0);
        for (int way = 0; way < leaving.Length; way++)
        {
            Set(expected.Probability[way], leaving[way]);
        }

        if (model.Career!.Drop is { IsByEntryRates: true } drop)
        {
            Lanes retiring = leaving[(int)Decrement.Retirement], entering = arithmetic.Weigh(retiring, members.Value(drop.Share));
            Set(expected.Probability[FirstYear.DropEntry], entering);
            Set(expected.Probability[(int)Decrement.Retirement], arithmetic.Subtract(retiring, entering));
        }

        foreach (BenefitPart part in model.PartsOnLeaving.Where(part => !part.IsHeadCount))
        {
            Lanes amount = arithmetic.Weigh(leaving[(int)part.Decrement], members.Value(part.Today.Amount)).Times(discounting.Within(model.LeavingTime(part.Decrement)));
            RecordValue(part, amount, part.IsThroughDrop ? FirstYear.DropEntry : (int)part.Decrement);
        }
    }

    private void RecordDueNow()
    {
        Array.Clear(pension);
        Array.Clear(risenPension);
        foreach (BenefitPart part in model.PartsDueNow.Where(part => !part.IsHeadCount))
        {
            RecordValue(part, members.Value(part.Today.Amount), way: 0);
        }

        for (int lane = 0; lane < Rows.Length; lane++)
        {
            expected.InDrop[Rows[lane]] = model.IsInDrop;
            expected.Growth[Rows[lane]] = pension[lane] == 0 ? 0 : risenPension[lane] / pension[lane];
        }
    }

    private void RecordValue(BenefitPart part, Lanes amounts, int way)
    {
        if (amounts.IsZero)
        {
            return;
        }

        // A sum that is paid on leaving belongs to the year even if members leave at its very end.
        Annuity annuity = part.Today.Annuity.Annuity;
        bool isPaidOnLeaving = annuity.Kind == PaymentKind.LumpSum && annuity.Start == annuity.From;
        kernel.Begin(part.Today.Annuity, 0, withAmounts: true);
        for (int first = 0, vector = 0; first < Rows.Length; first += Vector<double>.Count, vector++)
        {
            Vector<double> amount = amounts.At(first), wanted = ~Masks.IsZero(amount);
            Vector<double> value = amount * kernel.Value(vector, wanted, Vector<double>.Zero, null);
            Vector<double> paid = isPaidOnLeaving ? value : amount * kernel.PaidInFirstYear(vector, wanted);
            for (int lane = 0; lane < Math.Min(Vector<double>.Count, Rows.Length - first); lane++)
            {
                expected.Value[way][Rows[first + lane]] += value[lane];
                expected.Paid[way][Rows[first + lane]] += paid[lane];
            }

            if (model.Status != Status.Active)
            {
                // A sum that is paid within the year leaves nothing that depends on anyone's living through it.
                RecordLives(annuity, vector, annuity.Kind == PaymentKind.LumpSum ? amount & Masks.IsZero(paid) : amount, value);
            }
        }
    }

    // What becomes of the annuity of one who has left: who may die in the year, and how the pension rises.
    private void RecordLives(Annuity annuity, int vector, Vector<double> amount, Vector<double> value)
    {
        Vector<double> wanted = ~Masks.IsZero(amount);
        (Vector<double> death, Vector<double> spouseDeath, Vector<double> hasSpouse) = kernel.FirstDeaths(vector, wanted);
        (Vector<double> level, Vector<double> bank) = kernel.FirstIncrease(vector, wanted);
        Vector<double> afterDeath = amount * death * kernel.PaidAfterDeath(vector, wanted);
        for (int lane = 0, inBlock = vector * Vector<double>.Count; lane < Vector<double>.Count && inBlock < Rows.Length; lane++, inBlock++)
        {
            int member = Rows[inBlock];
            if (amount[lane] == 0)
            {
                continue;
            }

            double[] deaths = expected.Probability[(int)Decrement.Death];
            deaths[member] = Math.Max(deaths[member], death[lane]);
            expected.AfterDeath[member] += afterDeath[lane];
            if (annuity.Lives == Lives.One && annuity.Kind != PaymentKind.OnDeath)
            {
                pension[inBlock] += amount[lane];
                risenPension[inBlock] += amount[lane] * level[lane];
            }
            else if (hasSpouse[lane] != 0)
            {
                expected.Joint[member] += value[lane];
                expected.SpouseDeath[member] = spouseDeath[lane];
            }

            if (annuity.Cola.BankColumn is { } column)
            {
                expected.Column(expected.ColaBanks, column)[member] = bank[lane];
            }
        }
    }
}
