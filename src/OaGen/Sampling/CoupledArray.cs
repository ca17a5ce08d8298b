using OaGen.Planning;

namespace OaGen.Sampling;

/// <summary>
/// The lists of a marginally coupled design. Those with equally many levels share a completely resolvable array. A
/// block of the design cycles through one resolution block of each such array.
/// </summary>
internal sealed class CoupledArray(int[] levels, Effort effort)
{
    /// <summary>The highest strength that is asked of the planner.</summary>
    private const int MostStrength = 4;

    /// <summary>The sizes that are tried on each side of one that has no design.</summary>
    private const int MostTried = 64;

    private readonly int[][] groups =
    [
        .. Enumerable.Range(0, levels.Length).GroupBy(list => levels[list]).Select(group => group.ToArray()),
    ];

    /// <summary>The runs in a block, in which every list has whole cycles.</summary>
    public static long BlockRuns(IEnumerable<int> levels) => levels.Aggregate(1L, (all, own) => Integers.Lcm(all, own));

    /// <summary>
    /// Cycles of coprime lengths meet evenly in any block. Others do so when the later one is begun at each of this
    /// many places in turn.
    /// </summary>
    private int Starts(int group) =>
        (int)Integers.Gcd(LevelsOf(group), BlockRuns(Enumerable.Range(0, group).Select(LevelsOf)));

    /// <summary>Every size is a multiple of this.</summary>
    private long Unit =>
        Integers.Times(BlockRuns(levels), Integers.Product(Enumerable.Range(0, groups.Length).Select(Starts)));

    /// <summary>The levels, run by run.</summary>
    /// <exception cref="OrthogonalArrayException">There is no design of this size. It names the nearest.</exception>
    public byte[] Build(int runs)
    {
        Func<int, int, int>[] arrays = Arrays(runs, MostStrength) ?? throw Refuse(runs);
        int blockRuns = (int)BlockRuns(levels),
            blocks = (int)(runs / Unit);
        var table = new byte[runs * levels.Length];
        for (int group = 0, period = blocks; group < groups.Length; period *= Starts(group++))
        {
            (int count, int starts) = (LevelsOf(group), Starts(group));
            for (int run = 0; run < runs; run++)
            {
                int block = run / blockRuns,
                    row = (block % blocks * count) + ((run + (block / period % starts)) % count);
                for (int column = 0; column < groups[group].Length; column++)
                {
                    table[(run * levels.Length) + groups[group][column]] = (byte)arrays[group](row, column);
                }
            }
        }

        return table;
    }

    private int LevelsOf(int group) => levels[groups[group][0]];

    /// <summary>For each group, the level at a row and a column of its array; or null if one has no array.</summary>
    private Func<int, int, int>[]? Arrays(long runs, int strength)
    {
        if (runs % Unit != 0)
        {
            return null;
        }

        Func<int, int, int>?[] found =
        [
            .. groups.Select((lists, group) => Resolvable((int)(runs / Unit), lists.Length, LevelsOf(group), strength)),
        ];
        return found.Contains(null) ? null : Array.ConvertAll(found, array => array!);
    }

    private Func<int, int, int>? Resolvable(int blocks, int lists, int count, int mostStrength)
    {
        // The full factorial is resolved by adding the same level to every column.
        if (blocks % Integers.Power(count, lists - 1) == 0)
        {
            int[] strides = [.. Enumerable.Range(0, lists).Select(column => (int)Integers.Power(count, column))];
            return (row, column) => ((row % count) + (column == 0 ? 0 : row / strides[column] % count)) % count;
        }

        // The earliest release that has an array gives it, so that a later one changes no points.
        foreach (Effort release in Editions.AsReleased(effort))
        {
            for (int strength = Math.Max(2, Math.Min(mostStrength, lists - 1)); strength >= 2; strength--)
            {
                bool mayExist = lists <= blocks && blocks % Integers.Power(count, strength - 1) == 0;
                if (mayExist && Planned(strength, release) is { } matrix)
                {
                    return (row, column) => matrix.At(row, column);
                }
            }
        }

        return null;

        DesignMatrix? Planned(int strength, Effort release)
        {
            try
            {
                return Pipeline.Design(new(blocks * count, lists, count, strength) { Resolvable = 1 }, release).Matrix;
            }
            catch (OrthogonalArrayException refused)
                when (refused.Refusal.Kind is RefusalKind.Impossible or RefusalKind.Unknown)
            {
                return null;
            }
        }
    }

    private OrthogonalArrayException Refuse(int runs)
    {
        long pairs = BlockRuns(
            levels.SelectMany((own, list) => levels.Take(list).Select(other => own * other).Append(own))
        );
        int[]? crowded = Array.Find(groups, group => group.Length > runs / levels[group[0]]);
        (RefusalKind kind, string reason) =
            runs % pairs != 0
                ? (
                    RefusalKind.Impossible,
                    Invariant($"cannot exist: balancing them takes a multiple of {pairs} points")
                )
            : crowded is not null
                ? (RefusalKind.Impossible, "cannot exist: a resolvable array has no more columns than blocks")
            : (RefusalKind.Unknown, "are unknown: no bound here rules them out, but no construction here reaches them");

        // Each array has at least as many blocks as columns, and a whole number of cycles of them.
        long step = Integers.Times(
                Unit,
                BlockRuns(groups.Where(group => group.Length > 1).Select(group => levels[group[0]]))
            ),
            least = Integers.RoundUp(Integers.Times(Unit, groups.Max(group => group.Length)), step),
            above = Math.Max(least, Integers.RoundUp(runs + 1L, step));
        Sentence advice = (Nearest((runs - 1) / step * step, -step), Nearest(above, step)) switch
        {
            (int fewer, int more) => (Sentence)
                $"The nearest sizes that work are {(Argument.N, fewer)} and {(Argument.N, more)}.",
            (var fewer, var more) when (fewer ?? more) is int only => (Sentence)
                $"The nearest size that works is {(Argument.N, only)}.",
            _ => (Sentence)$"Leave out {Argument.Coupled}, or some of the lists.",
        };
        Sentence sentence = $"{runs} coupled points with lists of {LevelList.Format(levels)} levels {reason}. {advice}";
        return new(new Refusal(kind, Argument.N, sentence));

        int? Nearest(long size, long change)
        {
            for (
                int tried = 0;
                tried < MostTried && size >= least && size <= SearchedLayout.MostRuns;
                tried++, size += change
            )
            {
                if (Arrays(size, 2) is not null)
                {
                    return (int)size;
                }
            }

            return null;
        }
    }
}
