namespace OaGen.Search.Orbits;

/// <summary>
/// One trial of the search under a prescribed automorphism group: adds whole orbits of columns while any fits,
/// drops a few, and goes on for as long as its progress earns it.
/// </summary>
internal sealed class OrbitSearch
{
    public const int Done = 1000;
    private const int SetUpNodes = 1500;

    private readonly Goal goal;
    private readonly Trial trial;
    private readonly Dice dice;
    private readonly Column[] given;
    private readonly int[] dimensions;
    private readonly List<ColumnOrbit> kinds;
    private readonly HashSet<ColumnOrbit> possible = [];
    private long nodes;

    private OrbitSearch(Goal goal, Trial trial, Symmetry symmetry, Column[] start, Dice dice)
    {
        (this.goal, this.trial, this.dice) = (goal, trial, dice);
        int block = trial.Blocks ? trial.Core : goal.Runs;
        given =
        [
            new Column(goal.Runs / block, [.. Enumerable.Range(0, goal.Runs).Select(run => (byte)(run / block))]),
            .. start,
        ];
        dimensions = symmetry.FixedDimensions(g =>
            Symmetry.FixedPoints(symmetry.Moves[g])
            - (symmetry.Moves[g].Where((image, run) => image / block == run / block).Count() / block)
        );
        int spare =
            goal.Runs - given[0].Levels - goal.Groups.Sum(group => Missing([], group.Levels) * (group.Levels - 1));
        kinds =
        [
            .. goal
                .Groups.Where(group => Missing([], group.Levels) > 0)
                .SelectMany(group =>
                    symmetry.ColumnOrbits(
                        group.Levels,
                        group.Count + Math.Min(group.Count / 2, spare / (group.Levels - 1)),
                        dice
                    )
                ),
        ];
    }

    /// <summary>The find that a successful trial stands for.</summary>
    public static Find Find(Goal goal, Trial trial) =>
        new(
            goal,
            trial.Core * trial.Quotient == 1
                ? "backtracking, column by column"
                : Invariant($"backtracking over column orbits under a group of order {trial.Core * trial.Quotient}"),
            () => new Result(Run(goal, trial).Columns)
        );

    /// <summary>
    /// A find that adds columns to given ones. Its group is the core alone, which need not keep those.
    /// </summary>
    public static Find Complete(Goal goal, int core, string origin, Func<Dice, Column[]> start) =>
        new(goal, origin + ", completed by backtracking", () =>
            new Result(
                Enumerable
                    .Range(0, 1000)
                    .Select(seed =>
                        Run(
                            goal,
                            new Trial(core, Blocks: false, Quotient: 1, Nodes: 100_000, Patience: 1, seed),
                            start(new Dice(seed))
                        ).Columns
                    )
                    .FirstOrDefault(columns => columns is not null)
            )
        );

    /// <summary>The columns, if the goal was reached, and the progress made in thousandths.</summary>
    public static (Column[]? Columns, int Progress) Run(Goal goal, Trial trial, params Column[] start)
    {
        var dice = new Dice(trial.Seed);
        return Symmetry.Random(goal.Runs, trial.Core, trial.Quotient, dice) is { } symmetry
            ? new OrbitSearch(goal, trial, symmetry, start, dice).Climb()
            : (null, 0);
    }

    private (Column[]?, int) Climb()
    {
        List<Placed> current = [];
        int best = 0;
        for (int stale = 0; stale <= Patience(best) && nodes <= 8L * trial.Nodes * (1 + Patience(best)); stale++)
        {
            int odds = 1 + dice.Below(4),
                dropped = dice.Below(current.Count + 1);
            List<Placed> next = [.. current.Where((_, i) => i != dropped && dice.Below(odds) > 0)];
            Fill(next);
            int progress = Progress(next);
            List<Placed> whole = trial.Finish && progress >= Math.Max(best, 900) ? Finish(next) : next;
            if (Progress(whole) == Done)
            {
                return (Wanted(Columns(whole)), Done);
            }

            current = progress >= Progress(current) || dice.Below(8) == 0 ? next : current;
            (best, stale) = progress > best ? (progress, 0) : (best, stale);
        }

        return trial.Clique > 0 && best >= 700 && Rebuild(current) is { } rebuilt
            ? (Wanted(rebuilt), Done)
            : (null, best);
    }

    private Column[] Wanted(IEnumerable<Column> columns) =>
        [.. goal.Groups.SelectMany(group => columns.Where(column => column.Levels == group.Levels).Take(group.Count))];

    /// <summary>
    /// Takes away one orbit after another, fewest levels first, for as long as every way to go on can be tried.
    /// </summary>
    private Column[]? Rebuild(List<Placed> placed)
    {
        IEnumerable<Placed> parts = trial.Finish
            ? placed.SelectMany(orbit => orbit.Columns, (orbit, column) => orbit with { Columns = [column] })
            : placed;
        List<Placed> kept = [.. dice.Shuffled(parts).OrderByDescending(orbit => orbit.Kind.Levels)];
        for (bool exhausted = true; exhausted && kept.Count > 1;)
        {
            kept.RemoveAt(kept.Count - 1);
            var search = new CliqueSearch(goal, [.. Columns(kept)], 1000 * trial.Clique, dice);
            if (
                search.Run(
                    (trial.Finish ? Singles() : kinds.Where(kind => HasRoom(kept, kind))).Where(kind =>
                        Missing(kept, kind.Levels) > 0
                    )
                ) is
                { } columns
            )
            {
                return columns;
            }

            exhausted = search.Exhausted;
        }

        return null;
    }

