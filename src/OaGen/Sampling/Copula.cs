namespace OaGen.Sampling;

/// <summary>
/// Rank correlations among inputs, as the mixture of independent normal scores that gives them: a normal copula. Pairs
/// that are not named are uncorrelated. Released points depend on each step here.
/// </summary>
internal sealed class Copula
{
    public const int MostInputs = 200;

    /// <summary>
    /// The probabilities at which an input's ties are sought, and the terms of the series of its ranks.
    /// </summary>
    private const int Steps = 1024,
        Terms = 256;

    /// <summary>Ties may keep a pair this far from its correlation.</summary>
    private const double Shortfall = 0.01;

    private const double Rounding = 1e-9;

    /// <param name="pairs">The factors, from 0, with their correlation.</param>
    /// <param name="inputs">Each factor's distribution, or null if it is uniform.</param>
    /// <param name="name">Names a factor for a message.</param>
    /// <exception cref="OrthogonalArrayException">A pair is malformed, or some cannot hold together.</exception>
    public Copula(
        IReadOnlyList<(int First, int Second, double Correlation)> pairs,
        IReadOnlyList<InputDistribution?> inputs,
        Func<int, string> name
    )
    {
        Pairs = pairs;
        Factors = [.. pairs.SelectMany(pair => new[] { pair.First, pair.Second }).Distinct().OrderBy(factor => factor)];
        if (Factors.Length > MostInputs)
        {
            throw Refusal.PastLimit(
                Argument.Correlate,
                $"{Factors.Length} correlated inputs are past the limit of {MostInputs}."
            );
        }

        double[][] series = Array.ConvertAll(Factors, factor => Series(inputs[factor]));
        double[,] ranks = new double[Factors.Length, Factors.Length],
            scores = new double[Factors.Length, Factors.Length];
        HashSet<(int, int)> named = [];
        foreach ((int first, int second, double correlation) in pairs)
        {
            int row = Array.IndexOf(Factors, Math.Max(first, second)),
                column = Array.IndexOf(Factors, Math.Min(first, second));
            string subject = $"The correlation of {name(first)} and {name(second)}";
            Require(first != second, $"{name(first)} cannot be correlated with itself.");
            Require(named.Add((row, column)), $"{subject} is given twice.");
            Require(Math.Abs(correlation) <= 1, $"{subject} is {correlation}, but it must be from -1 to 1.");
            double reach = RankCorrelation(series[row], series[column], correlation < 0 ? -1 : 1);
            Require(
                Math.Abs(correlation) <= Math.Abs(reach) + Shortfall,
                $"{subject} cannot be {correlation}: their values repeat, and so allow at most {Math.Round(reach, 2)}."
            );
            (ranks[row, column], scores[row, column]) = (correlation, Solve(series[row], series[column], correlation));
        }

        // At the edge of what can hold, the scores' correlations may be just past it. They then give way a little.
        int[] all = [.. Enumerable.Range(0, Factors.Length)];
        Mixture = new[] { 0, 0.25, 0.5, 0.75, 1 }
            .Select(share => Cholesky(all, (i, j) => Relaxed(scores[i, j], ranks[i, j], share)))
            .FirstOrDefault(found => found is not null)
            ?? throw Conflict(all, (i, j) => Relaxed(scores[i, j], ranks[i, j], 1), place => name(Factors[place]));
    }

    public IReadOnlyList<(int First, int Second, double Correlation)> Pairs { get; }

    /// <summary>The factors that have a correlation, in order.</summary>
    public int[] Factors { get; }

    /// <summary>For each of them, the weights of its own score and of those before it.</summary>
    public double[][] Mixture { get; }

    /// <summary>The place of the input that a correlation names.</summary>
    public static int PlaceOf(string? name, string[] names) =>
        Array.IndexOf(names, name) is >= 0 and int place
            ? place
            : throw Refusal.Invalid(
                Argument.Correlate,
                $"A correlation names '{Wording.Excerpt(name ?? "")}', which is no "
                    + $"input.{Wording.Suggest(name ?? "", names)}"
            );

    /// <summary>
    /// A score's correlation, moved towards that of the ranks by a share of what continuous inputs differ by.
    /// </summary>
    private static double Relaxed(double score, double rank, double share) =>
        score - (share * Math.Sign(score) * Math.Min(0.0185, Math.Max(0, Math.Abs(score) - Math.Abs(rank))));

