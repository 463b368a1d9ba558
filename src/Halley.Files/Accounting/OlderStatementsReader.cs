using Halley.Core.Accounting.Settings;
using Halley.Files.Yaml;

namespace Halley.Files.Accounting;

/// <summary>Reads <c>accounting.older_statements</c>.</summary>
internal static class OlderStatementsReader
{
    public static OlderStatements? Read(Section accounting)
    {
        if (accounting.Part("older_statements") is not { } section)
        {
            return null;
        }

        RequiredAndPaid[] contributions = [.. Rows(section, "contributions").Select(each => each.Contribution)];
        Section? obligation = section.Part("net_obligation");
        obligation?.Need("opening", "years");
        double opening = obligation?.Number("opening") ?? 0;
        ObligationYear[] years = obligation is null
            ? []
            : [.. Rows(obligation, "years").Select(each => Year(each.Row, each.Contribution))];
        return new OlderStatements(section.Place, contributions, opening, years);
    }

    private static List<YearRow> Rows(Section section, string key)
    {
        var rows = new List<YearRow>();
        int? last = null;
        foreach (Section row in section.Items(key).Select(section.Within))
        {
            row.Need("year", "required", "paid");
            int? year = row.Whole("year", 1900, 2200);
            if (year - last is not (null or 1))
            {
                row.Faults.Add(
                    row.Place,
                    Invariant($"The year {year} does not follow {last}."),
                    "Give each year once, in order, with none left out."
                );
            }

            last = year;
            rows.Add(
                new YearRow(
                    row,
                    new RequiredAndPaid(year ?? 0, row.Number("required", 0) ?? 0, row.Number("paid", 0) ?? 0)
                )
            );
        }

        return rows;
    }

    private static ObligationYear Year(Section row, RequiredAndPaid contribution)
    {
        row.Need("interest", "amortization", "uaal");
        double? amortizedShare = row.Number("amortization") / row.Number("uaal");
        if (amortizedShare is not (null or (> 0 and <= 1)))
        {
            row.Faults.Add(
                row.Place,
                "The 'amortization' must be a part of the 'uaal': of the same sign, not zero, and no larger.",
                "Give both as at the start of the year."
            );
        }

        return new ObligationYear(contribution, row.Number("interest", 0, 0.2) ?? 0, amortizedShare ?? 0);
    }

    private sealed record YearRow(Section Row, RequiredAndPaid Contribution);
}
