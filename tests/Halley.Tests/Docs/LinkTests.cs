using System.Text.RegularExpressions;

namespace Halley.Tests.Docs;

public sealed class LinkTests
{
    [Fact]
    public void Every_link_leads_to_a_file_and_a_heading()
    {
        (Page Page, string Target)[] links =
        [
            .. Page.All.SelectMany(page => Links(page).Select(target => (page, target))),
        ];
        Assert.Contains(links, link => link.Target.Contains('#', StringComparison.Ordinal));
        string[] broken =
        [
            .. links
                .Where(link => !Resolves(link.Page, link.Target))
                .Select(link => $"{link.Page.Name}: {link.Target}"),
        ];
        Assert.True(broken.Length == 0, string.Join('\n', broken));
    }

    [Fact]
    public void The_readme_links_to_every_page() =>
        Assert.Empty(Page.All.Skip(1).Select(page => page.Name).Except(Links(new Page("README.md"))));

    private static IEnumerable<string> Links(Page page) =>
        Regex
            .Matches(string.Join('\n', page.Prose), @"\]\(([^)]+)\)")
            .Select(link => link.Groups[1].Value)
            .Where(target => !target.Contains("://", StringComparison.Ordinal));

    private static bool Resolves(Page page, string target)
    {
        string[] parts = target.Split('#');
        string path = parts[0].Length == 0 ? page.Name : Path.Combine(Path.GetDirectoryName(page.Name), parts[0]);
        return Path.Exists(Path.Combine(Paths.Root, path))
            && (parts.Length == 1 || new Page(path).Anchors.Contains(parts[1]));
    }
}
