using System.Reflection;
using System.Text.RegularExpressions;
using NetArchTest.Rules;

namespace Halley.Tests;

/// <summary>Data flows one way: no project or folder knows a later one.</summary>
public partial class ArchitectureTests
{
    private static readonly Dictionary<string, string[]> Projects = new()
    {
        ["Halley.Core"] = [],
        ["Halley.Files"] = ["Halley.Core"],
        ["Halley.Reports"] = ["Halley.Core"],
        ["Halley.Cluster"] = ["Halley.Core"],
        ["Halley.Web"] = ["Halley.Core", "Halley.Files", "Halley.Reports"],
    };

    // A folder may use its project's top folder, and those before it here.
    private static readonly Dictionary<string, string[]> Folders = new()
    {
        ["Halley.Core"] = ["Rates", "Formulas", "Members", "Plans", "Liabilities", "Funding", "Settings", "Valuations", "Experience", "Studies", "Forecasts", "Accounting", "Economics"],
        ["Halley.Files"] = ["Sheets", "Yaml", "Tables", "Plans", "Members", "Funding", "Accounting", "Economics", "Forecasts", "Valuations", "Results", "Rolling", "Starting"],
        ["Halley.Reports"] = ["Exhibits", "Renderers"],
    };

    public static TheoryData<string> Layered => [.. Folders.Keys];

    [Fact]
    public void A_project_uses_only_those_before_it() => Assert.All(Projects, project => Assert.Equal(
        project.Value,
        Assembly.Load(project.Key).GetReferencedAssemblies().Select(used => used.Name).Where(name => name.StartsWith("halley", StringComparison.OrdinalIgnoreCase)).Order()));

    [Theory]
    [MemberData(nameof(Layered))]
    public void A_folder_uses_only_those_before_it(string project)
    {
        string[] spaces = [project, .. Folders[project].Select(folder => $"{project}.{folder}")];
        Assert.Equal(Folders[project].Order(), Directory.GetDirectories(Path.Combine(Paths.Root, "src", project)).Select(Path.GetFileName).Order());
        Assert.Empty(spaces.SkipLast(1).SelectMany((space, at) => Users(project, space, spaces[(at + 1)..])).Except(["Halley.Files.ValuationFolder", "Halley.Files.ValuationOptions"]));
    }

    [Fact]
    public void A_renderer_knows_no_analysis() =>
        Assert.Empty(Users("Halley.Reports", "Halley.Reports.Renderers", ["Halley.Reports.Exhibits", .. Folders["Halley.Core"].Except(["Settings"]).Select(folder => $"Halley.Core.{folder}")]));

    [Fact]
    public void The_mathematics_has_no_files_console_network_or_clock()
    {
        Assert.Empty(Types.InAssembly(Assembly.Load("Halley.Core")).That().HaveDependencyOnAny("System.IO", "System.Console", "System.Net", "System.Diagnostics.Stopwatch", "System.TimeProvider").GetTypes().Select(type => type.FullName));
        Assert.All(Directory.GetFiles(Path.Combine(Paths.Root, "src", "Halley.Core"), "*.cs", SearchOption.AllDirectories), file => Assert.DoesNotMatch(Clock(), File.ReadAllText(file)));
    }

    // Without this, the tests above would pass if no use were ever seen.
    [Fact]
    public void A_use_of_another_folder_is_seen() => Assert.Contains("Halley.Core.Funding.FundingStep", Users("Halley.Core", "Halley.Core.Funding", ["Halley.Core.Liabilities"]));

    private static IEnumerable<string> Users(string project, string space, string[] used)
    {
        Type[] own = [.. Assembly.Load(project).GetTypes().Where(type => type.Namespace == space || (space.StartsWith("Halley.Core.", StringComparison.Ordinal) && type.Namespace?.StartsWith(space + ".", StringComparison.Ordinal) == true))];
        Assert.NotEmpty(own);
        return Types.InAssembly(Assembly.Load(project)).That().HaveDependencyOnAny(used).GetTypes().Select(type => type.ReflectionType).Where(own.Contains).Select(type => type.FullName);
    }

    [GeneratedRegex(@"DateTime(Offset)?\.(Utc)?(Now|Today)|TickCount")]
    private static partial Regex Clock();
}
