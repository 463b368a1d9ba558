using Halley.Core.Valuations;
using Halley.Files;
using Halley.Files.Valuations;

namespace Halley.Tests.Support;

/// <summary>For tests that have no use for the list of inputs.</summary>
internal static class ReadingByPath
{
    extension(ValuationFile)
    {
        public static ValuationFile Open(string path) => ValuationFile.Open(path, new InputFiles());
    }

    extension(ValuationReader)
    {
        public static Valuation Read(string path, ReadOptions options) => ValuationReader.Read(Open(path), options);
    }
}
