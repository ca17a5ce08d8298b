using OaGen.Recipes;

namespace OaGen.Constructions;

/// <summary>
/// k copies of X, for k a power of 2, with a two-level array H of as many runs crossed with the copy's number. The last
/// two-level column of X merges with that number into a column of 2k levels. The columns are the rest of X, then (k −
/// 1)(m_H − 1) with two levels, then the merged one.
/// </summary>
internal static class Graft
{
    public static Construction Entry { get; } = new("graft", "X, H, k", Parse);

    public static Profile Added(Step h, int k) =>
        Profile.Of([(2, Profile.Count((k - 1L) * (h.Factors - 1))), (2 * k, 1)]);

    public static Step Of(Step x, Step h, int k)
    {
        int root = x.Levels.Position(2, x.Levels.CountOf(2) - 1),
            kept = x.Factors - 1;
        Profile levels = Profile.Of(x.Levels.ToArray().Where((_, column) => column != root)) + Added(h, k);
        return new Step(
            "graft",
            [x, h, k],
            (long)x.Runs * k,
            levels,
            "Contraction in a product of Hadamard matrices: columns closed under addition merge into one.",
            (builder, columns) =>
            {
                bool Crossed(int column) => column >= kept && column < levels.Columns - 1;
                (DesignMatrix left, int[] inLeft) = builder.Gather(
                    x,
                    [
                        .. columns.Select(column =>
                            column >= kept ? root
                            : column < root ? column
                            : column + 1
                        ),
                        root,
                    ]
                );
                (DesignMatrix right, int[] inRight) = builder.Gather(
                    h,
                    [.. columns.Select(column => Crossed(column) ? 1 + ((column - kept) % (h.Factors - 1)) : -1), 0]
                );

                // The runs of H are paired with those of X so that H's first column is the one being merged.
                int[] partner = new int[x.Runs],
                    ofH = [.. Enumerable.Range(0, x.Runs).OrderBy(run => right.At(run, 0))];
                foreach (
                    (int run, int rank) in Enumerable
                        .Range(0, x.Runs)
                        .OrderBy(run => left.At(run, inLeft[columns.Length]))
                        .Select((run, rank) => (run, rank))
                )
                {
                    partner[run] = ofH[rank];
                }

                return builder.Fill(x.Runs * k, columns.Length, (run, i) => columns[i] < kept
                        ? left.At(run % x.Runs, inLeft[i])
                    : Crossed(columns[i])
                        ? right.At(partner[run % x.Runs], inRight[i])
                            ^ Parity((run / x.Runs) & (1 + ((columns[i] - kept) / (h.Factors - 1))))
                    : (run / x.Runs * 2) + left.At(run % x.Runs, inLeft[i]));
            }
        );
    }

    private static int Parity(int bits) => bits == 0 ? 0 : 1 ^ Parity(bits & (bits - 1));

    private static Step Parse(Call call)
    {
        Step x = call.Step(),
            h = call.Step();
        int k = call.Number("k", 2, Limits.Levels / 2);
        call.Require(Integers.Log(k, 2) > 0, "k must be a power of 2");
        call.Require(
            x.Levels.CountOf(2) > 0 && x.Factors <= Limits.Factors,
            Invariant($"X must have a two-level column, and at most {Limits.Factors} columns")
        );
        call.Require(
            h.Runs == x.Runs && h.Levels.CountOf(2) == h.Factors,
            "H must be a two-level array with as many runs as X"
        );
        return Of(x, h, k);
    }
}
