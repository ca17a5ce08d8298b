using OaGen.Constructions;
using OaGen.Recipes;
using OaGen.Recipes.Steps;

namespace OaGen.Planning;

/// <summary>
/// Looks for an array as a stack of smaller ones, which share out the levels of one column. That column is a needed
/// one, or is then replaced by a small array of needed ones.
/// </summary>
/// <param name="search">Finds the parts.</param>
/// <param name="spareColumns">The most columns of one kind that are kept beyond the needed ones.</param>
internal sealed class Juxtapositions(MixedSearch search, int spareColumns)
{
    /// <summary>The smallest column that two parts can share.</summary>
    private const int LeastLevels = 4;

    /// <summary>One try for each number of levels that the shared column could have; null where it fails.</summary>
    public IEnumerable<Step?> Tries(int n, Profile need)
    {
        // Lets a caller whose steps have run out stop before the first try.
        yield return null;
        foreach ((int levels, _) in need.Stretches.Where(stretch => stretch.Levels >= LeastLevels))
        {
            yield return Share(n, levels, need.Without(Profile.Of(levels, 1)));
        }

        // Each level of a host must hold two other columns.
        IEnumerable<int> hosts = Integers
            .Divisors(n)
            .Where(levels => levels >= LeastLevels && levels <= Math.Min(Limits.Levels, n / 4))
            .Where(levels => need.CountOf(levels) == 0);
        foreach (int levels in hosts)
        {
            yield return
                search.Fill(levels, need) is { Factors: > 1 } small
                && Share(n, levels, need.Without(small.Levels)) is Step stack
                ? Replace.Of(stack, 1, small)
                : null;
        }
    }

    /// <summary>A part with a levels serves for every multiple of a, so one more part makes up any remainder.</summary>
    private Step? Share(int n, int levels, Profile others)
    {
        Step? Part(int share) => search.Find(n / levels * share, (others + Profile.Of(share, 1)).Sorted);

        for (int share = 2; 2 * share <= levels && others.Columns > 1; share++)
        {
            if (Part(share) is not Step x)
            {
                continue;
            }

            if (levels % share == 0)
            {
                return Juxtapose.Of(Arrange(x, share, Common(others, Beside(x, share))), levels / share, null);
            }

            for (int last = share + (levels % share); last < levels; last += share)
            {
                if (Part(last) is Step y)
                {
                    Profile kept = Common(others, Beside(x, share), Beside(y, last));
                    return Juxtapose.Of(Arrange(x, share, kept), (levels - last) / share, Arrange(y, last, kept));
                }
            }
        }

        return null;
    }

    private static Profile Beside(Step part, int share) => part.Levels.Without(Profile.Of(share, 1));

    /// <summary>The columns of the needed kinds that all parts have, so that there are some to choose from.</summary>
    private Profile Common(Profile needed, params Profile[] parts) =>
        Profile.Of(
            needed.Stretches.Select(stretch =>
                (
                    stretch.Levels,
                    Math.Min(stretch.Count + spareColumns, parts.Min(part => part.CountOf(stretch.Levels)))
                )
            )
        );

    /// <summary>The part's column of the shared levels, and then the kept ones.</summary>
    private static Step Arrange(Step part, int share, Profile kept)
    {
        int first = part.Levels.Position(share, 0);
        IEnumerable<int> others = kept.Stretches.SelectMany(stretch =>
            part.Levels.Positions(stretch.Levels).Where(column => column != first).Take(stretch.Count)
        );
        return Columns.Of(part, [first, .. others]);
    }
}
