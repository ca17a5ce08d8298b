using static OaGen.Search.Derived.RecipeText;

namespace OaGen.Search.Derived;

/// <summary>
/// A resolvable array with another array on its blocks, where a column of each merge into one. The blocks are ordered
/// so that few other columns fail to be orthogonal to the merged one, and those are dropped.
/// </summary>
internal static class Contractions
{
    /// <summary>
    /// Doubles the runs of <paramref name="array"/> and a column's levels, and gains the two-level columns that
    /// <paramref name="donor"/> has beside such a column.
    /// </summary>
    public static Find Double(int runs, string levels, string array, int merged, string donor) =>
        Of(new Goal(runs, levels), array, merged, () =>
            Developed(Sorted(donor, Numbers(donor, 2), Numbers(donor, merged)[^1]))
        );

    /// <summary>
    /// Triples a 36-run array and a column's levels. D(36, 36, 3) is a sum of two schemes, the first of order 3 or 6.
    /// </summary>
    public static Find Triple(string levels, string array, int merged) =>
        Of(new Goal(108, levels), array, merged, () =>
            merged == 3
                ? $"sum(scheme(3, 3), {Stored(36, "3^12", resolvable: true)})"
                : "sum(scheme(6, 3), scheme(6, 3))"
        );

    /// <summary>
    /// In the Kronecker square of a Hadamard matrix of order 12, one factor merges with a two-level column of the
    /// other.
    /// </summary>
    public static Find Square(string levels, string array) =>
        Of(new Goal(144, levels), array, 2, () =>
            Beside("repeat(column(12), 12)", Crossed(Developed("blocks(paley1(11))"), "paley1(11)"))
        );

    /// <summary>
    /// One column of D(12, 12, 4) merges with a three-level factor that is crossed with the whole scheme.
    /// </summary>
    public static Find TwoTwelves { get; } =
        new(
            new Goal(144, "4^11 12^2"),
            "D(12, 12, 4) with its blocks, crossed with three levels that merge with one column",
            () =>
                new Result(
                    Recipe: $"columns(product({Beside(Stored(48, "4^12", resolvable: true), "column(12)")}, column(3)), [2-13, [1, 14]])"
                )
        );

    /// <summary>
    /// The first column of the resolvable array merges with the last column of <paramref name="array"/> that has so
    /// many levels.
    /// </summary>
    private static Find Of(Goal goal, string array, int levels, Func<string> resolvable) =>
        new(goal, "a resolvable array and an array on its blocks, with a column of each merged", () =>
        {
            int key = Numbers(array, levels)[^1];
            string whole = Beside(resolvable(), Sorted(array, Enumerable.Range(1, Build(array).Factors), key));
            Column[] columns = Column.Of(Build(whole));
            int partner = Build(resolvable()).Factors + key;
            Column merged = columns[partner - 1].Join(columns[0]);
            IEnumerable<(int Levels, string Text)> kept = columns
                .Index()
                .Where(column => merged.Join(column.Item).IsBalanced())
                .Select(column => (column.Item.Levels, Invariant($"{column.Index + 1}")))
                .Prepend((merged.Levels, Result.List([partner, 1])));
            return new Result(
                Recipe: $"columns({whole}, [{string.Join(", ", goal.Groups.SelectMany(group => kept.Where(column => column.Levels == group.Levels).Take(group.Count)).Select(column => column.Text))}])"
            );
        });
}
