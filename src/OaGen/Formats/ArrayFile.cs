using OaGen.Formats;

namespace OaGen;

/// <summary>
/// One table read from a file, not yet verified. The layout is found from the content: delimited or spaced text,
/// packed digits, Hadamard signs, OApackage text, Kuhfeld's list, Dataplot, run sheets, HTML and OaGen's JSON.
/// </summary>
public sealed class ArrayFile
{
    private readonly RawTable table;
    private readonly Column[] factors;
    private readonly int[]? places;

    /// <summary>
    /// A table whose cells were looked up among known levels. Its factors stand at these places, from 0.
    /// </summary>
    internal ArrayFile(DesignMatrix matrix, FactorTerms terms, int[] places)
    {
        table = new RawTable(new Source("", default), [], 0) { Header = [.. terms.Names] };
        (Matrix, FactorNames, Number, factors, this.places) = (matrix, terms.Names, 1, [], places);
        LevelLabels = [.. places.Select((_, factor) => terms.Labels(factor))];
    }

    private ArrayFile(RawTable table, int number, ArrayFileOptions options, CancellationToken cancellationToken)
    {
        (this.table, Number) = (table, number);
        options.SettleLevels?.Invoke(table);
        if (options.Claims?.HasModel != true)
        {
            RunRows.DropCentrePoints(table);
        }
        else if (
            options.Claims.WholePlots > 0
            && Array.FindIndex(table.Header ?? [], Headings.IsPlot) is >= 0 and int plot
        )
        {
            Vocabulary words = table.Source.Words;
            table.Rows = table.Rows.SortedBy(plot, word => words.IsNumber(word) ? words.Value(word) : word);
        }

        // To a model, a column of blocks is no factor, unless it is picked as one.
        if (options.Claims?.Blocks > 1 || options is { Claims.HasModel: true, Columns: null, Names: null })
        {
            RunRows.SortByBlock(table);
        }

        BlockSizes = table.BlockColumn < 0 ? null : table.Columns[table.BlockColumn].Counts;
        factors = options.Columns is { } list
            ? ColumnList.Pick(list, table.Columns)
            : ColumnList.Named(options.Names, table.Columns) ?? FactorPicker.Pick(table, options.Claims);
        factors = SignMatrix.Normalize(table, factors, keepFirst: options.Columns is not null);
        (Matrix, LevelLabels) = LevelCoder.Code(table, factors, cancellationToken);
        FactorNames = [.. factors.Select((column, i) => column.Name.Length > 0 ? column.Name : Invariant($"F{i + 1}"))];
    }

    /// <summary>
    /// The table. Numbers become levels 0, 1, ... in rising order, and names in order of first appearance.
    /// </summary>
    public DesignMatrix Matrix { get; private set; }

    /// <summary>Each factor's name in the file's header, or F1, F2, ... where it has none.</summary>
    public IReadOnlyList<string> FactorNames { get; }

    /// <summary>For each factor, what the file calls each of its levels.</summary>
    public IReadOnlyList<IReadOnlyList<string>> LevelLabels { get; private set; }

    /// <summary>What was skipped or converted on the way, one sentence each.</summary>
    public IReadOnlyList<string> Notes => [.. table.Notes.Select(note => note.Text)];

    /// <summary>What looks wrong, such as a level that occurs once or a file name that claims another size.</summary>
    public IReadOnlyList<string> Warnings => table.Warnings;

    /// <summary>
    /// The level-collapsing projection that OaGen's JSON gives for a sliced or nested array, or null.
    /// </summary>
    public IReadOnlyList<int>? Projection => table.Projection;

    /// <summary>The array's place in its file, from 1.</summary>
    internal int Number { get; }

    /// <summary>
    /// The runs in each block of the file's own block column, where blocks are claimed and it has one.
    /// </summary>
    internal int[]? BlockSizes { get; }

    /// <summary>Whether its levels are those of a list of factors already, in that list's order.</summary>
    internal bool HasKnownLevels => places is not null;

    /// <summary>The sentence about a cell that holds none of those levels, or null.</summary>
    internal string? Stray { get; init; }

    /// <summary>The notes on what is no part of the table.</summary>
    internal IEnumerable<Note> Skipped => table.Notes.Where(note => note.Kind == NoteKind.Skipped);

