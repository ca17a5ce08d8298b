using System.Globalization;
using OaGen.Formats;

namespace OaGen.Analysis;

/// <summary>
/// One factor of a picture: where each run lies along it, from 0 to 1, the cells that it is cut into, and its labelled
/// places.
/// </summary>
internal sealed record Scatter(string Name, double[] Places, int Cells, (double Place, string Text)[] Ticks)
{
    /// <summary>Whether the places are the middles of cells, so that runs with equal levels coincide.</summary>
    public bool IsDiscrete { get; private init; }

    /// <summary>A column of an array. The levels of one collapsed class lie side by side.</summary>
    public static Scatter OfLevels(
        string name,
        DesignMatrix matrix,
        int factor,
        IReadOnlyList<string>? labels,
        IReadOnlyList<int>? projection
    )
    {
        string[] texts = [.. labels ?? Enumerable.Range(0, matrix.Levels[factor]).Select(level => $"{level}")];
        int[] cells = [.. Enumerable.Range(0, matrix.Runs).Select(run => (int)matrix.At(run, factor))];
        return OfLevels(new FactorColumn(name, texts, cells), projection);
    }

    /// <summary>A factor of an experiment. Centre points lie in the middle.</summary>
    public static Scatter OfLevels(FactorColumn factor, IReadOnlyList<int>? projection)
    {
        int levels = factor.Labels.Length,
            step = (levels + 8) / 9;
        int[] order =
        [
            .. Enumerable.Range(0, levels).OrderBy(level => projection?.Count == levels ? projection[level] : 0),
        ];
        double[] middles =
        [
            .. Enumerable.Range(0, levels).Select(level => (Array.IndexOf(order, level) + 0.5) / levels),
        ];
        return new(
            factor.Name,
            Array.ConvertAll(factor.Levels, level => level == FactorColumn.Centre ? 0.5 : middles[level]),
            levels,
            [.. order.Where((_, place) => place % step == 0).Select(level => (middles[level], factor.Labels[level]))]
        )
        {
            IsDiscrete = true,
        };
    }

    /// <summary>
    /// An input with a list of values. The points of each value are spread over its cell, in their order.
    /// </summary>
    public static Scatter OfChoices(string name, int[] choices, string[] labels)
    {
        const double goldenStep = 0.6180339887498949;
        int step = (labels.Length + 8) / 9;
        return new(
            name,
            [.. choices.Select((choice, run) => (choice + 0.2 + (0.6 * (run * goldenStep % 1))) / labels.Length)],
            Math.Min(labels.Length, Limits.Levels),
            [
                .. labels
                    .Select((label, choice) => ((choice + 0.5) / labels.Length, label))
                    .Where((_, choice) => choice % step == 0),
            ]
        );
    }

    /// <summary>An input of a sheet: by its choices if they repeat, else in its range, else by rank.</summary>
    public static Scatter OfInput(SampledInput input, (double Low, double High)? range)
    {
        (string name, double[] values, string[]? labels) = input;
        double[] distinct = [.. values.Distinct().Order()];
        if (labels is not null || (distinct.Length < values.Length && distinct.Length <= Limits.Levels))
        {
            return OfChoices(
                name,
                Array.ConvertAll(values, value => Array.BinarySearch(distinct, value)),
                Array.ConvertAll(distinct, value => labels?[(int)value] ?? Label.Of(value))
            );
        }

        return range is (double low, double high) && distinct[0] >= low && distinct[^1] <= high
            ? OfValues(name, values, low, high, 1)
            : OfRanks(name, values);
    }

    /// <summary>Gives the finest grid that the columns fill evenly to those with no cells of their own.</summary>
    public static Scatter[] OnGrid(Scatter[] columns)
    {
        int cells = FinestGrid(columns);
        return Array.ConvertAll(columns, column => column.Cells == 1 ? column with { Cells = cells } : column);
    }

    /// <summary>A column of a hypercube.</summary>
    public static Scatter OfValues(string name, double[] values, double low, double high, int cells) =>
        values.All(value => value >= low && value <= high)
            ? new(
                name,
                Array.ConvertAll(values, value => (value - low) / (high - low)),
                cells,
                [(0, Number(low)), (1, Number(high))]
            )
            : throw new AnalysisException(
                $"Column {Source.Quote(name)} has values outside its range, {Number(low)} to {Number(high)}."
            );

    /// <summary>
    /// A column of a hypercube whose range is not known. Each point goes to the middle of its interval, which its rank
    /// gives.
    /// </summary>
    public static Scatter OfRanks(string name, double[] values)
    {
        var places = new double[values.Length];
        int rank = 0;
        foreach (int run in Enumerable.Range(0, values.Length).OrderBy(run => values[run]))
        {
            places[run] = (rank++ + 0.5) / values.Length;
        }

        return new(name, places, 1, [(0, Number(values.Min())), (1, Number(values.Max()))]);
    }

    /// <summary>
    /// The finest s × s grid on which every pair of columns has equally many points in each cell, or 1.
    /// </summary>
    public static int FinestGrid(IReadOnlyList<Scatter> columns)
    {
        int runs = columns[0].Places.Length;
        (Scatter X, Scatter Y)[] pairs = [.. columns.SelectMany((x, i) => columns.Skip(i + 1).Select(y => (x, y)))];
        return Enumerable
            .Range(1, (int)Math.Sqrt(runs))
            .Last(cells => runs % (cells * cells) == 0 && pairs.All(pair => IsEven(pair.X, pair.Y, cells)));

        bool IsEven(Scatter x, Scatter y, int cells) =>
            x.Places.Zip(y.Places, (a, b) => (Cell(a, cells), Cell(b, cells)))
                .GroupBy(cell => cell)
                .All(cell => cell.Count() * cells * cells == runs);

        static int Cell(double place, int cells) => Math.Min((int)(place * cells), cells - 1);
    }

    private static string Number(double value) =>
        value.ToString(Math.Abs(value) is >= 1000 and < 1e6 ? "F0" : "G4", CultureInfo.InvariantCulture);
}
