using System.Collections.Concurrent;
using System.Security.Cryptography;

namespace Halley.Files;

/// <summary>The files that a run reads, so that its report can say what it was made from.</summary>
internal static class InputLog
{
    private static readonly AsyncLocal<ConcurrentDictionary<string, string>?> Read = new();

    public static void Start() => Read.Value = [];

    public static void Note(string path) => Read.Value?.TryAdd(Path.GetFullPath(path), path);

    /// <summary>Each file read since the start, with its SHA-256 as it now stands.</summary>
    public static List<(string File, string Hash)> Hashes() =>
    [
        .. (Read.Value?.Values ?? []).Order(StringComparer.Ordinal).ToArray()
            .Select(path => (path, TextFile.Open(path, new(path), file => Convert.ToHexStringLower(SHA256.HashData(file))))),
    ];
}