    /// <summary>Single columns with no symmetry, most levels first.</summary>
    private IEnumerable<ColumnOrbit> Singles()
    {
        Symmetry none = Symmetry.Random(goal.Runs, 1, 1, dice)!;
        return goal.Groups.Reverse().Select(group => none.ColumnOrbits(group.Levels, 1, dice).First());
    }

    /// <summary>The rounds allowed without a gain: doubled for each tenth of the goal above one half.</summary>
    private int Patience(int progress) =>
        progress < 300 ? 0 : (trial.Patience << (Math.Max(0, progress - 400) / 100)) / 4;

    private int Progress(List<Placed> placed) =>
        Done
        * goal.Groups.Sum(group => Weight(group.Levels) * (group.Count - Missing(placed, group.Levels)))
        / goal.Groups.Sum(group => Weight(group.Levels) * group.Count);

    private int Weight(int levels) =>
        levels == given[0].Levels && trial.Blocks && goal.Count(levels) == 1
            ? 0
            : Math.Min(levels, 8) * (Math.Min(levels, 8) - 1);

    private int Missing(List<Placed> placed, int levels) =>
        Math.Max(0, goal.Count(levels) - Columns(placed).Count(column => column.Levels == levels));

    private IEnumerable<Column> Columns(List<Placed> placed) =>
        placed.SelectMany(orbit => orbit.Columns).Concat(goal.Resolvable ? [] : given);

    /// <summary>
    /// Tries the kinds of orbit in a random order that favours many levels and long orbits, each until it fails.
    /// </summary>
    private void Fill(List<Placed> placed)
    {
        int byLevels = dice.Below(4) == 0 ? 0 : 1 << 20,
            bySize = dice.Below(3);
        foreach (
            ColumnOrbit kind in dice.Shuffled(kinds)
                .OrderByDescending(kind => (kind.Levels * byLevels) + dice.Below(64 * (1 + (bySize * kind.Size))))
        )
        {
            while (
                Missing(placed, kind.Levels) > 0
                && HasRoom(placed, kind)
                && IsPossible(kind)
                && Solve(placed, kind) is { } cells
            )
            {
                placed.Add(new Placed(kind, kind.Develop(cells)));
            }
        }
    }

    /// <summary>A copy with as many of the missing columns as can be added one at a time, with no symmetry.</summary>
    private List<Placed> Finish(List<Placed> placed)
    {
        List<Placed> whole = [.. placed];
        foreach (ColumnOrbit kind in Singles())
        {
            while (Missing(whole, kind.Levels) > 0 && Solve(whole, kind) is { } cells)
            {
                whole.Add(new Placed(kind, kind.Develop(cells)));
            }
        }

        return whole;
    }

    /// <summary>Rao's bound, applied to the space that each subgroup fixes.</summary>
    private bool HasRoom(List<Placed> placed, ColumnOrbit kind)
    {
        int[] left = [.. dimensions];
        foreach (int[] taken in placed.Select(orbit => orbit.Kind.Dimensions).Append(kind.Dimensions))
        {
            for (int i = 0; i < left.Length; i++)
            {
                left[i] -= taken[i];
            }
        }

        return left.Min() >= 0;
    }

    /// <summary>A kind that fails even on its own is not tried again.</summary>
    private bool IsPossible(ColumnOrbit kind)
    {
        if (possible.Add(kind) && Solve([], kind) is null)
        {
            kinds.Remove(kind);
            return false;
        }

        return true;
    }

    private byte[]? Solve(List<Placed> placed, ColumnOrbit kind)
    {
        Column[] columns = [.. placed.SelectMany(orbit => orbit.Columns)];
        Column[] margins =
            goal.Strength == 2 ? [.. given, .. columns] : [.. given[0].Joins(columns, goal.Strength - 1)];
        (byte[]? cells, int spent) =
            trial.Tabu && goal.Strength == 2 && kind.Levels == 2 && kind.Variables.Length > 18
                ? SignSolver.Solve(kind, margins, trial.Nodes, dice)
                : ColumnSolver.Solve(kind, margins, HasStrength, trial.Nodes, dice);
        nodes += spent + SetUpNodes;
        return cells;

        // The solver sees only the tuples with one new column, and the pairs of new columns.
        bool HasStrength(byte[] candidate)
        {
            if (goal.Strength == 2 || kind.Size == 1)
            {
                return true;
            }

            Column[] images = kind.Develop(candidate);
            return images[0]
                .Joins(images[1..].Concat(columns).ToArray(), goal.Strength - 1)
                .All(tuple => tuple.IsBalanced());
        }
    }

    private sealed record Placed(ColumnOrbit Kind, Column[] Columns);
}
