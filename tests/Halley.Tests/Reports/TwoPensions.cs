namespace Halley.Tests.Reports;

/// <summary>Two pensions of 1,650 a year in all, paid twice, are worth 1,650 + 1,500 at 10%.</summary>
internal static class TwoPensions
{
    public static Scratch Folder()
    {
        var scratch = new Scratch();
        scratch.Write(
            "census.csv",
            "id,status,sex,age,benefit,note\n=1,retired,M,70,1100,5\" disk\n2,retired,,80,550,"
        );
        scratch.Write(
            "valuation.yaml",
            """
            format: 1
            valuation_date: 2024-12-31
            census: { file: census.csv, defaults: { sex: F } }
            assumptions: { interest: 10%, mortality: 0, payments: yearly }
            tiers: { all: { benefits: { pension: { status: retired, paid_as: { for_years: 2 } } } } }
            assets: { market: 1575 }
            pension: { funding: { amortization: { method: level dollar, years: 1 } } }
            scenarios:
              longer: { tiers: { all: { benefits: { pension: { paid_as: { for_years: 3 } } } } } }
              richer: { assets: { market: 2100 } }
              given: { pension: { given: { aal: 3000, normal_cost: 0, member_contributions: 0, payroll: 1000 } } }
            """
        );
        return scratch;
    }
}
