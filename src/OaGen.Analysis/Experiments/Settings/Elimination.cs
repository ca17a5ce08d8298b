namespace OaGen.Analysis;

/// <summary>
/// Finds the best levels exactly without trying them all. One factor after another is eliminated: its best level is
/// tabulated for each setting of the factors that it interacts with.
/// </summary>
internal static class Elimination
{
    /// <summary>The best level of each factor, or null if that takes a table of too many settings.</summary>
    public static int[]? Maximise(int[] sizes, List<Gain> gains, int mostSettings)
    {
        var levels = new int[sizes.Length];
        Stack<(int Factor, Gain[] Gains)> eliminated = [];
        List<int> left = [.. Enumerable.Range(0, sizes.Length)];
        while (left.Count > 0)
        {
            ILookup<int, int> beside = gains
                .SelectMany(gain => gain.Factors.SelectMany(_ => gain.Factors, (factor, other) => (factor, other)))
                .Where(pair => pair.factor != pair.other)
                .Distinct()
                .ToLookup(pair => pair.factor, pair => pair.other);
            int next = left.MinBy(factor => Settings(beside[factor]));
            int[] others = [.. beside[next]];
            if (Settings(others) > mostSettings)
            {
                return null;
            }

            Gain[] own = [.. gains.Where(gain => gain.Factors.Contains(next))];
            var best = new double[(int)Settings(others)];
            for (int setting = 0; setting < best.Length; setting++)
            {
                for (int i = others.Length - 1, rest = setting; i >= 0; i--)
                {
                    (rest, levels[others[i]]) = Math.DivRem(rest, sizes[others[i]]);
                }

                best[setting] = Choose(next, own);
            }

            gains = [.. gains.Except(own), Gain.Table(others, sizes, best)];
            eliminated.Push((next, own));
            left.Remove(next);
        }

        foreach ((int factor, Gain[] own) in eliminated)
        {
            Choose(factor, own);
        }

        return levels;

        double Settings(IEnumerable<int> factors) => factors.Aggregate(1.0, (count, factor) => count * sizes[factor]);

        // Sets a factor to its best level, the first among equals, while the others stay as they are.
        double Choose(int factor, Gain[] own)
        {
            (int chosen, double most) = (0, double.NegativeInfinity);
            for (levels[factor] = 0; levels[factor] < sizes[factor]; levels[factor]++)
            {
                double total = own.Sum(gain => gain.At(levels));
                (chosen, most) = total > most ? (levels[factor], total) : (chosen, most);
            }

            levels[factor] = chosen;
            return most;
        }
    }

    /// <summary>What some factors add, given the levels of all.</summary>
    public sealed record Gain(int[] Factors, Func<int[], double> At)
    {
        /// <summary>The values are for each setting, with the last factor changing fastest.</summary>
        public static Gain Table(int[] factors, int[] sizes, double[] values) => new(factors, levels =>
            {
                int cell = 0;
                foreach (int factor in factors)
                {
                    cell = (cell * sizes[factor]) + levels[factor];
                }

                return values[cell];
            });
    }
}
