using OaGen.Search.Orbits;
using static OaGen.Search.Derived.RecipeText;

namespace OaGen.Search.Derived;

/// <summary>Searches that start from given columns.</summary>
internal static class Completions
{
    public static Find Of(int runs, string levels, int core, string origin, string recipe) =>
        OrbitSearch.Complete(new Goal(runs, levels), core, origin, _ => Column.Of(Build(recipe)));

    /// <summary>
    /// Drops the last column of a saturated array, whose levels are the orbits of the core, and merges pairs of
    /// two-level columns whose sums were functions of it.
    /// </summary>
    public static Find WithFours(int runs, string levels, int core, int pairs, string recipe) =>
        OrbitSearch.Complete(
            new Goal(runs, levels),
            core,
            "a saturated array with pairs of two-level columns merged in place of its blocks",
            dice =>
            {
                List<Column> columns = [.. dice.Shuffled(Column.Of(Build(recipe))[..^1])];
                for (int i = 0; i < pairs; i++)
                {
                    Column[] twos = [.. columns.Where(column => column.Levels == 2)];
                    Column[]? pair = twos.SelectMany(a => twos.Where(b => a != b).Select(b => new[] { a, b }))
                        .FirstOrDefault(both =>
                            columns.Except(both).All(other => both[0].Join(both[1]).Join(other).IsBalanced())
                        );
                    columns = pair is null ? columns : [.. columns.Except(pair), pair[0].Join(pair[1])];
                }

                return [.. columns];
            }
        );
}
