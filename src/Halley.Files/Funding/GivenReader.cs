using Halley.Core.Contributions;
using Halley.Core.Liabilities;
using Halley.Core.Valuations;
using Halley.Files.Yaml;

namespace Halley.Files.Funding;

/// <summary>Reads liabilities that are given: in total, or by cost group, by tier, or by both.</summary>
internal sealed class GivenReader(FundingPolicy? policy, FundingReader funding)
{
    private static readonly string[] Keys =
    [
        "members",
        "payroll",
        "projected_payroll",
        "pvb",
        "pvb_active",
        "pvb_inactive",
        "pvb_pensioner",
        "aal",
        "normal_cost",
        "member_contributions",
        "pick_up",
        "future_member_contributions",
        "future_pay",
        "coming_pay",
    ];

    private readonly List<LiabilityPart> parts = [];

    public GivenLiabilities Read(Section given)
    {
        if (funding.Groups.Count == 0)
        {
            given.Refuse("unless the funding has groups", "groups");
            return new GivenLiabilities(Liability(Group(0, given)), parts);
        }

        given.Need("groups");
        given.Refuse("here, as the funding has groups: each has its own", "tiers");
        Section? groups = given.Part("groups");
        string[] names = [.. funding.Groups.Select(group => group.Name)];
        groups?.Need(names);
        Dictionary<string, double>[] figures =
        [
            .. names.Select((name, at) => groups?.Part(name) is { } group ? Group(at, group) : []),
        ];
        return new GivenLiabilities(Liability(Total(given, figures)), parts);
    }

    private static Dictionary<string, double> Figures(Section section)
    {
        var figures = Keys.Select(key => (Key: key, Value: section.Number(key, 0)))
            .Where(figure => figure.Value is not null)
            .ToDictionary(figure => figure.Key, figure => figure.Value!.Value);
        if (
            figures.TryGetValue("pvb_active", out double active)
            && figures.TryGetValue("pvb_inactive", out double inactive)
            && figures.TryGetValue("pvb_pensioner", out double pensioner)
        )
        {
            figures.TryAdd("pvb", active + inactive + pensioner);
        }

        return figures;
    }

    // A total may give what its parts do not. Where they all give a figure too, it is a check on them.
    private static Dictionary<string, double> Total(Section section, Dictionary<string, double>[] parts)
    {
        Dictionary<string, double> total = Figures(section);
        foreach (string key in Keys.Where(key => parts.All(part => part.ContainsKey(key))))
        {
            double sum = parts.Sum(part => part[key]);
            if (total.TryGetValue(key, out double stated) && Math.Abs(stated - sum) > parts.Length + (1e-6 * sum))
            {
                section.Faults.Add(
                    section[key]?.Place ?? section.Place,
                    Invariant($"'{key}' is {stated:N0}, but its parts add to {sum:N0}."),
                    "Correct them, or leave the total out."
                );
            }

            total[key] = sum;
        }

        return total;
    }

    private static Liability Liability(Dictionary<string, double> figures)
    {
        double Figure(string key) => figures.GetValueOrDefault(key, double.NaN);
        return new Liability
        {
            Members = Figure("members"),
            Payroll = Figure("payroll"),
            ProjectedPayroll = Figure("projected_payroll"),
            Pvb = Figure("pvb"),
            PvbActive = Figure("pvb_active"),
            PvbInactive = Figure("pvb_inactive"),
            PvbPensioner = Figure("pvb_pensioner"),
            Aal = Figure("aal"),
            NormalCost = Figure("normal_cost"),
            MemberContributions = Figure("member_contributions"),
            PickUp = Figure("pick_up"),
            FutureMemberContributions = Figure("future_member_contributions"),
            FuturePay = Figure("future_pay"),
            ComingPay = Figure("coming_pay"),
        };
    }

    private Dictionary<string, double> Group(int group, Section section) =>
        section.Entries("tiers") is { Count: > 0 } tiers
            ? Total(section, [.. tiers.Select(tier => Part(group, tier.Key, section.Within(tier.Value)))])
            : Part(group, null, section);

    private Dictionary<string, double> Part(int group, string? tier, Section section)
    {
        Dictionary<string, double> figures = Figures(section);
        section.Need(
            policy is null
                ? ["aal"]
                :
                [
                    "aal",
                    "normal_cost",
                    "member_contributions",
                    policy.OnProjectedPayroll ? "projected_payroll" : "payroll",
                ]
        );
        if (policy is { Method: not FundingMethod.Individual })
        {
            section.Need([
                .. figures.ContainsKey("pvb") ? [] : (string[])["pvb"],
                "future_member_contributions",
                "future_pay",
                "coming_pay",
            ]);
        }

        figures.TryAdd("pick_up", 0);
        if (figures["pick_up"] > figures.GetValueOrDefault("member_contributions", double.MaxValue))
        {
            section.Faults.Add(
                section["pick_up"]!.Place,
                "The pick-up is more than the members' contributions.",
                "Count it in 'member_contributions' too."
            );
        }

        parts.Add(new LiabilityPart(group, tier, Liability(figures)));
        return figures;
    }
}