    /// <summary>
    /// Whether the places that <see cref="Locate"/> gives are those of a sheet, and not of the file's text.
    /// </summary>
    internal bool IsOnSheet => table.Sheet is not null;

    /// <summary>Whether the file names its columns.</summary>
    internal bool HasHeader => table.Header is not null;

    /// <summary>
    /// Reads every array in a file, or the one that <paramref name="options"/> chooses. The encoding is found from the
    /// bytes.
    /// </summary>
    /// <exception cref="ArrayFormatException">The file holds no readable table, or is past the size limit.</exception>
    public static IReadOnlyList<ArrayFile> Read(
        ReadOnlySpan<byte> bytes,
        ArrayFileOptions? options = null,
        CancellationToken cancellationToken = default
    )
    {
        Limits.RequireFileSize(bytes.Length);
        DecodedText decoded = TextDecoder.Decode(bytes, options?.Encoding);
        return From(TableReader.Read(decoded.Text, decoded.Guess, cancellationToken), options, cancellationToken);
    }

    /// <summary>Reads every array in a file's text, or the one that <paramref name="options"/> chooses.</summary>
    /// <exception cref="ArrayFormatException">The text holds no readable table, or is past the size limit.</exception>
    public static IReadOnlyList<ArrayFile> Parse(
        string text,
        ArrayFileOptions? options = null,
        CancellationToken cancellationToken = default
    )
    {
        Limits.RequireFileSize((text ?? throw new ArgumentNullException(nameof(text))).Length);
        return From(TableReader.Read(text, null, cancellationToken), options, cancellationToken);
    }

    /// <summary>The labels that a factor's cells hold, without the stand-in for a second level.</summary>
    internal IEnumerable<string> LabelsHeld(int factor) =>
        LevelLabels[factor].Take(factors[factor].Words.Length == 1 ? 1 : Limits.Levels);

    /// <summary>Gives the factors further levels, after their own, that no run holds.</summary>
    internal void Widen(IReadOnlyList<IReadOnlyList<string>> labels)
    {
        LevelLabels = [.. labels.Select((own, factor) => own.Count < 2 ? LevelLabels[factor] : own)];
        Matrix = new DesignMatrix(Matrix.Cells, [.. LevelLabels.Select(own => own.Count)]);
    }

    /// <summary>
    /// Where a cell stands: its line, from 1, and its offset and length in the whole text. Runs and factors count from
    /// 0.
    /// </summary>
    internal (int Line, int Start, int Length) Locate(int run, int factor) =>
        table.Source.Locate(table.Rows[run], factors[factor].Index);

    /// <summary>The file's column, from 1, that holds a factor, from 0.</summary>
    internal int FileColumn(int factor) => (places?[factor] ?? factors[factor].Index) + 1;

    /// <summary>The arrays that the options choose from a file's tables. On a sheet, a line is a row.</summary>
    internal static ArrayFile[] From(List<RawTable> tables, ArrayFileOptions? options, CancellationToken token)
    {
        options ??= new ArrayFileOptions();
        if (options.Array < 0 || options.Array > tables.Count)
        {
            throw new ArrayFormatException(
                Invariant($"There is no array {options.Array}: the file holds {tables.Count}, counted from 1.")
            );
        }

        Dictionary<RawTable, int> numbers = Enumerable
            .Range(1, tables.Count)
            .Where(number => options.Array == 0 || number == options.Array)
            .ToDictionary(number => RunRows.Of(tables[number - 1], []));
        List<RawTable> chosen = Sheet.Designs([.. numbers.Keys]);
        foreach (RawTable other in numbers.Keys.Except(chosen))
        {
            string why = other.Sheet?.IsHidden == true ? "hidden" : "far from any orthogonal array";
            chosen[0].Notes.Add(Note.Skipped(Invariant($"array {numbers[other]}, {other.Place}, which is {why}")));
        }

        return [.. chosen.Select(Convert)];

        ArrayFile Convert(RawTable table)
        {
            var file = new ArrayFile(table, numbers[table], options, token);
            StatedSize? stated = table.Stated ?? (tables.Count == 1 ? StatedSize.FromFileName(options.FileName) : null);
            table.Warnings.AddRange(options.Columns is null ? stated?.Faults(file.Matrix, token) ?? [] : []);
            return file;
        }
    }
}
