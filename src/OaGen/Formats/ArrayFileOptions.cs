namespace OaGen;

/// <summary>Says which part of a file <see cref="ArrayFile"/> reads.</summary>
public sealed record ArrayFileOptions
{
    /// <summary>
    /// The factor columns, counted from 1 as they stand in the file: numbers, ranges and header names, such as
    /// <c>"5-13"</c> or <c>"2,4-6,Speed"</c>. When null, index, bookkeeping and response columns are skipped with a
    /// note.
    /// </summary>
    public string? Columns { get; set; }

    /// <summary>The array to read from a file that holds many, from 1. With 0, all are read.</summary>
    public int Array { get; set; }

    /// <summary>
    /// The file's name or path. A name such as <c>oa.64.6.4.3.txt</c> is a claim, and a false one gets a warning.
    /// </summary>
    public string? FileName { get; set; }

    /// <summary>
    /// The encoding of a file that has no byte-order mark, such as a legacy code page. When null, it is found from the
    /// bytes.
    /// </summary>
    public System.Text.Encoding? Encoding { get; set; }

    /// <summary>The names of the factors, which pick their columns if the header has them all.</summary>
    internal IReadOnlyList<string>? Names { get; init; }

    /// <summary>Turns a table's cells into the levels of the study that the file remembers.</summary>
    internal Action<Formats.RawTable>? SettleLevels { get; init; }

    /// <summary>
    /// What is claimed about the table. Its number of factors settles whether a column that looks like an index is one.
    /// </summary>
    internal ArrayRequest? Claims { get; init; }
}
