using Halley.Core.Experience;
using Halley.Core.Valuations;

namespace Halley.Core.Studies;

/// <summary>All that an experience study needs, read and checked. It has either years or grouped rows.</summary>
/// <param name="Settings">The valuation's <c>study</c> section.</param>
/// <param name="First">The plan with the earliest census; for grouped deaths, with the valuation's own.</param>
/// <param name="Years">From each census to the next, earliest first.</param>
/// <param name="GroupedRows">The rows of the file of grouped deaths.</param>
internal sealed record StudyInputs(
    StudySettings Settings,
    Valuation First,
    IReadOnlyList<StudyYear> Years,
    IReadOnlyList<GroupedRow> GroupedRows
);

/// <summary>One year of a study.</summary>
/// <param name="Opening">The plan, with its members at the start of the year.</param>
/// <param name="Closing">The same at its end.</param>
/// <param name="Source">What the settings say of the closing census.</param>
/// <param name="Movements">What became of each member.</param>
internal sealed record StudyYear(
    Valuation Opening,
    Valuation Closing,
    StudyCensus Source,
    IReadOnlyList<Movement> Movements
);

/// <summary>A row of grouped experience. <c>Age</c> is the middle of its band.</summary>
internal sealed record GroupedRow(
    string Sex,
    Slice Band,
    double Age,
    double Lives,
    double Deaths,
    double Amount,
    double DeathAmount
);
