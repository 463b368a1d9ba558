namespace Halley.Core.Formulas;

/// <summary>Works out a formula that is only arithmetic.</summary>
internal static class Constants
{
    /// <summary>Null if it has no numeric value, as when it divides by zero.</summary>
    public static double? Of(Formula formula) =>
        new Binder(new TermGraph(), new TextCodes(), new Dictionary<string, Formula>()).Bind(formula, new NoNames())
            is { Kind: Kind.Number, Term: { Op: Op.Constant } term }
            ? term.Value
            : null;

    private sealed record NoNames : Scope
    {
        public override IEnumerable<string> Names => [];

        public override Typed? Find(string name, Place place) => null;

        public override string Spell(string column, string text, Place place) => text;
    }
}
