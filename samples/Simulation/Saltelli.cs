namespace Simulation;

/// <summary>
/// The peer for total indices: Saltelli's scheme with Jansen's estimator (Saltelli and others 2010). Two sets of
/// points, A and B, come from scrambled Sobol' points of twice the inputs, and A is run again with each input taken
/// from B.
/// </summary>
internal static class Saltelli
{
    /// <summary>The total index of each input, from at most so many runs.</summary>
    public static double[] Totals(TestFunction function, int runs, int seed)
    {
        int inputs = function.Inputs;
        double[][] rows = Rows(runs / (inputs + 2), inputs, new Random(seed));
        var totals = new double[inputs];
        List<double> results = [];
        foreach (double[] row in rows)
        {
            double atA = function.At(row[..inputs]);
            results.AddRange([atA, function.At(row[inputs..])]);
            for (int input = 0; input < inputs; input++)
            {
                double[] crossed = row[..inputs];
                crossed[input] = row[inputs + input];
                totals[input] += Math.Pow(atA - function.At(crossed), 2) / (2 * rows.Length);
            }
        }

        double mean = results.Average(),
            variance = results.Average(result => (result - mean) * (result - mean));
        return Array.ConvertAll(totals, total => variance > 0 ? total / variance : 0);
    }

    /// <summary>
    /// Where the table of Sobol' points is too narrow, B is another scramble of A's columns, in a random order.
    /// </summary>
    private static double[][] Rows(int count, int inputs, Random random)
    {
        if (2 * inputs <= Sobol.MostFactors)
        {
            return [.. Sobol.Points(count, 2 * inputs, random).Chunk(2 * inputs)];
        }

        double[][] second = [.. Sobol.Points(count, inputs, random).Chunk(inputs)];
        random.Shuffle(second);
        return [.. Sobol.Points(count, inputs, random).Chunk(inputs).Zip(second, (a, b) => (double[])[.. a, .. b])];
    }
}
