namespace OaGen.Tests.Analysis;

/// <summary>Textbook statistics on a written-out model matrix. It shares nothing with the product.</summary>
internal static class PlainStatistics
{
    /// <summary>A column of ones and zeros for each combination of some factors' levels.</summary>
    public static IEnumerable<double[]> Indicators(int[][] rows, int[] factors)
    {
        int[] keys = [.. rows.Select(row => factors.Aggregate(0, (key, factor) => (256 * key) + row[factor]))];
        return keys.Distinct().Select(key => keys.Select(own => own == key ? 1.0 : 0).ToArray());
    }

    /// <summary>
    /// What is left of y beside the mean and some terms, by Gram and Schmidt's method, and their rank.
    /// </summary>
    public static (double[] Residuals, int Rank) Fit(int[][] rows, IEnumerable<int[]> terms, double[] y) =>
        Fit(terms.SelectMany(term => Indicators(rows, term)), y);

    /// <summary>The sum of squares that the mean and some columns leave of y.</summary>
    public static double Left(IEnumerable<double[]> columns, double[] y) => Fit(columns, y).Residuals.Sum(r => r * r);

    public static (double[] Residuals, int Rank) Fit(IEnumerable<double[]> columns, double[] y)
    {
        List<double[]> basis = [];
        foreach (double[] column in columns.Prepend([.. y.Select(_ => 1.0)]))
        {
            double[] rest = Remove(column);
            double length = Math.Sqrt(Dot(rest, rest));
            if (length > 1e-7)
            {
                basis.Add([.. rest.Select(x => x / length)]);
            }
        }

        return (Remove(y), basis.Count);

        double[] Remove(double[] from)
        {
            double[] rest = [.. from];
            foreach (double[] unit in basis)
            {
                double part = Dot(rest, unit);
                for (int i = 0; i < rest.Length; i++)
                {
                    rest[i] -= part * unit[i];
                }
            }

            return rest;
        }
    }

    public static double Dot(double[] a, double[] b)
    {
        double sum = 0;
        for (int i = 0; i < a.Length; i++)
        {
            sum += a[i] * b[i];
        }

        return sum;
    }

    /// <summary>The upper tail of F, by Simpson's rule on the density of the angle whose tangent is √(F·m/n).</summary>
    public static double Tail(double f, int m, double n)
    {
        return Area(Math.Atan(Math.Sqrt(f * m / n))) / Area(0);

        double Area(double from)
        {
            const int steps = 2000;
            double step = ((Math.PI / 2) - from) / steps;
            return step
                * Enumerable
                    .Range(0, steps + 1)
                    .Sum(i => (i is 0 or steps ? 1 : 2 + (2 * (i % 2))) * Density(from + (i * step)));
        }

        double Density(double angle) => Math.Pow(Math.Sin(angle), m - 1) * Math.Pow(Math.Abs(Math.Cos(angle)), n - 1);
    }

    public static double Normal(this Random random) =>
        Math.Sqrt(-2 * Math.Log(1 - random.NextDouble())) * Math.Cos(2 * Math.PI * random.NextDouble());

    /// <summary>Every combination of levels, with the last factor changing fastest.</summary>
    public static int[][] Factorial(params int[] levels) =>
        levels.Aggregate<int, int[][]>(
            [
                [],
            ],
            (rows, count) =>
                [.. rows.SelectMany(row => Enumerable.Range(0, count).Select(level => (int[])[.. row, level]))]
        );

    public static void AssertClose(double expected, double? actual, double tolerance = 1e-8) =>
        Assert.Equal(expected, Assert.NotNull(actual), tolerance * Math.Max(1e-3, Math.Abs(expected)));
}
