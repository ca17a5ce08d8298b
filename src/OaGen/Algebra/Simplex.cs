using System.Numerics;

namespace OaGen.Algebra;

/// <summary>
/// The simplex method in exact integers. Each pivot divides by the one before, which leaves no remainder.
/// </summary>
internal static class Simplex
{
    /// <summary>
    /// The largest sum of non-negative variables that meet some inequalities; or null if the steps run out or there is
    /// no largest. The value comes from multipliers of the inequalities, which are checked, so it is a true bound.
    /// </summary>
    /// <param name="rows">For each inequality its coefficients, and then their non-negative upper limit.</param>
    /// <param name="steps">The 8-byte words that may be rewritten.</param>
    /// <param name="token">Cancels the work.</param>
    public static Fraction? BoundOnSum(BigInteger[][] rows, long steps, CancellationToken token)
    {
        int variables = rows[0].Length - 1;
        BigInteger[] costs = [.. Enumerable.Repeat(BigInteger.MinusOne, variables), 0];
        BigInteger[][] tableau = [.. rows.Select(row => row.ToArray()), costs];

        // The variables are numbered from 0, and the slack of each inequality after them.
        int[] outside = [.. Enumerable.Range(0, variables)],
            inside = [.. Enumerable.Range(variables, rows.Length)];
        BigInteger scale = 1;
        while (Entering(costs, outside) is int column)
        {
            token.ThrowIfCancellationRequested();
            steps -= (long)tableau.Length * costs.Length * (1 + (scale.ToByteArray().Length / 8));
            if (steps < 0 || Leaving(tableau, column, inside) is not int row)
            {
                return null;
            }

            scale = Pivot(tableau, row, column, scale);
            (inside[row], outside[column]) = (outside[column], inside[row]);
        }

        var multipliers = new BigInteger[rows.Length];
        for (int column = 0; column < variables; column++)
        {
            if (outside[column] >= variables)
            {
                multipliers[outside[column] - variables] = costs[column];
            }
        }

        BigInteger Combined(int column) =>
            rows.Select((row, i) => row[column] * multipliers[i]).Aggregate(BigInteger.Add);
        bool isProof =
            multipliers.All(multiplier => multiplier.Sign >= 0)
            && Enumerable.Range(0, variables).All(column => Combined(column) >= scale);
        return isProof ? new Fraction(Combined(variables), scale) : null;
    }

    /// <summary>Bland's rule, which never cycles: of the variables that would raise the sum, the first.</summary>
    private static int? Entering(BigInteger[] costs, int[] outside) =>
        Enumerable
            .Range(0, outside.Length)
            .Where(column => costs[column].Sign < 0)
            .OrderBy(column => outside[column])
            .Cast<int?>()
            .FirstOrDefault();

    /// <summary>The row whose limit is reached first, and of several the one with the first variable.</summary>
    private static int? Leaving(BigInteger[][] tableau, int column, int[] inside)
    {
        int limit = tableau[0].Length - 1;
        int? best = null;
        foreach (int row in Enumerable.Range(0, inside.Length).OrderBy(row => inside[row]))
        {
            BigInteger[] next = tableau[row];
            if (
                next[column].Sign > 0
                && (best is not int held || next[limit] * tableau[held][column] < tableau[held][limit] * next[column])
            )
            {
                best = row;
            }
        }

        return best;
    }

    /// <summary>Exchanges two variables, and returns the tableau's new common denominator.</summary>
    private static BigInteger Pivot(BigInteger[][] tableau, int row, int column, BigInteger scale)
    {
        BigInteger[] pivotRow = tableau[row];
        BigInteger pivot = pivotRow[column];
        foreach (BigInteger[] other in tableau.Where(other => other != pivotRow))
        {
            BigInteger factor = other[column];
            for (int i = 0; i < other.Length; i++)
            {
                other[i] = i == column ? -factor : ((other[i] * pivot) - (factor * pivotRow[i])) / scale;
            }
        }

        pivotRow[column] = scale;
        return pivot;
    }
}
