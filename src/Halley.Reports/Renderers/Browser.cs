using Halley.Core;

namespace Halley.Reports.Renderers;

/// <summary>Finds a Chrome, Edge or Chromium where Windows, macOS and Linux install them.</summary>
internal static class Browser
{
    private const string Variable = "HALLEY_BROWSER";

    private static readonly string[] Commands =
    [
        "chromium",
        "chromium-browser",
        "google-chrome",
        "google-chrome-stable",
        "microsoft-edge",
        "microsoft-edge-stable",
    ];
    private static readonly string[] WindowsFolders = ["ProgramFiles", "ProgramFiles(x86)", "LocalAppData"];
    private static readonly string[] WindowsPrograms =
    [
        @"Google\Chrome\Application\chrome.exe",
        @"Microsoft\Edge\Application\msedge.exe",
        @"Chromium\Application\chrome.exe",
    ];
    private static readonly string[] MacApplications = ["Google Chrome", "Microsoft Edge", "Chromium"];

    /// <summary>Null if there is none.</summary>
    public static string? Find() => Find(OperatingSystem.IsWindows(), Environment.GetEnvironmentVariable, File.Exists);

    public static string? Find(bool isWindows, Func<string, string?> variable, Func<string, bool> exists)
    {
        if (variable(Variable) is { Length: > 0 } named)
        {
            return exists(named)
                ? named
                : throw new InputException(
                    new Place(Variable),
                    $"There is no file '{named}'.",
                    "Give the full path of Chrome, Edge or Chromium, or leave the variable unset."
                );
        }

        // A folder of the PATH that is not absolute could be the plan's own.
        IEnumerable<string> places = isWindows
            ? WindowsFolders
                .Select(variable)
                .OfType<string>()
                .SelectMany(folder => WindowsPrograms.Select(program => $@"{folder}\{program}"))
            : (variable("PATH") ?? "")
                .Split(':')
                .Where(folder => folder.StartsWith('/'))
                .SelectMany(folder => Commands.Select(command => $"{folder}/{command}"))
                .Concat(
                    ((string?[])["", variable("HOME")]).SelectMany(home =>
                        MacApplications.Select(name => $"{home}/Applications/{name}.app/Contents/MacOS/{name}")
                    )
                );
        return places.FirstOrDefault(exists);
    }
}
