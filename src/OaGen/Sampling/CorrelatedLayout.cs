namespace OaGen.Sampling;

/// <summary>
/// Points whose inputs are correlated. Each point's normal scores are mixed by a copula. A hypercube then deals each
/// input's own values out again in the order of the mixed scores (Iman and Conover 1982), and so stays Latin. A
/// sequence takes the mixed scores as they are, since no point may depend on a later one.
/// </summary>
internal sealed class CorrelatedLayout(Layout independent, Copula copula)
    : Layout(independent.Runs, independent.Factors)
{
    /// <summary>The seeds whose points are kept, so that several replicates can be read side by side.</summary>
    private const int MostKept = 16;

    private const int MostKeptNumbers = 1 << 24;

    private readonly Dictionary<long, double[][]> kept = [];

    public Layout Independent => independent;

    public Copula Copula => copula;

    public override int Cells => independent.Cells;

    public override void Place(int factor, in Axis axis, ref Batch batch, Span<double> points)
    {
        int place = System.Array.IndexOf(copula.Factors, factor);
        if (place < 0)
        {
            independent.Place(factor, axis, ref batch, points);
            return;
        }

        double[] column = Columns(batch.Seed)[place];
        for (int i = 0; i < batch.Runs; i++)
        {
            double scaled = column[batch.FirstRun + i] * Cells;
            int cell = Math.Min(Cells - 1, (int)scaled);
            ulong jitter = (ulong)Math.Min((1L << 53) - 1, (long)((scaled - cell) * (1L << 53))) << 11;
            points[i * batch.Stride] = axis.At(cell, jitter);
        }
    }

    /// <summary>The correlated factors in the unit range.</summary>
    private double[][] Columns(long seed)
    {
        lock (kept)
        {
            if (!kept.TryGetValue(seed, out double[][]? columns))
            {
                if (kept.Count >= Math.Min(MostKept, MostKeptNumbers / Runs / copula.Factors.Length))
                {
                    kept.Clear();
                }

                kept[seed] = columns = Mix(seed);
            }

            return columns;
        }
    }

    private double[][] Mix(long seed)
    {
        var axis = new Axis(0, 1, Cells, centered: false);
        var batch = new Batch(seed, 0, Runs, 1);
        double[][] columns = System.Array.ConvertAll(copula.Factors, _ => new double[Runs]),
            scores = new double[columns.Length][];
        for (int place = 0; place < columns.Length; place++)
        {
            independent.Place(copula.Factors[place], axis, ref batch, columns[place]);
            scores[place] = System.Array.ConvertAll(columns[place], NormalQuantile.Of);
            var mixed = new double[Runs];
            for (int other = 0; other <= place; other++)
            {
                double weight = copula.Mixture[place][other];
                for (int run = 0; weight != 0 && run < Runs; run++)
                {
                    mixed[run] += (double)(weight * scores[other][run]);
                }
            }

            columns[place] =
                independent is SequenceLayout
                    ? System.Array.ConvertAll(mixed, GammaFamily.NormalBelow)
                    : InOrderOf(mixed, columns[place]);
        }

        return columns;
    }

    private static double[] InOrderOf(double[] scores, double[] values)
    {
        System.Array.Sort(values);
        var dealt = new double[values.Length];
        int rank = 0;
        foreach (int run in Enumerable.Range(0, scores.Length).OrderBy(run => scores[run]))
        {
            dealt[run] = values[rank++];
        }

        return dealt;
    }
}
