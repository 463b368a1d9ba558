using System.Globalization;
using Halley.Cluster.Packing;
using Halley.Core;
using Halley.Core.Formulas;
using Halley.Core.Liabilities;
using Halley.Core.Liabilities.Engine;
using Halley.Core.Members;

namespace Halley.Cluster;

/// <summary>Some whole batches of one model, as a worker gets them: numbers alone, with the members in the order of their cells.</summary>
/// <param name="Model">Its place in the job.</param>
/// <param name="Columns">In the census's order, by which terms know them; null for each that the model does not read.</param>
/// <param name="Cells">By batch, cohort and cell.</param>
/// <param name="Texts">How many texts have a code. The texts themselves are not sent.</param>
/// <param name="ByMember">Whether each member's results are wanted.</param>
internal sealed record MemberParcel(
    int Model,
    MemberParcel.Column?[] Columns,
    (int Size, int Amounts)[][][] Cells,
    int Texts,
    bool ByMember
)
{
    /// <summary>The members' cost groups, by number; null if there is only one.</summary>
    public int[]? GroupOf { get; init; }

    public int Groups { get; init; }

    public bool FlowsByGroup { get; init; }

    public static MemberParcel Of(int model, Batch[] batches, BatchInputs inputs)
    {
        Census census = inputs.Census;
        TierModel rules = batches[0].Sharing.Model;
        int[] rows = Rows(batches);
        HashSet<string> read =
        [
            .. rules.Graph.All.Where(term => term.Op == Op.Column).Select(term => census.ColumnName((int)term.Value)),
            "weight",
        ];
        if (rules.Status == Status.Active)
        {
            read.Add("salary");
        }

        return new MemberParcel(
            model,
            [.. census.Columns.Select(column => read.Contains(column.Name) ? Column.Of(column, rows) : null)],
            [
                .. batches.Select(batch =>
                    batch
                        .Cohorts.Select(cohort =>
                            cohort.Cells.Select(cell => (cell.Members.Length, cell.Amounts)).ToArray()
                        )
                        .ToArray()
                ),
            ],
            census.Texts.Count,
            ByMember: inputs.Results is not null
        )
        {
            GroupOf = inputs.Groups is { } groups ? Array.ConvertAll(rows, row => groups.GroupOf[row]) : null,
            Groups = inputs.Groups?.Count ?? 1,
            FlowsByGroup = inputs.FlowsByGroup,
        };
    }

    /// <summary>Puts a worker's results into the batches that were sent. One that met a fault is left without totals.</summary>
    public static void Take(byte[] bytes, Batch[] batches, MemberResults? results)
    {
        (Reply reply, int[] rows) = (Unpacker.Unpack<Reply>(bytes, Shared(batches[0].Sharing.Model)), Rows(batches));
        foreach ((Batch batch, Totals? totals) in batches.Zip(reply.Totals))
        {
            totals?.Unpaid = totals.Unpaid < 0 ? -1 : rows[totals.Unpaid];
            batch.Totals = totals;
        }

        for (int at = 0; results is not null && at < rows.Length; at++)
        {
            (results.Pvb[rows[at]], results.Aal[rows[at]], results.NormalCost[rows[at]]) = (
                reply.Members![0][at],
                reply.Members[1][at],
                reply.Members[2][at]
            );
        }
    }

    /// <summary>The worker's part: values the batches, and packs each one's totals apart, so that the client adds them in its usual order.</summary>
    public byte[] Value(Sharing[] models, Workspace workspace)
    {
        int[] rows = [.. Enumerable.Range(0, Cells.Sum(batch => batch.Sum(cohort => cohort.Sum(cell => cell.Size))))];
        MemberResults? results = ByMember ? new MemberResults(rows.Length) : null;
        Action<Batch> run = Batch.Runner(
            new BatchInputs(
                Nameless(rows.Length),
                GroupOf is null ? null : new CostGroups(Groups, GroupOf),
                FlowsByGroup,
                results
            ),
            workspace
        );
        (var totals, int next) = (new List<Totals?>(), 0);
        foreach ((int Size, int Amounts)[][] cohorts in Cells)
        {
            var batch = new Batch(models[Model]);
            foreach ((int Size, int Amounts)[] cells in cohorts)
            {
                batch.Cohorts.Add(new Cohort());
                foreach ((int size, int amounts) in cells)
                {
                    batch.Cohorts[^1].Add(new MemberCell(rows.AsMemory(next, size), amounts));
                    next += size;
                }
            }

            run(batch);
            totals.Add(batch.Totals);
        }

        return Packer.Pack(
            new Reply(totals, results is null ? null : [results.Pvb, results.Aal, results.NormalCost]),
            Shared(models[Model].Model)
        );
    }

    private static object[] Shared(TierModel model) => [model, .. model.Benefits];

    private static int[] Rows(Batch[] batches)
    {
        var rows = new List<int>(batches.Sum(batch => batch.Size));
        foreach (MemberCell cell in batches.SelectMany(batch => batch.Cohorts).SelectMany(cohort => cohort.Cells))
        {
            rows.AddRange(cell.Members.Span);
        }

        return [.. rows];
    }

    // Blank IDs and made-up texts let the kernel word a fault, which is then thrown away. A column that was not sent has
    // no rows, so that reading it fails and cannot pass for empty cells.
    private Census Nameless(int count)
    {
        (var ids, TextCodes texts) = (new TextList(), Census.NewTexts());
        while (ids.Count < count)
        {
            ids.Add("");
        }

        while (texts.Count < Texts)
        {
            texts.Code(texts.Count.ToString(CultureInfo.InvariantCulture));
        }

        var census = new Census(ids, texts, _ => default);
        foreach ((int number, Column? column) in Columns.Index())
        {
            census.Set(
                column is null
                    ? new CensusColumn(Invariant($"#{number}"), Kind.Number, [])
                    : new CensusColumn(column.Name, column.Kind, column.For(count))
            );
        }

        return census;
    }

    /// <summary>A column's values; just one if all the members have the same.</summary>
    internal sealed record Column(string Name, Kind Kind, double[] Values)
    {
        public static Column Of(CensusColumn column, int[] rows)
        {
            (double[] all, double[] values, bool varies) = (column.Values, new double[rows.Length], false);
            for (int at = 0; at < rows.Length; at++)
            {
                values[at] = all[rows[at]];
                varies |= BitConverter.DoubleToInt64Bits(values[at]) != BitConverter.DoubleToInt64Bits(values[0]);
            }

            return new Column(column.Name, column.Kind, varies ? values : [values[0]]);
        }

        public double[] For(int count) => Values.Length == count ? Values : [.. Enumerable.Repeat(Values[0], count)];
    }

    private sealed record Reply(List<Totals?> Totals, double[][]? Members);
}
