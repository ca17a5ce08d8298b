using System.Globalization;
using OaGen.Studies;

namespace OaGen.Tests.Models;

/// <summary>A model's matrix and criteria, worked out from a sheet's cells with none of the product's code.</summary>
internal sealed class PlainModel(Study study, ModelKind kind)
{
    public static double Number(string text) => double.Parse(text, CultureInfo.InvariantCulture);

    /// <summary>The logarithm of the determinant, which is −∞ for a singular matrix, and the inverse.</summary>
    public static (double LogDeterminant, double[,] Inverse) Invert(IEnumerable<double[]> rows)
    {
        int p = rows.First().Length;
        double[,] a = new double[p, 2 * p],
            inverse = new double[p, p];
        foreach (double[] row in rows)
        {
            Each(p, p, (i, j) => a[i, j] += row[i] * row[j]);
        }

        Each(p, 1, (i, _) => a[i, p + i] = 1);
        double log = 0;
        for (int k = 0; k < p; k++)
        {
            double pivot = a[k, k];
            if (pivot < 1e-9)
            {
                return (double.NegativeInfinity, inverse);
            }

            log += Math.Log(pivot);
            Each(1, 2 * p, (_, j) => a[k, j] /= pivot);
            double[] column = [.. Enumerable.Range(0, p).Select(i => i == k ? 0 : a[i, k])];
            Each(p, 2 * p, (i, j) => a[i, j] -= column[i] * a[k, j]);
        }

        Each(p, p, (i, j) => inverse[i, j] = a[i, p + j]);
        return (log, inverse);
    }

    /// <summary>The mean variance of a prediction over some points.</summary>
    public static double MeanVariance(IEnumerable<double[]> rows, double[][] points)
    {
        (double log, double[,] inverse) = Invert(rows);
        double sum = 0;
        foreach (double[] x in points)
        {
            Each(x.Length, x.Length, (i, j) => sum += x[i] * inverse[i, j] * x[j]);
        }

        return double.IsFinite(log) ? sum / points.Length : double.PositiveInfinity;
    }

    /// <summary>Each run's row, with its block last if the sheet has blocks.</summary>
    public double[][] Rows(RunSheet sheet)
    {
        bool hasBlocks = sheet.ToCsv().Split('\n')[0].Split(',').Contains("Block");
        string[] blocks = hasBlocks ? [.. sheet.Runs.Select(run => run["Block"]).Distinct()] : [];
        return
        [
            .. sheet.Runs.Select(run =>
                (double[])[.. Row(name => run[name]), .. hasBlocks ? Contrasts(blocks, run["Block"]) : []]
            ),
        ];
    }

    /// <summary>The row of every combination of levels.</summary>
    public double[][] Grid() =>
        [
            .. Testing
                .BruteForce.Combinations(study.Factors.Select(factor => factor.Levels.Count))
                .Select(levels =>
                    Row(name =>
                        study
                            .Factors.Zip(levels)
                            .Where(each => each.First.Name == name)
                            .Select(each => each.First.Levels[each.Second])
                            .Single()
                    )
                ),
        ];

    private static void Each(int rows, int columns, Action<int, int> act)
    {
        for (int cell = 0; cell < rows * columns; cell++)
        {
            act(cell / columns, cell % columns);
        }
    }

    /// <summary>Cosines, which are orthogonal contrasts of mean square 1.</summary>
    private static double[] Contrasts(IReadOnlyList<string> levels, string label) =>
        [
            .. Enumerable
                .Range(1, levels.Count - 1)
                .Select(k =>
                    Math.Sqrt(2) * Math.Cos(Math.PI * k * (levels.ToList().IndexOf(label) + 0.5) / levels.Count)
                ),
        ];

    private static double[] Effect(Factor factor, string label)
    {
        if (!factor.IsNumeric)
        {
            return Contrasts(factor.Levels, label);
        }

        (double low, double high) = (factor.Levels.Min(Number), factor.Levels.Max(Number));
        return [((2 * Number(label)) - low - high) / (high - low)];
    }

    private double[] Row(Func<string, string> cell)
    {
        double[][] mains = [.. study.Factors.Select(factor => Effect(factor, cell(factor.Name)))];
        List<double> row = [1, .. mains.SelectMany(main => main)];
        for (int a = 0; a < mains.Length; a++)
        {
            Factor factor = study.Factors[a];
            for (int b = a + 1; b < mains.Length; b++)
            {
                bool isNamed =
                    study.Interactions?.Split(',').Contains($"{factor.Name}:{study.Factors[b].Name}") == true;
                row.AddRange(
                    from x in mains[a]
                    from y in mains[b]
                    where kind != ModelKind.Linear || isNamed
                    select x * y
                );
            }

            if (kind == ModelKind.Quadratic && factor.IsNumeric && (factor.IsRange || factor.Levels.Count > 2))
            {
                row.Add(mains[a][0] * mains[a][0]);
            }
        }

        return [.. row];
    }
}
