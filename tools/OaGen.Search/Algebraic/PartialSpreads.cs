namespace OaGen.Search.Algebraic;

/// <summary>
/// Partitions of the non-zero vectors of GF(2)^k into subspaces; one of dimension d is a column of 2^d levels.
/// Those of dimension three and four come from a spread, and a hill climb packs lines into what is left.
/// </summary>
internal static class PartialSpreads
{
    public static Find Of(int runs, string levels)
    {
        var goal = new Goal(runs, levels);
        return new Find(goal, "part of a spread, with lines packed into the rest by hill climbing", () =>
        {
            int k = Integers.Log(runs, 2);
            List<int[]> found = Enumerable
                .Range(0, 100_000)
                .Select(seed => Attempt(goal, k, new Dice(seed)))
                .First(bases => bases is not null)!;
            return Result.Linear(2, k, found.OrderBy(basis => basis.Length).ThenBy(basis => basis[0]));
        });
    }

    private static List<int[]>? Attempt(Goal goal, int k, Dice dice)
    {
        // The planes {(x, a·x) : x < 8}, one for each a in GF(2^(k−3)), miss each other and the subspace {(0, y)}.
        var field = new PowerTable(1 << (k - 3));
        int[] units = [.. Enumerable.Range(0, k - 3).Select(i => 1 << i)];
        List<int[]> bases =
        [
            .. dice.Shuffled(Enumerable.Range(0, field.Order))
                .Take(goal.Count(8) - dice.Below(3))
                .Select(a => Array.ConvertAll(units[..3], x => (x * field.Order) + field.Multiply(a, x))),
        ];
        if (goal.Count(16) > 0)
        {
            bases.Add(units);
        }

        List<int> free = [.. Enumerable.Range(1, goal.Runs - 1).Except(bases.SelectMany(Span))];
        for (int tries = 0; bases.Count < goal.Count(8) + goal.Count(16); tries++)
        {
            int[] plane = [dice.Pick(free), dice.Pick(free), dice.Pick(free)];
            if (Span(plane).All(free.Contains))
            {
                bases.Add(plane);
                free = [.. free.Except(Span(plane))];
            }
            else if (tries > 10_000)
            {
                return null;
            }
        }

        return PackLines(free, goal, dice) is { } lines
            ? [.. bases, .. lines, .. free.Select(point => new[] { point })]
            : null;
    }

    /// <summary>
    /// Adds a line through one or two free points and frees the lines that it meets, until there are enough.
    /// </summary>
    private static List<int[]>? PackLines(List<int> free, Goal goal, Dice dice)
    {
        int[] open = [.. free];
        var owners = new int[]?[goal.Runs];
        List<int[]> lines = [];
        for (int step = 0; step < 20_000 && lines.Count < goal.Count(4); step++)
        {
            int a = dice.Pick(free),
                b = dice.Below(40) == 0 ? dice.Pick(open) : dice.Pick(free);
            if (open.Contains(a ^ b))
            {
                int[] line = [Math.Min(a, b), Math.Max(a, b)];
                foreach (int point in Span(line))
                {
                    if (owners[point] is { } met)
                    {
                        lines.Remove(met);
                        free.AddRange(Span(met));
                        Array.ForEach(Span(met), freed => owners[freed] = null);
                    }

                    owners[point] = line;
                    free.Remove(point);
                }

                lines.Add(line);
            }
        }

        return lines.Count == goal.Count(4) ? lines : null;
    }

    /// <summary>The sums of the non-empty subsets of the basis.</summary>
    private static int[] Span(int[] basis) =>
        basis.Aggregate(Array.Empty<int>(), (span, vector) =>
            [.. span, vector, .. span.Select(point => point ^ vector)]
        );
}
