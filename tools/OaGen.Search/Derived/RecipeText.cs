namespace OaGen.Search.Derived;

/// <summary>Recipes as text, put together from the library's steps. Columns count from 1.</summary>
internal static class RecipeText
{
    public static string Stored(int runs, string levels, bool resolvable = false) =>
        $"catalog({new Goal(runs, levels, Resolvable: resolvable).Name})";

    public static DesignMatrix Build(string recipe) => OrthogonalArray.FromRecipe(recipe).Matrix;

    /// <summary>The numbers of the columns that have so many levels.</summary>
    public static int[] Numbers(string recipe, int levels) =>
        [.. Build(recipe).Levels.Index().Where(column => column.Item == levels).Select(column => column.Index + 1)];

    /// <summary>The chosen columns, with the runs in order of another column.</summary>
    public static string Sorted(string recipe, IEnumerable<int> chosen, int key) =>
        $"blocks(columns({recipe}, {Result.List(chosen.Append(key))}))";

    /// <summary>
    /// A two-level array as a difference scheme: each run beside its complement, after a column that tells them apart.
    /// </summary>
    public static string Developed(string array)
    {
        DesignMatrix table = Build(array);
        int m = table.Factors;
        string halves = Invariant(
            $"augment(augment(sum(scheme(2, 2), {array}), column(2)), repeat(column({table.Runs}), 2))"
        );
        return Sorted(halves, [(2 * m) + 1, .. Enumerable.Range(m + 1, m)], (2 * m) + 2);
    }

    /// <summary>The Kronecker sum of a scheme and an array, less the copy of that array.</summary>
    public static string Crossed(string scheme, string array)
    {
        int m = Build(array).Factors;
        return $"columns(sum({scheme}, {array}), {Result.List(Enumerable.Range(m + 1, (Build(scheme).Factors - 1) * m))})";
    }

    /// <summary>Each part's runs are spread over consecutive runs of the first.</summary>
    public static string Beside(params string[] parts) => parts.Aggregate((left, right) => $"augment({left}, {right})");
}
