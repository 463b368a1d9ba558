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
        return new OlderStatements(section.Place, contributions, obligation?.Number("opening") ?? 0,
            obligation is null ? [] : [.. Rows(obligation, "years").Select(each => Year(each.Row, each.Contribution))]);
    }

    private static List<(Section Row, RequiredAndPaid Contribution)> Rows(Section section, string key)
    {
        var rows = new List<(Section, RequiredAndPaid)>();
        int? last = null;
        foreach (Section row in section.Items(key).Select(section.Within))
        {
            row.Need("year", "required", "paid");
            int? year = row.Whole("year", 1900, 2200);
            if (year - last is not (null or 1))
            {
                row.Faults.Add(row.Place, Invariant($"The year {year} does not follow {last}."), "Give each year once, in order, with none left out.");
            }

            last = year;
            rows.Add((row, new RequiredAndPaid(year ?? 0, row.Number("required", 0) ?? 0, row.Number("paid", 0) ?? 0)));
        }

        return rows;
    }

    private static ObligationYear Year(Section row, RequiredAndPaid contribution)
    {
        row.Need("interest", "amortization", "uaal");
        double? payment = row.Number("amortization"), uaal = row.Number("uaal");
        if (payment / uaal is { } share && share is not (> 0 and <= 1))
        {
            row.Faults.Add(row.Place, "The 'amortization' must be a part of the 'uaal': of the same sign, not zero, and no larger.", "Give both as at the start of the year.");
        }

        return new ObligationYear(contribution, row.Number("interest", 0, 0.2) ?? 0, (payment / uaal) ?? 0);
    }
}
