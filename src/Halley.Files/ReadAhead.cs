using System.Security.Cryptography;
using Halley.Core;
using Microsoft.Win32.SafeHandles;

namespace Halley.Files;

/// <summary>Loads a large census on other threads while this one reads the plan. It judges nothing: the file is still opened and checked in its turn.</summary>
internal sealed class ReadAhead : IDisposable
{
    private const int Piece = 4 << 20;

    [ThreadStatic]
    private static ReadAhead? current;

    private readonly string path;
    private readonly int threads;
    private Task<Loaded?>? loading;

    public ReadAhead(string path, int threads)
    {
        (this.path, this.threads, current) = (path, threads, this);

        // A file that could have too many rows must be surveyed before it is loaded.
        if (threads > 1 && path.EndsWith(".csv", StringComparison.OrdinalIgnoreCase) && File.Exists(path) && new FileInfo(path).Length is > Piece and <= Limits.Members * 2L)
        {
            loading = Task.Run(Load);
        }
    }

    /// <summary>All of an open file, whether or not it was loaded ahead, and its hash if that has been begun.</summary>
    public static (byte[] Bytes, Task<byte[]>? Hash) Contents(string path, FileStream file)
    {
        ReadAhead? ahead = current?.path == path ? current : null;
        Loaded? loaded = ahead?.loading?.Result;
        ahead?.loading = null;
        return loaded?.Bytes.Length == file.Length ? (loaded.Bytes, loaded.Hash) : (Read(file.SafeFileHandle, ahead?.threads ?? 1), null);
    }

    public void Dispose() => current = null;

    private static byte[] Read(SafeFileHandle file, int threads)
    {
        byte[] bytes = LargeArray.Bytes((int)RandomAccess.GetLength(file));
        SideBySide.For((bytes.Length / Piece) + 1, threads, piece =>
        {
            for (int at = piece * Piece, end = at + Math.Min(Piece, bytes.Length - at); at < end;)
            {
                at += RandomAccess.Read(file, bytes.AsSpan(at..end), at) is > 0 and int read ? read : throw new EndOfStreamException();
            }
        });
        return bytes;
    }

    private Loaded? Load()
    {
        try
        {
            using SafeFileHandle file = File.OpenHandle(path, share: FileShare.ReadWrite);
            byte[] bytes = Read(file, threads - 1);
            return new Loaded(bytes, Task.Run(() => SHA256.HashData(bytes)));
        }
        catch (Exception exception) when (exception is IOException or UnauthorizedAccessException)
        {
            return null;
        }
    }

    private sealed record Loaded(byte[] Bytes, Task<byte[]> Hash);
}
