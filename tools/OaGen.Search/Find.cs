namespace OaGen.Search;

/// <summary>A catalog entry, and the deterministic search that produces it.</summary>
internal sealed record Find(Goal Goal, string Origin, Func<Result> Search)
{
    /// <summary>The file of catalog/ that holds it, without its extension.</summary>
    public string Shelf { get; init; } = "parents";
}

/// <summary>What a search returns: a table's columns, or a recipe where one is shorter.</summary>
internal sealed record Result(Column[]? Columns = null, string? Recipe = null)
{
    public static Result Linear(int q, int k, IEnumerable<int[]> bases) =>
        new(
            Recipe: Invariant(
                $"linear({q}, {k}, [{string.Join(", ", bases.Select(basis => basis.Length == 1 ? Invariant($"{basis[0]}") : List(basis)))}])"
            )
        );

    public static string List(IEnumerable<int> numbers) => "[" + string.Join(", ", numbers) + "]";
}
