using Halley.Core;
using Halley.Files;

namespace Halley.Tests.Reports;

public class WholeFileTests
{
    [Fact]
    public void A_write_that_fails_leaves_the_earlier_file_and_nothing_else()
    {
        using var scratch = new Scratch();
        string path = scratch["new/folder/report.html"];
        WholeFile.Write(path, stream => stream.Write("first"u8));
        WholeFile.Write(path, stream => stream.Write("second"u8));
        var failure = Assert.Throws<InputException>(() => WholeFile.Write(path, stream =>
            {
                stream.Write("half"u8);
                throw new IOException("The disk is full.");
            }));
        Assert.Contains("The disk is full.", failure.Message);
        Assert.Equal("second", File.ReadAllText(path));
        Assert.Equal([path], Directory.GetFiles(scratch["new/folder"]));
    }

    [Fact]
    public void A_path_that_cannot_be_a_file_is_a_fault()
    {
        using var scratch = new Scratch();
        scratch.Write("folder/file", "");
        Assert.All([scratch["folder"], scratch["folder/file/report.html"], ""], path =>
            Assert.Throws<InputException>(() => WholeFile.Write(path, stream => stream.WriteByte(1)))
        );
    }
}
