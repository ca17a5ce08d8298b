using OaGen.Algebra;

namespace OaGen.Sampling;

/// <summary>
/// Orders an array's levels along each axis for a criterion, before the points inside the cells are searched. Any order
/// keeps the strata. Released points depend on each number here.
/// </summary>
internal static class LevelSearch
{
    /// <summary>Swaps made, times the cost of one in runs: about a second's work.</summary>
    private const long Budget = 1L << 26;

    /// <summary>Few levels have few orders, so each pair of levels is tried at most about this often.</summary>
    private const int MostTriesPerPair = 400;

    /// <summary>
    /// A move is taken if it beats the design of some time ago. The search is this many such times long.
    /// </summary>
    private const int Generations = 100;

    /// <summary>Late acceptance (Burke and Bykov 2017), which needs no scale for the criterion.</summary>
    public static void Run(Arrangement design, OrthogonalArray array, SplitMix64 random, Effort effort)
    {
        int[][] nests = [.. array.Levels.Select(levels => Widths(array, levels))];
        long widths = nests.Sum(nest => nest.Skip(1).Sum() / (nest.Length - 1L)),
            tries = Math.Min(
                Budget * design.Factors / (widths * design.Runs),
                MostTriesPerPair * array.Levels.Sum(levels => levels * (levels - 1L) / 2)
            );

        // How much worse than now the design was, at each of the latest tries.
        var earlier = new double[Math.Max(1, tries / Generations)];
        for (long tried = 0; tried < tries; tried++)
        {
            effort.Token.ThrowIfCancellationRequested();
            int factor = random.Below(design.Factors),
                depth = 1 + random.Below(nests[factor].Length - 1),
                whole = nests[factor][depth - 1],
                width = nests[factor][depth],
                from = width * random.Below(design.Runs / width),
                to = from - (from % whole) + ((from + (width * (1 + random.Below((whole / width) - 1)))) % whole);
            double change = Exchange(design, factor, from, to, width);
            if (change <= Math.Max(0, earlier[tried % earlier.Length]))
            {
                for (int i = 0; i < earlier.Length; i++)
                {
                    earlier[i] -= change;
                }
            }
            else
            {
                Exchange(design, factor, from, to, width);
            }

            earlier[tried % earlier.Length] = 0;
        }
    }

    /// <summary>
    /// The widths, in intervals, of the stretches that must stay together: the axis, then collapsed classes or leading
    /// digits, and last single levels. Two stretches may change places inside the next wider one.
    /// </summary>
    private static int[] Widths(OrthogonalArray array, int levels)
    {
        int radix = IntervalDealer.StrongBase(array);
        int[] counts = [1, array.Certificate.CollapsedLevels, radix, radix * radix, levels];
        return [.. counts.Where(count => count > 0).Distinct().Select(count => array.Runs / count)];
    }

    private static double Exchange(Arrangement design, int factor, int from, int to, int width)
    {
        double change = 0;
        for (int i = 0; i < width; i++)
        {
            change += design.Change(factor, from + i, to + i);
            design.Swap(factor, from + i, to + i);
        }

        return change;
    }
}
