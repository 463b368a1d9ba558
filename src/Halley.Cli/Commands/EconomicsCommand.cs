using System.CommandLine;
using Halley.Core;
using Halley.Core.Economics;
using Halley.Files.Economics;
using Halley.Files.Valuations;
using Halley.Reports.Documents;
using Halley.Reports.Economics;

namespace Halley.Cli.Commands;

/// <summary><c>halley economics</c>: the assumptions for inflation, return and pay.</summary>
internal static class EconomicsCommand
{
    public static Command Create(Terminal terminal)
    {
        var cpi = new Option<string?>("--cpi") { Description = "Give moving averages of this price index, with the columns year and index.", HelpName = "FILE" };
        var command = new Command("economics", "Reviews the assumptions for inflation, return and pay. Example: halley economics my-plan") { cpi };
        (InputOptions input, OutputOptions output) = (new InputOptions(command, terminal), new OutputOptions(command, always: true));
        command.SetAction(parsed =>
        {
            Report report = ReportOf(input.File(parsed), input.Read(parsed), parsed.GetValue(cpi));
            output.Deliver(report, "economics", parsed, terminal);
        });
        return command;
    }

    public static Report ReportOf(ValuationFile file, ReadOptions options, string? cpi = null)
    {
        EconomicReview review = EconomicsFile.Read(file, options);
        Report report = EconomicsReport.Of(cpi is null ? review : review with { Prices = CpiFile.Read(cpi, review.PriceSpan, file.Files) }, options.Context);
        return report.Exhibits.Count > 0 ? report : throw new InputException(new Place(file.Path), "There is nothing to review.", "Give --cpi FILE, or add a part to 'economics'.");
    }
}
