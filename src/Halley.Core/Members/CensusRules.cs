using System.Runtime.CompilerServices;
using Halley.Core.Formulas;

namespace Halley.Core.Members;

/// <summary>What to take for a column where the census has no value.</summary>
internal sealed record ColumnDefault(string Name, Formula Formula);

/// <summary>Turns a census as it was read into one that can be valued: ages, service, defaults and tiers.</summary>
internal sealed record CensusRules(DateOnly ValuationDate, IReadOnlyList<string> Tiers)
{
    /// <summary>The age before it is made whole, for averages and grids.</summary>
    public const string ExactAge = "exact_age";

    public AgeRule Age { get; init; }

    public ServiceRule Service { get; init; }

    public IReadOnlyList<ColumnDefault> Defaults { get; init; } = [];

    public IReadOnlyList<Deal> Deals { get; init; } = [];

    /// <summary>Columns that grids have dealt already, which <see cref="Deals"/> must not line up with.</summary>
    public IReadOnlyList<string> Dealt { get; init; } = [];

    public void Apply(Census census, Faults faults)
    {
        FromDate(census, "birth_date", "age", ServiceRule.CompletedMonths, faults);
        FromDate(census, "beneficiary_birth_date", "beneficiary_age", ServiceRule.CompletedMonths, faults);
        FromDate(census, "hire_date", "service", Service, faults);
        FromDate(census, "retirement_date", "years_retired", ServiceRule.CompletedMonths, faults);
        FromDate(census, "drop_date", "drop_years", ServiceRule.Exact, faults);

        // A default waits for the shares if it reads or fills a column of theirs, or of a default that waits.
        HashSet<string> late = [.. Deals.SelectMany(deal => deal.Columns)];
        var waiting = new List<ColumnDefault>();
        foreach (ColumnDefault given in Defaults)
        {
            if (late.Contains(given.Name) || late.Overlaps(given.Formula.Names()))
            {
                late.Add(given.Name);
                waiting.Add(given);
            }
            else
            {
                faults.Try(() => FillIn(census, given, faults));
            }
        }

        if (Tiers.Count == 1 && !late.Contains("tier"))
        {
            Fill(census, "tier", Kind.Text, census.Texts.Code(Tiers[0]));
        }

        Dealing.Apply(Deals, Dealt, census, faults);
        waiting.ForEach(given => faults.Try(() => FillIn(census, given, faults)));

        census.Set(new CensusColumn(ExactAge, Kind.Number, census["age"]));
        MakeWhole(census, "age");
        MakeWhole(census, "beneficiary_age");
        Fill(census, "weight", Kind.Number, 1);
    }

    private static void Fill(Census census, string name, Kind kind, double value)
    {
        if (!census.Gives(name))
        {
            census.Fill(name, kind, value);
        }
    }

    private static void FillIn(Census census, ColumnDefault given, Faults faults)
    {
        CensusColumn defaults = CensusScope.Evaluate(given.Name, given.Formula, census, faults);
        Kind kind = StandardColumns.Kinds.TryGetValue(given.Name, out Kind standard) ? standard : census.Find(given.Name)?.Kind ?? defaults.Kind;
        if (kind != defaults.Kind)
        {
            throw new InputException(given.Formula.Place, $"The default for '{given.Name}' must be a {kind.ToString().ToLowerInvariant()}.", "Correct the formula; text goes in quotes.");
        }

        double[] values = census.Writable(given.Name, kind);
        for (int member = 0; member < values.Length; member++)
        {
            values[member] = double.IsNaN(values[member]) ? defaults.Values[member] : values[member];
        }
    }

    [MethodImpl(Hot.Path)]
    private void MakeWhole(Census census, string name)
    {
        if (census.Find(name) is { } column)
        {
            double[] whole = new double[census.Count];
            for (int member = 0; member < whole.Length; member++)
            {
                whole[member] = Anniversaries.WholeAge(column.Values[member], Age);
            }

            census.Set(column with { Values = whole });
        }
    }

    // Years that the census gives outright, such as credited service, stand; the date fills in the rest.
    [MethodImpl(Hot.Path)]
    private void FromDate(Census census, string dateColumn, string yearsColumn, ServiceRule rule, Faults faults)
    {
        if (census.Find(dateColumn) is not { Values: var dates })
        {
            return;
        }

        double[] years = census.Writable(yearsColumn, Kind.Number);
        for (int member = 0; member < dates.Length; member++)
        {
            // A pension may start the day after the valuation date.
            if (dates[member] > ValuationDate.DayNumber + (dateColumn == "retirement_date" ? 1 : 0))
            {
                faults.Add(census.Fault(member, $"has a {dateColumn} after the valuation date.", "Correct the date, or take the row out."));
            }

            if (double.IsNaN(years[member]) && !double.IsNaN(dates[member]))
            {
                years[member] = Math.Max(0, Anniversaries.Years(DateOnly.FromDayNumber((int)dates[member]), ValuationDate, rule));
            }
        }
    }
}
