using OaGen.Algebra;
using OaGen.Recipes;

namespace OaGen.Constructions;

/// <summary>
/// Miyamoto's Hadamard matrix of order 4q, from one of order q − 1, K, for a prime power q that is 1 modulo 4.
/// It is Williamson's array of sixteen bordered blocks, whose insides have the form [U + V, U − V; U − V, U + V].
/// Each U is a quarter of Paley's conference matrix or 0, and each V is I, 0 or a quarter of K or its transpose.
/// </summary>
internal static class Miyamoto
{
    /// <summary>K is built whole whatever columns are wanted, so its order is kept small.</summary>
    private const int MostOrder = 1 << 11;

    public static Construction Entry { get; } = new("miyamoto", "K", Parse, Offers);

    private static bool IsOrder(int q) => q % 4 == 1 && q <= MostOrder && Integers.IsPrimePower(q);

    private static bool IsHadamard(Step k) => k.Levels.IsFixed && k.Levels[0] == 2 && k.Factors == k.Runs - 1;

    private static Step Of(Step k) =>
        Hadamard.Of(
            "miyamoto",
            [k],
            4 * (k.Runs + 1),
            "Miyamoto: a Hadamard matrix of order q - 1 and the squares of GF(q) give one of order 4q.",
            builder => Entries(new PowerTable(k.Runs + 1), builder.Build(k))
        );

    private static Func<int, int, bool> Entries(PowerTable field, DesignMatrix k)
    {
        int q = field.Order,
            m = (q - 1) / 2;
        return (row, column) =>
        {
            (int i, int x, int j, int y) = (row / q, (row % q) - 1, column / q, (column % q) - 1);
            return Hadamard.IsNegated(i, j) ^ (x < 0 || y < 0 ? i == j && x != y : Inside(i, x, j, y));
        };

        bool Inside(int i, int x, int j, int y)
        {
            // Even blocks stand for the squares of the field, and odd ones for the rest.
            int difference = field.Subtract(Element(i, x), Element(j, y));
            bool isOffDiagonal = x / m != y / m;
            return i / 2 < j / 2 ? isOffDiagonal ^ K(i, x, j, y)
                : i / 2 > j / 2 ? isOffDiagonal ^ K(j, y, i, x)
                : difference == 0 ? isOffDiagonal
                : field.IsSquare(difference) == (i % 2 == 0 && j % 2 == 0);
        }

        int Element(int block, int x) => field.Primitive((2 * (x % m)) + (block % 2));

        // The array lacks the first column of K, which is constant. The lower left quarter is negated.
        bool K(int i, int x, int j, int y) =>
            (i == 1 && j == 2) ^ ((j % 2 * m) + (y % m) is > 0 and int at && k.At((i * m) + (x % m), at - 1) == 1);
    }

    private static Step Parse(Call call)
    {
        Step k = call.Step();
        call.Require(
            IsHadamard(k) && IsOrder(k.Runs + 1),
            Invariant($"K must be an OA(q - 1, q - 2, 2, 2), for a prime power q below {MostOrder} that is 1 modulo 4")
        );
        return Of(k);
    }

    private static IEnumerable<Step?> Offers(Goal goal, Widest widest) =>
        goal is { IsPlain: true, Levels: 2, Strength: 2 }
        && goal.Runs % 4 == 0
        && IsOrder(goal.Runs / 4)
        && widest(goal.Plain((goal.Runs / 4) - 1)) is Step k
        && IsHadamard(k)
            ? [Of(k)]
            : [];
}
