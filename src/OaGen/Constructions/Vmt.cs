using OaGen.Algebra;
using OaGen.Recipes;

namespace OaGen.Constructions;

/// <summary>
/// Wilson's OA((q + t)², m + 2, q + t, 2) from a V(m, t) vector of m + 1 numbers modulo a prime q = mt + 1. A blank
/// and the vector, times each m-th power and turned to each place, are with 0 a quasi-difference matrix.
/// </summary>
internal static class Vmt
{
    public static Construction Entry { get; } = new("vmt", "q, [vector], Y", Parse);

    private static Step Parse(Call call)
    {
        int q = call.Levels();
        int[] vector = call.Numbers(call.List(), "an entry", 0, q - 1);
        int m = vector.Length - 1,
            t = m > 0 ? (q - 1) / m : 0;
        call.Require(
            Integers.SmallestPrime(q) == q && t > 1 && (m * t) + 1 == q && q + t <= Limits.Levels,
            Invariant($"the vector needs m + 1 entries, for a prime q = mt + 1 with 1 < t <= {Limits.Levels} - q")
        );
        Step hole = Translates.Hole(call, t, m + 2)!;
        PowerTable field = GaloisField.Of(q).Powers;
        int[][] bases =
        [
            .. from i in Enumerable.Range(0, t)
            let run = (int[])[q + i, .. vector.Select(x => field.Multiply(x, field.Primitive(m * i)))]
            from turn in Enumerable.Range(0, m + 2)
            select (int[])[.. run.Skip(turn), .. run.Take(turn)],
            new int[m + 2],
        ];
        return Translates.Of(
            Entry.Name,
            [q, vector, hole],
            [q],
            bases,
            [
                [.. Enumerable.Repeat(1, m + 2)],
            ],
            hole
        );
    }
}
