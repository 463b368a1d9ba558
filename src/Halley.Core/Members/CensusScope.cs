using Halley.Core.Formulas;

namespace Halley.Core.Members;

/// <summary>The names of a formula that is about the census alone: its columns, as they stand on the valuation date.</summary>
internal record CensusScope(Census Census, TermGraph Graph, Faults Faults) : Scope
{
    public override IEnumerable<string> Names => Census.Columns.Select(column => column.Name).Concat(Census.Unread).Concat(StandardColumns.Kinds.Keys);

    public override Typed? Find(string name, Place place)
    {
        int number = Census.Number(name);
        return number < 0 ? null : new Typed(Graph.Column(number, whole: name is "age" or "beneficiary_age" && Census.Has(CensusRules.ExactAge)), Census.Columns[number].Kind, name);
    }

    public override string Spell(string column, string text, Place place)
    {
        string spelt = StandardColumns.Spell(column, text)
            ?? throw new InputException(place.File is null ? Graph.Place : place, $"{Spelling.Quote(text)} is not a {column}.", StandardColumns.Suggest(column, text));

        // A misspelt text would never match, and nothing else would show it.
        if (place.File is not null && column is not ("sex" or "beneficiary_sex" or "status" or "tier" or "coverage") && Census.Gives(column)
            && !Census[column].Contains(Census.Texts.Code(spelt)))
        {
            Faults.Warn(place, $"No member has the {column} {Spelling.Quote(text)}.", "Check its spelling against the census.");
        }

        return spelt;
    }

    /// <summary>A formula's value for every member; NaN where it has none.</summary>
    public static CensusColumn Evaluate(string name, Formula formula, Census census, Faults faults)
    {
        var graph = new TermGraph();
        Typed typed = new Binder(graph, census.Texts, new Dictionary<string, Formula>()).Bind(formula, new CensusScope(census, graph, faults));
        var evaluator = new ScalarEvaluator(graph, census, _ => double.NaN);
        double[] values = new double[census.Count];
        for (int member = 0; member < values.Length; member++)
        {
            evaluator.MoveTo(member, 0);
            values[member] = evaluator.Value(typed.Term);
        }

        return new CensusColumn(name, typed.Kind, values);
    }
}
