using System.Runtime.CompilerServices;
using OaGen.Algebra;

namespace OaGen.Sampling;

/// <summary>
/// Chooses the binary digits of each factor of a net, one at a time. A digit is a column c of the regular two-level
/// array, with the entry c·i in run i. One Walsh-Hadamard transform gives the variance that every c would add.
/// </summary>
internal sealed class NetSearch(int runs, int factors, Effort effort)
{
    // The variance that digit a of a factor carries is 3/4^a. It is split by what the earlier digits do: a linear
    // function ignores them, a quadratic one pairs the digit with one of them, and a rough one involves them all.
    private const double LinearShare = 0.4;
    private const double QuadraticShare = 0.3;
    private const double RoughShare = 0.3;

    /// <summary>
    /// Runs times digits searched in one sweep, some seconds' work. Later digits are then drawn at random.
    /// </summary>
    private const long DigitBudget = 1L << 29;

    /// <summary>The same steps, for all sweeps together. It also bounds the memory that further sweeps need.</summary>
    private const long SweepBudget = 1L << 27;

    private readonly int digits = Integers.Log(runs, 2);
    private readonly double gamma = Tuning.Gamma(factors);

    // For each run: its weight, times the terms of the other factors.
    private readonly double[] weights = new double[runs];

    // For each run: the next digit's share of the variance, given the earlier digits of this factor.
    private readonly double[] shares = new double[runs];
    private readonly double[] costs = new double[runs];
    private readonly bool[] isFirstDigit = new bool[runs];
    private SplitMix64 random = Streams.Of(0, SeedUse.Search, 0);

    /// <summary>For each factor and each bit of a run, what that bit adds to the interval.</summary>
    public int[] Run()
    {
        int count = Math.Min(factors, NetLayout.Capacity(runs)),
            searched = (int)Math.Max(1, Math.Min(digits, DigitBudget / ((long)runs * count))),
            sweeps = Tuning.Sweeps(SweepBudget, (long)runs * count * searched);
        for (int run = 0; run < runs; run++)
        {
            weights[run] = 1 + (run < runs / 2 ? Tuning.StageWeight : 0) + (run < runs / 4 ? Tuning.StageWeight : 0);
        }

        var columns = new int[count][];
        var terms = new double[count][];
        var spare = new double[runs];
        for (int step = 0; step < sweeps * count; step++)
        {
            effort.Report(step, sweeps * count);
            int factor = step % count;
            double[]? old = terms[factor];
            if (old is not null)
            {
                Divide(old);
                isFirstDigit[columns[factor][0]] = false;
            }

            // The choice is greedy, so it may be worse than the one before.
            double[] term = spare;
            int[] chosen = Choose(searched, term);
            bool isBetter = old is null || Total(term) < Total(old);
            columns[factor] = isBetter ? chosen : columns[factor];
            isFirstDigit[columns[factor][0]] = true;
            Multiply(isBetter ? term : old!);
            if (isBetter && sweeps > 1)
            {
                (terms[factor], spare) = (term, old ?? new double[runs]);
            }
        }

        return [.. columns.SelectMany(chosen => Enumerable.Range(0, digits).Select(bit => Pick(chosen, bit)))];
    }

    private static int Pick(int[] columns, int bit) =>
        columns.Aggregate(0, (interval, column) => (2 * interval) + ((column >> bit) & 1));

    private static int Parity(int bits)
    {
        bits ^= bits >> 16;
        bits ^= bits >> 8;
        bits ^= bits >> 4;
        return (0x6996 >> (bits & 15)) & 1;
    }

    /// <summary>Whether a column splits the runs below a limit that a basis spans.</summary>
    private static bool Splits(int column, List<int> basis, int limit)
    {
        foreach (int run in basis)
        {
            if (run < limit && Parity(run & column) == 1)
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>The columns of one factor's digits. <paramref name="term"/> gets its 1 + γ·φ for each run.</summary>
    private int[] Choose(int searched, double[] term)
    {
        // It spans the runs whose digits so far are all zero. Each has a highest bit of its own, in rising order.
        List<int> basis = [.. Enumerable.Range(0, digits).Select(bit => 1 << bit)];
        var columns = new int[digits];
        term.AsSpan().Fill(1);
        shares.AsSpan().Fill(LinearShare);
        double variance = 0.75;
        for (int digit = 0; digit < digits; digit++, variance /= 4)
        {
            // All digits but the last two must split the first quarter, and all but the last the first half.
            int limit = runs >> Math.Min(2, digits - 1 - digit),
                column = columns[digit] = digit < searched ? Best(basis, limit, digit == 0) : Any(basis, limit);
            if (digit < searched)
            {
                Add(column, variance, basis, term);
            }

            int pivot = basis.Find(run => Parity(run & column) == 1);
            basis = [.. basis.Where(run => run != pivot).Select(run => run ^ (pivot * Parity(run & column)))];
        }

        return columns;
    }

    [MethodImpl(Hot.Loop)]
    private int Best(List<int> basis, int limit, bool isFirst)
    {
        double[] cost = costs;
        for (int run = 0; run < cost.Length; run++)
        {
            cost[run] = weights[run] * shares[run];
        }

        // Gray's code visits the runs that the basis spans: only they carry the rough share.
        for (int i = 0, run = 0; i < 1 << basis.Count; run = NextSpanned(basis, run, ++i))
        {
            cost[run] += RoughShare * weights[run];
        }

        WalshTransform.Apply(cost);
        (int best, double least) = (0, double.PositiveInfinity);
        for (int column = 1; column < cost.Length; column++)
        {
            if (cost[column] < least && !(isFirst && isFirstDigit[column]) && Splits(column, basis, limit))
            {
                (best, least) = (column, cost[column]);
            }
        }

        return best;
    }

    private static int NextSpanned(List<int> basis, int run, int step)
    {
        int bit = 0;
        while (((step >> bit) & 1) == 0)
        {
            bit++;
        }

        return bit < basis.Count ? run ^ basis[bit] : 0;
    }

    private int Any(List<int> basis, int limit)
    {
        int column;
        do
        {
            column = random.Below(runs);
        } while (!Splits(column, basis, limit));

        return column;
    }

    /// <summary>Takes a digit into the factor's term, and into the shares of the digits after it.</summary>
    [MethodImpl(Hot.Loop)]
    private void Add(int column, double variance, List<int> basis, double[] term)
    {
        for (int run = 0; run < term.Length; run++)
        {
            double signed = variance * (1 - (2 * Parity(run & column)));
            term[run] += gamma * signed * shares[run];
            shares[run] += QuadraticShare * signed;
        }

        for (int i = 0, run = 0; i < 1 << basis.Count; run = NextSpanned(basis, run, ++i))
        {
            term[run] += gamma * RoughShare * variance * (1 - (2 * Parity(run & column)));
        }
    }

    [MethodImpl(Hot.Loop)]
    private double Total(double[] term)
    {
        double total = 0;
        for (int run = 0; run < term.Length; run++)
        {
            total += (weights[run] - 1) * (term[run] - 1);
        }

        return total;
    }

    [MethodImpl(Hot.Loop)]
    private void Multiply(double[] term)
    {
        for (int run = 0; run < term.Length; run++)
        {
            weights[run] *= term[run];
        }
    }

    [MethodImpl(Hot.Loop)]
    private void Divide(double[] term)
    {
        for (int run = 0; run < term.Length; run++)
        {
            weights[run] /= term[run];
        }
    }
}
