namespace Halley.Core;

/// <summary>Which Halley this is.</summary>
internal static class Release
{
    public static string Version { get; } = typeof(Release).Assembly.GetName().Version!.ToString(3);
}
