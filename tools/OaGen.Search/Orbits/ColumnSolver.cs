using System.Numerics;
using System.Runtime.InteropServices;

namespace OaGen.Search.Orbits;

/// <summary>
/// Backtracks for the base column of one more orbit. Each level combination with the columns already there has a
/// counter, and a branch ends when a counter overflows or can no longer be filled.
/// </summary>
internal sealed class ColumnSolver
{
    private readonly ColumnOrbit orbit;
    private readonly Dice dice;
    private readonly Func<byte[], bool> accept;
    private readonly ColumnOrbit.Variable[] variables;
    private readonly int[] firstOption;
    private readonly byte[] cells;
    private int width;
    private Vector<sbyte>[] costs = [],
        room = [],
        reach = [];
    private PairCounts.Term[][] terms = [];
    private short[][] pairRoom = [];
    private int nodesLeft;

    private ColumnSolver(ColumnOrbit orbit, Column[] margins, Func<byte[], bool> accept, Dice dice)
    {
        (this.orbit, this.accept, this.dice) = (orbit, accept, dice);
        cells = new byte[margins[0].Cells.Length];

        // Runs that agree in a few columns come together, so that those columns' counters close early.
        Column[] leading = [.. dice.Shuffled(margins).Take(8)];
        variables =
        [
            .. dice.Shuffled(orbit.Variables)
                .OrderBy(variable => variable.Options.Length)
                .ThenBy(variable => variable.Runs.Length)
                .ThenBy(variable =>
                {
                    ulong key = 0;
                    foreach (Column column in leading)
                    {
                        byte least = byte.MaxValue;
                        foreach (int run in variable.Runs)
                        {
                            least = Math.Min(least, column.Cells[run]);
                        }

                        key = (key << 8) + least;
                    }

                    return key;
                }),
        ];
        firstOption = new int[variables.Length + 1];
        for (int i = 0; i < variables.Length; i++)
        {
            firstOption[i + 1] = firstOption[i] + variables[i].Options.Length;
        }
    }

    /// <summary>A base column orthogonal to every margin and to its own images, or null; and the nodes spent.</summary>
    public static (byte[]? Cells, int Nodes) Solve(
        ColumnOrbit orbit,
        Column[] margins,
        Func<byte[], bool> accept,
        int nodes,
        Dice dice
    )
    {
        if (orbit.Variables.Any(variable => variable.Options.Length == 0))
        {
            return (null, 0);
        }

        var solver = new ColumnSolver(orbit, margins, accept, dice) { nodesLeft = nodes };
        bool found = solver.CountMargins(margins) && solver.CountPairs() && solver.Descend(0);
        return (found ? solver.cells : null, nodes - solver.nodesLeft);
    }

