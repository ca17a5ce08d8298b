using OaGen.Formats;

namespace OaGen.Studies;

/// <summary>Tells the inputs of a simulation from an experiment's factors, and from its other responses.</summary>
internal sealed class SampleShape(RawTable table, Column? replicate)
{
    /// <summary>Fewer values that come back in each replicate are a factor's levels.</summary>
    private const int FewestCentres = 8;

    /// <summary>With fewer points, measurements too often look stratified by chance.</summary>
    private const int FewestToJudge = 64;

    /// <summary>
    /// The roughness is about 0.4 for stratified points, 1.1 for independent ones, and 0 for centred ones.
    /// </summary>
    private const double Stratified = 0.6,
        Centred = 0.01;

    private readonly Rows first = replicate is { Index: int at, Words: [int word, ..] }
        ? [.. table.Rows.Where(row => row[at] == word)]
        : table.Rows;

    private Vocabulary Words => table.Source.Words;

    /// <summary>Whether these columns, none of them a response or bookkeeping, hold sampled points.</summary>
    public bool IsSample(Column[] columns)
    {
        Column[] continuous = Array.FindAll(columns, IsDrawn);
        if (continuous is not [Column lead, ..])
        {
            return false;
        }

        // An experiment's other responses stand after all of its factors.
        Column[] before = [.. columns.TakeWhile(column => column != lead)];
        return IsStratified(lead)
            || (before.Length == 0 && (2 * continuous.Length > columns.Length || IsUnrounded(lead)))
            || (replicate?.Index == 0 && IsUnrounded(lead) && !new ColumnShapes(table).IsDesign(before));
    }

    /// <summary>Whether a column is continuous, and no count or clock.</summary>
    public bool IsDrawn(Column column) => IsContinuous(column) && !IsSerial(column);

    /// <summary>Whether a column holds numbers that hardly repeat, other than centred ones in each replicate.</summary>
    public bool IsContinuous(Column column)
    {
        int numbers = column.Words.Count(Words.IsNumber);
        return 2 * numbers > column.Words.Length
            && (numbers > Limits.Levels || (numbers > 2 && 3 * numbers > 2 * table.Rows.Count) || IsCentred(column));
    }

    /// <summary>Whether sorted values rise as smoothly as a hypercube's, on a plain or a logarithmic scale.</summary>
    public bool IsStratified(Column column) =>
        first.Count >= FewestToJudge
        && Sorted(column) is var values
        && (Roughness(values) < Stratified || Roughness(Array.ConvertAll(values, Math.Log)) < Stratified);

    /// <summary>The root mean square of the log ratio of each double step to the next, the tails apart.</summary>
    private static double Roughness(double[] sorted)
    {
        int tail = sorted.Length / 10;
        double[] marks = [.. sorted.Skip(tail).Take(sorted.Length - (2 * tail)).Where((_, i) => i % 2 == 0)],
            logs = [.. marks.Zip(marks.Skip(1), (low, high) => Math.Log(high - low))];
        return Math.Sqrt(logs.Zip(logs.Skip(1), (a, b) => (a - b) * (a - b)).Average());
    }

    /// <summary>Whether the column holds whole numbers or only rises, as serial numbers and times do.</summary>
    private bool IsSerial(Column column) =>
        column.Words.All(word => Words.Value(word) % 1 == 0)
        || (first.Count >= FewestCentres && Sorted(column).SequenceEqual(first.Down(column.Index).Select(Words.Value)));

    private bool IsCentred(Column column) =>
        first.Count >= FewestCentres
        && column.Words.Length == first.Count
        && column.Words.Any(word => Words.Whole(word) is null)
        && (IsUnrounded(column) || Roughness(Sorted(column)) < Centred);

    private double[] Sorted(Column column) => [.. first.Down(column.Index).Select(Words.Value).OrderBy(each => each)];

    /// <summary>Whether most numbers have more digits than anybody would type.</summary>
    private bool IsUnrounded(Column column) =>
        2 * column.Words.Count(word => Words.Whole(word) is null && Words.Text(word).Length > 12) > column.Words.Length;
}
