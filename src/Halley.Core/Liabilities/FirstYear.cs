using System.Collections.Concurrent;
using Halley.Core.Formulas;
using Halley.Core.Plans;
using Halley.Core.Rates;

namespace Halley.Core.Liabilities;

/// <summary>An annuity in the year of leaving. Values are on leaving.</summary>
/// <param name="Value">Of all its payments.</param>
/// <param name="Paid">Of those in the year.</param>
/// <param name="AfterDeath">Of the later ones, if the member dies in it.</param>
/// <param name="Death">The chance of that.</param>
/// <param name="SpouseDeath">The same chance for a spouse who is covered already; null if there is none yet.</param>
/// <param name="Increase">The pension a year on, as a multiple of today's.</param>
internal readonly record struct FirstPayments(double Value, double Paid, double AfterDeath, double Death, double? SpouseDeath, double Increase);

/// <summary>
/// What the kernel expects of each member in the coming year, for a weight of 1. Values are at the valuation date.
/// Those kept by way of leaving have one row for each <see cref="Exit"/>; members who have left already use the first.
/// </summary>
internal sealed class FirstYear(int members)
{
    private const int Exits = 4;

    /// <summary>The chance of leaving each way. For those who have left already, only that of death is used.</summary>
    public double[][] Chance { get; } = Rows(members);

    /// <summary>The expected value of the benefits that start by leaving in this year.</summary>
    public double[][] Value { get; } = Rows(members);

    /// <summary>The part of that which is paid within the year.</summary>
    public double[][] Paid { get; } = Rows(members);

    /// <summary>For those who have left, the part of the value that is paid after the year because of a death in it.</summary>
    public double[] AfterDeath { get; } = new double[members];

    /// <summary>For those who have left, the part of the value that depends on a spouse who is covered already.</summary>
    public double[] Joint { get; } = new double[members];

    /// <summary>The chance that this spouse dies within the year.</summary>
    public double[] SpouseDeath { get; } = new double[members];

    /// <summary>Next year's census salary, or pension, as a multiple of this year's.</summary>
    public double[] Growth { get; } = new double[members];

    /// <summary>Whether the member is in DROP, or may enter it in the year.</summary>
    public bool[] NearDrop { get; } = new bool[members];

    /// <summary>The balances at the year's end of one who stays, by account.</summary>
    public ConcurrentDictionary<string, double[]> Balances { get; } = [];

    // For a pension, the sum of its parts before and after the year's increase.
    private double[] Pension { get; } = new double[members];

    /// <summary>Notes the benefits that start in the year. Those who have left already have no chances of leaving.</summary>
    public void Leave(ReadOnlySpan<int> rows, TierModel model, Chances? chances, VectorEvaluator block, CohortAnnuities annuities)
    {
        foreach (Leg leg in model.Legs.Where(leg => leg.Annuity.Annuity.Counts is null))
        {
            double chance = chances?[leg.Exit] ?? 1;
            if (chance > 0 && block.Value(leg.Amount) is { Scale: not 0 } amount)
            {
                Leave(rows, leg, amount, chance * Interest.Accumulation(model.Plan.Economy.Interest, -model.ExitTime), annuities.FirstYear(leg.Annuity), hasLeft: chances is null);
            }
        }
    }

    // The multiple is the chance of leaving so, discounted from leaving.
    private void Leave(ReadOnlySpan<int> rows, Leg leg, Lanes amount, double multiple, FirstPayments year, bool hasLeft)
    {
        (int exit, Annuity annuity) = (hasLeft ? 0 : (int)leg.Exit, leg.Annuity.Annuity);
        for (int i = 0; i < rows.Length; i++)
        {
            int member = rows[i];
            Value[exit][member] += amount[i] * multiple * year.Value;
            Paid[exit][member] += amount[i] * multiple * year.Paid;
            if (!hasLeft || amount[i] == 0 || (annuity.LumpSum && year.Paid != 0))
            {
                continue;
            }

            Chance[(int)Exit.Death][member] = Math.Max(Chance[(int)Exit.Death][member], year.Death);
            AfterDeath[member] += amount[i] * year.Death * year.AfterDeath;
            if (annuity.Lives == Lives.One)
            {
                Growth[member] = ((Growth[member] * Pension[member]) + (amount[i] * year.Increase)) / (Pension[member] += amount[i]);
            }
            else if (year.SpouseDeath is { } death)
            {
                (Joint[member], SpouseDeath[member]) = (Joint[member] + (amount[i] * year.Value), death);
            }
        }
    }

    /// <summary>Notes an active block's chances, and its salaries and balances a year on.</summary>
    public void Work(ReadOnlySpan<int> rows, Career career, Chances chances, double growth, VectorEvaluator block)
    {
        foreach (int member in rows)
        {
            for (int exit = 0; exit < Exits; exit++)
            {
                Chance[exit][member] = chances[(Exit)exit];
            }

            Growth[member] = growth;
        }

        foreach (AccountPath account in career.Accounts.Where(account => !account.FromEntry))
        {
            Lanes next = block.Value(account.Next);
            double[] balances = Balances.GetOrAdd(account.Name, _ => [.. Enumerable.Repeat(double.NaN, members)]);
            for (int i = 0; i < rows.Length; i++)
            {
                balances[rows[i]] = next[i];
            }
        }
    }

    /// <summary>Those in DROP would end one by retiring now, and those who may enter it this year by retiring after its whole length.</summary>
    public void NoteDrop(ReadOnlySpan<int> rows, TierModel model, int lastYear, VectorEvaluator block)
    {
        foreach (int year in model.Tier.Drop is { } drop ? (int[])[Math.Min(drop.Years, lastYear), 0] : [])
        {
            block.MoveTo(year);
            Lanes share = block.Value(model.Career!.AnyDropShare!);
            for (int i = 0; i < rows.Length; i++)
            {
                NearDrop[rows[i]] |= share[i] > 0;
            }
        }
    }

    private static double[][] Rows(int members) => [.. Enumerable.Range(0, Exits).Select(_ => new double[members])];
}
