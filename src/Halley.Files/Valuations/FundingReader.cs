using Halley.Core;
using Halley.Core.Funding;
using Halley.Core.Plans;
using Halley.Files.Sheets;
using Halley.Files.Yaml;

namespace Halley.Files.Valuations;

/// <summary>Reads the assets, and a program's funding policy and layers.</summary>
internal sealed class FundingReader(DateOnly valuationDate, Economy economy)
{
    private const double MostYears = 100;

    private static readonly string[] Methods = ["level dollar", "level percent"];

    public Fund Fund(Section assets)
    {
        assets.Need("market");
        Section? smoothing = assets.Part("smoothing"), corridor = smoothing?.Part("corridor"), receivable = assets.Part("receivable");
        smoothing?.Need("years");
        corridor?.Need("low", "high");
        receivable?.Need("amount");
        double years = smoothing?.Number("years", 1, 50) ?? 1;
        var gains = new List<DeferredGain>();
        foreach (Node node in smoothing?.Items("gains") ?? [])
        {
            DeferredGain gain = Gain(assets.Within(node), years);
            if (gain.Year != 0 && gains.Exists(other => other.Year == gain.Year && other.Years == gain.Years))
            {
                assets.Faults.Add(node.Place, Invariant($"There is already a gain for {gain.Year}, with the same period."), "Correct the year, or add the two together.");
            }

            gains.Add(gain);
        }

        return new Fund(assets.Number("market", 0) ?? 0)
        {
            Receivable = receivable is null ? null : new Receivable(receivable.Number("amount") ?? 0, receivable.Number("paid_after_years", 0, 5) ?? 0),
            SmoothingYears = years,
            Gains = gains,
            Corridor = corridor is null ? null : new Corridor(corridor.Number("low", 0, 1) ?? 0, corridor.Number("high", 1, 10) ?? 1, corridor.Choice("rule", ("clamp", false), ("halfway", true)) ?? false),
        };
    }

    public FundingPolicy Policy(Section funding)
    {
        funding.Need("amortization");
        Section? rules = funding.Part("amortization"), lag = funding.Part("next_year");
        rules?.Need("years", "method");
        lag?.Need("rate_in_force");
        var rule = new Amortization(1, false, false);
        rule = rules is null ? rule : Amortization(rules, "years", rule);
        var bySource = new Dictionary<Source, Amortization>();
        foreach (Entry entry in rules?.Entries("by_source") ?? [])
        {
            Amortization own = Amortization(funding.Within(entry.Value is Map ? entry.Value : new Map(entry.Place, [entry with { Key = "years" }])), "years", rule);
            funding.Faults.Try(() => bySource[Word.Parse<Source>(new Scalar(entry.Place, entry.Key), "by_source")] = own);
        }

        var policy = new FundingPolicy(rule)
        {
            BySource = bySource,
            GainsToOldest = rules?.Number("gains_to_oldest", 0) ?? 0,
            Expenses = Item(funding.Part("expenses")),
            OtherRevenue = Item(funding.Part("other_revenue")),
            OnProjectedPayroll = funding.Choice("payroll", ("census", false), ("projected", true)) ?? false,
            RoundRatesTo = funding.Number("round_rates_to", 0, 0.01) ?? 0,
            Lag = lag is null ? null : new Lag(lag.Number("rate_in_force", 0, lag["rate_in_force"] is Scalar { Text: [.., '%'] } ? 5 : 1) ?? 0, lag.Number("payroll", 0)),
        };
        PaymentTiming[] timings = [.. funding.Items("paid").Select(node => funding.Faults.Try<PaymentTiming?>(() => Timing(node), null)).OfType<PaymentTiming>()];
        return timings.Length == 0 ? policy : policy with { Timings = timings };
    }

    public FundingState State(Section funding, FundingPolicy policy)
    {
        var layers = new List<Layer>();
        foreach (Node node in funding.Items("layers"))
        {
            Section section = funding.Within(node is Scalar file ? new Map(node.Place, []).With("file", file) : node);
            funding.Faults.Try(() => layers.AddRange((section.Map["file"] is null ? [section] : Rows(section)).Select(layer => Layer(layer, policy))));
        }

        return new FundingState(layers, [.. funding.Items("changes").Select(funding.Within).Select(Change)]);
    }

