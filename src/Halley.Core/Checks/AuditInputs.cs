using Halley.Core.Valuations;

namespace Halley.Core.Checks;

/// <summary>One command under one scenario of published.csv, with the inputs of that command alone.</summary>
internal sealed record AuditedRun(FigureCommand Command, string Scenario, ScenarioInputs Inputs);

/// <summary>Some published figures, and every run that is needed to compute them.</summary>
internal sealed record AuditInputs(IReadOnlyList<PublishedFigure> Published, IReadOnlyList<AuditedRun> Runs);
