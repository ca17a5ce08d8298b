using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace OaGen.Verification;

/// <summary>
/// The distance distribution: how many ordered pairs of runs have each key. By Delsarte's theorem the strength is at
/// least t exactly when entries 1 to t of its MacWilliams transform, the generalized word-length pattern, are zero.
/// </summary>
internal sealed class Distances(LevelGroups groups)
{
    /// <summary>Vectors compare about this many cells in the time of one count.</summary>
    private const int CellsInStep = 128;
    private const int StepsToTransform = 256;
    private const int MostEntries = 1 << 20;

    /// <summary>Up to this many runs, comparing all is as quick as looking for cosets.</summary>
    private const int FewRuns = 256;

    /// <summary>
    /// Up to this many leaders, comparing each with each run is as quick as loading the kernel's tiles.
    /// </summary>
    private const int FewLeaders = 32;

    public LevelGroups Groups => groups;

    public Dictionary<long, long> Pairs { get; } = [];

    public static long Cost(long runs, int[] levels)
    {
        var groups = new LevelGroups(levels);
        long pairs = Integers.Times(runs, runs) / 2,
            entries = Math.Min(groups.Keys, pairs);
        if (groups.Keys <= AgreementKernel.MaxKeys)
        {
            return Integers.Times(pairs, CellsInStep + levels.Length) is long cells and < Integers.Huge
                ? cells / CellsInStep
                : Integers.Huge;
        }

        // Pairs are compared one by one, and nearly each may have a key of its own to store and transform.
        return groups.Keys == Integers.Huge || entries > MostEntries
            ? Integers.Huge
            : Integers.Plus(Integers.Times(pairs, 8 + levels.Length), entries * groups.Count * StepsToTransform);
    }

    /// <summary>Counts every pair of runs. In a union of cosets, one run of each stands for the others.</summary>
    public static Distances OfAllPairs(DesignMatrix matrix, Effort effort)
    {
        var distances = new Distances(new LevelGroups(matrix.LevelCounts));
        Cosets cosets = matrix.Runs > FewRuns ? Coset.Find(matrix, effort) : Cosets.Singles(matrix.Runs);
        bool fitsKernel =
            distances.Groups.Keys <= AgreementKernel.MaxKeys && matrix.LevelCounts.Sum() <= AgreementKernel.MaxMasks;
        if (fitsKernel && cosets.Leaders.Length > FewLeaders)
        {
            long[] counts = AgreementKernel.Count(matrix, distances.Groups, cosets, effort);
            for (int key = 0; key < counts.Length; key++)
            {
                distances.Add(key, counts[key] * cosets.Size);
            }

            return distances;
        }

        // One pair at a time: each leader with its own coset, and twice with each earlier one.
        (int, int, long)[] stretches = distances.Groups.Stretches();
        for (int index = 0; index < matrix.Runs; index++)
        {
            effort.Report(index * ((2L * matrix.Runs) - index), (long)matrix.Runs * matrix.Runs);
            for (int own = index / cosets.Size, coset = own; coset < cosets.Leaders.Length; coset++)
            {
                long key = Key(matrix.Run(cosets.Run(index)), matrix.Run(cosets.Leaders[coset]), stretches);
                distances.Add(key, (coset == own ? 1L : 2L) * cosets.Size);
            }
        }

        return distances;
    }

    /// <summary>Whether <see cref="OfCoset"/> applies: the runs form a coset, and their keys fit a number.</summary>
    public static bool CanUseCoset(DesignMatrix matrix, Effort effort) =>
        new LevelGroups(matrix.LevelCounts).Keys < Integers.Huge && Coset.Holds(matrix, effort);

    /// <summary>For runs that form a coset of a group, every run sees the distances that the first one sees.</summary>
    public static Distances OfCoset(DesignMatrix matrix, Effort effort)
    {
        var distances = new Distances(new LevelGroups(matrix.LevelCounts));
        (int, int, long)[] stretches = distances.Groups.Stretches();
        for (int run = 0; run < matrix.Runs; run++)
        {
            effort.Token.ThrowIfCancellationRequested();
            distances.Add(Key(matrix.Run(0), matrix.Run(run), stretches), matrix.Runs);
        }

        return distances;
    }

