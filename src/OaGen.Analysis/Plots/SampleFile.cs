using System.Text;
using OaGen.Formats;

namespace OaGen.Analysis;

/// <summary>The points that <c>oagen sample</c> wrote, or some rows of them, perhaps saved again.</summary>
internal sealed class SampleFile
{
    /// <summary>A number of this many characters was computed. Nobody measured it, or chose it as a level.</summary>
    private const int ComputedLength = 15;

    /// <summary>
    /// Below this many rows, levels followed by measured numbers are more likely a design and its responses.
    /// </summary>
    private const int FewestMixedRows = 64;

    private readonly RawTable table;
    private readonly Column[] inputs;

    private SampleFile(RawTable table)
    {
        this.table = table;
        inputs = Filled(table);
        bool isSheet = inputs.Any(column => Headings.IsOrder(column.Name) || IsCounter(column));
        if (!isSheet && inputs is [{ Name: "Replicate" } replicate, _, ..])
        {
            // Replicates are independent designs, so the first shows what each is like.
            table.Rows = [.. table.Rows.Where(row => row[replicate.Index] == replicate.Words[0])];
            inputs = Filled(table)[1..];
        }
        else
        {
            MayBeArray = isSheet || !HasPoints();
        }
    }

    /// <summary>Whether the file is better tried as an array first, as it is when every input is discrete.</summary>
    public bool MayBeArray { get; }

    public int Inputs => inputs.Length;

    public int Runs => table.Rows.Count;

    /// <summary>The points, or null if the file is not one table with a value in every cell.</summary>
    public static SampleFile? Read(ArraySegment<byte> bytes, Encoding? encoding) =>
        Table(bytes, encoding) is { } table
        && new SampleFile(table) is { inputs.Length: > 0 } sample
        && sample.inputs.All(column => column.Filled == table.Rows.Count)
            ? sample
            : null;

    /// <param name="list">The columns to draw, or null.</param>
    /// <param name="described">The levels of the grid, if they are known.</param>
    /// <param name="ranges">Each input's range, and its name if the file gives none.</param>
    /// <param name="areRangesKnown">Whether the ranges hold, or only their names.</param>
    public Scatter[] Columns(
        string? list,
        ArrayRequest described,
        (string Name, double Low, double High)[] ranges,
        bool areRangesKnown
    )
    {
        string[] names = [.. ranges.Select((range, i) => inputs[i].Name.Length > 0 ? inputs[i].Name : range.Name)];
        int[] chosen = Picture.Choose(list, names);
        Scatter[] columns = Array.ConvertAll(chosen, i =>
            Draw(inputs[i], names[i], areRangesKnown ? (ranges[i].Low, ranges[i].High) : null)
        );
        int[] cells = described.Levels is { } levels
            ? LevelList.Parse(levels)
            :
            [
                .. Enumerable.Repeat(
                    described.FixedLevels > 0 ? described.FixedLevels : Scatter.FinestGrid(columns),
                    inputs.Length
                ),
            ];
        return cells.Length == inputs.Length
            ?
            [
                .. columns.Select(
                    (column, i) => IsContinuous(inputs[chosen[i]]) ? column with { Cells = cells[chosen[i]] } : column
                ),
            ]
            : throw new AnalysisException(
                $"The file has {Wording.Count(inputs.Length, "column")}, but --levels lists {cells.Length}."
            );
    }

    private static Column[] Filled(RawTable table) =>
        [.. Column.Survey(table, default).Where(column => column.Filled > 0)];

    private static RawTable? Table(ArraySegment<byte> bytes, Encoding? encoding)
    {
        RawTable? plain = null;
        try
        {
            plain = InputFile.IsWorkbook(bytes)
                ? null
                : Plain(new Source(TextDecoder.Decode(bytes, encoding).Text, default));
            if (plain is { Width: > 1 } or { Rows.Count: 1 })
            {
                return plain;
            }

            List<RawTable> tables = Workbook.Open(bytes, encoding).Tables();
            return tables is [RawTable table] && table.Width > (plain?.Width ?? 0) ? table : plain;
        }
        catch (ArrayFormatException)
        {
            // One column of words is no table to the reader of arrays. Of any other fault it has more to say.
            return plain;
        }
    }

