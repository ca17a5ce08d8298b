using System.CommandLine;

namespace OaGen.Cli;

/// <summary>The flags that suit a CSV file to the spreadsheet that will open it.</summary>
internal sealed class CsvFlags
{
    private readonly Option<string> separator = Flags.Text(
        "--separator",
        "CHAR",
        "The CSV separator: ',', ';', '|' or tab."
    );
    private readonly Option<string> decimalMark = Flags.Text("--decimal", "CHAR", "The CSV decimal mark: '.' or ','.");
    private readonly Option<bool> byteOrderMark = Flags.Switch(
        "--bom",
        "Start the CSV with a byte-order mark, without which Excel misreads letters such as é and µ."
    );

    public Option[] All => [separator, decimalMark, byteOrderMark];

    public CsvStyle Read(ParseResult parsed) =>
        CsvStyle.Of(parsed.GetValue(separator), parsed.GetValue(decimalMark)) with
        {
            HasByteOrderMark = parsed.GetValue(byteOrderMark),
        };
}
