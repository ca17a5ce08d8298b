using System.Runtime.CompilerServices;
using MathNet.Numerics.LinearAlgebra;
using MathNet.Numerics.LinearAlgebra.Factorization;

namespace OaGen.Analysis;

/// <summary>
/// XᵀX for a model matrix X whose first column is the mean's. It is made from counts of runs, so for categories it is
/// exact, and the time to make it does not grow with the number of levels.
/// </summary>
internal sealed class NormalEquations
{
    /// <summary>
    /// A column depends on those before it when they leave less than this share of its sum of squares.
    /// </summary>
    private const double Dependence = 1e-9;

    /// <summary>A model with more terms is fitted only once, so its products are not worth their memory.</summary>
    private const int MostRemembered = 400;

    private readonly Dictionary<ModelTerm, int> starts = [];
    private readonly Basis basis;
    private readonly int runs;

    public NormalEquations(Basis basis, ModelTerm[] terms)
    {
        (this.basis, Terms, runs, Size) = (basis, terms, basis.Runs.Count, 1);
        foreach (ModelTerm term in terms)
        {
            starts[term] = Size;
            Size += term.Width;
        }

        Products = Weighted(null);
        Factors = Leading(Size);
    }

    public ModelTerm[] Terms { get; }

    /// <summary>The number of parameters.</summary>
    public int Size { get; }

    public Matrix<double> Products { get; }

    /// <summary>The factorisation of XᵀX, or null if a term depends on others.</summary>
    public Cholesky<double>? Factors { get; }

    public int Start(ModelTerm term) => starts[term];

    public IEnumerable<int> Columns(ModelTerm term) => Enumerable.Range(starts[term], term.Width);

    /// <summary>XᵀWX, for a weight in each run. Null weighs them all as 1.</summary>
    public Matrix<double> Weighted(double[]? weights)
    {
        var products = new double[Size, Size];
        double[] each = weights ?? [.. Enumerable.Repeat(1.0, runs)];
        Vector<double> sums = TransposeTimes(each);
        for (int column = 0; column < Size; column++)
        {
            products[0, column] = products[column, 0] = sums[column];
        }

        bool remembers = weights is null && Terms.Length <= MostRemembered;
        for (int i = 0; i < Terms.Length; i++)
        {
            for (int j = 0; j <= i; j++)
            {
                (ModelTerm a, ModelTerm b) = (Terms[i], Terms[j]);
                double[] block = (remembers ? basis.Products.GetValueOrDefault((a, b)) : null) ?? Block(a, b, each);
                if (remembers)
                {
                    basis.Products[(a, b)] = block;
                }

                (int startA, int startB) = (starts[a], starts[b]);
                for (int at = 0; at < block.Length; at++)
                {
                    (int row, int column) = (startA + (at / b.Width), startB + (at % b.Width));
                    products[row, column] = products[column, row] = block[at];
                }
            }
        }

        return Matrix<double>.Build.DenseOfArray(products);
    }

    /// <summary>Xᵀy.</summary>
    public Vector<double> TransposeTimes(double[] y) =>
        Vector<double>.Build.Dense([y.Sum(), .. Terms.SelectMany(term => term.Times(y))]);

    /// <summary>y − Xb.</summary>
    public double[] Residuals(double[] y, Vector<double> b)
    {
        double mean = b[0];
        double[] residuals = Array.ConvertAll(y, value => value - mean);
        foreach (ModelTerm term in Terms)
        {
            (int[] cells, double[] parts, int start) = (term.Cells, new double[term.Codes.Length], starts[term]);
            for (int cell = 0; cell < parts.Length; cell++)
            {
                foreach ((int column, double value) in term.Codes[cell])
                {
                    parts[cell] += value * b[start + column];
                }
            }

            for (int run = 0; run < runs; run++)
            {
                residuals[run] -= parts[cells[run]];
            }
        }

        return residuals;
    }

    /// <summary>Xb.</summary>
    public double[] Times(Vector<double> b) => Residuals(new double[runs], -b);

    /// <summary>The row of X that a run at a point would have.</summary>
    public Vector<double> Row(double[] point)
    {
        var row = new double[Size];
        row[0] = 1;
        foreach (ModelTerm term in Terms)
        {
            for (int column = 0, start = starts[term]; column < term.Width; column++)
            {
                row[start + column] = term.Column(point, column);
            }
        }

        return Vector<double>.Build.Dense(row);
    }

