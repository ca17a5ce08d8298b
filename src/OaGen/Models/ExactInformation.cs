using System.Numerics;

namespace OaGen.Models;

/// <summary>X'X of a table and a model, in whole numbers: its determinant, or the terms that make it zero.</summary>
internal sealed class ExactInformation
{
    private readonly ModelMatrix model;
    private readonly (BigInteger[] Numerators, BigInteger Denominator)?[] coordinates;

    /// <summary>The upper triangle of X'X, which elimination overwrites.</summary>
    private readonly BigInteger[][] sums;

    /// <param name="model">The columns.</param>
    /// <param name="numbers">For each of its factors, its exact numbers, or null for categories.</param>
    /// <param name="runs">Each run's level of each of its factors.</param>
    /// <param name="token">Cancels the work.</param>
    public ExactInformation(ModelMatrix model, NumberList?[] numbers, IEnumerable<int[]> runs, CancellationToken token)
    {
        int p = model.Parameters;
        (this.model, coordinates) = (model, Array.ConvertAll(numbers, list => list?.Coordinates()));
        sums = [.. Enumerable.Range(0, p).Select(_ => new BigInteger[p])];
        foreach (BigInteger[] row in runs.Select(Row))
        {
            token.ThrowIfCancellationRequested();
            for (int i = 0; i < p; i++)
            {
                for (int j = i; j < p && !row[i].IsZero; j++)
                {
                    sums[i][j] += row[i] * row[j];
                }
            }
        }

        List<int> dependent = Eliminate(token);
        Rank = p - dependent.Count;
        Determinant = Rank < p ? new Fraction(0, 1) : Rescaled(sums[p - 1][p - 1]);
        Dependent = Rank < p ? Combination(dependent[0]) : [];
    }

    public int Rank { get; }

    /// <summary>det X'X, with numbers scaled to ±1 and categories in orthogonal contrasts of mean square 1.</summary>
    public Fraction Determinant { get; }

    /// <summary>
    /// The first term that cannot be estimated, and then the terms whose columns add up to one of its own. The mean
    /// is −1. It is empty if every term is estimable.
    /// </summary>
    public int[] Dependent { get; }

    /// <summary>A run's row, in which each numeric column is multiplied by its denominator.</summary>
    private BigInteger[] Row(int[] run)
    {
        List<BigInteger> row = [1];
        foreach (Monomial term in model.Terms)
        {
            IEnumerable<BigInteger> products = [1];
            foreach (int factor in term.Factors)
            {
                products = from product in products from column in Columns(factor, run[factor]) select product * column;
            }

            row.AddRange(products);
        }

        return [.. row];
    }

    private IEnumerable<BigInteger> Columns(int factor, int level) =>
        coordinates[factor] is { } exact
            ? [exact.Numerators[level]]
            : Enumerable
                .Range(0, model.Factors[factor].Width)
                .Select(column => (BigInteger)(int)model.Factors[factor].Column(level, column));

    /// <summary>
    /// Bareiss's elimination, whose divisions are exact. A pivot is the determinant of X'X for its column and the
    /// independent ones before it, so it is zero just when the column depends on those. It gives such columns.
    /// </summary>
    private List<int> Eliminate(CancellationToken token)
    {
        List<int> dependent = [];
        BigInteger previous = 1;
        for (int k = 0; k < sums.Length; k++)
        {
            token.ThrowIfCancellationRequested();
            BigInteger[] top = sums[k];
            if (top[k].IsZero)
            {
                dependent.Add(k);
                continue;
            }

            for (int i = k + 1; i < sums.Length; i++)
            {
                for (int j = i; j < sums.Length; j++)
                {
                    sums[i][j] = ((top[k] * sums[i][j]) - (top[i] * top[j])) / previous;
                }
            }

            previous = top[k];
        }

        return dependent;
    }

    /// <summary>
    /// Solves for the weights of the earlier columns, which are whole if this column's is the last pivot.
    /// </summary>
    private int[] Combination(int column)
    {
        var weights = new BigInteger[column + 1];
        weights[column] = column == 0 ? 1 : sums[column - 1][column - 1];
        for (int i = column - 1; i >= 0; i--)
        {
            for (int j = i + 1; j <= column; j++)
            {
                weights[i] -= sums[i][j] * weights[j];
            }

            weights[i] /= sums[i][i];
        }

        IEnumerable<int> used = Enumerable.Range(0, column).Where(i => !weights[i].IsZero).Prepend(column);
        return [.. used.Select(model.TermOf).Distinct()];
    }

    /// <summary>
    /// Takes out the denominators. The s − 1 columns that code s categories have the mean products (I + J)/s, whose
    /// determinant is s^(2 − s) where orthogonal contrasts have 1. An interaction has the Kronecker product of those.
    /// </summary>
    private Fraction Rescaled(BigInteger determinant)
    {
        BigInteger denominator = 1;
        for (int term = 0; term < model.Terms.Length; term++)
        {
            foreach (int factor in model.Terms[term].Factors)
            {
                int copies = model.Width(term) / model.Factors[factor].Width,
                    s = model.Factors[factor].Levels;
                if (coordinates[factor] is { } exact)
                {
                    denominator *= BigInteger.Pow(exact.Denominator, 2 * copies);
                }
                else
                {
                    determinant *= BigInteger.Pow(s, (s - 2) * copies);
                }
            }
        }

        return new Fraction(determinant, denominator);
    }
}
