using MathNet.Numerics.LinearAlgebra;
using MathNet.Numerics.LinearAlgebra.Factorization;

namespace OaGen.Analysis;

/// <summary>
/// The fit of runs that share the noise of their whole plot, with both variances by REML and Satterthwaite's degrees
/// of freedom. In a balanced study that gives the classical tests.
/// </summary>
/// <remarks>
/// The runs split into independent strata: the differences within plots, of variance σ², and the totals of the plots
/// of each size m, of variance σ²(1 + mλ). All sums are made once for each stratum.
/// </remarks>
internal sealed class SplitPlotFit : Fit
{
    private readonly Fit plain;
    private readonly Stratum[] strata;

    // The derivatives of the coefficients' covariance by the two variances, and the covariance of those, or null
    // where one of the errors is missing and the fit stays that of least squares.
    private readonly (Matrix<double>[] Slopes, Matrix<double> Spread)? doubt;
    private readonly double variance,
        ratio;

    public SplitPlotFit(NormalEquations equations, Response response, FactorColumn plots)
        : base(equations, response)
    {
        plain = new Fit(equations, response);
        strata = Strata(plots);
        Within = ErrorWithin(strata[0]);
        Between = new(
            Error.DegreesOfFreedom - Within.DegreesOfFreedom,
            Math.Max(0, Error.SumOfSquares - Within.SumOfSquares)
        );
        if (Between.DegreesOfFreedom == 0 || !HasNoiseWithin)
        {
            return;
        }

        ratio = BestRatio();
        (Cholesky<double> products, Vector<double> shift, double left) = Solve(ratio);
        (Coefficients, Covariance, variance) = (Coefficients + shift, Inverse(products), left / Error.DegreesOfFreedom);
        double[] residuals = equations.Residuals(response.Offsets, Coefficients),
            sums = Sums(plots, run => residuals[run]),
            sizes = Sums(plots, _ => 1);
        Scores = Residuals = [
            .. plots.Levels.Select((plot, run) => residuals[run] - (ratio * sums[plot] / (1 + (ratio * sizes[plot])))),
        ];
        doubt = Doubt();
    }

    /// <summary>What the model leaves of the differences within whole plots.</summary>
    public ErrorTerm Within { get; }

    /// <summary>The rest of the error.</summary>
    public ErrorTerm Between { get; }

    /// <summary>The variance of a whole plot and of a run within it, if the runs show both.</summary>
    public (double Plot, double Run)? Variances => doubt is null ? null : (ratio * variance, variance);

    private bool HasNoiseWithin => Within.DegreesOfFreedom > 0 && Within.SumOfSquares > 1e-10 * Error.SumOfSquares;

    public override bool CanTest(ModelTerm term) =>
        term.VariesOnlyByPlot ? Between.DegreesOfFreedom > 0 : HasNoiseWithin;

    public override Test Test(params ModelTerm[] tested)
    {
        if (doubt is null)
        {
            return base.Test(tested);
        }

        Matrix<double> contrasts = Contrasts(tested);
        Vector<double> parts = contrasts * Coefficients;
        double[] degrees = [.. contrasts.EnumerateRows().Select(row => Degrees(row, isNewRun: false))];

        // Fai and Cornelius match the mean of F, which needs over two degrees in every part.
        double mean = degrees.Average(each => each / (each - 2)),
            joint = degrees.Min() > 2.001 ? 2 * mean / (mean - 1) : degrees.Min();
        double f = parts * parts / parts.Count / variance;
        return Against(plain.Test(tested).SumOfSquares, f, parts.Count, Math.Round(joint, 4));
    }

    public override Estimate Estimate(Vector<double> row, bool isNewRun = false) =>
        doubt is null
            ? base.Estimate(row, isNewRun)
            : new(row * Coefficients, VarianceOf(row, isNewRun), Degrees(row, isNewRun));

    public override LackOfFit? Misfit(FactorColumn groups) => Misfit(groups, Within);

    private static ErrorTerm ErrorWithin(Stratum within)
    {
        Evd<double> parts = within.Products.Evd(Symmetricity.Symmetric);
        Vector<double> crossed = parts.EigenVectors.TransposeThisAndMultiply(within.Crossed);
        int[] used =
        [
            .. Enumerable.Range(0, crossed.Count).Where(i => parts.EigenValues[i].Real > 1e-9 * within.Count),
        ];
        double left = within.Squares - used.Sum(i => crossed[i] * crossed[i] / parts.EigenValues[i].Real);
        return new(within.Count - used.Length, within.Count > used.Length ? Math.Max(0, left) : 0);
    }