    public void Add(long key, long pairs)
    {
        if (pairs > 0)
        {
            Pairs[key] = (Pairs.TryGetValue(key, out long known) ? known : 0) + pairs;
        }
    }

    /// <summary>The number of leading zeros of the pattern.</summary>
    public int Strength(Effort effort)
    {
        int factors = groups.Sizes.Sum();
        for (int length = Math.Min(4, factors); ; length = Math.Min(2 * length, factors))
        {
            int word = Array.FindIndex(Transform(length, effort), 1, sum => !sum.IsZero);
            if (word > 0 || length == factors)
            {
                return word > 0 ? word - 1 : factors;
            }
        }
    }

    /// <summary>
    /// n²·A_0 to n²·A_length: the sum over pairs of the product of one Krawtchouk polynomial for each group.
    /// </summary>
    public BigInteger[] Transform(int length, Effort effort)
    {
        var sums = new BigInteger[length + 1];
        Dictionary<(int, int), BigInteger[]> known = [];
        foreach (KeyValuePair<long, long> pairs in Pairs)
        {
            effort.Token.ThrowIfCancellationRequested();
            var product = new BigInteger[length + 1];
            product[0] = pairs.Value;
            for (int group = 0; group < groups.Count; group++)
            {
                int distance = groups.Sizes[group] - groups.Agreements(pairs.Key, group);
                if (!known.TryGetValue((group, distance), out BigInteger[]? factor))
                {
                    known[(group, distance)] = factor = Krawtchouk(
                        groups.Sizes[group],
                        groups.Levels[group],
                        distance,
                        length
                    );
                }

                for (int k = length; k > 0; k--)
                {
                    for (int j = group == 0 ? k : 1; j <= k; j++)
                    {
                        product[k] += product[k - j] * factor[j];
                    }
                }
            }

            for (int k = 0; k <= length; k++)
            {
                sums[k] += product[k];
            }
        }

        return sums;
    }

    /// <summary>The coefficients of (1 + (s − 1)z)^(m − d) (1 − z)^d, by their three-term recurrence.</summary>
    private static BigInteger[] Krawtchouk(int m, int s, int d, int length)
    {
        var p = new BigInteger[length + 1];
        p[0] = 1;
        for (int k = 0; k < Math.Min(length, m); k++)
        {
            p[k + 1] =
                (
                    (((long)(s - 1) * (m - k)) + k - ((long)s * d)) * p[k]
                    - (k == 0 ? 0 : (long)(s - 1) * (m - k + 1) * p[k - 1])
                ) / (k + 1);
        }

        return p;
    }

    [MethodImpl(Hot.Loop)]
    private static long Key(ReadOnlySpan<byte> x, ReadOnlySpan<byte> y, (int, int, long)[] stretches)
    {
        long key = 0;
        foreach ((int start, int length, long stride) in stretches)
        {
            key +=
                length == 1
                    ? (x[start] == y[start] ? stride : 0)
                    : stride * Agreements(x.Slice(start, length), y.Slice(start, length));
        }

        return key;
    }

    /// <summary>The places in which two runs agree.</summary>
    [MethodImpl(Hot.Loop)]
    public static int Agreements(ReadOnlySpan<byte> x, ReadOnlySpan<byte> y)
    {
        ReadOnlySpan<Vector<byte>> left = MemoryMarshal.Cast<byte, Vector<byte>>(x),
            right = MemoryMarshal.Cast<byte, Vector<byte>>(y);
        int count = 0;
        for (int start = 0; start < left.Length; start += byte.MaxValue)
        {
            Vector<byte> tally = default;
            for (int i = start; i < Math.Min(left.Length, start + byte.MaxValue); i++)
            {
                tally -= Vector.Equals(left[i], right[i]);
            }

            Vector.Widen(tally, out Vector<ushort> low, out Vector<ushort> high);
            count += Vector.Dot(low + high, Vector<ushort>.One);
        }

        for (int i = left.Length * Vector<byte>.Count; i < x.Length; i++)
        {
            count += x[i] == y[i] ? 1 : 0;
        }

        return count;
    }
}
