using MathNet.Numerics.Statistics;
using OaGen.Sampling;

namespace OaGen.Analysis;

/// <summary>
/// The results of a simulation, and the estimates of their distribution. The spread of the replicates gives an interval
/// where it can. Where they are few, or an event is rare, the points count as random ones, which is cautious.
/// </summary>
internal sealed class Outputs
{
    /// <summary>
    /// With fewer events, or fewer replicates, the replicates' spread says too little about a proportion.
    /// </summary>
    private const int FewestEvents = 30,
        FewestReplicates = 5;

    /// <summary>The 97.5th percentile of the normal distribution.</summary>
    private const double Z = 1.959963984540054;

    private readonly Response response;
    private readonly int[][] groups;
    private readonly double[] offsets;
    private readonly double meanOffset;
    private readonly double t;
    private readonly bool repeats;

    /// <param name="response">The results.</param>
    /// <param name="groups">The points of each replicate that have one.</param>
    /// <param name="independent">The number of independent points that they are worth at least.</param>
    public Outputs(Response response, int[][] groups, int independent)
    {
        (this.response, this.groups, Independent) = (response, groups, independent);
        int[] points = [.. groups.SelectMany(group => group).Order()];
        offsets = Array.ConvertAll(points, point => response.Offsets[point]);
        Sorted = Array.ConvertAll(points, point => response.Values[point]);
        Array.Sort(Sorted);
        repeats = 2 * Enumerable.Range(1, Count - 1).Count(place => Sorted[place] == Sorted[place - 1]) >= Count;
        IsIndicator = Sorted.All(value => value is 0 or 1);
        int events = Math.Min(Sorted.Count(value => value > Sorted[0]), Sorted.Count(value => value < Sorted[^1]));
        RareEvents = events < FewestEvents && (IsIndicator || (events > 0 && 4 * events <= Count)) ? events : null;
        meanOffset = offsets.Average();
        double[] means = Means(point => response.Offsets[point]);
        ReplicateMeans = Array.ConvertAll(means, offset => response.Origin + offset);
        t = groups.Length > 1 ? Tails.T(Tails.Alpha, groups.Length - 1) : double.NaN;
        StandardError = groups.Length > 1 ? means.StandardDeviation() / Math.Sqrt(means.Length) : null;

        // The squares about the mean lack its variance, which for well spread points is far below 1/n of theirs.
        Variance = offsets.PopulationVariance() + ((StandardError * StandardError) ?? (offsets.Variance() / Count));
        Kurtosis = Variance > 0 ? offsets.Average(each => Math.Pow((each - meanOffset) / Math.Sqrt(Variance), 4)) : 0;
    }

    public double[] Sorted { get; }

    public int Count => Sorted.Length;

    public int Independent { get; }

    public double Mean => response.Origin + meanOffset;

    public double[] ReplicateMeans { get; }

    public double? StandardError { get; }

    public double Variance { get; }

    public double Kurtosis { get; }

    /// <summary>Whether every result is 0 or 1, so that the mean is a chance.</summary>
    public bool IsIndicator { get; }

    /// <summary>
    /// The points that differ from the lowest result, or from the highest, if those are rare; or null.
    /// </summary>
    public int? RareEvents { get; }

    public (double Low, double High)? MeanInterval(bool isReordered)
    {
        if (IsIndicator && (RareEvents is not null || !(StandardError > 0)))
        {
            return Exceedance(0).Interval;
        }

        if (RareEvents is not null)
        {
            return RareInterval();
        }

        (double low, double high) = IsIndicator ? (0, 1) : (double.NegativeInfinity, double.PositiveInfinity);

        // Correlating a hypercube biases all replicates alike, by up to about half of the deviation of one.
        double width = t + (isReordered ? 0.5 * Math.Sqrt(groups.Length) : 0);
        return width * StandardError is double half ? (Math.Max(low, Mean - half), Math.Min(high, Mean + half)) : null;
    }

    public (double Low, double High)? DeviationInterval()
    {
        if (IsIndicator && Exceedance(0).Interval is (double low, double high))
        {
            double[] ends =
            [
                Deviation(low),
                Deviation(high),
                Deviation(Math.Clamp(0.5, low, high)),
                Math.Sqrt(Variance),
            ];
            return (ends.Min(), ends.Max());
        }

        if (Variance == 0 || Count < 8)
        {
            return null;
        }

        // With a long tail the replicates mostly miss the points that matter, and agree too well.
        double[] moments = Means(point => Math.Pow(response.Offsets[point] - meanOffset, 2) / Variance);
        double ofRandom = Z * Math.Sqrt(Math.Max(Kurtosis - 1, 2.0 / Independent) / (Independent - 3.0)),
            ofReplicates = t * moments.StandardDeviation() / Math.Sqrt(groups.Length),
            half = groups.Length < FewestReplicates ? ofRandom
            : Count / groups.Length < FewestEvents * Kurtosis ? Math.Max(ofRandom, ofReplicates)
            : ofReplicates;

        // The upper end allows for a few more points like the farthest.
        double farthest = offsets.Max(each => (each - meanOffset) * (each - meanOffset)) / Variance / Count;
        return (Math.Sqrt(Variance * Math.Exp(-half)), Math.Sqrt(Variance * Math.Exp(half + (3 * farthest))));

        static double Deviation(double chance) => Math.Sqrt(chance * (1 - chance));
    }

