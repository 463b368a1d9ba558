namespace Halley.Core.Formulas;

/// <summary>A term and its kind. A text that comes straight from a census column knows which.</summary>
internal sealed record Typed(Term Term, Kind Kind = Kind.Number, string? Column = null);

/// <summary>What the names of a formula mean at one point of a valuation.</summary>
internal abstract record Scope
{
    /// <summary>Names given other values, as <c>age</c> is in <c>rates(age = 50)</c>.</summary>
    public Replacement? Replaced { get; init; }

    /// <summary>The built-in names and census columns, for suggestions.</summary>
    public abstract IEnumerable<string> Names { get; }

    /// <summary>The functions that this scope adds.</summary>
    public virtual IEnumerable<string> Functions => [];

    /// <summary>A built-in name or census column; null if there is none by that name.</summary>
    public abstract Typed? Find(string name, Place place);

    /// <summary>A call to one of <see cref="Functions"/>.</summary>
    public virtual Typed Call(Formula.Call call) => throw new NotSupportedException();

    /// <summary>The text as the named column spells it; may complain if no member can have it.</summary>
    public abstract string Spell(string column, string text, Place place);

    /// <summary>Warns if a column of text has cells that look empty, but count as given.</summary>
    public virtual void WarnOfEmptyWords(string column, Place place) { }

    /// <summary>How to have a column of numbers read as text; null if it cannot be.</summary>
    public virtual string? HowToMakeText(string column) => null;

    public Scope With(string name, Typed value) => this with { Replaced = new Replacement(name, value, Replaced) };
}

internal sealed record Replacement(string Name, Typed Value, Replacement? Earlier);
