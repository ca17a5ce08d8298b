using OaGen.Cli;
using OaGen.Studies;

namespace OaGen.Tests.Cli;

public sealed class OutputTests : IDisposable
{
    private readonly Scratch folder = new();

    public void Dispose() => folder.Dispose();

    [Fact]
    public void A_file_gets_the_bytes_of_standard_output_and_nothing_else_is_left()
    {
        Assert.Empty(Outcome.Of("build -m 4 -s 3 -o", folder.Write("a.csv", "old")).Exits(0).Bytes);
        Assert.Equal(Outcome.Of("build -m 4 -s 3").Bytes, File.ReadAllBytes(folder["a.csv"]));
        Assert.Equal(["a.csv"], folder.Names);
    }

    [Fact]
    public void The_extension_picks_the_format_only_when_the_flag_is_left_out()
    {
        Outcome.Of("build -m 4 -s 3 -o", folder["a.XLSX"]).Exits(0);
        Outcome.Of("build -m 4 -s 3 --format text -o", folder["a.json"]).Exits(0);
        Assert.Equal("PK"u8, File.ReadAllBytes(folder["a.XLSX"]).AsSpan(0, 2));
        Assert.Equal(Outcome.Of("build -m 4 -s 3 --format text").Text, File.ReadAllText(folder["a.json"]));
    }

    [Fact]
    public void When_one_output_fails_none_is_written()
    {
        Outcome
            .Of("build -m 4 -s 3 -o", folder.Write("a.csv", "old"), "--certificate", folder["missing/a.json"])
            .Refuses(2, "folder does not exist");
        Outcome.Of("build -m 4 -s 3 --certificate", folder["."]).Refuses(2, "is a folder");
        Assert.Equal("old", File.ReadAllText(folder["a.csv"]));
        Assert.Equal(["a.csv"], folder.Names);
    }

    [Fact]
    public void A_disk_that_fills_half_way_leaves_the_old_file()
    {
        string path = folder.Write("a.csv", "old");
        var failure = Assert.Throws<OaGen.Studies.OutputException>(() =>
            OutputFiles.Write(new Terminal(Stream.Null, Stream.Null, Stream.Null), (path, Fill))
        );
        Assert.Contains("No space", failure.Message, StringComparison.Ordinal);
        Assert.Equal("old", File.ReadAllText(path));
        Assert.Equal(["a.csv"], folder.Names);

        static void Fill(Stream stream)
        {
            stream.Write(new byte[100_000]);
            throw new IOException("No space left on device");
        }
    }

    [Fact]
    public void A_link_stays_a_link_and_a_file_keeps_its_permissions()
    {
        if (!OperatingSystem.IsWindows())
        {
            const UnixFileMode secret = UnixFileMode.UserRead | UnixFileMode.UserWrite;
            File.SetUnixFileMode(folder.Write("a.csv", ""), secret);
            File.CreateSymbolicLink(folder["link"], "a.csv");
            Outcome.Of("build -m 4 -s 3 -o", folder["link"]).Exits(0);
            Assert.Equal("a.csv", new FileInfo(folder["link"]).LinkTarget);
            Assert.StartsWith("F1", File.ReadAllText(folder["a.csv"]), StringComparison.Ordinal);
            Assert.Equal(secret, File.GetUnixFileMode(folder["a.csv"]));
        }
    }

    [Fact]
    public void A_workbook_keeps_text_as_text_and_numbers_as_numbers()
    {
        using var stream = new MemoryStream();
        WorkbookWriter.Write(
            stream,
            [("Formula", 3), ("Offset", 3)],
            2,
            [
                ["=A1", -5],
                ["=A1", 0.1 + 0.2],
                ["say \"b\"", -5],
                ["say \"b\"", 0.3],
            ]
        );
        ArrayFile file = Assert.Single(Input.Arrays(stream.ToArray(), new ArrayFileOptions()));
        Assert.Equal(["Formula", "Offset"], file.FactorNames);
        Assert.Equal(
            [
                ["=A1", "say \"b\""],
                ["-5", "0.3"],
            ],
            file.LevelLabels
        );
    }
}
