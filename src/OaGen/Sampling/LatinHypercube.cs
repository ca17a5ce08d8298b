using OaGen.Sampling;

namespace OaGen;

/// <summary>
/// n points, one in each of the n intervals of every factor. <see cref="Create"/> searches for the best points for an
/// average. The constructor bases them on an array (Tang 1993; Owen 1992): they are then stratified on the grid of
/// levels in any <see cref="OrthogonalArray.Strength"/> factors. Each slice of a sliced array is a Latin hypercube too.
/// Slices, and the first runs of a nested array, are stratified on the grid of collapsed levels in every pair.
/// </summary>
/// <remarks>
/// The same arguments give the same bits on every machine and in every release. An instance is immutable and safe to
/// share between threads. With an array, each call works through all of it once, so ask for many runs at a time.
/// </remarks>
public sealed class LatinHypercube
{
    private readonly long seed;
    private readonly bool centered;
    private readonly Scale[] scales;

    /// <summary>Describes a hypercube. No point is computed until it is asked for.</summary>
    /// <param name="array">The array whose stratification the points keep.</param>
    /// <param name="seed">Picks the hypercube. Different seeds give independent ones.</param>
    /// <param name="centered">
    /// Puts each point at the middle of its interval, instead of at a random place in it.
    /// </param>
    /// <param name="ranges">
    /// The range of each factor, from Low up to but not including High. The default is [0, 1).
    /// </param>
    /// <exception cref="ArgumentException">
    /// There is not one range for each factor, or a range is empty, not finite, or too narrow for n intervals.
    /// </exception>
    public LatinHypercube(
        OrthogonalArray array,
        long seed = 0,
        bool centered = false,
        IReadOnlyList<(double Low, double High)>? ranges = null
    )
        : this(new ArrayLayout(array ?? throw new ArgumentNullException(nameof(array))), seed, centered, ranges) { }

    internal LatinHypercube(Layout layout, long seed, bool centered, IReadOnlyList<(double Low, double High)>? ranges)
        : this(layout, seed, Scale.OfRanges(ranges, layout.Runs, layout.Factors), centered) { }

    private LatinHypercube(Layout layout, long seed, Scale[] scales, bool centered) =>
        (Layout, this.seed, this.scales, this.centered) = (layout, seed, scales, centered || layout is TableLayout);

    /// <summary>
    /// The array that the points are based on. For points from <see cref="Create"/>, it is that of the first of the
    /// <see cref="Grids"/>. The seed decides which cell of an axis each level stands for.
    /// </summary>
    /// <exception cref="InvalidOperationException">The points were not given an array, and have no grid.</exception>
    public OrthogonalArray Array =>
        Layout.Array ?? throw new InvalidOperationException("These points are an orthogonal array on no grid.");

    /// <summary>The number of points.</summary>
    public int Runs => Layout.Runs;

    /// <summary>The number of coordinates of each point.</summary>
    public int Factors => Layout.Factors;

    /// <summary>The number of slices, or 0 if neither the points nor their array are sliced.</summary>
    public int Slices => Layout.Slices;

    /// <summary>
    /// The grids on which the points are an orthogonal array for every seed, finest first: with each axis cut into
    /// Levels cells, any Strength factors have equally many points in each. The verifier proves them on first use.
    /// It is empty for an array of mixed levels, where <see cref="Array"/> gives each factor's own.
    /// </summary>
    public IReadOnlyList<(int Levels, int Strength)> Grids => Layout.Grids(Effort.Runtime(CancellationToken.None));

    /// <summary>
    /// 4 if each quarter and each half of the runs is a Latin hypercube too, 2 if each half is, else 1. For
    /// <see cref="CreateSliced"/> it is the number of slices.
    /// </summary>
    public int Stages => Layout.Stages;

    internal Layout Layout { get; }

    /// <summary>
    /// Searches for the n points that estimate an average best. The search does not depend on the seed.
    /// </summary>
    /// <param name="n">The number of points, from 2 to 2^20.</param>
    /// <param name="m">The number of factors, from 1 to 1,000.</param>
    /// <param name="seed">Scrambles the points. Different seeds give independent estimates.</param>
    /// <param name="centered">Puts each point at the middle of its interval, which biases an average.</param>
    /// <param name="ranges">The range of each factor. The default is [0, 1).</param>
    /// <param name="cancellationToken">Cancels the search.</param>
    /// <exception cref="OrthogonalArrayException">n or m is out of range.</exception>
    /// <exception cref="ArgumentException">There is not one usable range for each factor.</exception>
    public static LatinHypercube Create(
        int n,
        int m,
        long seed = 0,
        bool centered = false,
        IReadOnlyList<(double Low, double High)>? ranges = null,
        CancellationToken cancellationToken = default
    ) => Searched(new PointKind { Centered = centered }, n, m, seed, ranges, cancellationToken);

