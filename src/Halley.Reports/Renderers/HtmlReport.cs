using Microsoft.AspNetCore.Components;
using Microsoft.AspNetCore.Components.Web;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Logging.Abstractions;

namespace Halley.Reports.Renderers;

/// <summary>A report as one page that needs no other file.</summary>
internal static class HtmlReport
{
    /// <summary>The style sheet of the page and of <see cref="ExhibitTable"/>.</summary>
    public static string Styles { get; } = Resource(typeof(HtmlReport), "report.css");

    public static string Render(Report report) => Render<ReportPage>((nameof(ReportPage.Report), report));

    public static string Render<T>((string Name, object Value) parameter)
        where T : IComponent
    {
        using ServiceProvider services = new ServiceCollection().BuildServiceProvider();
        using var renderer = new HtmlRenderer(services, NullLoggerFactory.Instance);
        var parameters = ParameterView.FromDictionary(new Dictionary<string, object?> { [parameter.Name] = parameter.Value });

        // No component waits for anything, so the task is already done.
        return renderer.Dispatcher.InvokeAsync(async () => (await renderer.RenderComponentAsync<T>(parameters)).ToHtmlString()).GetAwaiter().GetResult();
    }

    /// <summary>A text file that is built into the same assembly as a type.</summary>
    public static string Resource(Type beside, string name)
    {
        using var reader = new StreamReader(beside.Assembly.GetManifestResourceStream(name)!);
        return reader.ReadToEnd();
    }
}
