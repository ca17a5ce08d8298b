using OaGen.Recipes;

namespace OaGen.Constructions;

/// <summary>
/// A two-level fraction from a linear code modulo 4. Column c says whether the inner product of the base-4 digits of
/// the run and of c is 2 or 3, so that c and its negative together are the Gray map of that product. If the runs are an
/// odd power of 2, they are the half of the code in which the top digit is 0 or 1.
/// </summary>
internal static class Quaternary
{
    private const int MostRuns = 1 << 20;

    public static Construction Entry { get; } = new("quaternary", "runs, [c, ...]", Parse);

    public static Step Of(int runs, int[] points) =>
        new(
            "quaternary",
            [runs, points],
            runs,
            Profile.Of(2, points.Length),
            "The Gray map of a linear code modulo 4.",
            (builder, columns) => builder.Fill(runs, columns.Length, (run, i) => Level(run, points[columns[i]]))
        );

    public static int Level(int run, int point)
    {
        int product = 0;
        for (; run > 0; run /= 4, point /= 4)
        {
            product += run % 4 * (point % 4);
        }

        return product % 4 / 2;
    }

    private static Step Parse(Call call)
    {
        int runs = call.Number("the runs", 4, MostRuns);
        int bits = Integers.Log(runs, 2);
        call.Require(bits > 0, "the runs must be a power of 2");
        int[] points = call.Numbers(call.List(), "each c", 1, (runs << (bits % 2)) - 1);
        call.Require(points.Length > 0, "the list is empty");
        return Of(runs, points);
    }
}
