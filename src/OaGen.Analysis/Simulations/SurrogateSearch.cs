using MathNet.Numerics.Statistics;
using OaGen.Algebra;

namespace OaGen.Analysis;

/// <summary>
/// Fits a sparse polynomial, and finds its size and its worth by cross-validation. Each fold chooses its own terms:
/// leaving points out only after the choice would flatter a fit that was picked from thousands of candidates.
/// </summary>
internal sealed class SurrogateSearch
{
    public const int FewestPoints = 16;

    /// <summary>A larger sample is fitted on this many of its points, and on fewer if it has many inputs.</summary>
    private const int MostPoints = 8192,
        MostNumbers = 1 << 21;

    /// <summary>Points times the square of the terms, which is the work of one fit.</summary>
    private const double FitBudget = 4e8;

    private const int MostTerms = 400;

    private const int FoldCount = 10;

    /// <summary>The terms with which the scales of the inputs and of the response are compared.</summary>
    private const int TrialTerms = 60;

    /// <summary>More terms must lower the error by this share to be worth having.</summary>
    private const double LeastGain = 0.005;

    /// <summary>A smaller unexplained share is exact for any use.</summary>
    private const double Exact = 1e-10;

    /// <summary>With a larger one, the folds' fits are averaged in.</summary>
    private const double Unsteady = 0.01;

    /// <summary>
    /// A positive response that is more skewed, and less well explained, is also fitted by its logarithm.
    /// </summary>
    private const double Skewed = 0.7,
        WellExplained = 0.999;

    /// <summary>The points at which a fitted logarithm is turned back into a polynomial.</summary>
    private const int ExpansionPoints = 4096;

    private readonly SampledInput[] inputs;
    private readonly double[][] values;
    private readonly int[] used;
    private readonly int[] folds;
    private readonly int foldsTried;

    /// <param name="inputs">The inputs, at the points that have a result.</param>
    /// <param name="replicates">The number of replicates among them.</param>
    private SurrogateSearch(SampledInput[] inputs, int replicates)
    {
        this.inputs = inputs;
        used = Subset(inputs[0].Values.Length, Math.Clamp(MostNumbers / inputs.Length, MostPoints / 4, MostPoints));
        values = Array.ConvertAll(inputs, input => input.Take(used).Values);

        // About a thousand held-out points judge a fit well enough.
        (folds, foldsTried) = (Folds(replicates), Math.Clamp(FoldCount * 1024 / used.Length, 1, FoldCount));
    }

    public static Surrogate Fit(SampledInput[] inputs, Response response, int replicates)
    {
        var search = new SurrogateSearch(inputs, replicates);
        Surrogate plain = search.Fit(response, isLogarithmic: false);
        if (plain.Q2 > WellExplained || response.Values.Min() <= 0 || !(response.Offsets.Skewness() > Skewed))
        {
            return plain;
        }

        // A product of effects is a sum in its logarithm. That takes a second fit to share out, so it must clearly win.
        Surrogate product = search.Fit(response, isLogarithmic: true, TrialTerms);
        product = product.Q2 > plain.Q2 ? search.Fit(response, isLogarithmic: true) : product;
        return 2 * (1 - product.Q2) < 1 - plain.Q2 ? product : plain;
    }

    /// <summary>
    /// A polynomial for the response itself, fitted to a surrogate at many points with independent inputs.
    /// </summary>
    public static Surrogate Expand(Surrogate surrogate, SampledInput[] inputs)
    {
        var cube = LatinHypercube.Create(ExpansionPoints, inputs.Length);
        SampledInput[] drawn = [.. inputs.Select((input, at) => input with { Values = Draw(input, cube.Column(at)) })];
        double[] results =
        [
            .. Enumerable
                .Range(0, cube.Runs)
                .Select(point => surrogate.At(Array.ConvertAll(drawn, input => input.Values[point]))),
        ];
        return new SurrogateSearch(drawn, 1).Fit(Response.Of("", results), isLogarithmic: false);

        static double[] Draw(SampledInput input, double[] shares)
        {
            double[] sorted = [.. input.Values.Order()];
            return Array.ConvertAll(shares, share => sorted[(int)(share * sorted.Length)]);
        }
    }

    /// <summary>
    /// At most so many points, drawn without regard to their order, which a lattice's would be in step with.
    /// </summary>
    public static int[] Subset(int points, int most) =>
        [
            .. Enumerable
                .Range(0, points)
                .OrderBy(point => points <= most ? 0 : SplitMix64.Mix((ulong)point))
                .Take(most)
                .Order(),
        ];

    private static int Batch(int terms) => Math.Max(1, terms / 5);

