using Halley.Core.Accounting;
using Halley.Files.Yaml;

namespace Halley.Files.Valuations;

/// <summary>Reads <c>accounting.year</c>.</summary>
internal static class AccountingYearReader
{
    public static AccountingYear? Read(Section accounting)
    {
        if (accounting.Part("year") is not { } year)
        {
            return null;
        }

        year.Need("opening_liability", "discount_rate", "service_cost", "benefit_payments");
        var known = new YearOfChanges
        {
            Opening = year.Number("opening_liability", 0) ?? 0,
            ServiceCost = year.Number("service_cost", 0) ?? 0,
            BenefitTerms = year.Number("benefit_terms") ?? 0,
            Assumptions = year.Number("assumption_changes") ?? 0,
            Payments = year.Number("benefit_payments", 0) ?? 0,
            OpeningPosition = year.Number("opening_position", 0) ?? 0,
            EmployerContributions = year.Number("employer_contributions", 0) ?? 0,
            OtherEntityContributions = year.Number("other_entity_contributions", 0) ?? 0,
            MemberContributions = year.Number("member_contributions", 0) ?? 0,
            InvestmentIncome = year.Number("investment_income") ?? 0,
            Expenses = year.Number("expenses", 0) ?? 0,
            Other = year.Number("other") ?? 0,
            ExpectedReturn = year.Number("expected_return", 0, 0.2) ?? 0,
            CoveredPayroll = year.Number("covered_payroll", 0),
        };

        // Neither last year's discount rate, which may be blended, nor this year's assumption can stand in for it.
        if (known.OpeningPosition > 0 || known.InvestmentIncome != 0)
        {
            year.Need("expected_return");
        }

        return new AccountingYear(year.Place, known, year.Number("discount_rate", 0, 0.2) ?? 0)
        {
            Experience = year.Number("experience"),
            ExperienceEarnsInterest = year.Flag("experience_earns_interest"),
        };
    }
}
