using Halley.Core.Rates;

namespace Halley.Core.Formulas;

/// <summary>What a formula's value is.</summary>
internal enum Kind
{
    Number,
    Condition,
    Text,
    Date,
}

/// <summary>A formula as it was written, before its names mean anything. A table is one more kind of formula.</summary>
internal abstract record Formula(Place Place)
{
    /// <summary>A number, a condition (1 or 0) or a date (its day number).</summary>
    public sealed record Literal(Place Place, double Value, Kind Kind = Kind.Number) : Formula(Place);

    public sealed record Text(Place Place, string Value) : Formula(Place);

    public sealed record Name(Place Place, string Word) : Formula(Place);

    /// <summary>An operator, a function, or a definition taken at other values of its inputs.</summary>
    public sealed record Call(Place Place, string Word, IReadOnlyList<Formula> Arguments) : Formula(Place);

    /// <summary>A table, looked up by the names of its axes.</summary>
    public sealed record Table(Place Place, RateTable Rates) : Formula(Place);

    /// <summary>Select rates by age at selection and duration, then ultimate rates by age.</summary>
    public sealed record SelectTable(Place Place, RateTable Select, RateTable Ultimate) : Formula(Place);

    /// <summary>One formula for each value of a name such as <c>sex</c>.</summary>
    public sealed record Choice(Place Place, string By, IReadOnlyList<Case> Cases) : Formula(Place);

    /// <summary>Holds the place of a formula that could not be read, so that the rest can still be checked.</summary>
    public sealed record Faulty(Place Place) : Formula(Place);

    /// <summary>Every name that the formula mentions.</summary>
    public IEnumerable<string> Names() =>
        this switch
        {
            Name name => [name.Word],
            Call call => call
                .Arguments.SelectMany(argument => argument.Names())
                .Append(call.Word is "improvement" or "set_back" or "set_forward" ? "age" : call.Word)
                .Where(word => char.IsLetter(word[0]) || word[0] == '_'),
            SelectTable => ["age", "duration"],
            Table table => table.Rates.Axes.Select(axis => axis.Name),
            Choice choice => choice.Cases.SelectMany(each => each.Value.Names()).Append(choice.By),
            _ => [],
        };

    /// <summary>Every text that the formula compares with or chooses by.</summary>
    public IEnumerable<string> Texts() =>
        this switch
        {
            Text text => [text.Value],
            Call call => call.Arguments.SelectMany(argument => argument.Texts()),
            Choice choice => choice.Cases.SelectMany(each => each.Value.Texts().Append(each.Key)),
            _ => [],
        };
}

/// <summary>One branch of a choice. The key <c>otherwise</c> takes every value not listed.</summary>
internal sealed record Case(string Key, Formula Value);
