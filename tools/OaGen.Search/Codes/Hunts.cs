namespace OaGen.Search.Codes;

/// <summary>Runs many trials, and prints those to list in Finds.Records.cs.</summary>
internal static class Hunts
{
    public static int Code(int q, int k, int strength, int columns, int trials, int first)
    {
        if (!GaloisField.Exists(q) || Integers.Power(q, k) > 1 << 20 || strength < 3 || strength >= k || columns <= k)
        {
            throw new FormatException("A code takes a prime power q, q^k up to 2^20, 2 < strength < k < columns.");
        }

        var search = new CodeSearch(q, k, strength, columns);
        int most = 0;
        for (int seed = first; seed - first < trials && most < columns; seed++)
        {
            if (search.Trial(seed).Length is int found && found > most)
            {
                Console.WriteLine(Invariant($"{most = found} columns with seed {seed}"));
            }
        }

        return most < columns ? 1 : 0;
    }

    public static int Fractions(int k, int least, int most, int trials, int first)
    {
        if (k is < 6 or > 12 || least <= k || most < least || 16 * most > 5 << k)
        {
            throw new FormatException("Fractions take 2^k runs for k from 6 to 12, and k + 1 to 5/16 as many columns.");
        }

        var search = new FractionSearch(k);
        Dictionary<int, long> best = [];
        for (int seed = first; seed - first < trials; seed++)
        {
            int size = least + (seed % (most - least + 1));
            foreach ((int[] points, long cost) in search.Trial(size, seed))
            {
                if (cost < best.GetValueOrDefault(points.Length, long.MaxValue))
                {
                    best[points.Length] = cost;
                    Console.WriteLine(Invariant($"({points.Length}, {size}, {seed}): {RegularFraction.Words(cost)}"));
                }
            }
        }

        return 0;
    }
}