    /// <summary>
    /// The first n points of a sequence, which a larger n only adds to. They are a Latin hypercube where n is a power
    /// of two, and well spread for any other.
    /// </summary>
    /// <inheritdoc cref="Create"/>
    public static LatinHypercube CreateExtensible(
        int n,
        int m,
        long seed = 0,
        CancellationToken cancellationToken = default
    ) => Searched(new PointKind { Extensible = true }, n, m, seed, null, cancellationToken);

    /// <summary>
    /// Searches for points in equal slices that are each a Latin hypercube too: one for each worker, or the first for
    /// the costlier of two models.
    /// </summary>
    /// <param name="n">The number of points, from 4 to 2^20.</param>
    /// <param name="m">The number of factors, from 1 to 1,000.</param>
    /// <param name="slices">Any divisor of n but 1 and n.</param>
    /// <param name="seed">Scrambles the points. Different seeds give independent estimates.</param>
    /// <param name="cancellationToken">Cancels the search.</param>
    /// <exception cref="OrthogonalArrayException">n, m or the slices are out of range.</exception>
    public static LatinHypercube CreateSliced(
        int n,
        int m,
        int slices,
        long seed = 0,
        CancellationToken cancellationToken = default
    ) =>
        slices == 0
            ? throw Refusal.Invalid(Argument.Slices, "There must be at least 2 slices.")
            : Searched(new PointKind { Slices = slices }, n, m, seed, null, cancellationToken);

    /// <summary>The points of another seed, with no new search.</summary>
    public LatinHypercube WithSeed(long seed) => new(Layout, seed, scales, centered);

    /// <summary>
    /// One of this seed's independent scrambles, counted from 0; replicate 0 is this hypercube. The spread of their
    /// estimates gives an error bar.
    /// </summary>
    /// <exception cref="InvalidOperationException">The points were optimized, which leaves nothing random.</exception>
    public LatinHypercube Replicate(int replicate) =>
        replicate switch
        {
            < 0 => throw new ArgumentOutOfRangeException(nameof(replicate), "Replicates are counted from 0."),
            0 => this,
            _ when Layout is TableLayout => throw new InvalidOperationException(
                "Points that were searched for a criterion are not random, so they have no independent replicates."
            ),
            _ => WithSeed((long)Streams.Of(seed, SeedUse.Replicates, replicate).Next()),
        };

    /// <summary>The same points with a distribution for each factor, in place of its range.</summary>
    /// <exception cref="ArgumentException">There is not one for each factor, or a range is too narrow.</exception>
    public LatinHypercube WithInputs(params InputDistribution[] inputs)
    {
        var scaled = new LatinHypercube(Layout, seed, Scale.OfInputs(inputs, Layout.Cells, Factors), centered);

        // Ties in the new inputs change what gives the same rank correlations.
        return Layout is CorrelatedLayout correlated ? scaled.WithCorrelations([.. correlated.Copula.Pairs]) : scaled;
    }

    /// <summary>
    /// Points whose factors have these rank correlations (Spearman's), and none between other pairs. Each factor keeps
    /// its distribution and its intervals, but the stages and grids are lost.
    /// </summary>
    /// <param name="pairs">Two factors, counted from 0, and a correlation from −1 to 1.</param>
    /// <exception cref="OrthogonalArrayException">
    /// The correlations cannot hold together, or the points have an array, slices or a criterion to keep.
    /// </exception>
    public LatinHypercube WithCorrelations(params (int First, int Second, double Correlation)[] pairs) =>
        WithCorrelations([.. Guard.NotNull(pairs)], factor => Invariant($"factor {factor}"));

    /// <summary>
    /// Searches for centred points that fill space well, for fitting a surrogate model. They keep the strata, slices
    /// and nest of an array that was given. Otherwise they have no grids or stages, and all seeds share one search:
    /// a seed only mirrors the points and reorders their factors and runs.
    /// </summary>
    /// <param name="criterion">The measure, which is taken in the unit cube.</param>
    /// <param name="progress">Hears the finished share, from 0 to 1.</param>
    /// <param name="cancellationToken">Cancels the search.</param>
    /// <exception cref="OrthogonalArrayException">There are over 4,096 points, or 2^18 coordinates.</exception>
    public LatinHypercube Optimize(
        HypercubeCriterion criterion,
        IProgress<double>? progress = null,
        CancellationToken cancellationToken = default
    ) => Optimize(criterion, new Effort(Limits.Runtime, cancellationToken, progress is null ? null : progress.Report));

    /// <summary>All points, run by run, in a new array.</summary>
    public double[] ToArray(CancellationToken cancellationToken = default)
    {
        var points = new double[Runs * Factors];
        Fill(points, cancellationToken);
        return points;
    }

    /// <summary>Writes all points, run by run.</summary>
    /// <param name="points">Exactly <see cref="Runs"/> × <see cref="Factors"/> numbers.</param>
    /// <param name="cancellationToken">Cancels the work.</param>
    public void Fill(Span<double> points, CancellationToken cancellationToken = default) =>
        FillRuns(0, Runs, points, cancellationToken);

