using System.Text;
using Halley.Core;

namespace Halley.Reports.Renderers;

/// <summary>The kinds of file that a report can be.</summary>
internal static class ReportFormats
{
    public static void Write(Report report, string format, Stream stream) => stream.Write(format switch
    {
        "html" => Encoding.UTF8.GetBytes(HtmlReport.Render(report)),
        _ => throw new InputException(default, $"There is no format {Spelling.Quote(format)}.", "Choose html."),
    });
}
