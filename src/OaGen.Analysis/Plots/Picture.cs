namespace OaGen.Analysis;

/// <summary>What a pair plot shows: some columns of a design, and how its runs fall into slices or a nest.</summary>
internal sealed record Picture(string Title, IReadOnlyList<Scatter> Columns, ArrayRequest Parts)
{
    private const int DefaultColumns = 4;
    private const int MostColumns = 16;
    private const int MostPoints = 1 << 18;

    public int Runs => Columns[0].Places.Length;

    /// <summary>Whether too many runs are refused. Otherwise the first are shown.</summary>
    public bool MustBeWhole { get; init; }

    /// <summary>Whether these are only the first runs of a long file.</summary>
    public bool IsStart { get; init; }

    /// <summary>Some columns of a table, which are called F1, F2 and so on.</summary>
    public static Picture Of(DesignMatrix matrix, Certificate certificate, string? list)
    {
        string[] names = ListPoints.DefaultNames(matrix.Factors);
        Scatter[] columns = Array.ConvertAll(Choose(list, names), factor =>
            Scatter.OfLevels(names[factor], matrix, factor, null, certificate.Projection)
        );
        return new Picture(certificate.Title, columns, certificate.Claims);
    }

    /// <summary>Some inputs of a hypercube. One with labels takes the places 0, 1, … in their list.</summary>
    public static Picture Of(LatinHypercube cube, (string Name, string[]? Labels)[] inputs, string? list)
    {
        OrthogonalArray? array = cube.Layout.Given;
        return new Picture(
            array is null
                ? $"Latin hypercube of {cube.Runs} points"
                : $"Latin hypercube on {Wording.Array(array.Runs, array.Levels, array.Strength)}",
            Array.ConvertAll(Choose(list, inputs.Select(input => input.Name)), Draw),
            array?.Certificate.Claims ?? new ArrayRequest()
        );

        Scatter Draw(int factor)
        {
            (string name, string[]? labels) = inputs[factor];
            (double low, double high, InputDistribution? shape) = cube.ScaleOf(factor);
            double[] values = cube.Column(factor);
            int cells = array?.Levels[factor] ?? (cube.Grids is [var finest, ..] ? finest.Levels : 1);
            return labels is not null ? Scatter.OfChoices(name, Array.ConvertAll(values, place => (int)place), labels)
                : shape is null ? Scatter.OfValues(name, values, low, high, cells)
                : Scatter.OfRanks(name, values) with { Cells = cells };
        }
    }

    /// <summary>Some factors or inputs of a sheet. Of points, the first replicate stands for all.</summary>
    public static Picture Of(RunTable runs, string? list)
    {
        if (!runs.IsSample)
        {
            int[] factors = Choose(list, runs.Factors.Select(factor => factor.Name));
            Scatter[] levels = Array.ConvertAll(factors, i => Scatter.OfLevels(runs.Factors[i], null));
            return new Picture(Wording.Count(runs.Count, "run"), levels, new());
        }

        RunTable points = runs.Take([.. Enumerable.Range(0, runs.Count).Where(run => runs.Replicates[run] == 0)]);
        int[] chosen = Choose(list, points.Inputs.Select(input => input.Name));
        Scatter[] columns = Array.ConvertAll(chosen, i =>
            Scatter.OfInput(points.Inputs[i], runs.Study?.Factors[i].Distribution?.Range)
        );
        return new Picture(Wording.Count(points.Count, "point"), Scatter.OnGrid(columns), new());
    }

    /// <summary>The columns to draw: those in a list such as "2,5-7,Speed", or else the first few.</summary>
    public static int[] Choose(string? list, IEnumerable<string> names)
    {
        Formats.Column[] all = [.. names.Select((name, i) => new Formats.Column(i, name, [], [], 0))];
        int[] chosen =
        [
            .. (list is null ? all.Take(DefaultColumns) : Formats.ColumnList.Pick(list, all)).Select(column =>
                column.Index
            ),
        ];
        return chosen.Length > MostColumns || (chosen.Length < 2 && all.Length > 1)
            ? throw new AnalysisException($"A plot shows 2 to {MostColumns} columns, not {chosen.Length}.")
            : chosen;
    }

    public string ToSvg() => new PairPanels(this).ToSvg();

    /// <summary>
    /// What can be drawn: a lone column goes against the run's number, and of too many runs the first are shown.
    /// </summary>
    public Picture Drawable()
    {
        Scatter[] columns = Columns is [Scatter only]
            ? [Scatter.OfRanks("Run", [.. Enumerable.Range(1, Runs).Select(run => (double)run)]), only]
            : [.. Columns];
        int shown = Math.Min(Runs, MostPoints / (columns.Length * (columns.Length - 1) / 2));
        if (shown == Runs && !IsStart)
        {
            return this with { Columns = columns };
        }

        return MustBeWhole
            ? throw new AnalysisException(
                $"The plot is past the limit of {MostPoints} points. "
                    + "Choose fewer columns with --columns, or a smaller design."
            )
            : new Picture(
                $"First {shown}{(IsStart ? "" : $" of {Runs}")} points: {Title}",
                [.. columns.Select(column => column with { Places = column.Places[..shown] })],
                new ArrayRequest()
            );
    }

    /// <summary>
    /// The name of each group of consecutive runs that gets a colour of its own, and the run after its last.
    /// </summary>
    public (string Name, int End)[] Groups() =>
        Parts.Slices > 0 && Runs % Parts.Slices != 0
            ? throw new AnalysisException($"The {Runs} runs do not split into {Parts.Slices} equal slices.")
        : Parts.NestedRuns >= Runs
            ? throw new AnalysisException(
                $"The design has {Runs} runs, so {Parts.NestedRuns} of them are not a smaller nested one."
            )
        : Parts.Slices > 0
            ? [.. Enumerable.Range(1, Parts.Slices).Select(slice => ($"slice {slice}", slice * (Runs / Parts.Slices)))]
        : Parts.NestedRuns > 0 ? [("nested runs", Parts.NestedRuns), ("other runs", Runs)]
        : [("", Runs)];
}
