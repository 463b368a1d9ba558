using System.Globalization;
using Halley.Core;
using Halley.Core.Valuations;

namespace Halley.Web;

/// <summary>One of the workbench's controls.</summary>
internal sealed record Control(string Key, string Label, bool IsPercent, double Least, double Most);

/// <summary>The controls' values, as a scenario. Only numbers that have been checked go into its text.</summary>
internal sealed class WhatIf
{
    public static readonly Control[] Controls =
    [
        new("interest", "Assumed return", true, -20, 50),
        new("inflation", "Inflation", true, -20, 50),
        new("raises", "Raises, of those assumed", true, 0, 300),
        new("payroll_growth", "Payroll growth", true, -20, 50),
        new("amortization", "Years to pay off new layers", false, 1, 100),
        new("restart", "Years to pay off all layers afresh", false, 1, 100),
        new("smoothing", "Years of smoothing", false, 1, 30),
        new("future_return", "Future returns", true, -20, 50),
    ];

    private readonly OrderedDictionary<string, string> values = [];

    public WhatIf(IReadOnlyDictionary<string, string> query)
    {
        foreach (Control control in Controls.Where(control => query.GetValueOrDefault(control.Key, "").Length > 0))
        {
            values[control.Key] =
                double.TryParse(query[control.Key], NumberStyles.Float, CultureInfo.InvariantCulture, out double value)
                && value >= control.Least
                && value <= control.Most
                    ? Invariant($"{value:0.########}{(control.IsPercent ? "%" : "")}")
                    : throw new InputException(
                        new Place(control.Label),
                        Invariant($"This must be a number from {control.Least} to {control.Most}."),
                        "Correct it, or empty it."
                    );
        }
    }

    public bool IsEmpty => values.Count == 0;

    public string Yaml(Valuation baseline)
    {
        string[] funded =
        [
            .. baseline.Programs.Where(program => program.Policy is not null).Select(program => program.Name),
        ];
        if (
            funded.Length == 0
            && values.Keys.Intersect(["amortization", "restart", "smoothing", "future_return"]).Any()
        )
        {
            throw new InputException(
                new Place("Controls"),
                "The plan has no funding policy, so amortization, smoothing and future returns can have no effect.",
                "Empty those controls."
            );
        }

        string?[] sections =
        [
            Map(
                "assumptions",
                Set("interest"),
                Set("inflation"),
                Set("payroll_growth"),
                Map("factors", Set("raises", "pay_increase"))
            ),
            .. funded.Select(name =>
                Map(
                    name,
                    Map(
                        "funding",
                        Map("amortization", Set("amortization", "years")),
                        Map("restart", Set("restart", "years"))
                    )
                )
            ),
            Map("assets", Map("smoothing", Set("smoothing", "years"))),
            Map("forecast", Map("markets", Set("future_return", "mean"))),
        ];
        return string.Concat(sections.OfType<string>().Select(section => section + "\n"));

        string? Set(string control, string? key = null) =>
            values.TryGetValue(control, out string? value) ? $"{key ?? control}: {value}" : null;
        static string? Map(string key, params string?[] entries) =>
            entries.All(entry => entry is null) ? null : $"{key}: {{ {string.Join(", ", entries.OfType<string>())} }}";
    }
}
