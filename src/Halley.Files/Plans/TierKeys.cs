using Halley.Files.Yaml;
using static Halley.Files.Yaml.Shape;

namespace Halley.Files.Plans;

/// <summary>Declares the keys of a tier and its provisions. A map comes after those that are within it.</summary>
internal static class TierKeys
{
    public static MapShape FinalPay { get; } =
        MapOf(
            "Final pay",
            [
                new("highest", Words("consecutive", "any"), "Take the highest pay, and not the last."),
                new(
                    "of_last_years",
                    Whole(1, TierReader.MostYearsOfPay),
                    "The years among which the highest are sought."
                ),
                new("months", Number(0, 12 * TierReader.MostYearsOfPay), "The months averaged."),
            ]
        );

    public static MapShape BenefitLimit { get; } =
        MapOf(
            "Benefit limit",
            [new("amount", Formula, "The limit."), new("indexed", Flag, "It is tested again in each year of payment.")]
        );

    public static MapShape Account { get; } =
        MapOf(
            "Account",
            [new("credit", Formula, "The yearly credit."), new("interest", Formula, "The interest credited.")]
        );

    public static MapShape Cola { get; } =
        MapOf(
            "COLA",
            [
                new("rate", Formula, "The yearly increase."),
                new("simple", Flag, "Not compounded."),
                new("from_age", Formula, "The age at which increases start."),
                new("after_years", Formula, "The years before increases start."),
                new("limit", Formula, "The limit on increases."),
                new("on", Formula, "The part of the pension that increases."),
                new("prorated", Flag, "The first increase is for part of a year."),
                new(
                    "month",
                    Words(
                        "january",
                        "february",
                        "march",
                        "april",
                        "may",
                        "june",
                        "july",
                        "august",
                        "september",
                        "october",
                        "november",
                        "december"
                    ),
                    "The month at whose start increases are given."
                ),
                new("cap", Formula, "The most that one year's increase may be."),
                new("bank", Text, "The census column with each pensioner's bank."),
                new("while_deferred", Flag, "Increases before the pension starts."),
            ]
        );

    public static MapShape Form { get; } =
        MapOf(
            "Form of payment",
            [
                CommonKeys.Like,
                new("lump_sum", Flag, "Paid once."),
                new("to", Words("member", "spouse", "children"), "Who is paid."),
                new("from_age", Formula, "The age at which it starts."),
                new("after_years", Formula, "The years before it starts."),
                new("until_age", Formula, "The age at which it stops."),
                new("for_years", Formula, "The most years that it is paid."),
                new("certain_years", Formula, "The years paid whether alive or not."),
                new("survivor", Formula, "The share that continues to a survivor."),
                new("survivor_amount", Formula, "The survivor's pension, in place of a share."),
                new("survivor_while_deferred", Flag, "The survivor is covered before it starts."),
                new("pop_up", Formula, "What applies if the beneficiary dies first."),
                new("death_benefit", Formula, "A lump sum on the recipient's death."),
                AssumptionKeys.MonthOfDeath,
                new("life_of", Words("payee", "member"), "Whose life an alternate payee's pension lasts for."),
                new("ends_on_remarriage", Flag, "A survivor's pension stops on remarriage."),
                new("cola", AnyOf(Formula, Cola), "Yearly increases."),
                AssumptionKeys.Payments,
                new("mortality", Formula, "The form's own death rates."),
                new("interest", Number(-0.5, 0.5), "The form's own rate of interest."),
            ]
        );

    public static MapShape Benefit { get; } =
        MapOf(
            "Benefit",
            [
                CommonKeys.Like,
                new(
                    "leaving",
                    Words(
                        "retirement",
                        "termination",
                        "disability",
                        "duty disability",
                        "ordinary disability",
                        "death",
                        "duty death",
                        "ordinary death"
                    ),
                    "How an active member leaves."
                ),
                new("status", CommonKeys.Status, "In place of leaving, who has already left."),
                new("when", Formula, "The condition."),
                new("amount", Formula, "The yearly pension or lump sum."),
                new("share", Formula, "The share of leavers who take it."),
                new("load", Formula, "A load on its value."),
                new("paid_as", AnyOf(Text, Form), "A form of payment, or its name."),
            ]
        );

    public static MapShape Drop { get; } =
        MapOf(
            "DROP",
            [
                new("benefit", Text, "The retirement pension that is frozen."),
                new("when", Formula, "When a member may enter."),
                new("years", Formula, "The years spent in it; with entry_rate, a formula."),
                new("entry_rate", Formula, "The yearly rate of entering, in place of election."),
                new("mortality", Formula, "With entry_rate, the death rate in DROP."),
                new("cost_until", Words("exit", "entry"), "How long a member bears a normal cost."),
                new("current_members", Formula, "A condition for those who are in DROP now."),
                new("election", Formula, "The share who enter."),
                new("interest", Formula, "Interest on the account."),
                new("cola", Formula, "Increases while in it."),
                new("contributions", Words("kept", "to account", "stopped"), "What becomes of members' contributions."),
            ]
        );

    public static MapShape HealthBenefit { get; } =
        MapOf(
            "Health benefit",
            [
                CommonKeys.Like,
                new("for", Names, "The ways of leaving and statuses that it covers."),
                new("when", Formula, "The condition."),
                new("amounts", Words("yearly", "monthly"), "The period of the amounts."),
                new("elections", Formula, "The shares who choose each medical plan."),
                new("premium", Formula, "The premium."),
                new("cap", Formula, "The most that the plan pays."),
                new("retiree_pays", Formula, "What the retiree pays."),
                new("subsidy", Formula, "All that the plan pays."),
                new("claims", Formula, "Expected claims, for an implicit subsidy."),
                new("factor", Formula, "A multiplier on the subsidy."),
                new("participation", Formula, "The share who take cover."),
                new("spouses", Formula, "The share who cover a spouse."),
                new("survivors", Formula, "The share of survivors who stay covered."),
                new("from_age", Formula, "The age at which cover starts."),
                new("until_age", Formula, "The age at which cover stops."),
                new("covered_as", Formula, "A pensioner's cover now."),
                new("actual", Formula, "A pensioner's subsidy now."),
                new("counted", Flag, "Count heads by this benefit."),
            ]
        );

    public static MapShape Tier { get; } =
        MapOf(
            "Tier",
            [
                CommonKeys.Like,
                new("define", Named(Formula), "Named formulas and tables."),
                new("assumptions", AssumptionKeys.Assumptions, "The tier's own assumptions."),
                new("final_pay", FinalPay, "Final average pay."),
                new("pay_limit", Formula, "The most pay that counts."),
                new("benefit_limit", AnyOf(Formula, BenefitLimit), "The most that a member's pensions may add to."),
                new("service_accrual", Formula, "The service that a year of work earns."),
                new("earlier_service", Names, "The census columns with service in other tiers, oldest first."),
                new("member_contribution", Formula, "The member's yearly contribution."),
                new("contribution_interest", Formula, "Interest credited on contributions."),
                new("pick_up", Formula, "The part of the contribution that the employer pays."),
                new("accounts", Named(Account), "Named accounts."),
                new("forms", Named(Form), "Named forms of payment."),
                new("benefits", Named(Benefit), "Named pension benefits."),
                new("drop", Drop, "A deferred retirement option."),
                new("health_benefits", Named(HealthBenefit), "Named retiree health benefits."),
                new("health_contribution", Formula, "The member's yearly contribution for health."),
            ]
        );
}