    /// <summary>The strata of the least-squares residuals, with that within plots first.</summary>
    private Stratum[] Strata(FactorColumn plots)
    {
        double[] sizes = Sums(plots, _ => 1),
            totals = Sums(plots, run => Residuals[run]);
        var columns = new double[sizes.Length][];
        for (int plot = 0; plot < sizes.Length; plot++)
        {
            columns[plot] = new double[Equations.Size];
            columns[plot][0] = sizes[plot];
        }

        foreach (ModelTerm term in Terms)
        {
            for (int run = 0, start = Equations.Start(term); run < plots.Levels.Length; run++)
            {
                foreach ((int column, double value) in term.Codes[term.Cells[run]])
                {
                    columns[plots.Levels[run]][start + column] += value;
                }
            }
        }

        Stratum within = new(
            0,
            Residuals.Length - sizes.Length,
            Equations.Products,
            Vector<double>.Build.Dense(Equations.Size),
            Error.SumOfSquares
        );
        List<Stratum> between = [];
        foreach (IGrouping<double, int> alike in Enumerable.Range(0, sizes.Length).GroupBy(plot => sizes[plot]))
        {
            Matrix<double> x = Matrix<double>.Build.DenseOfRowArrays(alike.Select(plot => columns[plot]));
            Vector<double> y = Vector<double>.Build.DenseOfEnumerable(alike.Select(plot => totals[plot]));
            double size = alike.Key;
            Stratum own = new(
                size,
                y.Count,
                x.TransposeThisAndMultiply(x) / size,
                x.TransposeThisAndMultiply(y) / size,
                y * y / size
            );
            between.Add(own);
            within = within with
            {
                Products = within.Products - own.Products,
                Crossed = within.Crossed - own.Crossed,
                Squares = within.Squares - own.Squares,
            };
        }

        return [within, .. between];
    }

    /// <summary>
    /// Generalised least squares of the residuals, for a ratio λ of the plots' variance to the runs'.
    /// </summary>
    private (Cholesky<double> Products, Vector<double> Shift, double Left) Solve(double lambda)
    {
        Cholesky<double> products = Total(each => 1 / each.Variance(lambda)).Cholesky();
        Vector<double> crossed = strata.Select(each => each.Crossed / each.Variance(lambda)).Aggregate((a, b) => a + b),
            shift = products.Solve(crossed);
        return (products, shift, strata.Sum(each => each.Squares / each.Variance(lambda)) - (crossed * shift));
    }

    private Matrix<double> Total(Func<Stratum, double> weight) =>
        strata.Select(each => weight(each) * each.Products).Aggregate((a, b) => a + b);

    /// <summary>
    /// The λ of the greatest restricted likelihood: a coarse scan of its logarithm, then golden section.
    /// </summary>
    private double BestRatio()
    {
        const double step = 2,
            golden = 0.3819660112501051;
        double middle = Enumerable.Range(-7, 19).Select(i => i * step).MinBy(Deviance),
            low = middle - step,
            high = middle + step,
            inner = middle,
            least = Deviance(inner);
        while (high - low > 1e-7)
        {
            double other = inner + (golden * (inner - low > high - inner ? low - inner : high - inner)),
                own = Deviance(other);
            (inner, other, least) = own < least ? (other, inner, own) : (inner, other, least);
            (low, high) = other < inner ? (other, high) : (low, other);
        }

        return Deviance(double.NegativeInfinity) <= least ? 0 : Math.Exp(inner);

        double Deviance(double logRatio)
        {
            double lambda = Math.Exp(logRatio);
            (Cholesky<double> products, _, double left) = Solve(lambda);
            return (Error.DegreesOfFreedom * Math.Log(Math.Max(left, double.Epsilon)))
                + strata.Sum(each => each.Count * Math.Log(each.Variance(lambda)))
                + products.DeterminantLn;
        }
    }

    /// <summary>
    /// From the expected information about the variances of a run and of a plot, in units of the first.
    /// </summary>
    private (Matrix<double>[] Slopes, Matrix<double> Spread) Doubt()
    {
        Matrix<double> c = Covariance;
        Matrix<double>[] turned = [c * Total(each => Share(each, 0, 2)), c * Total(each => Share(each, 1, 2))];
        Matrix<double> information = Matrix<double>.Build.Dense(2, 2, (i, j) =>
            (strata.Sum(each => each.Count * Share(each, i + j, 2)) / 2)
            - (c * Total(each => Share(each, i + j, 3))).Trace()
            + ((turned[i] * turned[j]).Trace() / 2)
        );
        return ([turned[0] * c, turned[1] * c], information.Inverse());

        double Share(Stratum each, int sizes, int variances) =>
            Math.Pow(each.Size, sizes) / Math.Pow(each.Variance(ratio), variances);
    }

    private double VarianceOf(Vector<double> row, bool isNewRun) =>
        variance * (Leverage(row) + (isNewRun ? 1 + ratio : 0));

    private double Degrees(Vector<double> row, bool isNewRun)
    {
        (Matrix<double>[] slopes, Matrix<double> spread) = doubt!.Value;
        Vector<double> slope = Vector<double>.Build.Dense(2, i => (row * (slopes[i] * row)) + (isNewRun ? 1 : 0));
        double degrees = 2 * Math.Pow(VarianceOf(row, isNewRun) / variance, 2) / (slope * (spread * slope));
        return degrees > 1 ? Math.Min(degrees, Error.DegreesOfFreedom) : 1;
    }

    /// <param name="Size">The runs in each of its plots, or 0 for the differences within plots.</param>
    /// <param name="Count">Its dimensions.</param>
    /// <param name="Products">Its part of XᵀX.</param>
    /// <param name="Crossed">Its part of Xᵀy.</param>
    /// <param name="Squares">Its part of yᵀy.</param>
    private sealed record Stratum(
        double Size,
        int Count,
        Matrix<double> Products,
        Vector<double> Crossed,
        double Squares
    )
    {
        public double Variance(double lambda) => 1 + (Size * lambda);
    }
}
