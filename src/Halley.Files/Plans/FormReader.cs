using Halley.Core;
using Halley.Core.Formulas;
using Halley.Core.Plans;
using Halley.Files.Yaml;

namespace Halley.Files.Plans;

/// <summary>Reads a tier's forms of payment, named or written in a benefit's <c>paid_as</c>.</summary>
internal sealed class FormReader
{
    private static readonly (string, int)[] Months =
    [
        ("january", 1),
        ("february", 2),
        ("march", 3),
        ("april", 4),
        ("may", 5),
        ("june", 6),
        ("july", 7),
        ("august", 8),
        ("september", 9),
        ("october", 10),
        ("november", 11),
        ("december", 12),
    ];

    private readonly FormulaReader formulas;
    private readonly Section tier;
    private readonly Map siblings;

    public FormReader(FormulaReader formulas, Section tier)
    {
        this.formulas = formulas;
        this.tier = tier;
        Section? forms = tier.Part("forms");
        var life = new Map(tier.Place, []);
        siblings = life.With("life", life)
            .With("lump_sum", life.With("lump_sum", new Scalar(tier.Place, "true")))
            .Under(forms?.Map ?? life);
        forms?.Rest();
        foreach (Entry entry in siblings.Entries.Where(entry => entry.Value is not Nothing))
        {
            Named[entry.Key] = tier.Faults.Try(() => Form(entry.Value), new PaymentForm(entry.Place));
        }
    }

    /// <summary>The tier's own forms, and the two that every tier has: <c>life</c> and <c>lump_sum</c>.</summary>
    public Dictionary<string, PaymentForm> Named { get; } = [];

    public static Formula? Share(Formula? share, string key, Faults faults)
    {
        if (share is Formula.Literal { Value: < 0 or > 1 } literal)
        {
            faults.Add(
                share.Place,
                Invariant($"'{key}' is {literal.Value}, and must be from 0 to 100%."),
                Invariant($"For a percent, write {literal.Value}%.")
            );
        }

        return share;
    }

    public PaymentForm Read(Node node) =>
        node is not Scalar name
            ? Form(node)
            : Named.GetValueOrDefault(name.Text)
                ?? Named.GetValueOrDefault(name.Text.Replace(' ', '_'))
                ?? throw new InputException(
                    node.Place,
                    $"The tier has no form {Spelling.Quote(name.Text)}.",
                    Spelling.Suggest(name.Text, Named.Keys)
                );

    private PaymentForm Form(Node node)
    {
        Section form = tier.Within(node is Map map ? Inheritance.Like(map, siblings) : node);
        _ = form["like"];
        var read = new PaymentForm(form.Place)
        {
            LumpSum = form.Flag("lump_sum"),
            To = form.Choice<Recipient>("to") ?? default,
            FromAge = formulas.Read(form, "from_age"),
            AfterYears = formulas.Read(form, "after_years"),
            UntilAge = formulas.Read(form, "until_age"),
            ForYears = formulas.Read(form, "for_years"),
            CertainYears = formulas.Read(form, "certain_years"),
            Survivor = Share(formulas.Read(form, "survivor"), "survivor", form.Faults),
            SurvivorAmount = formulas.Read(form, "survivor_amount"),
            SurvivorWhileDeferred = form.Flag("survivor_while_deferred"),
            PopUp = formulas.Read(form, "pop_up"),
            EndsOnRemarriage = form.Flag("ends_on_remarriage"),
            DeathBenefit = formulas.Read(form, "death_benefit"),
            MonthOfDeath = form.Choice<MonthOfDeath>("month_of_death"),
            LifeOf = form.Choice<PayeeLife>("life_of") ?? default,
            Cola = Cola(form),
            Payments = form.Choice<Frequency>("payments"),
            Mortality = formulas.Read(form, "mortality"),
            Interest = form.Number("interest", -0.5, 0.5),
        };
        if (read.LumpSum)
        {
            form.Refuse(
                "for a lump sum",
                "until_age",
                "for_years",
                "certain_years",
                "survivor",
                "survivor_amount",
                "pop_up",
                "payments",
                "death_benefit",
                "month_of_death"
            );
        }

        if (read.To != Recipient.Member)
        {
            form.Refuse("when the member is not the one paid", "survivor", "survivor_amount", "pop_up");
        }

        if (read.To == Recipient.Children)
        {
            form.Refuse("for children, who are taken not to die", "death_benefit");
        }

        if (read.SurvivorAmount is not null)
        {
            form.Refuse("beside 'survivor_amount'", "survivor");
        }

        return read;
    }

    private Cola? Cola(Section form)
    {
        if (form["cola"] is not Map { IsTable: false } map)
        {
            return formulas.Read(form, "cola") is { } rate ? new Cola(rate) : null;
        }

        Section cola = form.Within(map);
        cola.Need(cola["bank"] is null ? ["rate"] : ["rate", "cap"]);
        return new Cola(formulas.Read(cola, "rate") ?? new Formula.Faulty(map.Place))
        {
            Simple = cola.Flag("simple"),
            FromAge = formulas.Read(cola, "from_age"),
            AfterYears = formulas.Read(cola, "after_years"),
            Limit = formulas.Read(cola, "limit"),
            On = formulas.Read(cola, "on"),
            Prorated = cola.Flag("prorated"),
            WhileDeferred = cola.Flag("while_deferred"),
            Month = cola.Choice("month", Months),
            Cap = formulas.Read(cola, "cap"),
            Bank = cola.Scalar("bank") is { } column ? formulas.Column(column) : null,
        };
    }
}
