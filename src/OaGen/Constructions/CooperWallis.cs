using OaGen.Algebra;
using OaGen.Recipes;

namespace OaGen.Constructions;

/// <summary>
/// Cooper and Wallis's Hadamard matrix of order 4tw: T-sequences of length t say which of four Williamson matrices of
/// order w goes where, and the four sums fill the Goethals-Seidel array. w is 1, 23, 29, or (q + 1)/2 for a prime power
/// q that is 1 modulo 4.
/// </summary>
internal static class CooperWallis
{
    /// <summary>The largest w, for which the field has about 2^16 elements.</summary>
    private const int MostWilliamson = 129;

    /// <summary>
    /// Orders outside Turyn's series, each circulant as the first half of its symmetric row. Those of 23 and 29 are
    /// the circulants of the finds n92-2^91 and n116-2^115.
    /// </summary>
    private static readonly Dictionary<int, string> Sporadic = new()
    {
        [1] = "+ + + +",
        [23] = "+--++-+-+-++ +++---++--++ +--+-+-+++++ -++-++---+++",
        [29] = "-+-+-++++--+--+ +++-++-++++---+ +--+-++---+++++ +-+-++---+--+++",
    };

    public static Construction Entry { get; } = new("cooper-wallis", "t, w", Parse, Offers);

    private static Step Of(int t, int w) =>
        Hadamard.Of(
            "cooper-wallis",
            [t, w],
            4 * t * w,
            "Cooper and Wallis: T-sequences and Williamson matrices give a Hadamard matrix.",
            _ =>
            {
                (int Sequence, bool IsNegative)[] places = TSequences.Of(t);
                bool[][] williamson = Williamson(w);
                return GoethalsSeidel.Entries(t, w, (i, x, y) =>
                    places[x].IsNegative
                    ^ Hadamard.IsNegated(i, places[x].Sequence)
                    ^ williamson[i ^ places[x].Sequence][y]
                );
            }
        );

    private static bool HasWilliamson(int w) =>
        Sporadic.ContainsKey(w) || (w % 2 == 1 && w <= MostWilliamson && Integers.IsPrimePower((2 * w) - 1));

    /// <summary>
    /// Turyn's symmetric circulants I + R, I − R, S and S, as the places of −1. With γ primitive in GF(q²) and
    /// γ^(4i) = a·γ^w + b, entry i of R is the quadratic character of a in GF(q), and that of S is that of b.
    /// </summary>
    private static bool[][] Williamson(int w)
    {
        if (Sporadic.TryGetValue(w, out string? halves))
        {
            bool[] Row(string half) => [.. Enumerable.Range(0, w).Select(i => half[Math.Min(i, w - i)] == '-')];
            return Array.ConvertAll(halves.Split(' '), Row);
        }

        int q = (2 * w) - 1;
        var big = new PowerTable(q * q);
        int[] powers = [.. Enumerable.Range(0, w).Select(i => big.Primitive(4 * i))];
        bool IsNonSquare(int x) => big.Power(x, w - 1) > 1;

        // The q-th power negates γ^w, so the difference and the sum give 2a and 2b, which do as well.
        int scale = big.Inverse(big.Primitive(w));
        bool[] r = Array.ConvertAll(powers, z => IsNonSquare(big.Multiply(scale, big.Subtract(z, big.Power(z, q))))),
            s = Array.ConvertAll(powers, z => IsNonSquare(big.Add(z, big.Power(z, q))));
        return [r, [.. r.Select((negative, i) => i > 0 && !negative)], s, s];
    }

    private static Step Parse(Call call)
    {
        int t = call.Number("t", 1, Limits.Factors),
            w = call.Number("w", 1, MostWilliamson);
        call.Require(TSequences.Lengths.Contains(t), $"t must be one of {string.Join(", ", TSequences.Lengths)}");
        call.Require(HasWilliamson(w), "w must be 1, 23, 29, or odd with 2w - 1 a prime power");
        return Of(t, w);
    }

    private static IEnumerable<Step?> Offers(Goal goal, Widest widest) =>
        from t in goal is { IsPlain: true, Levels: 2, Strength: 2 } ? TSequences.Lengths : []
        where goal.Runs % (4 * t) == 0 && HasWilliamson(goal.Runs / (4 * t))
        select Of(t, goal.Runs / (4 * t));
}
