using Halley.Core;
using Halley.Files.Valuations;

namespace Halley.Cli;

/// <summary>Finds several plans' folders, and names one for each report. No two are the same, even where letter case is ignored.</summary>
internal static class PlanFolders
{
    /// <summary>The folders that a last part such as <c>plans/*</c> stands for. Windows's shells leave that to the program.</summary>
    public static string[] Matching(string path)
    {
        (string folder, string pattern) = (Path.GetDirectoryName(path) ?? "", Path.GetFileName(path));
        string[] found =
            pattern.AsSpan().ContainsAny('*', '?') && !Path.Exists(path) && Directory.Exists(Path.Combine(folder, "."))
                ?
                [
                    .. Directory
                        .GetDirectories(Path.Combine(folder, "."), pattern)
                        .Select(Path.GetFileName)
                        .Where(name => name![0] != '.')
                        .Order(StringComparer.Ordinal)
                        .Select(name => Path.Combine(folder, name!)),
                ]
                : [];
        return found.Length > 0 ? found : [path];
    }

    public static string[] For(string[] paths)
    {
        string[] files = Array.ConvertAll(paths, path =>
            path.Length == 0 || path.Contains('\0', StringComparison.Ordinal)
                ? throw new InputException(
                    new Place("PATH"),
                    $"{Spelling.Quote(path)} is not the name of a folder or file.",
                    "Correct it, or leave it out."
                )
                : Path.GetFullPath(ValuationFile.Locate(path))
        );
        if (files.CountBy(file => file).FirstOrDefault(file => file.Value > 1).Key is { } repeated)
        {
            throw new InputException(
                new Place(paths[Array.LastIndexOf(files, repeated)]),
                "This valuation is named twice.",
                "Name each once."
            );
        }

        // A plan takes its folder's name, with the one above it if another plan has that name too, and failing that a number.
        string[] names = Array.ConvertAll(files, file => Name(file, folders: 1));
        var counts = names
            .CountBy(name => name, StringComparer.OrdinalIgnoreCase)
            .ToDictionary(StringComparer.OrdinalIgnoreCase);
        var taken = new HashSet<string>(names.Where(name => counts[name] == 1), StringComparer.OrdinalIgnoreCase);
        for (int at = 0; at < names.Length; at++)
        {
            if (counts[names[at]] > 1)
            {
                string longer = names[at] = Name(files[at], folders: 2);
                for (int number = 2; !taken.Add(names[at]); number++)
                {
                    names[at] = Invariant($"{longer}-{number}");
                }
            }
        }

        return names;
    }

    private static string Name(string file, int folders)
    {
        string[] above = file[Path.GetPathRoot(file)!.Length..].Split(Path.DirectorySeparatorChar)[..^1];
        IEnumerable<string> words = above.TakeLast(folders);
        return string.Join(
            '-',
            Path.GetFileName(file) == "valuation.yaml" && above.Length > 0
                ? words
                : words.Append(Path.GetFileNameWithoutExtension(file))
        );
    }
}