    // "start of year", "middle of year", "end of year", or { July 15: 1/24 }
    private static PaymentTiming Timing(Node node)
    {
        string[] words = ["start of year", "middle of year", "end of year"];
        return node switch
        {
            Scalar word when Word.Among(word, "paid", words) is var at => new PaymentTiming(words[at], at / 2.0),
            Map { Entries: [var named] } when Section.ToNumber(named.Value) is >= 0 and <= 2 and var years => new PaymentTiming(named.Key, years),
            _ => throw new InputException(node.Place, "This is not a time of payment.", $"Write {string.Join(", ", words)}, or a name with the years from the start, as in {{ July 15: 1/24 }}."),
        };
    }

    private static YearlyItem Item(Section? item) => item is null ? YearlyItem.None
        : new YearlyItem(item.Number("amount") ?? 0, item.Number("share_of_payroll", 0, 0.5) ?? 0, item.Read("paid", Timing)?.Years ?? 0.5, item.Number("growth", -0.5, 0.5) ?? 0);

    private static Change Change(Section change)
    {
        change.Need("source", "amount");
        Source source = change.Choice<Source>("source") ?? default;
        return new Change(change.Text("name") ?? source.ToString(), source, change.Number("amount") ?? 0);
    }

    private DeferredGain Gain(Section gain, double years)
    {
        gain.Need("year", "gain");
        return new DeferredGain(gain.Whole("year", 1900, valuationDate.Year) ?? 0, gain.Number("gain") ?? 0, gain.Number("years", 1, 50) ?? years);
    }

    private Amortization Amortization(Section rule, string yearsKey, Amortization otherwise)
    {
        bool? percent = rule.Choice("method", (Methods[0], false), (Methods[1], true));
        if (percent == true && economy.PayrollGrowth is null)
        {
            rule.Faults.Add(rule.Place, "Level percent amortization needs an assumption for 'payroll_growth'.", "Add it under 'assumptions'.");
        }

        return new Amortization(rule.Number(yearsKey, 0.01, MostYears) ?? otherwise.Years, percent ?? otherwise.LevelPercent, rule.Choice("period", ("closed", false), ("open", true)) ?? otherwise.Open);
    }

    private Layer Layer(Section layer, FundingPolicy policy)
    {
        layer.Need("year", "balance", "years_left");
        (double balance, double? payment) = (layer.Number("balance") ?? 0, layer.Number("fixed_payment"));
        if (balance * payment < 0)
        {
            layer.Faults.Add(layer.Place, "The layer's fixed payment and its balance have opposite signs.", "Write both as negative for a gain, and both as positive for a loss.");
        }

        return new Layer(layer.Text("name") ?? "Layer", layer.Whole("year", 1900, valuationDate.Year) ?? 0, balance, Amortization(layer, "years_left", policy.Amortization))
        {
            FixedPayment = payment,
        };
    }

    // A file's rows are read as if each had been written in YAML, so that both forms have the same keys and checks.
    private IEnumerable<Section> Rows(Section section)
    {
        string[] numbers = ["year", "balance", "years_left", "fixed_payment"], texts = ["name", "method", "period"];
        SheetSource settings = SheetSettings.Read(section, valuationDate);
        var sheet = Sheet.Open(settings.For(section.Scalar("file") ?? new Scalar(section.Place, "")), numbers);
        WantedColumn[] wanted = [.. numbers.Where(name => name != "fixed_payment" || sheet.Has(name)).Select(name => new WantedColumn(name, ColumnType.Number)), .. texts.Where(sheet.Has).Select(name => new WantedColumn(name, ColumnType.Text))];
        SheetData data = sheet.Read(wanted, section.Faults);
        if (sheet.Header.Except([.. numbers, .. texts, ""]).ToArray() is { Length: > 0 } unused)
        {
            section.Faults.Warn(sheet.HeaderPlace, $"These columns of the layers are not used: {string.Join(", ", unused)}.", $"Those that Halley reads are {string.Join(", ", numbers.Concat(texts))}.");
        }

        return Enumerable.Range(0, data.Count).Where(row => !wanted.Any(column => data[column.Name].IsBad(row))).Select(row => section.Within(new Map(data.PlaceOf(row),
        [
            .. wanted.Where(column => !double.IsNaN(data[column.Name].Values[row])).Select(column => new Entry(column.Name, data.PlaceOf(row),
                new Scalar(data.PlaceOf(row), column.Type == ColumnType.Text ? data[column.Name].Text(row) : Invariant($"{data[column.Name].Values[row]:R}")))),
        ])));
    }
}
