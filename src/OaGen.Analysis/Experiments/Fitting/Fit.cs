using MathNet.Numerics.LinearAlgebra;
using MathNet.Numerics.LinearAlgebra.Factorization;

namespace OaGen.Analysis;

/// <summary>The test of some terms. Where the runs give no estimate of the noise, it has only their size.</summary>
internal sealed record Test(double SumOfSquares, double? F = null, double? P = null, double? ErrorDegrees = null);

/// <summary>A combination of the coefficients. Its variance is null where the runs do not show the noise.</summary>
internal sealed record Estimate(double Value, double? Variance, double Degrees)
{
    /// <summary>The chance of so large a value if it is truly zero.</summary>
    public double? P => Variance > 0 ? Tails.AboveF(Value * Value / Variance.Value, 1, Degrees) : null;

    /// <summary>Half of the 95% interval.</summary>
    public double? Margin => Variance is { } known ? Tails.T(Tails.Alpha, Degrees) * Math.Sqrt(known) : null;
}

/// <summary>
/// The least-squares fit of a model to a response's offsets. The fits of split plots and of counts start from it.
/// </summary>
internal class Fit
{
    private Matrix<double>? covariance;

    /// <param name="equations">Those of a model whose terms can all be estimated.</param>
    /// <param name="response">The results, on the scale on which the terms add up.</param>
    public Fit(NormalEquations equations, Response response)
    {
        (Equations, Cholesky<double> cholesky, double[] y) = (equations, equations.Factors!, response.Offsets);
        Coefficients = cholesky.Solve(equations.TransposeTimes(y));

        // One step of refinement wins back the digits that the normal equations lose.
        Coefficients += cholesky.Solve(equations.TransposeTimes(equations.Residuals(y, Coefficients)));
        double[] residuals = equations.Residuals(y, Coefficients);
        Coefficients.CoerceZero(response.Rounding);

        int degrees = y.Length - equations.Size;
        bool isExact = degrees == 0 || residuals.All(residual => Math.Abs(residual) <= 4 * response.Rounding);
        Scores = Residuals = isExact ? new double[y.Length] : residuals;
        Error = new ErrorTerm(degrees, Residuals.Sum(residual => residual * residual));
    }

    public NormalEquations Equations { get; }

    public ModelTerm[] Terms => Equations.Terms;

    public Vector<double> Coefficients { get; protected set; }

    /// <summary>What is left of each result, on a scale on which all should vary alike.</summary>
    public double[] Residuals { get; protected set; }

    /// <summary>What is left of each result in a form that has no product with any column of the model.</summary>
    public double[] Scores { get; protected set; }

    public ErrorTerm Error { get; protected set; }

    /// <summary>Whether it meets every run, though it has degrees of freedom to spare.</summary>
    public virtual bool IsExact => Error is { DegreesOfFreedom: > 0, SumOfSquares: 0 };

    /// <summary>The covariances of the coefficients, for noise of variance 1.</summary>
    protected Matrix<double> Covariance
    {
        get => covariance ??= Inverse(Equations.Factors!);
        set => covariance = value;
    }

    /// <summary>The variance of the noise, or null where the runs do not show it.</summary>
    protected double? Noise => Error.MeanSquare > 0 ? Error.MeanSquare : null;

    /// <summary>High less low, for a term of one column that is no square.</summary>
    public double? Effect(ModelTerm term) =>
        term is { Width: 1, IsSquare: false } ? 2 * Coefficients[Equations.Start(term)] : null;

    /// <summary>The variance of a term's first coefficient, for noise of variance 1.</summary>
    public double Variance(ModelTerm term) => Covariance[Equations.Start(term), Equations.Start(term)];

    /// <summary>What a term adds to the fitted value at a point.</summary>
    public double Part(ModelTerm term, double[] point)
    {
        double sum = 0;
        for (int column = 0, start = Equations.Start(term); column < term.Width; column++)
        {
            sum += Coefficients[start + column] * term.Column(point, column);
        }

        return sum;
    }

    /// <summary>The fitted offset at a point.</summary>
    public double At(double[] point) => Equations.Row(point) * Coefficients;

    /// <summary>The variance of a row's fitted value, for noise of variance 1.</summary>
    public double Leverage(Vector<double> row) => row * (Covariance * row);

