namespace Halley.Tests.Health;

/// <summary>Health benefits with options drawn from a seed, to follow a random pension plan's YAML.</summary>
internal static class RandomHealth
{
    /// <param name="random">The source of the draws.</param>
    /// <param name="method">The cost method.</param>
    /// <param name="funding">The program's funding, as a key to follow its others.</param>
    /// <param name="own">Gives a formula as it is, or so that it differs for every member.</param>
    public static string Draw(Random random, string method, string funding, Func<string, string> own)
    {
        string Any(params string[] options) => options[random.Next(options.Length)];
        return $$"""

            health:
              cost_method: {{method}}
              entry: {{Any("exact", "whole years")}}
              entry_from: {{Any("service", "hire date")}}
              trend_shift: {{Any("0", "1%")}}
              assumptions: { {{Any(
                "",
                "spouse_older_by: 4",
                $"married: 50%, termination: {own("3%")}",
                $"mortality: {{ retired: {own("0.0002 * 1.075 ^ (age - 20)")} }}"
            )}} }
              {{funding}}
            define:
              medical_trend: { by: year, rates: { 2025: 7%, 2026: 6%, 2027+: 4% } }
              growth: trend(medical_trend, {{Any("2025-07-01", "2025-01-01", "2026-01-01")}})
              rate: { by: carrier, HMO: 500, PPO: 800 }
            every_tier:
              health_contribution: {{Any("0", "1% * pay")}}
              health_benefits:
                medical:
                  for: [retirement, termination, disability, death, deferred, retired, disabled, survivor]
                  when: { by: leaving, termination: service >= 10, otherwise: true }
                  amounts: monthly
                  elections: { by: carrier, HMO: 'if(age < 65, 40%, 70%)', PPO: 'if(age < 65, 60%, 30%)' }
                  premium: {{own("rate")}} * growth * if(coverage = "couple", 1.9, 1) * if(age < 65, 1, 0.5)
                  cap: {{Any("900", "min(4% * service, 1) * 1200 * growth", "if(unit = \"fire\", 600, 700 * growth)")}}
                  retiree_pays: {{Any("0", "50")}}
                  factor: {{Any("1", "if(sex = \"M\", 1.1, 0.9) * age / 65")}}
                  participation: {{Any("100%", own("60%"), "if(service >= 20, 90%, age < 65, 40%, 70%)")}}
                  spouses: {{Any("0", "married", "60%")}}
                  survivors: {{Any("0", "70%")}}
                  from_age: {{Any("0", "55", "62.5", $"50 + {own("8")}")}}
                  covered_as: {{Any("assumed", "if(unit = \"fire\", \"couple\", sex = \"M\", \"single\", \"none\")")}}
                  actual: {{Any("0", "benefit / 100")}}
                implicit:
                  for: [retirement, retired]
                  amounts: yearly
                  claims: {{own("200")}} * age * growth
                  premium: 5000 * growth * if(coverage = "couple", 2, 1)
                  until_age: 65
            """;
    }
}
