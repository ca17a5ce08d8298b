namespace OaGen.Cli;

/// <summary>An array with named factors and labelled levels, repeated and put in the random order in which to do the runs.</summary>
internal sealed class RunSheet
{
    private const int MostRows = (1 << 20) - 1;
    private const int MostCells = 1 << 24;

    private readonly IReadOnlyList<Factor> factors;
    private readonly CsvStyle? style;
    private readonly bool isReplicated;
    private readonly int[] order;

    /// <summary>A sheet in CSV of the given style, or with no style a workbook.</summary>
    public RunSheet(OrthogonalArray array, IReadOnlyList<Factor> factors, int replicates, int seed, CsvStyle? style)
    {
        RequireSize(array.Runs, factors.Count, replicates);
        (Array, this.factors, this.style, isReplicated) = (array, factors, style, replicates > 1);
        order = RunOrder.Shuffle(Enumerable.Range(0, array.Runs * replicates), seed);
    }

    public OrthogonalArray Array { get; }

    /// <summary>Where the factors stand, as <c>--columns</c> takes it.</summary>
    public string FactorColumns => $"{Header.Length - factors.Count + 1}-{Header.Length}";

    private string[] Header =>
        ["StdOrder", "RunOrder", .. Enumerable.Repeat("Replicate", isReplicated ? 1 : 0), .. factors.Select(factor => factor.Name)];

    public static void RequireSize(int runs, int factors, int replicates)
    {
        long rows = (long)runs * replicates;
        if (rows > MostRows || rows * factors > MostCells)
        {
            throw new ToolException(
                $"The run sheet would have {rows} rows of {Wording.Count(factors, "factor")}, past the limit of {MostRows} rows and {MostCells} cells."
            );
        }
    }

    public void Write(Stream stream)
    {
        if (style is null)
        {
            WorkbookWriter.Write(stream, [.. Header.Select(name => (name, 8))], order.Length, Rows(Label.Typed));
            return;
        }

        using StreamWriter text = Terminal.Text(stream);
        text.WriteLine(style.Row(Header));
        foreach (IEnumerable<object> row in Rows(style.Cell))
        {
            text.WriteLine(string.Join(style.Separator, row));
        }
    }

    /// <summary>
    /// The certificate of the sheet as <c>oagen verify</c> reads it. Replicates, or labels that the reader numbers in another order,
    /// make that a table other than the array's, with a hash of its own.
    /// </summary>
    public Certificate Certify()
    {
        using var bytes = new MemoryStream();
        Write(bytes);
        DesignMatrix table = Input.Arrays(bytes.ToArray(), new ArrayFileOptions { Columns = FactorColumns })[0].Matrix;
        return table.Sha256 == Array.Sha256 ? Array.Certificate : OrthogonalArray.FromMatrix(table, new ArrayRequest(t: Array.Strength)).Certificate;
    }

    private IEnumerable<IEnumerable<object>> Rows(Func<string, object> spell)
    {
        object[][] cells = [.. factors.Select(factor => factor.Labels.Select(spell).ToArray())];
        return order.Select(
            (trial, place) =>
            {
                (int replicate, int run) = Math.DivRem(trial, Array.Runs);
                object[] counts = isReplicated ? [run + 1, place + 1, replicate + 1] : [run + 1, place + 1];
                return counts.Concat(cells.Select((labels, factor) => labels[Array.At(run, factor)]));
            }
        );
    }
}
