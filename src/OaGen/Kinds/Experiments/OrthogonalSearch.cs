using OaGen.Planning;
using OaGen.Recipes;
using OaGen.Recipes.Steps;

namespace OaGen.Kinds;

/// <summary>
/// Finds an orthogonal array with a column for the block, in which the named interactions are orthogonal too.
/// </summary>
/// <param name="claims">The strength and the interactions.</param>
/// <param name="levels">The levels of each column, which for a main-effect plan are those before merging.</param>
/// <param name="seed">Renames the levels.</param>
/// <param name="arrays">Supplies plain arrays.</param>
internal sealed class OrthogonalSearch(ExperimentClaims claims, int[] levels, int seed, PlainArrays arrays)
    : IDesignSearch
{
    private readonly RunSearch plain = arrays.Search(levels, claims.Strength);

    public long LowerBound => Integers.RoundUp(Math.Max(plain.LowerBound(), Degrees(claims, levels)), Multiple);

    private long Multiple =>
        field > 0
            ? field
            : field = Integers.Lcm(Profile.Of(levels).RunMultiple(claims.Strength), claims.InteractionMultiple(levels));

    /// <summary>The degrees of freedom of the mean, the main effects and the named interactions.</summary>
    public static long Degrees(ExperimentClaims claims, int[] levels) =>
        1
        + (claims.Strength > 1 ? levels.Sum(count => count - 1L) : 0)
        + claims.Pairs.Sum(pair => (levels[pair.First] - 1L) * (levels[pair.Second] - 1));

    public static Violation? TooFewDegrees(int n, ExperimentClaims claims) =>
        n < Degrees(claims, claims.Levels)
            ? new Violation(
                Invariant(
                    $"the mean and the effects asked for have {Degrees(claims, claims.Levels)} degrees of freedom, and each needs a run"
                )
            )
            : null;

    public Violation? Violated(int n) =>
        n == 0 ? null
        : n % Multiple != 0 ? Violation.NoMultiple(Invariant($"the runs must be a multiple of {Multiple}"))
        : plain.Violated(n)
            ?? (
                n < Degrees(claims, levels)
                    ? TooFewDegrees(n, claims) ?? new Violation("the merged levels need more runs")
                    : null
            );

    public Found? At(int n) => Seeded(claims.Pairs.Length == 0 ? arrays.At(n, levels, claims.Strength) : Quickly(n));

    public Found? Fewest(long least, long most)
    {
        if (claims.Pairs.Length == 0)
        {
            return arrays.Fewest(least, levels, claims.Strength) is Found array && array.Runs <= most
                ? Seeded(array)
                : null;
        }

        long n = Integers.RoundUp(Math.Max(least, LowerBound), Multiple);
        for (int tried = 0; tried < arrays.Budgets.InteractionSizes && n <= most; tried++, n += Multiple)
        {
            if (At((int)n) is Found found)
            {
                return found;
            }
        }

        long regular = new RegularFractions(claims, levels, arrays).FewestRuns(most);
        return regular <= most && Integers.RoundUp(n, regular) is long runs && runs <= most ? At((int)runs) : null;
    }

    /// <summary>
    /// A design of n runs from short searches, with no seed. Of several ways it takes the one of least aberration.
    /// </summary>
    public Found? Quickly(int n)
    {
        if (claims.Pairs.Length == 0 || Violated(n) is not null)
        {
            return claims.Pairs.Length == 0 ? arrays.Quickly(n, levels, claims.Strength) : null;
        }

        Func<Found?>[] ways =
        [
            () => new RegularFractions(claims, levels, arrays).At(n),
            () => Stronger(n),
            () => Joined(n),
            () => Crossed(n),
        ];
        int first = Array.FindIndex(ways, way => way() is not null);
        return first < 0
            ? null
            : new Found(n, () =>
                Ranking.Best(
                    [.. ways.Skip(first).Select(way => way()?.Finish()).OfType<Step>()],
                    claims.Strength,
                    arrays.Last
                )
            );
    }

    private Found? Seeded(Found? found) =>
        found is null ? null : found with { Finish = () => DesignPlanner.Seeded(found.Finish(), seed) };

    /// <summary>An array whose strength covers every set of columns that must be independent.</summary>
    private Found? Stronger(int n) =>
        arrays.Quickly(n, levels, Math.Max(claims.Strength, claims.LargestSet));

    /// <summary>
    /// Factors that interactions link become one column with all their combinations, as the 2 × 3 of L18 does.
    /// </summary>
    private Found? Joined(int n)
    {
        List<List<int>> groups = [.. levels.Select((_, column) => new List<int> { column })];
        foreach ((int a, int b) in claims.Pairs)
        {
            (List<int> one, List<int> other) = (
                groups.Find(group => group.Contains(a))!,
                groups.Find(group => group.Contains(b))!
            );
            one.AddRange(one != other && groups.Remove(other) ? other : []);
        }

        long[] sizes = [.. groups.Select(group => Integers.Product(group.Select(column => levels[column])))];
        if (
            sizes.Max() > Limits.Levels
            || arrays.Quickly(n, Array.ConvertAll(sizes, size => (int)size), Math.Max(2, claims.Strength))
                is not Found joined
        )
        {
            return null;
        }

        return new Found(n, Split);

        // Each joined column in turn is moved to the end and replaced by its full factorial.
        Step Split()
        {
            Step step = joined.Finish();
            List<List<int>> order = [.. groups];
            foreach (List<int> group in groups.Where(group => group.Count > 1))
            {
                int at = order.IndexOf(group);
                step = Columns.Of(step, [.. Enumerable.Range(0, order.Count).Where(column => column != at), at]);
                step = Replace.Of(step, 1, Constructions.Factorial.Of([.. group.Select(column => levels[column])]));
                order = [.. order.Where(other => other != group), .. group.Select(column => new List<int> { column })];
            }

            return Columns.Of(step, levels.Select((_, column) => order.FindIndex(group => group[0] == column)));
        }
    }

    /// <summary>
    /// If every interaction has one factor in common, each of its levels is crossed with an array of the others.
    /// </summary>
    private Found? Crossed(int n)
    {
        foreach (int hub in (int[])[claims.Pairs[0].First, claims.Pairs[0].Second])
        {
            int[] others = [.. levels.Where((_, column) => column != hub)];
            if (
                claims.Pairs.All(pair => pair.First == hub || pair.Second == hub)
                && arrays.Quickly(n / levels[hub], others, Math.Max(2, claims.Strength)) is Found rest
            )
            {
                IEnumerable<int> order = levels.Select(
                    (_, column) =>
                        column == hub ? 0
                        : column < hub ? column + 1
                        : column
                );
                return new Found(n, () =>
                    Columns.Of(Product.Of(Constructions.Factorial.Column(levels[hub]), rest.Finish()), order)
                );
            }
        }

        return null;
    }
}