    /// <summary>Lays out the counters, one for each set of equal constraints. False if they cannot be filled.</summary>
    private bool CountMargins(Column[] margins)
    {
        int levels = orbit.Levels;
        (int Run, int Level, int Option)[] entries = new (int, int, int)[
            variables.Sum(variable => variable.Runs.Length * variable.Options.Length)
        ];
        var marks = new ulong[firstOption[^1]];
        for (int i = 0, option = 0, entry = 0; i < variables.Length; i++)
        {
            foreach (byte[] values in variables[i].Options)
            {
                for (int j = 0; j < values.Length; j++)
                {
                    entries[entry++] = (variables[i].Runs[j], values[j], option);
                }

                marks[option] = SplitMix64.Mix((ulong)++option);
            }
        }

        HashSet<ulong> seen = [];
        List<sbyte> capacities = [];
        List<(Column Margin, int[] Counters)> kept = [];
        foreach (Column margin in margins)
        {
            var keys = new ulong[margin.Levels * levels];
            foreach ((int run, int level, int option) in entries)
            {
                keys[(margin.Cells[run] * levels) + level] += marks[option];
            }

            int before = capacities.Count;
            var counters = new int[keys.Length];
            for (int i = 0; i < keys.Length; i++)
            {
                counters[i] = seen.Add(keys[i] + (ulong)keys.Length) ? capacities.Count : -1;
                if (counters[i] >= 0)
                {
                    capacities.Add((sbyte)(cells.Length / keys.Length));
                }
            }

            if (capacities.Count > before)
            {
                kept.Add((margin, counters));
            }
        }

        width = (capacities.Count + Vector<sbyte>.Count - 1) / Vector<sbyte>.Count;
        (costs, room, reach) = (
            new Vector<sbyte>[marks.Length * width],
            new Vector<sbyte>[firstOption.Length * width],
            new Vector<sbyte>[firstOption.Length * width]
        );
        capacities.CopyTo(MemoryMarshal.Cast<Vector<sbyte>, sbyte>(room.AsSpan()));
        Span<sbyte> flat = MemoryMarshal.Cast<Vector<sbyte>, sbyte>(costs.AsSpan());
        foreach ((Column margin, int[] counters) in kept)
        {
            foreach ((int run, int level, int option) in entries)
            {
                if (counters[(margin.Cells[run] * levels) + level] is >= 0 and int counter)
                {
                    flat[(option * width * Vector<sbyte>.Count) + counter]++;
                }
            }
        }

        for (int depth = variables.Length - 1; depth >= 0; depth--)
        {
            for (int w = 0; w < width; w++)
            {
                Vector<sbyte> most = Vector<sbyte>.Zero;
                for (int option = firstOption[depth]; option < firstOption[depth + 1]; option++)
                {
                    most = Vector.Max(most, costs[(option * width) + w]);
                }

                reach[(depth * width) + w] = Vector.AddSaturate(reach[((depth + 1) * width) + w], most);
            }
        }

        return !Enumerable.Range(0, width).Any(w => Vector.GreaterThanAny(room[w], reach[w]));
    }

    /// <summary>Files each pair of runs under the depth at which both have levels.</summary>
    private bool CountPairs()
    {
        var depths = new int[cells.Length];
        for (int depth = 0; depth < variables.Length; depth++)
        {
            Array.ForEach(variables[depth].Runs, run => depths[run] = depth);
        }

        ILookup<int, PairCounts.Term> byDepth = orbit.Pairs.Terms.ToLookup(term =>
            Math.Max(depths[term.Run], depths[term.Other])
        );
        terms = [.. variables.Select((_, depth) => byDepth[depth].ToArray())];
        pairRoom = Array.ConvertAll(firstOption, _ => orbit.Pairs.Capacities.ToArray());
        return !orbit.Pairs.Capacities.Contains(0);
    }

    private bool Descend(int depth)
    {
        if (depth == variables.Length)
        {
            return accept(cells);
        }

        (int[] runs, byte[][] options) = variables[depth];
        for (int i = 0, option = dice.Below(options.Length); i < options.Length && nodesLeft-- > 0; i++)
        {
            option = option + 1 == options.Length ? 0 : option + 1;
            if (FitsMargins(depth, firstOption[depth] + option))
            {
                byte[] values = options[option];
                for (int j = 0; j < runs.Length; j++)
                {
                    cells[runs[j]] = values[j];
                }

                if (FitsPairs(depth) && Descend(depth + 1))
                {
                    return true;
                }
            }
        }

        return false;
    }

    private bool FitsMargins(int depth, int option)
    {
        Vector<sbyte> signs = Vector<sbyte>.Zero;
        for (int w = 0, here = depth * width, next = here + width; w < width; w++)
        {
            Vector<sbyte> left = room[here + w] - costs[(option * width) + w];
            room[next + w] = left;
            signs |= left | (reach[next + w] - left);
        }

        return !Vector.LessThanAny(signs, Vector<sbyte>.Zero);
    }

    private bool FitsPairs(int depth)
    {
        short[] left = pairRoom[depth + 1];
        pairRoom[depth].AsSpan().CopyTo(left);
        int levels = orbit.Levels,
            least = 0;
        foreach (PairCounts.Term term in terms[depth])
        {
            least = Math.Min(least, left[term.Counters[(cells[term.Run] * levels) + cells[term.Other]]] -= term.Weight);
        }

        return least == 0;
    }
}