    /// <summary>
    /// The table, if it is as the tool writes it: names, and below them rows of as many cells, with commas.
    /// </summary>
    private static RawTable? Plain(Source source)
    {
        var commas = new Splitter(',');
        if (source.Lines.Count < 2)
        {
            return null;
        }

        // A factor may be named by a whole number, which no computed point is.
        Vocabulary words = source.Words;
        int[] header = source.Cut(source.Lines[0], commas).Cells,
            first = source.Cut(source.Lines[1], commas).Cells;
        bool isHeader = header.All(word => words.IsLabel(word) || (word < Limits.Levels && first.Any(IsComputed)));
        Rows rows = isHeader ? [.. source.Lines.Skip(1).Select(line => source.Cut(line, commas))] : [];
        return isHeader && rows.All(row => row.Cells.Length == header.Length)
            ? new RawTable(source, rows, header.Length) { Header = Array.ConvertAll(header, words.Text) }
            : null;

        bool IsComputed(int word) => SampleFile.IsComputed(words, word);
    }

    private static bool IsComputed(Vocabulary words, int word) =>
        words.IsNumber(word) && words.Text(word).Length >= ComputedLength;

    /// <summary>Whether some column holds numbers that do not repeat, and is not the response of a design.</summary>
    private bool HasPoints()
    {
        int first = Array.FindIndex(inputs, IsContinuous);
        bool areResponses =
            first > 1
            && table.Rows.Count < FewestMixedRows
            && inputs[first..].All(IsContinuous)
            && !inputs[first].Words.Any(word => IsComputed(table.Source.Words, word))
            && new ColumnShapes(table).IsDesign(inputs[..first]);
        return first >= 0 && !areResponses;
    }

    /// <summary>Whether a column numbers the runs of a sheet.</summary>
    private bool IsCounter(Column column) =>
        Headings.IsIndex(column.Name)
        && column.Words.Length == table.Rows.Count
        && !column.Words.Any(word => IsComputed(table.Source.Words, word));

    private bool IsContinuous(Column column) =>
        column.Words.Length == table.Rows.Count
        && column.Words.All(table.Source.Words.IsNumber)
        && column.Words.Max() >= Limits.Levels;

    private Scatter Draw(Column column, string name, (double Low, double High)? range)
    {
        Vocabulary words = table.Source.Words;
        bool repeats = column.Words.Length < table.Rows.Count && column.Words.Length <= Limits.Levels;
        if (repeats || !column.Words.All(words.IsNumber))
        {
            int[] order = [.. column.Words.OrderBy(word => words.IsNumber(word) ? words.Value(word) : double.MaxValue)];
            Dictionary<int, int> places = Enumerable.Range(0, order.Length).ToDictionary(place => order[place]);
            int[] choices = [.. table.Rows.Down(column.Index).Select(word => places[word])];
            return Scatter.OfChoices(name, choices, Array.ConvertAll(order, words.Text));
        }

        // Values lie in the unit range if each has an interval of it to itself, or if as part of a design they spread
        // over it.
        double[] values = [.. table.Rows.Down(column.Index).Select(words.Value)];
        double reach = Math.Min(0.5, 4.0 / values.Length);
        bool isUnit =
            values.All(value => value is >= 0 and <= 1)
            && (values.Length < 2 || (values.Min() <= reach && values.Max() >= 1 - reach));
        return range is (double low, double high) ? Scatter.OfValues(name, values, low, high, 1)
            : isUnit ? Scatter.OfValues(name, values, 0, 1, 1)
            : Scatter.OfRanks(name, values);
    }
}
