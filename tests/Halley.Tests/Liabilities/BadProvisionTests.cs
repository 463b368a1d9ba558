using Halley.Core;

namespace Halley.Tests.Liabilities;

/// <summary>Each bad value is refused with its place, and words that say what is wrong.</summary>
public class BadProvisionTests
{
    private const string Members = """
        id,status,sex,age,service,salary,benefit,old,unit,banked,payee_of
        A,active,M,60,25,1000,,30,fire,,
        R,retired,M,70,,,1000,,fire,1%,
        Q,alternate payee,F,70,,,500,,fire,,R
        """;

    private const string Tier = """
        final_pay: { months: 12 }
        forms: { normal: { cola: 0 } }
        benefits:
          pension: { leaving: retirement, amount: 2% * service * final_pay, paid_as: normal }
          retired: { status: retired, paid_as: normal }
          payees: { status: alternate payee, paid_as: { life_of: member } }
        """;

    [Theory]
    [InlineData("years: 3, entry_rate: 30", "30")]
    [InlineData("years: 3, entry_rate: -5%", "-0.05")]
    [InlineData("years: 3, entry_rate: 95%", "100%")]
    [InlineData("years: 11, entry_rate: 30%", "10")]
    [InlineData("years: -1, entry_rate: 30%", "from 0 to 10")]
    [InlineData("years: 2.5, election: 50%", "whole")]
    [InlineData("years: 3, entry_rate: 30%, election: 50%", "election")]
    [InlineData("years: 3, mortality: 1%", "entry_rate")]
    [InlineData("years: 3, entry_rate: 30%, mortality: 7", "7")]
    [InlineData("years: 3, entry_rate: 30%, cost_until: retirement", "exit")]
    [InlineData("years: 3, entry_rate: 30%, current_members: age", "condition")]
    public void In_a_DROP(string drop, string words) =>
        Refused(
            words,
            $"tiers: {{ all: {{ drop: {{ benefit: pension, when: service >= 25, {drop} }} }} }}",
            "retirement: 10%"
        );

    [Theory]
    [InlineData("final_pay: { highest: any }", "of_last_years")]
    [InlineData("final_pay: { highest: best, of_last_years: 5 }", "consecutive")]
    [InlineData("final_pay: { highest: any, of_last_years: 41 }", "40")]
    [InlineData("final_pay: { months: 60, highest: any, of_last_years: 3 }", "of_last_years")]
    [InlineData("final_pay: { of_last_years: 5 }", "highest")]
    [InlineData("service_accrual: 60", "from 0 to 1")]
    [InlineData("service_accrual: 'if(age < 62, 1, 0.5)'", "same in every year")]
    [InlineData("earlier_service: [older]", "older")]
    [InlineData("earlier_service: [unit]", "unit")]
    [InlineData("earlier_service: [old]", "cannot be part of a service of 25")]
    [InlineData("benefit_limit: { indexed: true }", "amount")]
    [InlineData("benefit_limit: { amount: 100, indexed: yearly }", "true")]
    [InlineData("benefit_limit: -100", "limit")]
    [InlineData("define: { rate: { by: age, between: curved, rates: { 60: 1, 70: 2 } } }", "geometric")]
    public void In_a_tier(string setting, string words) => Refused(words, $"tiers: {{ all: {{ {setting} }} }}");

    [Theory]
    [InlineData("cola: { rate: 2%, month: smarch }", "smarch")]
    [InlineData("cola: { rate: 2%, month: july }, payments: yearly", "monthly")]
    [InlineData("cola: { rate: 2%, bank: banked }", "cap")]
    [InlineData("cola: { rate: 2%, cap: 3%, bank: unit }", "number")]
    [InlineData("cola: { rate: 2%, cap: 3 }", "3")]
    [InlineData("month_of_death: half", "prorated")]
    [InlineData("life_of: spouse", "payee")]
    [InlineData("death_benefit: unit", "number")]
    public void In_a_form(string setting, string words) =>
        Refused(words, $"tiers: {{ all: {{ forms: {{ normal: {{ {setting} }} }} }} }}", "payments: monthly");

    [Theory]
    [InlineData("assumptions: { leaving_at: { retirment: end of year } }", "retirement")]
    [InlineData("assumptions: { leaving_at: noon }", "end of year")]
    [InlineData("assumptions: { pay_at: noon }", "end of year")]
    [InlineData("assumptions: { month_of_death: half }", "prorated")]
    public void In_the_assumptions(string setting, string words) => Refused(words, $"every_tier: {{ {setting} }}");

    [Theory]
    [InlineData("pension: { entry_from: birth }", "hire date")]
    [InlineData("census: { grids_as: rows }", "cells")]
    [InlineData(
        "health: { assumptions: { interest: 4% } }\nevery_tier: { health_benefits: { medical: { for: [retired], amounts: yearly, premium: 1 } } }",
        "interest"
    )]
    public void In_a_section(string setting, string words) => Refused(words, setting);

    [Theory]
    [InlineData("Z", "Z")]
    [InlineData("", "beneficiary_age")]
    public void A_payee_on_a_members_life_needs_the_member(string member, string words) =>
        Assert.Contains(
            words,
            Assert.Throws<InputException>(() => TestPlan.Small(Members[..^1] + member, Tier)).Message
        );

    private static void Refused(string words, string more, string assume = "")
    {
        string message = Assert.Throws<InputException>(() => TestPlan.Small(Members, Tier, assume, more)).Message;
        System.Text.RegularExpressions.Match place = System.Text.RegularExpressions.Regex.Match(
            message,
            @"(valuation\.yaml|census\.csv):[\d:]+"
        );
        Assert.True(
            place.Success && message[(place.Index + place.Length)..].Contains(words, StringComparison.Ordinal),
            message
        );
    }
}
