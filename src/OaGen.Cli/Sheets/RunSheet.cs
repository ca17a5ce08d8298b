namespace OaGen.Cli;

/// <summary>
/// A design with named factors and labelled levels, repeated and put in the random order in which to do the runs.
/// </summary>
/// <param name="design">The design.</param>
/// <param name="factors">One for each of its columns.</param>
/// <param name="style">The style of its CSV, or null for a workbook.</param>
internal sealed class RunSheet(ExperimentDesign design, List<Factor> factors, CsvStyle? style)
{
    private const int MostRows = (1 << 20) - 1;
    private const int MostCells = 1 << 24;

    /// <summary>The width of an empty column, in digits.</summary>
    private const int ResponseWidth = 12;

    public ExperimentDesign Design => design;

    public int Replicates { get; init; } = 1;

    public int Seed { get; init; }

    /// <summary>The centre points in each block, and their levels.</summary>
    public (int Count, string[] Labels) Centre { get; init; } = (0, []);

    public IReadOnlyList<string> Responses { get; init; } = [];

    /// <summary>Where the factors stand, as <c>--columns</c> takes it.</summary>
    public string FactorColumns => $"{Bookkeeping.Length + 1}-{Bookkeeping.Length + factors.Count}";

    public long Rows => ((long)design.Runs * Replicates) + ((long)Centre.Count * Blocks);

    private int Blocks => Math.Max(1, design.Certificate.Blocks);

    private bool[] HasBookkeeping => [true, true, Replicates > 1, Centre.Count > 0, Blocks > 1];

    private string[] Bookkeeping =>
        [.. ((string[])["StdOrder", "RunOrder", "Replicate", "CenterPt", "Block"]).Where((_, i) => HasBookkeeping[i])];

    public static void RequireSize(long rows, int factors)
    {
        if (rows > MostRows || rows * factors > MostCells)
        {
            throw new ToolException(
                $"The run sheet would have {rows} rows of {Wording.Count(factors, "factor")}, past the limit of {MostRows} rows and {MostCells} cells."
            );
        }
    }

    public void Write(Stream stream)
    {
        (string Name, int Longest)[] columns =
        [
            .. Bookkeeping.Select(name => (name, $"{Rows}".Length)),
            .. factors.Select(
                (factor, i) => (factor.Name, factor.Labels.Concat(Centre.Labels.Skip(i).Take(1)).Max(Label.Width))
            ),
            .. Responses.Select(name => (name, ResponseWidth)),
        ];
        if (style is null)
        {
            WorkbookWriter.Write(stream, columns, Rows, Cells(Label.Typed));
            return;
        }

        using StreamWriter text = Terminal.Text(stream);
        text.WriteLine(style.Row(columns.Select(column => column.Name)));
        foreach (IEnumerable<object> row in Cells(labels => [.. labels.Select(style.Cell)]))
        {
            text.WriteLine(string.Join(style.Separator, row));
        }
    }

    /// <summary>
    /// The certificate of the sheet as <c>oagen verify</c> reads it. Replicates, or labels that the reader numbers in
    /// another order, make that a table other than the design's, with a hash of its own.
    /// </summary>
    /// <param name="strength">The strength that was asked for, which alone need hold of the blocks.</param>
    public Certificate Certify(int strength)
    {
        using var bytes = new MemoryStream();
        Write(bytes);
        ArrayRequest claims = SheetAdditions.Claims(
            design,
            Blocks > 1 ? Math.Min(strength, design.Certificate.Strength) : design.Certificate.Strength
        );
        ArrayFile file = Input.Arrays(
            bytes.ToArray(),
            new ArrayFileOptions { Columns = FactorColumns, Claims = claims }
        )[0];
        if (file.Matrix.Sha256 == design.Matrix.Sha256)
        {
            return design.Certificate;
        }

        claims = claims.Forbid is null ? claims : FileClaims.Translate(claims, factors, file);

        // Labels that are numbered in another order may no longer form a strong array.
        var strong = new ArrayRequest { Strong = design.Certificate.Strong };
        claims = strong.Strong is not null && Verifier.Check(file.Matrix, strong).Holds ? strong : claims;
        return ExperimentDesign.FromMatrix(file.Matrix, claims).Certificate;
    }

    /// <summary>All rows are shuffled together, and then each block's are brought together in that order.</summary>
    private IEnumerable<IEnumerable<object>> Cells(Func<string[], object[]> spell)
    {
        object[][] levels = [.. factors.Select(factor => spell(factor.Labels))];
        object[] centre = [.. Centre.Labels.SelectMany(label => spell([label]))];
        bool[] shown = HasBookkeeping;
        int trials = design.Runs * Replicates;
        return RunOrder.Shuffle(Enumerable.Range(0, (int)Rows), Seed).OrderBy(BlockOf).Select(Row);

        int BlockOf(int trial) =>
            trial < trials ? design.BlockOf(trial % design.Runs) : (trial - trials) / Centre.Count;

        IEnumerable<object> Row(int trial, int place)
        {
            bool isCentre = trial >= trials;
            (int replicate, int run) = isCentre ? (0, design.Runs + trial - trials) : Math.DivRem(trial, design.Runs);
            object[] counts = [run + 1, place + 1, replicate + 1, isCentre ? 0 : 1, BlockOf(trial) + 1];
            return counts
                .Where((_, i) => shown[i])
                .Concat(isCentre ? centre : levels.Select((labels, factor) => labels[design.At(run, factor)]))
                .Concat(Responses.Select(_ => ""));
        }
    }
}
