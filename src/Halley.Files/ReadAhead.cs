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
    private Task<byte[]?>? loading;

    public ReadAhead(string path, int threads)
    {
        (this.path, this.threads, current) = (path, threads, this);

        // A file that could have too many rows must be surveyed before it is loaded.
        if (threads > 1 && path.EndsWith(".csv", StringComparison.OrdinalIgnoreCase) && File.Exists(path) && new FileInfo(path).Length is > Piece and <= Limits.Members * 2L)
        {
            loading = Task.Run(Load);
        }
    }

    /// <summary>All of an open file, whether or not it was loaded ahead.</summary>
    public static byte[] Contents(string path, FileStream file)
    {
        ReadAhead? ahead = current?.path == path ? current : null;
        byte[]? loaded = ahead?.loading?.Result;
        ahead?.loading = null;
        return loaded?.Length == file.Length ? loaded : Read(file.SafeFileHandle, ahead?.threads ?? 1);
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

    private byte[]? Load()
    {
        try
        {
            using SafeFileHandle file = File.OpenHandle(path, share: FileShare.ReadWrite);
            return Read(file, threads - 1);
        }
        catch (Exception exception) when (exception is IOException or UnauthorizedAccessException)
        {
            return null;
        }
    }
}
