using MathNet.Numerics.LinearAlgebra;
using MathNet.Numerics.LinearAlgebra.Factorization;

namespace OaGen.Analysis;

/// <summary>
/// XᵀX for a model matrix X whose first column is the mean's. It is made from counts of runs, so it is exact, and the
/// time to make it does not grow with the number of levels.
/// </summary>
internal sealed class NormalEquations
{
    /// <summary>
    /// A column depends on those before it when they leave less than this share of its sum of squares.
    /// </summary>
    private const double Dependence = 1e-9;

    private readonly ModelTerm[] terms;
    private readonly Dictionary<ModelTerm, int> starts = [];
    private readonly int runs;

    public NormalEquations(ModelTerm[] terms)
    {
        (this.terms, runs, Size) = (terms, terms[0].Cells.Length, 1);
        foreach (ModelTerm term in terms)
        {
            starts[term] = Size;
            Size += term.Width;
        }

        var products = new double[Size, Size];
        double[] sums = TransposeTimes([.. Enumerable.Repeat(1.0, runs)]).ToArray();
        for (int column = 0; column < Size; column++)
        {
            products[0, column] = products[column, 0] = sums[column];
        }

        for (int i = 0; i < terms.Length; i++)
        {
            for (int j = 0; j <= i; j++)
            {
                AddProducts(products, terms[i], terms[j]);
            }
        }

        Products = Matrix<double>.Build.DenseOfArray(products);
    }

    /// <summary>The number of parameters.</summary>
    public int Size { get; }

    public Matrix<double> Products { get; }

    public int Start(ModelTerm term) => starts[term];

    public IEnumerable<int> Columns(ModelTerm term) => Enumerable.Range(starts[term], term.Width);

    /// <summary>Xᵀy.</summary>
    public Vector<double> TransposeTimes(double[] y)
    {
        Vector<double> result = Vector<double>.Build.Dense(Size);
        result[0] = y.Sum();
        foreach (ModelTerm term in terms)
        {
            (int[] cells, double[] sums) = (term.Cells, new double[term.Codes.Length]);
            for (int run = 0; run < runs; run++)
            {
                sums[cells[run]] += y[run];
            }

            for (int cell = 0; cell < sums.Length; cell++)
            {
                Array.ForEach(term.Codes[cell], code => result[starts[term] + code.Column] += code.Sign * sums[cell]);
            }
        }

        return result;
    }

    /// <summary>What a term adds to the fitted value in each of its cells.</summary>
    public double[] Parts(ModelTerm term, Vector<double> b) =>
        Array.ConvertAll(term.Codes, codes => codes.Sum(code => code.Sign * b[starts[term] + code.Column]));

    /// <summary>y − Xb.</summary>
    public double[] Residuals(double[] y, Vector<double> b)
    {
        double[] residuals = Array.ConvertAll(y, value => value - b[0]);
        foreach (ModelTerm term in terms)
        {
            (int[] cells, double[] parts) = (term.Cells, Parts(term, b));
            for (int run = 0; run < runs; run++)
            {
                residuals[run] -= parts[cells[run]];
            }
        }

        return residuals;
    }

    /// <summary>
    /// The first two terms whose columns are correlated, other than a factor and its own interaction.
    /// </summary>
    public (ModelTerm, ModelTerm)? Correlated() =>
        terms
            .SelectMany((later, i) => terms.Take(i).Select(earlier => (earlier, later)))
            .Where(pair => !pair.earlier.IsWithin(pair.later) && AreCorrelated(pair.earlier, pair.later))
            .Select(pair => ((ModelTerm, ModelTerm)?)pair)
            .FirstOrDefault();

    /// <summary>Factorises XᵀX.</summary>
    /// <exception cref="AnalysisException">A term depends on others. The message names them.</exception>
    public Cholesky<double> Factorise(string response) =>
        Leading(Size) ?? throw new AnalysisException(Aliased(response));

    private bool AreCorrelated(ModelTerm a, ModelTerm b) =>
        Columns(a).Any(i => Columns(b).Any(j => Products[i, j] * runs != Products[0, i] * Products[0, j]));

    private void AddProducts(double[,] products, ModelTerm a, ModelTerm b)
    {
        (int[] cellsA, int[] cellsB, int width) = (a.Cells, b.Cells, b.Codes.Length);
        (int startA, int startB) = (starts[a], starts[b]);
        var counts = new int[a.Codes.Length * width];
        for (int run = 0; run < cellsA.Length; run++)
        {
            counts[(cellsA[run] * width) + cellsB[run]]++;
        }

        for (int cell = 0; cell < counts.Length; cell++)
        {
            foreach ((int i, int signA) in counts[cell] > 0 ? a.Codes[cell / width] : [])
            {
                foreach ((int j, int signB) in b.Codes[cell % width])
                {
                    products[startA + i, startB + j] += signA * signB * counts[cell];
                    products[startB + j, startA + i] += a == b ? 0 : signA * signB * counts[cell];
                }
            }
        }
    }

    /// <summary>The factorisation for the first columns, or null if they depend on each other.</summary>
    private Cholesky<double>? Leading(int size)
    {
        try
        {
            Cholesky<double> cholesky = Products.SubMatrix(0, size, 0, size).Cholesky();
            Vector<double> left = cholesky.Factor.Diagonal().PointwisePower(2);
            return Enumerable.Range(0, size).All(i => left[i] > Dependence * Products[i, i]) ? cholesky : null;
        }
        catch (ArgumentException)
        {
            // The library's word for a matrix that is not positive definite.
            return null;
        }
    }

    /// <summary>
    /// Finds the first column that depends on those before it, and names the terms that it is made of.
    /// </summary>
    private string Aliased(string response)
    {
        (int good, int bad) = (1, Size);
        while (bad - good > 1)
        {
            int middle = (good + bad) / 2;
            (good, bad) = Leading(middle) is null ? (good, middle) : (middle, bad);
        }

        ModelTerm term = terms.Last(term => starts[term] <= good);
        Vector<double> weights = Leading(good)!.Solve(Products.Column(good, 0, good));
        string[] others =
        [
            .. terms
                .Where(other => other != term && Columns(other).Any(i => i < good && Math.Abs(weights[i]) > 1e-6))
                .Select(other => other.Name),
        ];
        int[] unrun = [.. Enumerable.Range(0, term.Combinations).Except(term.Cells).Take(1)];
        string cause =
            term.Factors is [FactorColumn a, FactorColumn b] && unrun is [int cell]
                ? $", since none has {a.Name} = {a.Labels[cell / b.Labels.Length]} "
                    + $"with {b.Name} = {b.Labels[cell % b.Labels.Length]}"
                : "";
        return (Size > runs ? Invariant($"The model needs {Size} runs with a result, and {response} has {runs}. ") : "")
            + $"{term.Name} is confounded with {(others.Length > 0 ? Wording.List(others, 16) : "the mean")}: "
            + $"the runs with a result for {response} cannot tell them apart{cause}. "
            + "Pool or leave out one of these terms, or add runs.";
    }
}