    /// <summary>
    /// Clopper and Pearson's interval, for as many random points as would do as well (Korn and Graubard 1998).
    /// </summary>
    public SimulationEstimate Exceedance(double threshold)
    {
        double chance = (double)Sorted.Count(value => value > threshold) / Count,
            runs = Worth(threshold),
            events = chance * runs;
        return new(
            chance,
            (
                chance == 0 ? 0 : Beta(events, runs - events + 1, isLow: true),
                chance == 1 ? 1 : Beta(events + 1, runs - events, isLow: false)
            )
        );
    }

    /// <summary>
    /// The interval lies between the two results that are surely below and surely above the quantile.
    /// </summary>
    public SimulationEstimate Quantile(double probability)
    {
        // Between results that repeat there may be no possible value.
        int rank = Math.Clamp((int)Math.Ceiling((probability * Count) - 1e-9), 1, Count);
        double value = repeats
                ? Sorted[rank - 1]
                : SortedArrayStatistics.QuantileCustom(Sorted, probability, QuantileDefinition.Hazen),
            runs = Worth(value);
        int below = Ranks(place => Share(place, isLow: false) <= probability),
            notAbove = Ranks(place => Share(place, isLow: true) < probability);
        return new(
            value,
            below > 0 && notAbove < Count
                ? (Math.Min(value, Sorted[below - 1]), Math.Max(value, Sorted[notAbove]))
                : null
        );

        // An end of the interval of the share of all outputs that lie below the result in a place, from 0.
        double Share(int place, bool isLow)
        {
            double ranked = ((place + 0.5) * runs / Count) + 0.5;
            return Beta(ranked, runs + 1 - ranked, isLow);
        }
    }

    /// <summary>The random points that it takes to have one beyond a quantile, surely enough to bound it.</summary>
    public static long PointsToBound(double probability) =>
        (long)
            Math.Min(
                1e18,
                Math.Ceiling(
                    Math.Log(Tails.Alpha / 2) / -new Chance(Math.Min(probability, 1 - probability), 1).ExponentialScore
                )
            );

    private static double Beta(double a, double b, bool isLow) =>
        GammaFamily.Beta(a, b)(isLow ? Chance.OfBelow(Tails.Alpha / 2) : Chance.OfAbove(Tails.Alpha / 2));

    /// <summary>The number of places, from the lowest up, for which something holds.</summary>
    private int Ranks(Func<int, bool> holds)
    {
        (int low, int high) = (0, Count);
        while (low < high)
        {
            int middle = (low + high) / 2;
            (low, high) = holds(middle) ? (middle + 1, high) : (low, middle);
        }

        return low;
    }

    private double[] Means(Func<int, double> of) => Array.ConvertAll(groups, group => group.Average(of));

    /// <summary>
    /// The number of random points that would estimate the chance of passing a threshold as well as these do.
    /// </summary>
    private double Worth(double threshold)
    {
        int events = Sorted.Count(value => value > threshold);
        if (groups.Length < FewestReplicates || Math.Min(events, Count - events) < FewestEvents)
        {
            return Independent;
        }

        // Counts are whole, so replicates can agree exactly and still be off by a part of one point.
        double chance = (double)events / Count,
            rounding = Math.Pow(0.5 * groups.Length / Count, 2),
            variance = Math.Max(rounding, Means(point => response.Values[point] > threshold ? 1 : 0).Variance());
        return Math.Clamp(chance * (1 - chance) / (variance / groups.Length) * (Z * Z / (t * t)), 1, 1e8);
    }

    /// <summary>
    /// For a mean made of a few events of any size. The upper end allows for one more (Fay and Feuer 1997).
    /// </summary>
    private (double, double) RareInterval()
    {
        bool areAbove = Sorted[Count / 2] == Sorted[0];
        double usual = Sorted[Count / 2];
        double[] sizes = [.. Sorted.Where(value => value != usual).Select(value => Math.Abs(value - usual))];
        double least = End(sizes, isLow: true),
            most = End([.. sizes, sizes.Max()], isLow: false);
        return areAbove ? (usual + least, usual + most) : (usual - most, usual - least);

        double End(double[] events, bool isLow)
        {
            double unit = events.Sum(size => size * size) / events.Sum(),
                worth = (double)Independent / Count;
            return unit * Beta(worth * events.Sum() / unit, worth * (Count - sizes.Length + (isLow ? 1 : 0)), isLow);
        }
    }
}
