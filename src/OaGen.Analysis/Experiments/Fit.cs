using MathNet.Numerics.LinearAlgebra;
using MathNet.Numerics.LinearAlgebra.Factorization;

namespace OaGen.Analysis;

/// <summary>The least-squares fit of a model to a response's offsets.</summary>
internal sealed class Fit
{
    private readonly ModelTerm[] terms;
    private readonly Vector<double> coefficients;

    // (XᵀX)⁻¹: the covariances of the coefficients, for noise of variance 1.
    private readonly Matrix<double> covariance;

    public Fit(ModelTerm[] terms, Response response)
    {
        (this.terms, Equations) = (terms, new NormalEquations(terms));
        double[] y = response.Offsets;
        Cholesky<double> cholesky = Equations.Factorise(response.Name);
        covariance = cholesky.Solve(Matrix<double>.Build.DenseIdentity(Equations.Size));
        coefficients = cholesky.Solve(Equations.TransposeTimes(y));

        // One step of refinement wins back the digits that the normal equations lose.
        coefficients += cholesky.Solve(Equations.TransposeTimes(Equations.Residuals(y, coefficients)));
        double[] residuals = Equations.Residuals(y, coefficients);
        coefficients.CoerceZero(response.Rounding);

        int degrees = y.Length - Equations.Size;
        bool isExact = degrees == 0 || residuals.All(residual => Math.Abs(residual) <= 4 * response.Rounding);
        Residuals = isExact ? new double[y.Length] : residuals;
        Error = new ErrorTerm(degrees, Residuals.Sum(residual => residual * residual));
    }

    public NormalEquations Equations { get; }

    public double[] Residuals { get; }

    public ErrorTerm Error { get; }

    /// <summary>The variance of the noise, or null where the runs do not show it.</summary>
    public double? Noise => Error.MeanSquare > 0 ? Error.MeanSquare : null;

    /// <summary>High less low, for a term of one column.</summary>
    public double? Effect(ModelTerm term) => term.Width == 1 ? 2 * coefficients[Equations.Start(term)] : null;

    /// <summary>The variance of a term's first coefficient, for noise of variance 1.</summary>
    public double Variance(ModelTerm term) => covariance[Equations.Start(term), Equations.Start(term)];

    public double[] Parts(ModelTerm term) => Equations.Parts(term, coefficients);

    /// <summary>
    /// The Type II sum of squares. Taking columns out of the model costs bᵀV⁻¹b, for their coefficients b with
    /// covariance V. With V = LLᵀ that is the squared length of L⁻¹b, whose entries are the costs of taking them out
    /// one after another. So the term's interactions go first, and its own entries are what is wanted.
    /// </summary>
    public double SumOfSquares(ModelTerm term)
    {
        int[] columns =
        [
            .. terms.Where(other => other != term && term.IsWithin(other)).Append(term).SelectMany(Equations.Columns),
        ];
        Cholesky<double> v = Matrix<double>
            .Build.Dense(columns.Length, columns.Length, (i, j) => covariance[columns[i], columns[j]])
            .Cholesky();
        Vector<double> b = Vector<double>.Build.Dense(columns.Length, i => coefficients[columns[i]]);
        return v.Factor.TransposeThisAndMultiply(v.Solve(b)).TakeLast(term.Width).Sum(entry => entry * entry);
    }

    /// <summary>
    /// The fitted offset with some terms in given cells and the others averaged, and its variance as above.
    /// </summary>
    public (double Value, double Variance) Predict(IEnumerable<(ModelTerm Term, int Cell)> cells)
    {
        Vector<double> x = Vector<double>.Build.Dense(Equations.Size);
        x[0] = 1;
        foreach ((ModelTerm term, int cell) in cells)
        {
            Array.ForEach(term.Codes[cell], code => x[Equations.Start(term) + code.Column] = code.Sign);
        }

        return (x * coefficients, x * (covariance * x));
    }
}