    /// <summary>Writes the points of one slice, exactly as they are in the whole design.</summary>
    /// <param name="slice">The slice, counted from 0.</param>
    /// <param name="points">Exactly <see cref="Runs"/> / <see cref="Slices"/> × <see cref="Factors"/> numbers.</param>
    /// <param name="cancellationToken">Cancels the work.</param>
    /// <exception cref="InvalidOperationException">There are no slices.</exception>
    public void FillSlice(int slice, Span<double> points, CancellationToken cancellationToken = default)
    {
        int runs = Slices > 0 ? Runs / Slices : throw new InvalidOperationException("The points have no slices.");
        if ((uint)slice >= (uint)Slices)
        {
            throw new ArgumentOutOfRangeException(nameof(slice));
        }

        FillRuns(slice * runs, runs, points, cancellationToken);
    }

    /// <summary>Writes consecutive points, exactly as they are in the whole design.</summary>
    /// <param name="firstRun">The first run, counted from 0.</param>
    /// <param name="runs">The number of runs.</param>
    /// <param name="points">Exactly <paramref name="runs"/> × <see cref="Factors"/> numbers.</param>
    /// <param name="cancellationToken">Cancels the work.</param>
    public void FillRuns(int firstRun, int runs, Span<double> points, CancellationToken cancellationToken = default)
    {
        if (firstRun < 0 || runs < 0 || runs > Runs - firstRun)
        {
            throw new ArgumentOutOfRangeException(
                firstRun < 0 || firstRun > Runs ? nameof(firstRun) : nameof(runs),
                Invariant($"The design has runs 0 to {Runs - 1}, ")
                    + Invariant($"so it has no {Wording.Count(runs, "run")} that start at {firstRun}.")
            );
        }

        if (points.Length != runs * Factors)
        {
            throw new ArgumentException(
                $"{Wording.Count(runs, "run")} of {Wording.Count(Factors, "factor")} "
                    + Invariant($"need a span of {runs * Factors} numbers, not {points.Length}."),
                nameof(points)
            );
        }

        var batch = new Batch(seed, firstRun, runs, Factors);
        for (int factor = 0; factor < Factors && runs > 0; factor++)
        {
            cancellationToken.ThrowIfCancellationRequested();
            FillColumn(factor, ref batch, points.Slice(factor));
        }
    }

    internal LatinHypercube Optimize(HypercubeCriterion criterion, Effort effort) =>
        criterion switch
        {
            HypercubeCriterion.None => this,
            < HypercubeCriterion.None or > HypercubeCriterion.Discrepancy => throw new ArgumentOutOfRangeException(
                nameof(criterion)
            ),
            _ when Layout is SequenceLayout or CorrelatedLayout => throw Refusal.Invalid(
                Argument.Criterion,
                "A search for a criterion would undo a sequence or correlations. Keep one."
            ),
            _ => new LatinHypercube(
                CriterionSearch.Run(Layout, Layout.Given is null ? 0 : seed, criterion, effort),
                seed,
                scales,
                centered: true
            ),
        };

    internal LatinHypercube WithCorrelations(
        (int First, int Second, double Correlation)[] pairs,
        Func<int, string> name
    )
    {
        Layout independent = (Layout as CorrelatedLayout)?.Independent ?? Layout;
        Refusal.Require(
            pairs.Length == 0 || independent is not (ArrayLayout or TableLayout or { Slices: > 0 }),
            Argument.Correlate,
            "Correlations would undo the strata of an array, slices or a criterion. Keep one."
        );
        Refusal.Require(
            pairs.All(pair => (uint)pair.First < Factors && (uint)pair.Second < Factors),
            Argument.Correlate,
            $"A correlation names a factor outside 0 to {Factors - 1}."
        );
        Layout layout =
            pairs.Length == 0
                ? independent
                : new CorrelatedLayout(independent, new Copula(pairs, [.. scales.Select(scale => scale.Shape)], name));
        return new(layout, seed, scales, centered);
    }

    internal Scale ScaleOf(int factor) => scales[factor];

    /// <summary>One coordinate of every point.</summary>
    internal double[] Column(int factor)
    {
        var values = new double[Runs];
        var batch = new Batch(seed, 0, Runs, 1);
        FillColumn(factor, ref batch, values);
        return values;
    }

    private static LatinHypercube Searched(
        PointKind kind,
        int n,
        int m,
        long seed,
        IReadOnlyList<(double Low, double High)>? ranges,
        CancellationToken token
    )
    {
        var effort = Effort.Runtime(token);
        SearchedLayout.RequireSize(n, m, effort);
        Scale[] scales = Scale.OfRanges(ranges, n, m);
        return new LatinHypercube(kind.Search(n, new int[m], effort), seed, scales, kind.Centered);
    }

    private void FillColumn(int factor, ref Batch batch, Span<double> points)
    {
        (double low, double high, InputDistribution? shape) = scales[factor];
        Layout.Place(factor, new Axis(low, high, Layout.Cells, centered), ref batch, points);
        for (int i = 0; shape is not null && i < batch.Runs; i++)
        {
            points[i * batch.Stride] = shape.Quantile(points[i * batch.Stride]);
        }
    }
}
