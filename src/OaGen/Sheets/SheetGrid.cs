using System.Globalization;
using OaGen.Formats;

namespace OaGen.Studies;

/// <summary>A cell of a sheet: a text as it is to be written, or else a number.</summary>
internal readonly record struct Cell(string? Text, double Number = double.NaN)
{
    public static Cell Empty { get; } = new("");

    public static Cell Of(double number) => double.IsNaN(number) ? Empty : new(null, number);

    /// <summary>Spells labels as they are.</summary>
    public static Cell[] Plain(string[] labels) =>
        Array.ConvertAll(labels, label => new Cell(label, Label.Value(label) ?? double.NaN));

    public override string ToString() => Text ?? Label.Of(Number);
}

/// <summary>Turns the labels of one column into cells, as one kind of file needs them.</summary>
internal delegate Cell[] Spell(string[] labels);

/// <summary>The cells of a sheet, made as they are asked for.</summary>
/// <param name="Headings">The name of each column.</param>
/// <param name="Count">The number of rows under them.</param>
/// <param name="Rows">Gives the rows. The array of one may be used again for the next.</param>
internal sealed record SheetGrid(string[] Headings, int Count, Func<Spell, IEnumerable<Cell[]>> Rows)
{
    /// <summary>The runs of a file's table from the top down, with every column that it has.</summary>
    public static SheetGrid Of(RawTable table, IEnumerable<Row> runs)
    {
        Row[] rows = [.. runs.OrderBy(row => row.Line.Number)];
        int width = Math.Max(table.Width, table.Header?.Length ?? 0);

        // A worksheet's rows end in a separator, which makes no column.
        while (width > 0 && table.NameOf(width - 1) is "" && rows.All(row => row[width - 1] == Vocabulary.Empty))
        {
            width--;
        }

        int[] columns = [.. Enumerable.Range(0, width)];
        string[] headings = Array.ConvertAll(columns, column =>
            table.Header is null ? Invariant($"F{column + 1}") : Wording.Unguarded(table.NameOf(column))
        );
        return new(
            headings,
            rows.Length,
            spell => rows.Select(row => Array.ConvertAll(columns, at => Read(row, at, spell)))
        );

        // A number with a decimal comma keeps its text, and gets its value from the reader.
        Cell Read(Row row, int column, Spell spell)
        {
            int word = row[column];
            string text = word == Vocabulary.Empty ? "" : Wording.Unguarded(ResponseCells.Text(table, row, column));
            Cell cell = spell([text])[0];
            return table.Source.Words.IsNumber(word) ? cell with { Number = table.Source.Words.Value(word) } : cell;
        }
    }

    /// <summary>The same sheet with these numbers in the column of a name, which is added if there is none.</summary>
    public SheetGrid With(string heading, double[] numbers)
    {
        string[] headings = Headings.Contains(heading) ? Headings : [.. Headings, heading];
        int column = Array.IndexOf(headings, heading);
        return new(headings, Count, spell => Rows(spell).Select(Fill));

        Cell[] Fill(Cell[] row, int run)
        {
            Array.Resize(ref row, headings.Length);
            row[column] = Cell.Of(numbers[run]);
            return row;
        }
    }

    /// <summary>The table that the reader finds in the saved sheet, so that both give the same answers.</summary>
    public List<RawTable> Tables() => TableReader.Read(ToCsv(), null, default);

    /// <summary>
    /// Each heading, with the room that the first cells under it take. An empty column has room for a result.
    /// </summary>
    public (string Heading, int Width)[] Widths()
    {
        const int mostMeasured = 1 << 12,
            resultWidth = 12;
        var widths = new int[Headings.Length];
        foreach (Cell[] row in Rows(Cell.Plain).Take(mostMeasured))
        {
            widths = [.. widths.Zip(row, (width, cell) => Math.Max(width, Label.Width(cell.ToString())))];
        }

        return [.. Headings.Zip(widths, (heading, width) => (heading, width > 0 ? width : resultWidth))];
    }

    public string ToCsv()
    {
        using var text = new StringWriter(CultureInfo.InvariantCulture);
        WriteCsv(text, CsvStyle.Plain);
        return text.ToString();
    }

    public void WriteCsv(TextWriter text, CsvStyle style)
    {
        text.Write((style.HasByteOrderMark ? "\uFEFF" : "") + style.Row(Headings) + "\n");
        var digits = new char[32];
        foreach (Cell[] row in Rows(labels => Array.ConvertAll(labels, label => new Cell(style.Cell(label)))))
        {
            for (int column = 0; column < row.Length; column++)
            {
                if (row[column].Text is { } spelt)
                {
                    text.Write(spelt);
                }
                else
                {
                    WriteNumber(text, row[column].Number, style, digits);
                }

                text.Write(column + 1 < row.Length ? style.Separator : '\n');
            }
        }
    }

    private static void WriteNumber(TextWriter text, double number, CsvStyle style, char[] digits)
    {
#if NET
        if (style.DecimalMark == '.' && number.TryFormat(digits, out int length, "R", CultureInfo.InvariantCulture))
        {
            text.Write(digits, 0, length);
            return;
        }
#endif
        text.Write(style.Cell(Label.Of(number)));
    }
}
