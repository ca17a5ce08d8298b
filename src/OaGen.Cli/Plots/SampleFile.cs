using System.Text;
using OaGen.Formats;

namespace OaGen.Cli;

/// <summary>The points that <c>oagen sample</c> wrote, or some rows of them, perhaps saved again.</summary>
internal sealed class SampleFile
{
    private readonly RawTable table;
    private readonly Column[] inputs;

    private SampleFile(RawTable table, Column[] inputs) => (this.table, this.inputs) = (table, inputs);

    /// <summary>The points, or null if no column holds measured numbers that hardly repeat, and so the file may be an array.</summary>
    public static SampleFile? Read(ArraySegment<byte> bytes, Encoding? encoding)
    {
        if (Table(bytes, encoding) is not { } table)
        {
            return null;
        }

        Column[] inputs = [.. Column.Survey(table, default).Where(column => column.Filled > 0)];
        bool isSheet = inputs.Any(column => Headings.IsOrder(column.Name) || Headings.IsIndex(column.Name));
        if (inputs is [{ Name: "Replicate" } replicate, _, ..])
        {
            // Replicates are independent designs, so the first shows what each is like.
            table.Rows.RemoveAll(row => row[replicate.Index] != replicate.Words[0]);
            inputs = [.. Column.Survey(table, default).Where(column => column.Filled > 0).Skip(1)];
        }

        // A design with responses has such numbers too, but after all of its factors.
        var sample = new SampleFile(table, inputs);
        int first = Array.FindIndex(inputs, sample.IsContinuous);
        bool isArray = first < 0 || isSheet || (first > 1 && inputs[first..].All(sample.IsContinuous) && new ColumnShapes(table).IsDesign(inputs[..first]) && table.Rows.Count < 64);
        return isArray || inputs.Any(column => column.Filled < table.Rows.Count) ? null : sample;
    }

    public Scatter[] Columns(string? list, ArrayRequest described, (string Name, double Low, double High)[] given)
    {
        var ranges = RangeList.Spread(given, inputs.Length, table.Rows.Count);
        string[] names = [.. ranges.Select((range, i) => inputs[i].Name.Length > 0 ? inputs[i].Name : range.Name)];
        int[] chosen = Picture.Choose(list, names);
        Scatter[] columns = Array.ConvertAll(chosen, i => Draw(inputs[i], names[i], given.Length > 0 ? (ranges[i].Low, ranges[i].High) : null));
        int[] cells = described.Levels is { } levels
            ? LevelList.Parse(levels)
            : [.. Enumerable.Repeat(described.FixedLevels > 0 ? described.FixedLevels : Scatter.FinestGrid(columns), inputs.Length)];
        return cells.Length == inputs.Length
            ? [.. columns.Select((column, i) => IsContinuous(inputs[chosen[i]]) ? column with { Cells = cells[chosen[i]] } : column)]
            : throw new ToolException($"The file has {Wording.Count(inputs.Length, "column")}, but --levels lists {cells.Length}.");
    }

    private static RawTable? Table(ArraySegment<byte> bytes, Encoding? encoding)
    {
        try
        {
            // One row under a header, or one column, is no table to the reader of arrays.
            var source = new Source(Input.IsWorkbook(bytes) ? "" : TextDecoder.Decode(bytes, encoding).Text, default);
            bool isThin = source.Lines.Count == 2 || (source.Lines.Count > 2 && Label.IsNumber(source.Content(source.Lines[^1]).ToString()));
            if (isThin && source.Lines.ConvertAll(line => source.Cut(line, new Splitter(','))) is [Row header, .. var rows] && header.Cells.All(source.Words.IsLabel))
            {
                return new RawTable(source, rows, header.Cells.Length) { Header = Array.ConvertAll(header.Cells, source.Words.Text) };
            }

            return Input.Tables(bytes, encoding) is [RawTable table] ? table : null;
        }
        catch (ArrayFormatException)
        {
            // The reader of arrays says what is wrong.
            return null;
        }
    }

    private bool IsContinuous(Column column) =>
        column.Words.Length == table.Rows.Count && column.Words.All(table.Source.Words.IsNumber) && column.Words.Max() >= Limits.Levels;

    private Scatter Draw(Column column, string name, (double Low, double High)? range)
    {
        Vocabulary words = table.Source.Words;
        if (!column.Words.All(words.IsNumber) || column.Words.Length < table.Rows.Count)
        {
            int[] order = [.. column.Words.OrderBy(word => words.IsNumber(word) ? words.Value(word) : double.PositiveInfinity)];
            return Scatter.OfChoices(name, [.. table.Rows.Select(row => Array.IndexOf(order, row[column.Index]))], Array.ConvertAll(order, words.Text));
        }

        // Values lie in the unit range if each has an interval of it to itself, or if as part of a design they spread over it.
        double[] values = [.. table.Rows.Select(row => words.Value(row[column.Index]))];
        double reach = Math.Min(0.5, 4.0 / values.Length);
        bool isUnit = values.All(value => value is >= 0 and <= 1) && (values.Length < 2 || (values.Min() <= reach && values.Max() >= 1 - reach));
        return range is (double low, double high) ? Scatter.OfValues(name, values, low, high, 1)
            : isUnit ? Scatter.OfValues(name, values, 0, 1, 1)
            : Scatter.OfRanks(name, values);
    }
}
