namespace OaGen.Search.Codes;

/// <summary>
/// The columns of a linear array of strength t, as orbits of a drawn group and then single points. Over GF(2) every
/// other trial looks for the extended code, one longer and one stronger, which often has more symmetry.
/// </summary>
internal sealed class CodeSearch(int q, int k, int strength, int wanted)
{
    /// <summary>The sums that one group gets, some hundredths of a second, and those if it comes close.</summary>
    private const long Steps = 1 << 21,
        StepsIfClose = 1 << 24;

    /// <summary>The percentage of the wanted columns that is close.</summary>
    private const int Close = 88;

    private readonly Dictionary<int, (VectorSpace, Symmetries)> spaces = [];

    /// <summary>The most columns that the trial with this seed finds.</summary>
    public int[] Trial(int seed)
    {
        int extra = q == 2 && strength % 2 == 0 ? seed % 2 : 0;
        if (!spaces.TryGetValue(extra, out (VectorSpace Space, Symmetries Groups) made))
        {
            var space = new VectorSpace(q, k + extra);
            spaces[extra] = made = (space, new Symmetries(space, wanted + extra));
        }

        var dice = new Dice(seed);
        List<int[]> orbits = made.Space.Orbits(made.Groups.Draw(dice, wanted + extra));
        int[] found = Grow(new Independent(made.Space, strength + extra), orbits, wanted + extra, dice);
        return extra == 0 ? found : SeenFrom(found[0], found[1..]);
    }

    /// <summary>The other points modulo one of them, which punctures a binary code.</summary>
    private static int[] SeenFrom(int centre, int[] others)
    {
        int pivot = centre & -centre;
        return
        [
            .. others
                .Select(x => (x & pivot) == 0 ? x : x ^ centre)
                .Select(x => (x & (pivot - 1)) | ((x >> 1) & -pivot)),
        ];
    }

    /// <summary>Adds orbits greedily, the long ones first, and starts again from some of them.</summary>
    private static int[] Grow(Independent code, List<int[]> orbits, int wanted, Dice dice)
    {
        int[][] order = [.. dice.Shuffled(orbits).OrderByDescending(orbit => orbit.Length)];
        int[][][] byLength = [.. order.GroupBy(orbit => orbit.Length).Select(same => same.ToArray())];
        List<int[]> taken = [];
        int[] best = [];
        while (best.Length < wanted && code.Steps < (100 * best.Length < Close * wanted ? Steps : StepsIfClose))
        {
            List<int[]> kept = [.. dice.Shuffled(taken).Skip(1 + dice.Below(Math.Max(1, taken.Count / 2)))];
            code.CutTo(0);
            List<int[]> next = kept.FindAll(code.TryAdd);
            foreach (int[][] same in byLength)
            {
                for (int i = 0, start = dice.Below(same.Length); i < same.Length; i++)
                {
                    int[] orbit = same[(start + i) % same.Length];
                    if (!taken.Contains(orbit) && code.TryAdd(orbit))
                    {
                        next.Add(orbit);
                    }
                }
            }

            // A result may be one orbit shorter than the last, or the walk would stick.
            taken = next.Count + 1 >= taken.Count ? next : taken;
            best = code.Points.Count > best.Length ? [.. code.Points] : best;
        }

        code.CutTo(0);
        foreach (int point in best.Concat(order.SelectMany(orbit => orbit)))
        {
            code.TryAdd([point]);
        }

        return [.. code.Points];
    }
}
