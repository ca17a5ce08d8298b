namespace OaGen.Search.Orbits;

/// <summary>
/// The level pairs between a base column and its images, each counted once up to symmetry: one image for each
/// double coset, and one run and one counter for each orbit of the subgroup that keeps both columns.
/// </summary>
internal sealed class PairCounts
{
    public PairCounts(Symmetry symmetry, Subgroup stabilizer, int[][] action)
    {
        FiniteGroup group = symmetry.Group;
        int levels = action[0].Length;
        bool[] done = [.. stabilizer.Holds];
        foreach (int g in symmetry.Whole.Elements.Where(g => !done[g]))
        {
            foreach (int left in stabilizer.Elements.Select(k => group.Multiply(k, g)))
            {
                foreach (int k in stabilizer.Elements)
                {
                    done[group.Multiply(left, k)] = done[group.Inverse(group.Multiply(left, k))] = true;
                }
            }

            int[] both = Array.FindAll(stabilizer.Elements, k => stabilizer.Holds[group.Conjugate(g, k)]);
            var counters = new int[levels * levels];
            foreach (
                List<int> pairs in Orbits(counters.Length, both, (k, pair) =>
                    (action[k][pair / levels] * levels) + action[group.Conjugate(g, k)][pair % levels]
                )
            )
            {
                pairs.ForEach(pair => counters[pair] = Capacities.Count);
                Capacities.Add((short)(pairs.Count * (symmetry.Runs / counters.Length)));
            }

            Terms.AddRange(
                Orbits(symmetry.Runs, both, (k, run) => symmetry.Moves[k][run])
                    .Select(runs => new Term(runs[0], symmetry.Moves[g][runs[0]], (short)runs.Count, counters))
            );
        }
    }

    public List<short> Capacities { get; } = [];

    public List<Term> Terms { get; } = [];

    private static IEnumerable<List<int>> Orbits(int points, int[] elements, Func<int, int, int> move)
    {
        var seen = new bool[points];
        for (int point = 0; point < points; point++)
        {
            if (!seen[point])
            {
                List<int> orbit = [];
                foreach (int element in elements)
                {
                    int image = move(element, point);
                    if (!seen[image])
                    {
                        seen[image] = true;
                        orbit.Add(image);
                    }
                }

                yield return orbit;
            }
        }
    }

    /// <summary>
    /// The levels a and b of the base column at two runs add <paramref name="Weight"/> to counter Counters[a · levels +
    /// b].
    /// </summary>
    internal readonly record struct Term(int Run, int Other, short Weight, int[] Counters);
}
