namespace OaGen.Search.Algebraic;

/// <summary>
/// Four ±1 sequences of length v whose periodic autocorrelations cancel, which give a Hadamard matrix of order 4v.
/// </summary>
internal static class GoethalsSeidel
{
    /// <summary>
    /// Searches among the sequences that do not change when positions are multiplied by <paramref name="multiplier"/>.
    /// </summary>
    public static Find WithMultiplier(int v, int multiplier) =>
        new(
            Hadamard(v),
            Invariant($"four circulants fixed by the multiplier {multiplier}, matched in pairs by autocorrelation"),
            () =>
            {
                int[] leaders =
                [
                    .. Enumerable.Range(0, v).Select(x => Enumerable.Range(0, v).Min(_ => x = x * multiplier % v)),
                ];
                int[] orbits = [.. leaders.Distinct()];
                Sequence[] all = Candidates(
                    Signs(orbits.Length)
                        .Select(signs => Array.ConvertAll(leaders, leader => signs[Array.IndexOf(orbits, leader)])),
                    v,
                    1,
                    4 * v
                );
                return Recipe(Match(all, all, all, all, 4 * v));
            }
        );

    /// <summary>
    /// Searches for X, Y, Z of length n and W of length n − 1 whose aperiodic autocorrelations cancel with weights 1,
    /// 1, 2, 2.
    /// </summary>
    public static Find FromTurynType(int n) =>
        new(
            Hadamard((3 * n) - 1),
            Invariant($"four circulants from Turyn-type sequences of length {n}, matched in pairs by autocorrelation"),
            () =>
            {
                int total = (6 * n) - 2;
                Sequence[] single = Candidates(Signs(n), 2 * n, 1, total);
                int[][] found = Match(
                    Candidates(Signs(n), 2 * n, 2, total),
                    Candidates(Signs(n - 1), 2 * n, 2, total),
                    single,
                    single,
                    total
                );
                (int[] z, int[] w, int[] x, int[] y) = (found[0], found[1], found[2], found[3]);
                return Recipe([
                    [.. z, .. w, .. x],
                    [.. z, .. Minus(w), .. y],
                    [.. z, .. w, .. Minus(x)],
                    [.. z, .. Minus(w), .. Minus(y)],
                ]);
            }
        );

    private static Goal Hadamard(int v) => new(4 * v, Invariant($"2^{(4 * v) - 1}"));

    private static IEnumerable<int> Minus(int[] signs) => signs.Select(sign => -sign);

    private static IEnumerable<int[]> Signs(int length) =>
        Enumerable
            .Range(0, 1 << (length - 1))
            .Select(bits => Enumerable.Range(0, length).Select(i => 1 - (2 * ((bits >> i) & 1))).ToArray());

    private static Result Recipe(int[][] sequences) =>
        new(
            Recipe: Invariant(
                $"goethals-seidel({sequences[0].Length}, {string.Join(", ", sequences.Select(signs => Result.List(Enumerable.Range(0, signs.Length).Where(i => signs[i] < 0))))})"
            )
        );

    /// <summary>
    /// One sequence for each autocorrelation, padded with zeros to the period. The four spectra must add up to the
    /// total at every frequency.
    /// </summary>
    private static Sequence[] Candidates(IEnumerable<int[]> sequences, int period, int weight, int total) =>
        [
            .. sequences
                .Select(signs =>
                {
                    int[] shifts =
                    [
                        .. Enumerable
                            .Range(0, period)
                            .Select(shift =>
                                weight
                                * signs.Select((sign, i) => sign * signs.ElementAtOrDefault((i + shift) % period)).Sum()
                            ),
                    ];
                    ulong key = Enumerable
                        .Range(1, period / 2)
                        .Aggregate(0UL, (sum, shift) => sum + ((ulong)shifts[shift] * SplitMix64.Mix((ulong)shift)));
                    return new Sequence(
                        signs,
                        key,
                        [
                            .. Enumerable
                                .Range(0, (period / 2) + 1)
                                .Select(f =>
                                    shifts.Select((sum, shift) => sum * Math.Cos(Math.Tau * f * shift / period)).Sum()
                                ),
                        ]
                    );
                })
                .Where(sequence => sequence.Spectrum.Max() < total + 0.01)
                .DistinctBy(sequence => sequence.Key),
        ];

    private static int[][] Match(Sequence[] a, Sequence[] b, Sequence[] c, Sequence[] d, int total)
    {
        Dictionary<ulong, (Sequence, Sequence)> halves = [];
        foreach ((Sequence first, Sequence second) in Pairs(a, b, total).Take(1 << 22))
        {
            halves.TryAdd(0 - first.Key - second.Key, (first, second));
        }

        (Sequence third, Sequence fourth) = Pairs(c, d, total)
            .First(pair => halves.ContainsKey(pair.Left.Key + pair.Right.Key));
        (Sequence one, Sequence two) = halves[third.Key + fourth.Key];
        return [one.Signs, two.Signs, third.Signs, fourth.Signs];
    }

    private static IEnumerable<(Sequence Left, Sequence Right)> Pairs(Sequence[] lefts, Sequence[] rights, int total) =>
        lefts.SelectMany(left => rights.Where(right => left.FitsWith(right, total)).Select(right => (left, right)));

    /// <summary>The key is a linear hash of the autocorrelations, so keys cancel when they do.</summary>
    private sealed record Sequence(int[] Signs, ulong Key, double[] Spectrum)
    {
        public bool FitsWith(Sequence other, int total)
        {
            int f = 0;
            while (f < Spectrum.Length && Spectrum[f] + other.Spectrum[f] < total + 0.01)
            {
                f++;
            }

            return f == Spectrum.Length;
        }
    }
}