    private Surrogate Fit(Response response, bool isLogarithmic, int mostTerms = MostTerms)
    {
        double[] y = Array.ConvertAll(used, point =>
            isLogarithmic ? Math.Log(response.Values[point]) : response.Offsets[point]
        );
        double mean = y.Average();
        y = Array.ConvertAll(y, each => each - mean);
        InputScale[] scales =
        [
            InputScale.Plain,
            .. values
                .Where((_, input) => inputs[input].Labels is null)
                .SelectMany(InputBasis.ScalesOf)
                .Distinct()
                .Order(),
        ];
        int most = (int)Math.Min(Math.Min(mostTerms, 0.6 * y.Length), Math.Sqrt(FitBudget / y.Length));
        TermColumns table =
            scales.Length == 1
                ? Table(scales[0])
                : scales.Select(Table).MinBy(each => Validate(each, y, Math.Min(most, TrialTerms)).Unexplained)!;
        (int terms, _, (int Point, double Error)[] heldOut, (SurrogateTerm, double)[][] others) = Validate(
            table,
            y,
            most
        );
        var fit = new SparseFit(table, y, _ => false);
        for (int size = 1; size < terms && Share(fit.Residuals, y) > Exact * Exact; size += Batch(size))
        {
            fit.Grow(Batch(size));
        }

        // The worth of either kind of fit is judged in the response's own units.
        double[] errors = Array.ConvertAll(heldOut, each =>
            isLogarithmic ? response.Values[used[each.Point]] * (1 - Math.Exp(-each.Error)) : each.Error
        );
        double middle = response.Offsets.Average(),
            unexplained = Share(errors, heldOut.Select(each => response.Offsets[used[each.Point]] - middle));
        return new Surrogate(
            inputs,
            table.Bases,
            Average([fit.Polynomial, .. unexplained > Unsteady ? others : []]),
            isLogarithmic ? mean : response.Origin + mean
        )
        {
            IsLogarithmic = isLogarithmic,
            Q2 = unexplained < 1 ? 1 - unexplained : 0,
            HeldOutMargin = heldOut.Select(each => Math.Abs(each.Error)).Quantile(1 - Tails.Alpha),
        };
    }

    /// <summary>Which terms a rough fit takes is partly luck, and the average of several has less of that.</summary>
    private static (SurrogateTerm, double)[] Average((SurrogateTerm Term, double Coefficient)[][] fits) =>
        [
            .. fits.SelectMany(fit => fit)
                .GroupBy(each => each.Term.Key)
                .Select(same => (same.First().Term, same.Sum(each => each.Coefficient) / fits.Length)),
        ];

    private static double Share(IEnumerable<double> errors, IEnumerable<double> results) =>
        errors.Sum(error => error * error) / results.Sum(result => result * result);

    /// <summary>
    /// The functions are made orthogonal on all points, so that a large sample's indices are the more exact.
    /// </summary>
    private TermColumns Table(InputScale scale)
    {
        int degree = inputs.Length > 100 ? 6 : (int)Math.Clamp(0.9 * Math.Sqrt(used.Length), 4, 32);
        return new(
            [.. inputs.Select(input => new InputBasis(input.Values, input.Labels is not null, scale, degree))],
            values
        );
    }

    /// <summary>
    /// Grows all folds' fits in step, until more terms have long stopped helping on the held-out points.
    /// </summary>
    private Validation Validate(TermColumns table, double[] y, int most)
    {
        int[] tried = [.. folds.Distinct().Order().Take(foldsTried)],
            points = [.. Enumerable.Range(0, y.Length).Where(point => tried.Contains(folds[point]))];
        Dictionary<int, SparseFit> fits = tried.ToDictionary(
            fold => fold,
            fold => new SparseFit(table, y, point => folds[point] == fold)
        );
        double[] results = Array.ConvertAll(points, point => y[point]);
        Validation best = Judge(1);
        for (int size = 1; size < Math.Min(most, (1.5 * best.Size) + 12) && best.Unexplained > Exact;)
        {
            int more = Batch(size);
            Array.ForEach(tried, fold => fits[fold].Grow(more));
            size += more;
            Validation grown = Judge(size);
            best = grown.Unexplained < (1 - LeastGain) * best.Unexplained ? grown : best;
        }

        return best;

        Validation Judge(int size)
        {
            double[] errors = Array.ConvertAll(points, point => fits[folds[point]].Residuals[point]);
            return new(
                size,
                Share(errors, results),
                [.. points.Zip(errors)],
                Array.ConvertAll(tried, fold => fits[fold].Polynomial)
            );
        }
    }

    /// <summary>
    /// Points that would give each other away share a fold: copies, the mirror images in a folded lattice, and the runs
    /// of a block of a coupled design. All of those have equal, opposite or neighbouring ranks in any continuous input.
    /// </summary>
    private int[] Folds(int replicates)
    {
        int[] distinct = Array.ConvertAll(values, column => column.Distinct().Count());
        if (distinct.Max() < FewestPoints)
        {
            // No input is continuous, so only copies are kept together.
            return
            [
                .. used.Select(
                    (_, point) => (int)(values.Aggregate(0UL, (key, column) => Mixed(key, column[point])) % FoldCount)
                ),
            ];
        }

        double[] lead = values[Array.IndexOf(distinct, distinct.Max())],
            sorted = [.. lead.Distinct().Order()];
        long block = distinct.Where(levels => levels <= 12).Aggregate(1L, (all, levels) => Integers.Lcm(all, levels));
        int slab = (int)
            Math.Clamp(
                block == 1 ? 1 : Integers.Times(block, replicates),
                1,
                Math.Max(1, sorted.Length / (4 * FoldCount))
            );
        return Array.ConvertAll(lead, Fold);

        // The first folds, which may be the only ones tried, should not hold the two ends.
        int Fold(double value)
        {
            int rank = Array.BinarySearch(sorted, value);
            return ((Math.Min(rank, sorted.Length - 1 - rank) / slab) + (FoldCount / 2)) % FoldCount;
        }

        static ulong Mixed(ulong key, double value) => SplitMix64.Mix(key + BitConverter.DoubleToUInt64Bits(value) + 1);
    }

    /// <summary>The size at which the folds did best, with their errors and their polynomials at that size.</summary>
    private sealed record Validation(
        int Size,
        double Unexplained,
        (int Point, double Error)[] HeldOut,
        (SurrogateTerm Term, double Coefficient)[][] Fits
    );
}
