using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace OaGen.Sampling;

/// <summary>A hypercube under a criterion, which can price a swap of two runs in one factor, and make it.</summary>
internal interface ISwapCosts
{
    double Change(int factor, int a, int b);

    void Swap(int factor, int a, int b);
}

/// <summary>Keeps a criterion's number for every pair of runs, so that a swap costs one pass over the runs.</summary>
internal sealed class PairTable<T> : ISwapCosts
    where T : struct, IPairCriterion
{
    /// <summary>Sums are kept in this many lanes at every vector width, so that they round alike.</summary>
    private const int Lanes = 8;

    /// <summary>A coordinate that no run has, since theirs are multiples of a half.</summary>
    private const double Nowhere = 0.25;

    private readonly T criterion;
    private readonly int runs;
    private readonly double[][] columns;
    private readonly double[][] pairs;
    private readonly double[] sums = new double[Lanes];
    private readonly DiscrepancyOfRuns? ofRuns;

    public PairTable(T criterion, int[][] intervals, CancellationToken token)
    {
        (this.criterion, runs) = (criterion, intervals[0].Length);
        int padded = (int)Integers.RoundUp(runs, Lanes);
        IEnumerable<double> padding = Enumerable.Repeat(Nowhere, padded - runs);
        columns = Array.ConvertAll<int[], double[]>(intervals, column =>
            [.. column.Select(interval => interval - ((runs - 1) / 2.0)), .. padding]
        );
        ofRuns = criterion is DiscrepancyCriterion ? new DiscrepancyOfRuns(runs, columns) : null;
        pairs = new double[runs][];
        for (int run = 0; run < runs; run++)
        {
            token.ThrowIfCancellationRequested();
            pairs[run] = new double[padded];
            pairs[run].AsSpan().Fill(criterion.Ignored);
            JoinEarlier(run);
        }
    }

    [MethodImpl(Hot.Loop)]
    public double Change(int factor, int a, int b)
    {
        double[] column = columns[factor];
        (double atA, double atB, double between) = (column[a], column[b], pairs[a][b]);

        // The two runs keep their own pair, so it is hidden for the pass.
        column[a] = column[b] = Nowhere;
        pairs[a][b] = pairs[b][a] = criterion.Ignored;
        double change = Sum(new(atA), new(atB), Vectors(column), Vectors(pairs[a]), Vectors(pairs[b]));
        (column[a], column[b]) = (atA, atB);
        pairs[a][b] = pairs[b][a] = between;
        return ofRuns is null ? change : change + ofRuns.Change(a, atA, atB) + ofRuns.Change(b, atB, atA);
    }

    [MethodImpl(Hot.Loop)]
    public void Swap(int factor, int a, int b)
    {
        T rule = criterion;
        double[] column = columns[factor],
            ofA = pairs[a],
            ofB = pairs[b];
        (double atA, double atB) = (column[a], column[b]);
        for (int run = 0; run < runs; run++)
        {
            if (run != a && run != b)
            {
                pairs[run][a] = ofA[run] = rule.Join(rule.Leave(ofA[run], atA, column[run]), atB, column[run]);
                pairs[run][b] = ofB[run] = rule.Join(rule.Leave(ofB[run], atB, column[run]), atA, column[run]);
            }
        }

        (column[a], column[b]) = (atB, atA);
        ofRuns?.Move(a, atA, atB);
        ofRuns?.Move(b, atB, atA);
    }

    private static Span<Vector<double>> Vectors(double[] values) =>
        MemoryMarshal.Cast<double, Vector<double>>(values.AsSpan());

    [MethodImpl(Hot.Loop)]
    private void JoinEarlier(int run)
    {
        T rule = criterion;
        Span<double> row = pairs[run].AsSpan(0, run);
        row.Fill(rule.Empty);
        foreach (double[] column in columns)
        {
            for (int other = 0; other < row.Length; other++)
            {
                row[other] = rule.Join(row[other], column[run], column[other]);
            }
        }

        for (int other = 0; other < row.Length; other++)
        {
            pairs[other][run] = row[other];
        }
    }

    [MethodImpl(Hot.Loop)]
    private double Sum(
        Vector<double> a,
        Vector<double> b,
        Span<Vector<double>> column,
        Span<Vector<double>> ofA,
        Span<Vector<double>> ofB
    )
    {
        T rule = criterion;
        Span<Vector<double>> lanes = Vectors(sums);
        for (int first = 0; first < lanes.Length; first++)
        {
            Vector<double> sum = Vector<double>.Zero;
            for (int i = first; i < column.Length; i += lanes.Length)
            {
                sum += rule.Change(a, b, column[i], ofA[i], ofB[i]);
            }

            lanes[first] = sum;
        }

        return sums[0] + sums[1] + (sums[2] + sums[3]) + (sums[4] + sums[5] + (sums[6] + sums[7]));
    }
}