    private static void Require(bool holds, Sentence reason) => Refusal.Require(holds, Argument.Correlate, reason);

    /// <summary>
    /// An input's standardised rank as a series of Hermite polynomials in its normal score. Equal values share their
    /// middle rank, so the rank is a staircase, and each step adds to every coefficient.
    /// </summary>
    private static double[] Series(InputDistribution? input)
    {
        double[] values = [.. Enumerable.Range(0, Steps).Select(step => (step + 0.5) / Steps)];
        values = input is null ? values : Array.ConvertAll(values, input.Quantile);
        int[] edges = [0, .. Enumerable.Range(1, Steps - 1).Where(step => values[step] != values[step - 1]), Steps];
        var series = new double[Terms];
        for (int i = 1; i < edges.Length - 1; i++)
        {
            double z = NormalQuantile.Of((double)edges[i] / Steps),
                term = (edges[i + 1] - edges[i - 1]) * PortableMath.Exp(-z * z / 2),
                before = 0;
            for (int k = 1; k < Terms; k++)
            {
                series[k] += term / Math.Sqrt(k);
                (before, term) = (term, ((z * term) - (Math.Sqrt(k - 1) * before)) / Math.Sqrt(k));
            }
        }

        // The ranks' standard deviation, in the units of the terms.
        double ties = edges.Zip(edges.Skip(1), (from, to) => (long)(to - from) * (to - from) * (to - from)).Sum(),
            scale = 2 * Steps * Math.Sqrt(2 * Math.PI * (1 - (ties / Steps / Steps / Steps)) / 12);
        return Array.ConvertAll(series, term => scale > 0 ? term / scale : 0);
    }

    /// <summary>By Mehler's formula.</summary>
    private static double RankCorrelation(double[] one, double[] other, double ofScores)
    {
        double sum = 0;
        for (int k = Terms - 1; k > 0; k--)
        {
            sum = (sum + (one[k] * other[k])) * ofScores;
        }

        return sum;
    }

    private static double Solve(double[] one, double[] other, double correlation)
    {
        (double low, double high) = (-1, 1);
        for (int halving = 0; halving < 40; halving++)
        {
            double middle = (low + high) / 2;
            (low, high) = RankCorrelation(one, other, middle) < correlation ? (middle, high) : (low, middle);
        }

        return correlation is 0 or 1 or -1 ? correlation : high;
    }

    /// <summary>
    /// The lower triangular root of some rows and columns of a correlation matrix, or null if it has none.
    /// </summary>
    private static double[][]? Cholesky(int[] places, Func<int, int, double> correlation)
    {
        var root = new double[places.Length][];
        for (int i = 0; i < places.Length; i++)
        {
            root[i] = new double[i + 1];
            for (int j = 0; j <= i; j++)
            {
                double rest = i == j ? 1 : correlation(places[i], places[j]);
                for (int k = 0; k < j; k++)
                {
                    rest -= root[i][k] * root[j][k];
                }

                if (i == j ? rest < -Rounding : root[j][j] == 0 && Math.Abs(rest) > Math.Sqrt(Rounding))
                {
                    return null;
                }

                root[i][j] =
                    i == j ? Math.Sqrt(rest > Rounding ? rest : 0)
                    : root[j][j] == 0 ? 0
                    : rest / root[j][j];
            }
        }

        return root;
    }

    /// <summary>Names inputs that cannot hold together, of which none can be spared.</summary>
    private static OrthogonalArrayException Conflict(
        int[] all,
        Func<int, int, double> correlation,
        Func<int, string> name
    )
    {
        int[] culprits = all;
        foreach (int place in all)
        {
            int[] fewer = Array.FindAll(culprits, other => other != place);
            culprits = Cholesky(fewer, correlation) is null ? fewer : culprits;
        }

        bool hasZero = culprits.Any(i => culprits.Any(j => j < i && correlation(i, j) == 0));
        return Refusal.Invalid(
            Argument.Correlate,
            $"The correlations among {Wording.List(culprits.Select(name))} cannot hold together. Weaken some"
                + (hasZero ? ", or give the missing ones: a pair that is not named has a correlation of 0." : ".")
        );
    }
}
