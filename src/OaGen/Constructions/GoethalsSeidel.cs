using OaGen.Recipes;

namespace OaGen.Constructions;

/// <summary>
/// A Hadamard matrix of order 4v from four circulants whose autocorrelations cancel, each listed by the places of −1,
/// from 0.
/// </summary>
internal static class GoethalsSeidel
{
    public static Construction Entry { get; } = new("goethals-seidel", "v, [a], [b], [c], [d]", call =>
        {
            int v = call.Number("v", 1, Limits.Factors / 4);
            return Of(v, [.. Enumerable.Range(0, 4).Select(_ => call.Numbers(call.List(), "a place", 0, v - 1))]);
        });

    /// <summary>
    /// The array of four matrices that are circulant over the pairs (x mod t, y mod w), from where each has −1. Off
    /// the diagonal, block (i, j) is matrix i xor j with its columns reversed, and transposed unless i or j is 0.
    /// </summary>
    public static Func<int, int, bool> Entries(int t, int w, Func<int, int, int, bool> negative) =>
        (row, column) =>
        {
            int i = row / (t * w),
                j = column / (t * w);
            return negative(i ^ j, Place(row / w % t, column / w % t, t), Place(row % w, column % w, w))
                ^ Hadamard.IsNegated(i, j);

            int Place(int down, int across, int order)
            {
                int reversed = order - 1 - across - down;
                return (
                        order
                        + (
                            i == j ? across - down
                            : i == 0 || j == 0 ? reversed
                            : -reversed
                        )
                    ) % order;
            }
        };

    private static Step Of(int v, int[][] places) =>
        Hadamard.Of(
            "goethals-seidel",
            [v, .. places],
            4 * v,
            "The Goethals-Seidel array of four complementary circulants is a Hadamard matrix.",
            _ =>
            {
                HashSet<int>[] negative = Array.ConvertAll(places, list => new HashSet<int>(list));
                return Entries(v, 1, (circulant, place, _) => negative[circulant].Contains(place));
            }
        );
}
