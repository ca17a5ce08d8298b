namespace OaGen.Search.Orbits;

/// <summary>
/// A random group with a random action on the runs. Its core fixes no run and maps every column to itself;
/// an orbit of the core is a block, and blocks are consecutive runs.
/// </summary>
internal sealed class Symmetry
{
    private readonly List<Subgroup> subgroups;
    private readonly Subgroup[] classes;
    private readonly int core;

    private Symmetry(FiniteGroup group, int core, Dice dice)
    {
        Group = group;
        this.core = core;
        int[] all = [.. Enumerable.Range(0, group.Order)];
        int[] coreGenerators =
        [
            .. FiniteGroup
                .PrimeFactors(core)
                .Select((_, i) => FiniteGroup.PrimeFactors(core).Take(i).Aggregate(1, (a, b) => a * b)),
        ];
        Whole = group.Generate(all);
        HashSet<ulong> seen = [];
        subgroups = [.. all.Select(g => group.Generate([g])).Append(Whole).Where(IsNew)];
        for (int i = 0; i < Math.Min(12 * subgroups.Count, 1500); i++)
        {
            Subgroup known = dice.Pick(subgroups);
            int extra = dice.Below(group.Order);
            if (!known.Holds[extra] && group.Generate([.. known.Generators, extra]) is var joined && IsNew(joined))
            {
                subgroups.Add(joined);
            }
        }

        subgroups.AddRange([
            .. subgroups.Select(known => group.Generate([.. known.Generators, .. coreGenerators])).Where(IsNew),
        ]);
        classes = [.. subgroups.DistinctBy(known => all.Min(g => known.Key(x => group.Conjugate(g, x))))];

        bool IsNew(Subgroup subgroup) => seen.Add(subgroup.Key(x => x));
    }

    public FiniteGroup Group { get; }

    public Subgroup Whole { get; }

    /// <summary>For each element, where it sends each run.</summary>
    public int[][] Moves { get; private set; } = [];

    public int Runs => Moves[0].Length;

    /// <summary>Null when the group drawn has no faithful action of the kind wanted.</summary>
    public static Symmetry? Random(int runs, int core, int quotient, Dice dice)
    {
        var symmetry = new Symmetry(FiniteGroup.Random(core, quotient, dice), core, dice);
        Subgroup[] stabilizers = Array.FindAll(symmetry.classes, known => known.Elements.Count(g => g < core) == 1);
        for (int attempt = 0; attempt < 10; attempt++)
        {
            if (
                symmetry.RandomAction(symmetry.Whole, stabilizers, runs, dice) is { } moves
                && moves.Count(move => move.SequenceEqual(moves[0])) == 1
            )
            {
                int[] order = [.. moves[0].SelectMany(run => moves.Take(core).Select(move => move[run])).Distinct()];
                var place = new int[runs];
                Array.ForEach(moves[0], i => place[order[i]] = i);
                symmetry.Moves = Array.ConvertAll(moves, move => Array.ConvertAll(order, run => place[move[run]]));
                return symmetry;
            }
        }

        return null;
    }

    /// <summary>
    /// A sample of the ways in which the group can act on an orbit of at most <paramref name="most"/> columns.
    /// </summary>
    public IEnumerable<ColumnOrbit> ColumnOrbits(int levels, int most, Dice dice)
    {
        foreach (
            Subgroup stabilizer in classes.Where(known =>
                Group.Order <= most * known.Order && !known.Holds.AsSpan(0, core).Contains(false)
            )
        )
        {
            Subgroup[] inner =
            [
                .. subgroups.Where(known => stabilizer.Order <= levels * known.Order && stabilizer.Contains(known)),
            ];
            HashSet<ulong> seen = [];
            for (int i = 0; i <= Math.Min(3 * inner.Length, 16); i++)
            {
                if (
                    RandomAction(stabilizer, i == 0 ? [stabilizer] : inner, levels, dice) is { } action
                    && seen.Add(stabilizer.Key(g => (g * 512) + FixedPoints(action[g])))
                )
                {
                    yield return new ColumnOrbit(this, stabilizer, action);
                }
            }
        }
    }

    /// <summary>
    /// For each class of subgroups, the dimension that it fixes in a representation with the given trace.
    /// </summary>
    public int[] FixedDimensions(Func<int, int> trace)
    {
        int[] traces = [.. Enumerable.Range(0, Group.Order).Select(trace)];
        return Array.ConvertAll(classes, known => known.Elements.Sum(g => traces[g]) / known.Order);
    }

    public static int FixedPoints(int[] permutation)
    {
        int count = 0;
        for (int i = 0; i < permutation.Length; i++)
        {
            count += permutation[i] == i ? 1 : 0;
        }

        return count;
    }

    /// <summary>
    /// An action on so many points, as a union of coset spaces. Long orbits are preferred, and half the time equal
    /// ones.
    /// </summary>
    private int[][]? RandomAction(Subgroup outer, Subgroup[] stabilizers, int points, Dice dice)
    {
        List<Subgroup> chosen = [];
        bool alike = dice.Below(2) == 0;
        for (int left = points; left > 0; left -= outer.Order / chosen[^1].Order)
        {
            Subgroup[] fits = Array.FindAll(stabilizers, known => outer.Order <= left * known.Order);
            if (fits.Length == 0)
            {
                return null;
            }

            int least = fits.Min(known => known.Order);
            chosen.Add(
                alike && chosen.Count > 0 && fits.Contains(chosen[^1]) ? chosen[^1]
                : dice.Below(2) == 0 ? dice.Pick(Array.FindAll(fits, known => known.Order == least))
                : dice.Pick(fits, known => outer.Order / known.Order)
            );
        }

        var action = new int[Group.Order][];
        Array.ForEach(outer.Elements, g => action[g] = new int[points]);
        int start = 0;
        foreach (int[][] part in chosen.Select(inner => Group.CosetAction(outer, inner)))
        {
            foreach (int g in outer.Elements)
            {
                for (int i = 0; i < part[g].Length; i++)
                {
                    action[g][start + i] = start + part[g][i];
                }
            }

            start += part[0].Length;
        }

        return action;
    }
}