    /// <summary>Whether the runs hold an error that is fit to test a term.</summary>
    public virtual bool CanTest(ModelTerm term) => true;

    /// <summary>Tests what some terms add to the model of all terms that do not contain them (Type II).</summary>
    public virtual Test Test(params ModelTerm[] tested)
    {
        Vector<double> parts = Contrasts(tested) * Coefficients;
        double sum = parts * parts;
        return Noise is { } noise && tested.All(CanTest)
            ? Against(sum, sum / parts.Count / noise, parts.Count, Error.DegreesOfFreedom)
            : new(sum);
    }

    /// <summary>
    /// A row's fitted offset, or with <paramref name="isNewRun"/> what one more run there would give.
    /// </summary>
    public virtual Estimate Estimate(Vector<double> row, bool isNewRun = false) =>
        new(row * Coefficients, Noise * (Leverage(row) + (isNewRun ? 1 : 0)), Error.DegreesOfFreedom);

    /// <summary>Tests the model against the scatter within groups of like runs, if they leave room for that.</summary>
    public virtual LackOfFit? Misfit(FactorColumn groups) => Misfit(groups, Error);

    protected static Matrix<double> Inverse(Cholesky<double> cholesky) =>
        cholesky.Solve(Matrix<double>.Build.DenseIdentity(cholesky.Factor.RowCount));

    protected static Test Against(double sum, double f, int degrees, double errorDegrees) =>
        new(sum, f, Tails.AboveF(f, degrees, errorDegrees), errorDegrees);

    /// <summary>The sum of some values of the runs in each group.</summary>
    protected static double[] Sums(FactorColumn groups, Func<int, double> value)
    {
        var sums = new double[groups.Labels.Length];
        for (int run = 0; run < groups.Levels.Length; run++)
        {
            sums[groups.Levels[run]] += value(run);
        }

        return sums;
    }

    protected LackOfFit? Misfit(FactorColumn groups, ErrorTerm error)
    {
        int pureDegrees = Residuals.Length - groups.Labels.Length,
            degrees = error.DegreesOfFreedom - pureDegrees;
        if (pureDegrees == 0 || degrees <= 0)
        {
            return null;
        }

        (double[] sums, double[] sizes) = (Sums(groups, run => Residuals[run]), Sums(groups, _ => 1));
        double pure = groups
            .Levels.Select((group, run) => Math.Pow(Residuals[run] - (sums[group] / sizes[group]), 2))
            .Sum();
        double? f =
            pure > 1e-20 * error.SumOfSquares
                ? Math.Max(0, error.SumOfSquares - pure) / degrees / (pure / pureDegrees)
                : null;
        return new(degrees, f, f is { } ratio ? Tails.AboveF(ratio, degrees, pureDegrees) : null);
    }

    /// <summary>
    /// The rows that turn the coefficients into the tested terms' own parts, each of variance 1. Taking columns out
    /// of the model costs bᵀV⁻¹b, for their coefficients b with covariance V. With V = LLᵀ that is the squared length
    /// of L⁻¹b, whose entries are the costs of taking them out one after another. So the terms that contain the tested
    /// ones go first, and the last entries are what is wanted.
    /// </summary>
    protected Matrix<double> Contrasts(ModelTerm[] tested)
    {
        int[] columns = [.. Above(tested).Concat(tested).SelectMany(Equations.Columns)];
        Matrix<double> all = Covariance;
        Cholesky<double> v = Matrix<double>
            .Build.Dense(columns.Length, columns.Length, (i, j) => all[columns[i], columns[j]])
            .Cholesky();
        int own = tested.Sum(term => term.Width);
        Matrix<double> last = v.Solve(v.Factor.SubMatrix(0, columns.Length, columns.Length - own, own)),
            contrasts = Matrix<double>.Build.Dense(own, Equations.Size);
        for (int i = 0; i < columns.Length; i++)
        {
            contrasts.SetColumn(columns[i], last.Row(i));
        }

        return contrasts;
    }

    /// <summary>The other terms that contain one of these.</summary>
    protected IEnumerable<ModelTerm> Above(ModelTerm[] tested) =>
        Terms.Where(other => !tested.Contains(other) && tested.Any(term => term.IsWithin(other)));
}
