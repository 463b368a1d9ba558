using Halley.Core.Liabilities;
using Halley.Core.Members;

namespace Halley.Core.Valuations;

/// <summary>A class of the accrued liability in the solvency test, and the share of it that the assets cover.</summary>
internal sealed record Claim(string Name, double Amount, double Covered);

/// <summary>A program's liabilities beside its assets. A measure whose inputs were not given is NaN.</summary>
internal sealed record FundedPosition(Liability Liability, double Market, double Actuarial)
{
    public double Uaal => Liability.Aal - Actuarial;

    public double FutureNormalCosts => Liability.Pvb - Liability.Aal;

    public double FutureEmployerNormalCosts => FutureNormalCosts - Liability.FutureMemberContributions;

    public double AssetVolatility => Market / Liability.Payroll;

    public double LiabilityVolatility => Liability.Aal / Liability.Payroll;

    /// <summary>The active members' contribution balances, if the census gives them all.</summary>
    public static double? ActiveContributions(Census? census)
    {
        if (census?.Gives("contribution_balance") != true)
        {
            return null;
        }

        (double[] status, double[] weights, double[] balances, double sum) = (census["status"], census["weight"], census["contribution_balance"], 0);
        for (int member = 0; member < status.Length; member++)
        {
            sum += status[member] == (int)Status.Active ? weights[member] * balances[member] : 0;
        }

        return double.IsNaN(sum) ? null : sum;
    }

    /// <summary>
    /// The short-term solvency test: actuarial assets go first to active members' own contributions, then to those who
    /// have left, and last to the rest of the actives' liability. Without the first, the actives are one class.
    /// </summary>
    public List<Claim> Solvency(double? activeContributions)
    {
        double left = Liability.PvbInactive + Liability.PvbPensioner + Liability.AalDrop, assets = Actuarial;
        (string, double)[] classes = activeContributions is { } own
            ? [("contributions", own), ("left", left), ("active", Liability.Aal - left - own)]
            : [("left", left), ("active", Liability.Aal - left)];
        var claims = new List<Claim>();
        foreach ((string name, double amount) in classes)
        {
            claims.Add(new Claim(name, amount, amount <= 0 ? double.NaN : Math.Clamp(assets / amount, 0, 1)));
            assets -= amount;
        }

        return claims;
    }
}
