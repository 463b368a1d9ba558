using Halley.Core.Formulas;

namespace Halley.Core.Members;

/// <summary>
/// Makes members from a grid, without randomness. Each cell's members are spread evenly over its bands, and then all
/// lean towards one end of their bands by as much as the printed average age or service needs. A group's are spread along
/// its bell curve, and lean in the same way.
/// </summary>
internal static class GridExpansion
{
    // Multiples of the golden ratio fill an interval evenly, in an order unrelated to age.
    private const double GoldenRatio = 0.6180339887498949;

    public static Census Expand(Grid grid, TextCodes texts)
    {
        Seat[] seats = [.. grid.Cells.SelectMany(Seats)];
        var ids = new TextList();
        for (int member = 0; member < seats.Length; member++)
        {
            ids.Add(Invariant($"{grid.Name}-{member + 1}"));
        }

        var census = new Census(ids, texts, member => seats[member].Cell.Place);
        double[] ages = census.Writable("age", Kind.Number), service = census.Writable("service", Kind.Number);
        Lean(ages, grid.AverageAge, "age", grid.Place, (member, lean) => AgeBand(grid, seats[member].Cell)?.At(Leaning(seats[member].AgeShare, lean)));
        int first = 0;
        foreach (GridCell cell in grid.Cells)
        {
            if (cell.Ages is { } curve)
            {
                Lean(new ArraySegment<double>(ages, first, cell.Count), curve.Average, "age", cell.Place, (member, lean) => curve.At(Leaning(seats[first + member].AgeShare, lean)));
            }

            first += cell.Count;
        }

        Lean(service, grid.AverageService, "service", grid.Place, (member, lean) => ServiceBand(grid, seats[member].Cell, ages[member])?.At(Leaning(seats[member].ServiceShare, lean)));

        double[] amounts = census.Writable(grid.AmountColumn, Kind.Number);
        double rounding = Rounding(grid, seats.Length);
        for (int member = 0; member < seats.Length; member++)
        {
            amounts[member] = seats[member].Cell.Average * rounding;
            foreach (Trait trait in seats[member].Cell.Traits)
            {
                census.Writable(trait.Column, trait.Kind)[member] = trait.Value;
            }
        }

        Deal(grid.Splits, census);
        return census;
    }

    private static IEnumerable<Seat> Seats(GridCell cell)
    {
        int[] order = [.. Enumerable.Range(0, cell.Count).OrderBy(i => (i + 0.5) * GoldenRatio % 1)];
        return order.Select((rank, i) => new Seat(cell, (i + 0.5) / cell.Count, (rank + 0.5) / cell.Count));
    }

    private static Band? AgeBand(Grid grid, GridCell cell) => cell is { Age: { } age, Service: { } service }
        ? age with { From = Math.Clamp(service.From + grid.YoungestAtHire, age.From, Math.Max(age.From, age.To - 0.5)) }
        : cell.Age;

    private static Band? ServiceBand(Grid grid, GridCell cell, double age) => cell.Service is { } service && !double.IsNaN(age)
        ? service with { To = Math.Clamp(age - grid.YoungestAtHire, service.From, service.To) }
        : cell.Service;

    // Multiplies the odds of the share by the lean: 1 leaves it alone, and it never leaves 0 to 1.
    private static double Leaning(double share, double lean) => share * lean / ((share * lean) + 1 - share);

    private static void Lean(ArraySegment<double> values, double? average, string what, Place place, Func<int, double, double?> position)
    {
        if (average is not { } wanted || values.Count == 0)
        {
            Mean(0);
            return;
        }

        (double low, double high) = (-12, 12);
        (double below, double above) = (Mean(low) - wanted, Mean(high) - wanted);
        if (!(below <= 1e-9 && above >= -1e-9))
        {
            throw new InputException(place, Invariant($"The grid's bands allow an average {what} from {below + wanted:0.0#} to {above + wanted:0.0#}, not {wanted}."), "Check the average and the counts.");
        }

        // Regula falsi, with the Illinois step that keeps both ends moving.
        for (int step = 0; step < 100 && above != below; step++)
        {
            double next = high - (above * (high - low) / (above - below)), gap = Mean(next) - wanted;
            if (Math.Abs(gap) < 1e-10)
            {
                return;
            }

            (low, below) = gap * above < 0 ? (high, above) : (low, below / 2);
            (high, above) = (next, gap);
        }

        double Mean(double logLean)
        {
            double lean = Math.Exp(logLean), sum = 0;
            for (int member = 0; member < values.Count; member++)
            {
                sum += values[member] = position(member, lean) ?? double.NaN;
            }

            return sum / values.Count;
        }
    }

    // Averages are printed to the dollar, so a printed total may differ from them by half a dollar a member, and no more.
    private static double Rounding(Grid grid, int members)
    {
        double sum = grid.Cells.Sum(cell => cell.Count * cell.Average);
        if (grid.Total is not { } total || total == sum)
        {
            return 1;
        }

        return Math.Abs(total - sum) <= Math.Max(members * 0.5, sum * 1e-4) && sum > 0 ? total / sum : throw new InputException(
            grid.Place, Invariant($"The grid's cells add to {sum:N0}, which rounding cannot make {total:N0}."), "Check the cells and the total.");
    }

    // Each member in turn takes the value that is furthest behind its share among those dealt the same so far.
    private static void Deal(IReadOnlyList<Split> splits, Census census)
    {
        int[] kin = new int[census.Count];
        int kinds = 1;
        foreach (Split split in splits)
        {
            int choices = split.Shares.Count;
            double[] owed = new double[kinds * choices], column = census.Writable(split.Column, split.Shares[0].Trait.Kind);
            for (int member = 0; member < kin.Length; member++)
            {
                int first = kin[member] * choices, best = 0;
                for (int c = 0; c < choices; c++)
                {
                    owed[first + c] += split.Shares[c].Share;
                    best = owed[first + c] > owed[first + best] ? c : best;
                }

                owed[first + best]--;
                (kin[member], column[member]) = (first + best, split.Shares[best].Trait.Value);
            }

            kinds *= choices;
        }
    }

    private sealed record Seat(GridCell Cell, double AgeShare, double ServiceShare);
}