    /// <summary>
    /// The first two terms whose columns are correlated, other than a factor and its own interaction. In designs for
    /// surfaces squares always are, and slopes a little.
    /// </summary>
    public (ModelTerm, ModelTerm)? Correlated() =>
        Terms
            .SelectMany((later, i) => Terms.Take(i).Select(earlier => (earlier, later)))
            .Where(pair => !pair.earlier.IsSquare && !pair.later.IsSquare && !pair.earlier.IsWithin(pair.later))
            .Where(pair => AreCorrelated(pair.earlier, pair.later))
            .Select(pair => ((ModelTerm, ModelTerm)?)pair)
            .FirstOrDefault();

    /// <summary>
    /// Finds the first column that depends on those before it, and names the terms that it is made of.
    /// </summary>
    public AnalysisException Aliased(string response)
    {
        (int good, int bad) = (1, Size);
        while (bad - good > 1)
        {
            int middle = (good + bad) / 2;
            (good, bad) = Leading(middle) is null ? (good, middle) : (middle, bad);
        }

        ModelTerm term = Terms.Last(term => starts[term] <= good);
        Vector<double> weights = Leading(good)!.Solve(Products.Column(good, 0, good));
        string[] others =
        [
            .. Terms
                .Where(other => other != term && Columns(other).Any(i => i < good && Math.Abs(weights[i]) > 1e-6))
                .Select(other => other.Name),
        ];
        int[] unrun = [.. Enumerable.Range(0, term.Combinations).Except(term.Cells).Take(1)];
        string cause =
            term is { IsCurve: false, Factors: [FactorColumn a, FactorColumn b] } && unrun is [int cell]
                ? $", since none has {a.Name} = {a.Labels[cell / b.Labels.Length]} "
                    + $"with {b.Name} = {b.Labels[cell % b.Labels.Length]}"
                : "";
        return new(
            (Size > runs ? Invariant($"The model needs {Size} runs with a result, and {response} has {runs}. ") : "")
                + $"{term.Name} is confounded with {(others.Length > 0 ? Wording.List(others, 16) : "the mean")}: "
                + $"the runs with a result for {response} cannot tell them apart{cause}. "
                + "Pool or leave out one of these terms, or add runs."
                + (basis.HasSlopes && !term.IsMain ? " The model auto chooses among the terms that they can." : "")
        );
    }

    /// <summary>The products of two terms' columns, with the second's changing fastest.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static double[] Block(ModelTerm a, ModelTerm b, double[] weights)
    {
        (int[] cellsA, int[] cellsB, int width) = (a.Cells, b.Cells, b.Codes.Length);
        var block = new double[a.Width * b.Width];
        if ((long)a.Codes.Length * width > weights.Length)
        {
            for (int run = 0; run < weights.Length; run++)
            {
                Add(cellsA[run], cellsB[run], weights[run]);
            }

            return block;
        }

        var counts = new double[a.Codes.Length * width];
        for (int run = 0; run < weights.Length; run++)
        {
            counts[(cellsA[run] * width) + cellsB[run]] += weights[run];
        }

        for (int cell = 0; cell < counts.Length; cell++)
        {
            Add(cell / width, cell % width, counts[cell]);
        }

        return block;

        void Add(int cellA, int cellB, double count)
        {
            foreach ((int i, double first) in count == 0 ? [] : a.Codes[cellA])
            {
                foreach ((int j, double second) in b.Codes[cellB])
                {
                    block[(i * b.Width) + j] += first * second * count;
                }
            }
        }
    }

    private bool AreCorrelated(ModelTerm a, ModelTerm b)
    {
        double least = a.IsCurve || b.IsCurve ? 0.3 : 0;
        return Columns(a)
            .Any(i => Columns(b).Any(j => Math.Abs(Centred(i, j)) > least * Math.Sqrt(Centred(i, i) * Centred(j, j))));

        double Centred(int i, int j) => (Products[i, j] * runs) - (Products[0, i] * Products[0, j]);
    }

    /// <summary>The factorisation for the first columns, or null if they depend on each other.</summary>
    private Cholesky<double>? Leading(int size)
    {
        try
        {
            Cholesky<double> cholesky = Products.SubMatrix(0, size, 0, size).Cholesky();
            Vector<double> left = cholesky.Factor.Diagonal().PointwisePower(2);

            // A column that is zero but for rounding has no size of its own to be measured by.
            return Enumerable.Range(0, size).All(i => left[i] > Dependence * Math.Max(Products[i, i], 1e-6))
                ? cholesky
                : null;
        }
        catch (ArgumentException)
        {
            // The library's word for a matrix that is not positive definite.
            return null;
        }
    }
}
