using System.Runtime.CompilerServices;
using OaGen.Algebra;
using OaGen.Kinds;

namespace OaGen.Sampling;

/// <summary>
/// Deals the n intervals of one factor to the n runs. Each level owns a stretch of n/s intervals, and its runs get them
/// in random order. With k slices, every k adjacent intervals first go one to each slice, which makes each slice a
/// Latin hypercube as well. Released points depend on the order in which random numbers are drawn here.
/// </summary>
internal sealed class IntervalDealer(OrthogonalArray array)
{
    private readonly int slices = Math.Max(1, array.Certificate.Slices);
    private readonly int strongBase = StrongBase(array);

    // The intervals of each slice in turn, and within a slice those of each stretch in turn.
    private readonly int[] deck = new int[array.Runs];

    /// <summary>The base of a strong array's digits, or 0 for any other array.</summary>
    public static int StrongBase(OrthogonalArray array) =>
        array.Certificate.Strong is null ? 0 : StrongClaims.Base(array.Certificate.Claims, array.Matrix.LevelCounts);

    /// <summary>Writes the intervals of consecutive runs.</summary>
    [MethodImpl(Hot.Loop)]
    public void Deal(int factor, SplitMix64 random, int firstRun, Span<int> intervals)
    {
        int[] stretches = strongBase > 0
                ? NestedStretches(array.Levels[factor], strongBase, ref random)
                : Stretches(array.Levels[factor], ref random),
            next = new int[stretches.Length];
        int sliceRuns = deck.Length / slices,
            share = sliceRuns / stretches.Length,
            factors = array.Factors,
            end = firstRun + intervals.Length;
        Shuffle(share, random);
        ReadOnlySpan<byte> column = array.Table.Slice(factor);
        for (int start = firstRun - (firstRun % sliceRuns); start < end; start += sliceRuns)
        {
            for (int level = 0; level < next.Length; level++)
            {
                next[level] = start + (stretches[level] * share);
            }

            for (int run = start, stop = Math.Min(end, start + sliceRuns); run < stop; run++)
            {
                int card = next[column[run * factors]]++;
                if (run >= firstRun)
                {
                    intervals[run - firstRun] = deck[card];
                }
            }
        }
    }

    /// <summary>
    /// The place of each level of a strong array. Each digit is permuted anew for every value of the digits before it
    /// (Owen 1995), so levels that share leading digits stay side by side.
    /// </summary>
    private static int[] NestedStretches(int levels, int radix, ref SplitMix64 random)
    {
        List<int> places = [0];
        while (places.Count < levels)
        {
            List<int> finer = [];
            foreach (int place in places)
            {
                finer.AddRange(random.Permutation(radix).Select(digit => (place * radix) + digit));
            }

            places = finer;
        }

        return [.. places];
    }

    /// <summary>
    /// The place of each level along the axis: random, but with the levels of one collapsed class side by side.
    /// </summary>
    private int[] Stretches(int levels, ref SplitMix64 random)
    {
        int classes = Math.Max(1, array.Certificate.CollapsedLevels);
        int[] next = Array.ConvertAll(random.Permutation(classes), place => place * (levels / classes)),
            stretches = new int[levels];
        foreach (int level in random.Permutation(levels))
        {
            stretches[level] = next[classes > 1 ? array.Projection[level] : 0]++;
        }

        return stretches;
    }

    [MethodImpl(Hot.Loop)]
    private void Shuffle(int share, SplitMix64 random)
    {
        int[] cards = deck;
        int sliceRuns = cards.Length / slices;
        for (int coarse = 0, interval = 0; coarse < sliceRuns; coarse++)
        {
            cards[coarse] = interval++;
            for (int slice = 1; slice < slices; slice++)
            {
                // Fisher–Yates from the inside out, across the slices.
                int other = (random.Below(slice + 1) * sliceRuns) + coarse;
                cards[(slice * sliceRuns) + coarse] = cards[other];
                cards[other] = interval++;
            }
        }

        for (int start = 0; start < cards.Length; start += share)
        {
            for (int i = 1; i < share; i++)
            {
                int other = start + random.Below(i + 1);
                (cards[start + i], cards[other]) = (cards[other], cards[start + i]);
            }
        }
    }
}
