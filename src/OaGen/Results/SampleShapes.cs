using OaGen.Formats;

namespace OaGen.Studies;

/// <summary>What the spread of a column's numbers says about it. The first replicate stands for all.</summary>
internal sealed class SampleShapes(RawTable table, Column? replicate)
{
    /// <summary>Fewer values that come back are a factor's levels.</summary>
    private const int FewestValues = 8;

    /// <summary>With fewer points, measurements too often look stratified by chance.</summary>
    private const int FewestToJudge = 48,
        FewestToHint = 16;

    /// <summary>So many points show well enough how numbers are written, and what follows from what.</summary>
    private const int PointsCompared = 512;

    /// <summary>
    /// The roughness is about 0.4 for stratified points, 1.1 for independent ones, and 0 for centred ones.
    /// </summary>
    private const double Smooth = 0.6,
        Rough = 0.85,
        Centred = 0.01;

    private readonly Dictionary<Column, double> roughness = [];
    private readonly Rows first = replicate is { Index: int at, Words: [int word, ..] }
        ? [.. table.Rows.Where(row => row[at] == word)]
        : table.Rows;

    public int Points => first.Count;

    private Vocabulary Words => table.Source.Words;

    /// <summary>Whether a column is continuous, and no count or clock.</summary>
    public bool IsDrawn(Column column) => IsContinuous(column) && !IsSerial(column);

    /// <summary>Whether a column holds numbers that hardly repeat, but for what the way of sampling repeats.</summary>
    public bool IsContinuous(Column column)
    {
        int numbers = column.Words.Count(Words.IsNumber);
        bool hardlyRepeats = numbers > Limits.Levels || (numbers > 2 && 3 * numbers > 2 * table.Rows.Count);
        return 2 * numbers > column.Words.Length && (hardlyRepeats || IsCentred(column) || IsCrossSampled(column));
    }

    public bool IsStratified(Column column) => Points >= FewestToJudge && IsSmooth(column);

    /// <summary>Whether sorted values rise as smoothly as a hypercube's, on a plain or a logarithmic scale.</summary>
    public bool IsSmooth(Column column) => Points >= FewestToHint && Roughness(column) < Smooth;

    /// <summary>Rounding makes any column rough, so that one with ties does not count.</summary>
    public bool IsRough(Column column) =>
        Points >= FewestToHint && column.Singles == column.Filled && Roughness(column) > Rough;

    /// <summary>Whether most numbers have more digits than anybody would type.</summary>
    public bool IsUnrounded(Column column) => HasFractions(column, 13);

    /// <summary>Whether the runs rise or fall in every column as they rise in the first.</summary>
    public bool RiseTogether(Column[] columns)
    {
        if (Points < 3 || !columns.All(column => column.Words.All(Words.IsNumber)))
        {
            return false;
        }

        double[] lead = Values(columns[0]).Take(PointsCompared).ToArray();
        return columns.Skip(1).All(column =>
        {
            double[] values = [.. Values(column).Take(lead.Length)];
            Array.Sort([.. lead], values);
            return IsRising(values) || IsRising(Enumerable.Reverse(values));
        });
    }

    /// <summary>
    /// The columns of whose ranks those before them explain 85%, by Gram and Schmidt's process.
    /// </summary>
    public Column[] Explained(Column[] columns)
    {
        int points = Math.Min(Points, PointsCompared);
        List<double[]> basis = [];
        List<Column> explained = [];

        // With few points for each column, any of them would seem explained.
        foreach (Column column in columns.Take(points < FewestToHint ? 0 : points / 4))
        {
            double[] values = [.. Values(column).Take(points)],
                sorted = [.. values.OrderBy(value => value)],
                rest = Array.ConvertAll(values, value => Array.BinarySearch(sorted, value) - ((points - 1) / 2.0));
            double total = Dot(rest, rest);
            foreach (double[] earlier in basis)
            {
                double slope = Dot(rest, earlier) / Dot(earlier, earlier);
                rest = [.. rest.Zip(earlier, (own, other) => own - (slope * other))];
            }

            if (Dot(rest, rest) < 0.15 * total)
            {
                explained.Add(column);
            }
            else
            {
                basis.Add(rest);
            }
        }

        return [.. explained];

        static double Dot(double[] x, double[] y) => x.Zip(y, (a, b) => a * b).Sum();
    }

    private static bool IsRising(IEnumerable<double> values) =>
        values.Zip(values.Skip(1), (low, high) => low <= high).All(rises => rises);

    /// <summary>The root mean square of the log ratio of each double step to the next, the tails apart.</summary>
    private static double Roughness(double[] sorted)
    {
        (int tail, double sum) = (sorted.Length / 10, 0);
        for (int i = tail; i + 4 < sorted.Length - tail; i++)
        {
            double log = Math.Log((sorted[i + 4] - sorted[i + 2]) / (sorted[i + 2] - sorted[i]));
            sum += log * log;
        }

        double size = Math.Sqrt(sum / (sorted.Length - (2 * tail) - 4));
        return double.IsNaN(size) ? double.PositiveInfinity : size;
    }

    private double Roughness(Column column)
    {
        if (!roughness.TryGetValue(column, out double least))
        {
            double[] sorted = [.. Values(column)];
            Array.Sort(sorted);
            roughness[column] = least = Math.Min(Roughness(sorted), Roughness(Array.ConvertAll(sorted, Math.Log)));
        }

        return least;
    }

    /// <summary>Whether the column holds whole numbers or only rises, as serial numbers and times do.</summary>
    private bool IsSerial(Column column) =>
        column.Words.All(word => Words.Value(word) % 1 == 0) || (Points >= FewestValues && IsRising(Values(column)));

    /// <summary>The centres of a hypercube's cells come back in each replicate.</summary>
    private bool IsCentred(Column column) =>
        Points >= FewestValues
        && column.Words.Length == Points
        && column.Words.Any(word => Words.Whole(word) is null)
        && (IsUnrounded(column) || Roughness(column) < Centred);

    /// <summary>
    /// For Sobol' indices every value of two samples is used several times. Two such columns have more pairs of values
    /// than there are runs, which no design for factors has.
    /// </summary>
    private bool IsCrossSampled(Column column)
    {
        return Recurs(column) && table.Columns.Any(other => other != column && Recurs(other));

        bool Recurs(Column each) =>
            each.Words.Length >= FewestValues
            && (long)each.Words.Length * each.Words.Length > table.Rows.Count
            && (each.Singles == 0 || each.Counts.Count(count => count > 2) >= 0.4 * each.Words.Length)
            && HasFractions(each, 6);
    }

    private bool HasFractions(Column column, int length)
    {
        int[] some = [.. column.Words.Take(PointsCompared)];
        return 2 * some.Count(word => Words.Whole(word) is null && Words.Text(word).Length >= length) > some.Length;
    }

    private IEnumerable<double> Values(Column column) => first.Down(column.Index).Select(Words.Value);
}
