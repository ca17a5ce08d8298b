using static OaGen.Search.Derived.RecipeText;

namespace OaGen.Search.Derived;

/// <summary>Kronecker sums in which the columns of one small array take different schemes.</summary>
internal static class MixedSums
{
    private const string Origin = "Kronecker sums of several schemes with the columns of one array";

    /// <summary>
    /// Schemes of order 12 for the two- and three-level columns of a 12-run array, and both factors of the grid.
    /// </summary>
    public static Find Grid { get; } =
        new(new Goal(144, "2^44 3^11 12^2"), Origin, () =>
            new Result(
                Recipe: Beside(
                    Crossed(Developed("paley1(11)"), $"columns({Stored(12, "2^4 3^1")}, [1-4])"),
                    Crossed(Stored(36, "3^12", resolvable: true), $"columns({Stored(12, "2^4 3^1")}, [5])"),
                    "repeat(column(12), 12)",
                    "column(12)"
                )
            )
        );

    /// <summary>
    /// From 2^40 8^1 in 48 runs, with columns h and g, and v in GF(8): the columns h + (a bit of v), v and v + g have
    /// strength three.
    /// </summary>
    public static Find TwoEights { get; } =
        new(new Goal(384, "2^40 8^2", 3), Origin, () =>
            new Result(
                Recipe: Beside(
                    Crossed(Developed("blocks(graft(paley1(11), paley1(11), 4))"), "linear(2, 3, [1])"),
                    "columns(sum(scheme(8, 8), repeat(column(8), 6)), [1, 2])"
                )
            )
        );

    /// <summary>
    /// Each contrast of GF(4) takes a copy of a Hadamard matrix of order r. The copies' rows are ordered so that their
    /// first three columns together form D(r, 3, 4).
    /// </summary>
    public static Find ThreeFours(int r, string hadamard) =>
        new(new Goal(4 * r, Invariant($"2^{3 * (r - 3)} 4^3 {r}^1")), Origin, () =>
        {
            string Part(int contrast, string order) =>
                Crossed(
                    Developed(
                        $"blocks({Beside(Invariant($"columns({hadamard}, [3-{r - 1}])"), $"relabel(columns({hadamard}, [[1, 2]]), {order})")})"
                    ),
                    Invariant($"linear(2, 2, [{contrast}])")
                );
            return new Result(
                Recipe: Beside(
                    Part(1, "[0, 1, 2, 3]"),
                    Part(2, "[0, 1, 3, 2]"),
                    Part(3, "[0, 3, 2, 1]"),
                    Invariant($"columns(sum(scheme(4, 4), repeat(column(4), {r / 4})), [1-3])"),
                    Invariant($"column({r})")
                )
            );
        });
}
