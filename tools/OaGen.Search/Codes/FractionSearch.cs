namespace OaGen.Search.Codes;

/// <summary>
/// Two-level fractions of 2^k runs with little aberration. The best ones are mostly a few points away from a
/// symmetric one, so a trial finds one of those and then takes points out, or puts them in, one at a time.
/// </summary>
internal sealed class FractionSearch(int k)
{
    /// <summary>The points that a trial takes out and puts in, and the swaps that it tries after each.</summary>
    private const int Fewer = 8,
        More = 6,
        Swaps = 12;

    /// <summary>The longest period of a group.</summary>
    private const int MostPeriod = 63;

    private readonly Dictionary<int, (VectorSpace, Symmetries)> spaces = [];

    /// <summary>The fractions that a trial passes, from one of about <paramref name="size"/> points.</summary>
    public IEnumerable<(int[] Points, long Cost)> Trial(int size, int seed)
    {
        var dice = new Dice(seed);
        return Around(Start(k, size, dice), dice);
    }

    /// <summary>The fractions that are reached from some points by taking points out, or putting points in.</summary>
    public IEnumerable<(int[] Points, long Cost)> Around(int[] start, Dice dice)
    {
        foreach (bool grows in (bool[])[false, true])
        {
            var fraction = new RegularFraction(1 << k, start);
            for (int step = 0; step <= (grows ? More : Fewer) && fraction.Points.Count > k; step++)
            {
                fraction.Polish(Swaps, dice);
                yield return ([.. fraction.Points], fraction.Cost);
                (grows ? fraction.Grow : (Action)fraction.Shrink)();
            }
        }
    }

    private int[] Start(int dimension, int size, Dice dice)
    {
        // Above about n/7 points, many of the best fractions are the doubles of smaller ones.
        if (7 * size > 1 << dimension && size > 4 * dimension && dice.Below(3) == 0)
        {
            return [.. Start(dimension - 1, size / 2, dice).SelectMany(x => (int[])[2 * x, (2 * x) + 1])];
        }

        if (!spaces.TryGetValue(dimension, out (VectorSpace Space, Symmetries Groups) made))
        {
            var space = new VectorSpace(2, dimension);
            spaces[dimension] = made = (space, new Symmetries(space, MostPeriod));
        }

        // Where the sums of pairs can all differ, resolution V is in reach, and A5 has a say.
        bool isSparse = size * size < 5 << (dimension - 2);
        (int, int, int) weights = isSparse ? (800, 15 + dice.Below(25), 1) : (size + dice.Below(3 * size), 1, 0);
        return new SymmetricFraction(made.Space, made.Groups.Draw(dice, size), size).Search(size, weights, dice);
    }
}
