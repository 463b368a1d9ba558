using Halley.Analyses.Figures;
using Halley.Analyses.Simulations;
using Halley.Reports.Documents;

namespace Halley.Reports.Simulations;

/// <summary>The report of a simulation. It has no exhibits, since the censuses are written as files.</summary>
internal static class SimulationReport
{
    public static Report Of(SimulationResult simulation)
    {
        var report = Report.For(simulation.Inputs, "Simulated members", FigureCatalogue.Of(simulation));
        report.Warn(simulation.Warnings);
        return report;
    }
}
