using OaGen.Algebra;

namespace OaGen;

/// <summary>
/// The additive level-collapsing projections δ of Propositions 4.7 and 4.8, for which δ(a + b) = δ(a) + δ(b) in GF(s).
/// Entry x of a projection is the collapsed level of x, from 0.
/// </summary>
public static class LevelProjection
{
    /// <summary>
    /// Drops the high coefficients of each element, so level x becomes x mod s0. Planned arrays use this one.
    /// </summary>
    public static byte[] Truncation(int levels, int collapsedLevels)
    {
        RequireFields(levels, collapsedLevels);
        return Residues(levels, collapsedLevels);
    }

    /// <summary>Reduces each element modulo the polynomial that defines GF(s0).</summary>
    public static byte[] Modulus(int levels, int collapsedLevels)
    {
        RequireFields(levels, collapsedLevels);
        GaloisField small = GaloisField.Of(collapsedLevels);
        int p = small.Characteristic;
        var projection = new byte[levels];
        for (int x = 1; x < levels; x++)
        {
            projection[x] = (byte)small.Add(small.Multiply(projection[x / p], small.Powers.Primitive(1)), x % p);
        }

        return projection;
    }

    /// <summary>
    /// Merges the levels that differ by a member of the additive subgroup that <paramref name="generators"/> span.
    /// </summary>
    public static byte[] Subgroup(int levels, params int[] generators)
    {
        GaloisField field = GaloisField.Of(levels);
        HashSet<int> subgroup = [0];
        foreach (int generator in generators ?? throw new ArgumentNullException(nameof(generators)))
        {
            for (int i = 1; i < field.Characteristic; i++)
            {
                subgroup.UnionWith([.. subgroup.Select(member => field.Add(member, generator))]);
            }
        }

        if (subgroup.Count == 1 || subgroup.Count == levels)
        {
            throw new ArgumentException(
                Invariant(
                    $"The generators span {subgroup.Count} of the {levels} levels; a projection needs a proper subgroup."
                ),
                nameof(generators)
            );
        }

        int[] leaders = [.. Enumerable.Range(0, levels).Select(x => subgroup.Min(member => field.Add(x, member)))];
        List<int> classes = [.. leaders.Distinct()];
        return Array.ConvertAll(leaders, leader => (byte)classes.IndexOf(leader));
    }

    /// <summary>Accepts a projection given entry by entry.</summary>
    /// <exception cref="ArgumentException">
    /// Its classes differ in size, or it is not additive; the message names two levels that show it.
    /// </exception>
    public static byte[] FromMap(params int[] map)
    {
        if (map is null)
        {
            throw new ArgumentNullException(nameof(map));
        }

        string? fault = BalanceFault(map) ?? AdditivityFault(map);
        return fault is null
            ? Array.ConvertAll(map, level => (byte)level)
            : throw new ArgumentException(fault, nameof(map));
    }

    internal static byte[] Residues(int levels, int collapsedLevels) =>
        [.. Enumerable.Range(0, levels).Select(x => (byte)(x % collapsedLevels))];

    /// <summary>Why the map is no level-collapsing projection in the sense of Section 2, or null.</summary>
    internal static string? BalanceFault(IReadOnlyList<int> map)
    {
        int classes = map.Distinct().Count();
        return
            map.Count <= Limits.Levels
            && classes >= 2
            && classes < map.Count
            && map.GroupBy(level => level)
                .All(group => group.Key >= 0 && group.Key < classes && group.Count() * classes == map.Count)
            ? null
            : "A projection lists a collapsed level for each level, and uses each of 0, 1, ..., s0 - 1 equally often, "
                + "with 2 <= s0 < s.";
    }

    /// <summary>
    /// Why the collapsed level of a sum does not follow from the collapsed levels of its terms, or null.
    /// </summary>
    internal static string? AdditivityFault(IReadOnlyList<int> map)
    {
        LevelGroup group = LevelGroup.Of(map.Count);
        List<int> levels = [.. map];
        for (int a = 0; a < map.Count; a++)
        {
            int like = levels.IndexOf(map[a]);
            for (int b = 0; b < map.Count; b++)
            {
                if (map[group.Add(a, b)] != map[group.Add(like, b)])
                {
                    return Invariant(
                        $"The projection is not additive: it merges levels {like} and {a}, but not {like} + {b} = {group.Add(like, b)} and {a} + {b} = {group.Add(a, b)}."
                    );
                }
            }
        }

        return null;
    }

    private static void RequireFields(int levels, int collapsedLevels)
    {
        if (
            !GaloisField.Exists(levels)
            || collapsedLevels < 2
            || collapsedLevels >= levels
            || levels % collapsedLevels != 0
        )
        {
            throw new ArgumentException(
                Invariant(
                    $"{levels} levels do not project onto {collapsedLevels}: both must be powers of one prime, the second smaller, and at most {Limits.Levels}."
                ),
                nameof(collapsedLevels)
            );
        }
    }
}
