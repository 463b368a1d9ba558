using System.Collections.Concurrent;
using System.Security.Cryptography;
using Halley.Core;

namespace Halley.Files;

/// <summary>The files that a run reads, so that its results can say what they were made from.</summary>
internal static class InputLog
{
    private static readonly AsyncLocal<ConcurrentDictionary<string, Input>?> Read = new();

    public static void Start() => Read.Value = [];

    /// <summary>A file that is read in pieces, such as a workbook, is hashed only when its hash is asked for.</summary>
    public static void Note(string path) => Read.Value?.TryAdd(Path.GetFullPath(path), new Input(path, null));

    /// <summary>Hashes the very bytes that were read, on another thread so that a large census does not wait.</summary>
    public static void Note(string path, byte[] bytes, Task<byte[]>? hashBegun = null)
    {
        if (Read.Value is { } read && read.GetValueOrDefault(Path.GetFullPath(path))?.Hash is null)
        {
            read[Path.GetFullPath(path)] = new Input(path, hashBegun ?? Task.Run(() => SHA256.HashData(bytes)));
        }
    }

    /// <summary>Reads something that is to be used again. Any run that uses it must call <paramref name="noteAgain"/>, to list its files too.</summary>
    public static T Keep<T>(Func<T> read, out Action noteAgain)
    {
        ConcurrentDictionary<string, Input>? outer = Read.Value;
        ConcurrentDictionary<string, Input> own = Read.Value = [];
        noteAgain = () =>
        {
            foreach ((string path, Input input) in own)
            {
                if (Read.Value is { } log && log.GetValueOrDefault(path)?.Hash is null)
                {
                    log[path] = input;
                }
            }
        };
        try
        {
            return read();
        }
        finally
        {
            Read.Value = outer;
            noteAgain();
        }
    }

    /// <summary>Must be called before any bytes that were read are changed.</summary>
    public static void FinishHashing() => Task.WaitAll((Read.Value?.Values ?? []).Select(input => input.Hash).OfType<Task>());

    /// <summary>Each file read since the start, with its SHA-256.</summary>
    public static List<(string File, string Hash)> Hashes() =>
    [
        .. (Read.Value?.Values ?? []).OrderBy(input => input.Path, StringComparer.Ordinal)
            .Select(input => (input.Path, Convert.ToHexStringLower(input.Hash?.Result ?? TextFile.Open(input.Path, new Place(input.Path), SHA256.HashData)))),
    ];

    private sealed record Input(string Path, Task<byte[]>? Hash);
}
