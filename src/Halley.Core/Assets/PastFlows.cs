namespace Halley.Core.Assets;

/// <summary>A year's cash flows, and the actuarial value of assets at its end.</summary>
internal sealed record PastFlows(
    int Year,
    double Actuarial,
    double EmployerContributions,
    double MemberContributions,
    double OtherRevenue,
    double Benefits,
    double Expenses
)
{
    public double NetFlow => EmployerContributions + MemberContributions + OtherRevenue - Benefits - Expenses;
}
