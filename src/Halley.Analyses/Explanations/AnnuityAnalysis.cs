using Halley.Core.Liabilities.Reference;
using Halley.Core.Plans;

namespace Halley.Analyses.Explanations;

/// <summary>A form of payment, for one life of some age in some year, on tables that are named outright.</summary>
internal sealed record AnnuityInputs(PaymentForm Form, Assumptions Assumptions, double Interest, int Age, int Year);

/// <summary>The value of 1 a year.</summary>
internal sealed record AnnuityResult(AnnuityInputs Inputs, double Factor);

/// <summary>One annuity factor: <c>halley annuity</c>.</summary>
internal static class AnnuityAnalysis
{
    // The tables are named outright, so the sex chooses nothing.
    public static AnnuityResult Run(AnnuityInputs inputs) =>
        new(
            inputs,
            AnnuityFactor.Of(inputs.Form, inputs.Assumptions, inputs.Interest, inputs.Age, isMale: true, inputs.Year)
        );
}
