using OaGen.Algebra;
using OaGen.Verification;

namespace OaGen.Kinds;

/// <summary>
/// The runs of the classical designs, without their centre points. A factor is 0 in the middle, ±1 on the cube and ±2
/// in a star point. The runs come in parts, which may be blocks.
/// </summary>
internal static class SurfacePoints
{
    public const int MostBoxBehnkenFactors = 16;

    /// <summary>Box and Wilson's star points.</summary>
    public static int[][] Star(int k) =>
        [.. from axis in Enumerable.Range(0, k) from end in (int[])[-2, 2] select Spread(k, [axis], [end])];

    /// <summary>Our smallest two-level array that keeps all two-factor interactions apart, in some blocks.</summary>
    public static int[][][] Cube(int k, int blocks, Effort effort)
    {
        // An array of strength 4 may split where naming every interaction would be slow.
        const int mostNamed = 8;
        bool areNamed = blocks > 1 && k <= mostNamed;
        var request = new ArrayRequest(m: k, s: 2, t: areNamed ? 2 : Math.Min(4, k))
        {
            Blocks = blocks,
            Interactions = areNamed
                ? FactorTerms.Write(TupleCounter.Sets(k, 2).Select(pair => (pair[0], pair[1])))
                : null,
        };
        effort = effort with { LastEdition = ArrayStarts.Edition };
        DesignMatrix table = new Recipes.Builder(effort).Build(
            DesignKind.Of(request).Plan(request, RequestRules.RequireLevels(request), effort).Step
        );
        return
        [
            .. Enumerable
                .Range(0, table.Runs)
                .GroupBy(
                    run => run * blocks / table.Runs,
                    run => Array.ConvertAll(table.Run(run).ToArray(), level => (2 * level) - 1)
                )
                .Select(block => block.ToArray()),
        ];
    }

    /// <summary>
    /// Box and Behnken's design: a two-level factorial in each of some sets of factors, which together hold every pair.
    /// Its parts are orthogonal to the quadratic model.
    /// </summary>
    public static int[][][] BoxBehnken(int k)
    {
        // In each class of sets, every factor occurs equally often.
        int[][][] classes = k switch
        {
            3 => [Shifts(0, 1)],
            4 or 8 => [.. Enumerable.Range(1, k - 1).Select(Matching)],
            5 => [Shifts(0, 1), Shifts(0, 2)],
            6 or 7 => [Shifts(0, 1, 3)],
            9 => [.. ((int[])[1, 3, 4, 5]).Select(Lines)],
            10 => [Shifts(0, 1, 3, 5)],
            11 or 12 => [Shifts(0, 1, 3, 7)],
            13 => [Shifts(0, 1, 3, 9)],
            _ => [Shifts(0, 1, 2, 5, 8)],
        };
        return
        [
            .. from sets in classes
            from half in (
                from set in sets
                from signs in Factorial(set.Length)
                group Spread(k, set, signs) by Half(signs)
            )
            select half.ToArray(),
        ];

        int[][] Shifts(params int[] first) =>
            [.. Enumerable.Range(0, k).Select(shift => Array.ConvertAll(first, factor => (factor + shift) % k))];

        int[][] Matching(int mask) =>
            [.. from a in Enumerable.Range(0, k) where a < (a ^ mask) select (int[])[a, a ^ mask]];

        // The parallel lines of the affine plane of order 3.
        static int[][] Lines(int direction) =>
            [
                .. from start in direction == 1 ? (int[])[0, 3, 6] : [0, 1, 2]
                select Array.ConvertAll([0, 1, 2], step => Integers.AddDigits(start, step, direction, 3, 9)),
            ];

        // Five factors take the half of their factorial that has resolution V, which cannot be split again.
        static IEnumerable<int[]> Factorial(int size) =>
            Enumerable
                .Range(0, 1 << size)
                .Select(bits => Enumerable.Range(0, size).Select(i => (2 * ((bits >> i) & 1)) - 1).ToArray())
                .Where(signs => size < 5 || Half(signs) == 1);

        static int Half(int[] signs) => signs.Length > 2 ? signs.Aggregate((a, b) => a * b) : 0;
    }

    /// <summary>Whether there is a conference matrix of this order here.</summary>
    public static bool HasConference(int order) =>
        order % 2 == 0
        && order > 2
        && (Integers.IsPrimePower(order - 1) || (order % 8 == 0 && HasConference(order / 2)));

    /// <summary>
    /// The entries of a matrix with a zero diagonal, ±1 elsewhere, and orthogonal columns. It is Paley's, which is skew
    /// if 4 divides the order, or else twice a skew one.
    /// </summary>
    public static Func<int, int, int> Conference(int order)
    {
        if (Integers.IsPrimePower(order - 1))
        {
            var field = new PowerTable(order - 1);
            return (row, column) =>
                row == column ? 0
                : row == 0 ? 1
                : column == 0 ? (order % 4 == 0 ? -1 : 1)
                : field.IsSquare(field.Subtract(column - 1, row - 1)) ? 1
                : -1;
        }

        // S becomes [S, S + I; S − I, −S].
        int half = order / 2;
        Func<int, int, int> skew = Conference(half);
        return (row, column) =>
            (skew(row % half, column % half) * (row >= half && column >= half ? -1 : 1))
            + (row % half == column % half ? Math.Sign(column - row) : 0);
    }

    private static int[] Spread(int k, int[] factors, int[] places)
    {
        var point = new int[k];
        for (int i = 0; i < factors.Length; i++)
        {
            point[factors[i]] = places[i];
        }

        return point;
    }
}
