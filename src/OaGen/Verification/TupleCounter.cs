using System.Numerics;
using System.Runtime.CompilerServices;

namespace OaGen.Verification;

/// <summary>
/// Counts level combinations, one set of columns at a time: the definition of strength, and the source of every
/// witness.
/// </summary>
internal sealed class TupleCounter(DesignMatrix matrix, Effort effort)
{
    /// <summary>The counts that a worker takes at a time, so that it meets the others rarely.</summary>
    private const int CountsInShare = 1 << 20;

    private int[]? prefix;
    private byte[]?[] columns = new byte[matrix.Factors][];
    private int[] prefixColumns = [];
    private int[] counts = [];

    /// <summary>Whether the last search stopped at its budget with sets still to count.</summary>
    public bool RanOut { get; private set; }

    public static long Cost(long runs, int factors, int size)
    {
        long prefixes = Integers.Times(size, Integers.Binomial(factors - 1, size - 1));
        return Integers.Times(runs + 16, Integers.Plus(Integers.Binomial(factors, size), prefixes + factors));
    }

    /// <summary>Every set of columns, in lexicographic order, in one array that is overwritten.</summary>
    public static IEnumerable<int[]> Sets(int factors, int size)
    {
        int[] set = [.. Enumerable.Range(0, size)];
        for (int i = size <= factors ? 0 : -1; i >= 0;)
        {
            yield return set;
            for (i = size - 1; i >= 0 && set[i] == factors - size + i; i--) { }

            for (int j = i; j >= 0 && j < size; j++)
            {
                set[j] = j == i ? set[j] + 1 : set[j - 1] + 1;
            }
        }
    }

    /// <summary>
    /// Steps to the next level combination of a set, with its last column changing fastest. False after the last.
    /// </summary>
    public static bool Advance(int[] levels, int[] set, int[] levelCounts)
    {
        int i = set.Length - 1;
        while (i >= 0 && ++levels[i] == levelCounts[set[i]])
        {
            levels[i--] = 0;
        }

        return i >= 0;
    }

    /// <summary>Whether <see cref="Unbalanced"/> would find a witness, counted on all cores.</summary>
    public bool AnyUnbalanced(int size, long budget = long.MaxValue)
    {
        long total = Integers.Binomial(matrix.Factors, size),
            allowed = Math.Min(total, (budget / (matrix.Runs + 16)) + 1),
            share = Math.Max(1, CountsInShare / (matrix.Runs + 16)),
            taken = 0;
        bool found = false;
        Workers.Run(Integers.Times(allowed, matrix.Runs), Work);
        RanOut = !found && allowed < total;
        return found;

        // Every worker walks through all the sets, and counts those of its own shares.
        void Work()
        {
            var counter = new TupleCounter(matrix, effort) { columns = columns };
            long index = 0,
                end = 0;
            foreach (int[] set in Sets(matrix.Factors, size))
            {
                if (index == end)
                {
                    effort.Report(index, total);
                    end = Interlocked.Add(ref taken, share);
                }

                if (index >= allowed || Volatile.Read(ref found))
                {
                    return;
                }

                if (index++ >= end - share && counter.Check(set) is not null)
                {
                    Volatile.Write(ref found, true);
                }
            }
        }
    }

    /// <summary>One witness for each set of columns that is not balanced.</summary>
    public IEnumerable<Witness> Unbalanced(int size, long budget = long.MaxValue)
    {
        long done = 0,
            total = Integers.Binomial(matrix.Factors, size),
            most = budget / (matrix.Runs + 16);
        int between = Math.Max(1, (1 << 20) / matrix.Runs);
        RanOut = false;
        foreach (int[] set in Sets(matrix.Factors, size))
        {
            if (done > most)
            {
                RanOut = true;
                yield break;
            }

            if (done++ % between == 0)
            {
                effort.Report(done - 1, total);
            }

            if (Check(set) is Witness witness)
            {
                yield return witness;
            }
        }
    }

    /// <summary>The first level combination of the columns whose count is wrong, or null.</summary>
    public Witness? Check(int[] set)
    {
        long combinations = Combinations(set);
        if (matrix.Runs % combinations != 0)
        {
            int found = Enumerable
                .Range(0, matrix.Runs)
                .Count(run => set.All(column => matrix.Cells[(run * matrix.Factors) + column] == 0));
            return new Witness(
                [.. set],
                new int[set.Length],
                found,
                new Fraction(
                    matrix.Runs,
                    set.Aggregate(BigInteger.One, (product, column) => product * matrix.LevelCounts[column])
                )
            );
        }

        ReadOnlySpan<int> counted = Count(set);
        int expected = matrix.Runs / counted.Length;
        for (int index = 0; index < counted.Length; index++)
        {
            if (counted[index] != expected)
            {
                var levels = new int[set.Length];
                for (int i = set.Length - 1, rest = index; i >= 0; rest /= matrix.LevelCounts[set[i--]])
                {
                    levels[i] = rest % matrix.LevelCounts[set[i]];
                }

                return new Witness([.. set], levels, counted[index], new Fraction(expected, 1));
            }
        }

        return null;
    }

    /// <summary>
    /// The count of each combination, with the last column as the lowest digit. The next call overwrites it.
    /// </summary>
    [MethodImpl(Hot.Loop)]
    public ReadOnlySpan<int> Count(int[] set)
    {
        int[] indices = prefix ??= new int[matrix.Runs];
        if (!set.AsSpan(0, set.Length - 1).SequenceEqual(prefixColumns))
        {
            prefixColumns = set.AsSpan(0, set.Length - 1).ToArray();
            indices.AsSpan().Clear();
            foreach (int column in prefixColumns)
            {
                byte[] digits = Column(column);
                for (int run = 0, radix = matrix.LevelCounts[column]; run < indices.Length; run++)
                {
                    indices[run] = (indices[run] * radix) + digits[run];
                }
            }
        }

        int combinations = (int)Combinations(set),
            levels = matrix.LevelCounts[set[set.Length - 1]];
        counts = counts.Length < combinations ? new int[combinations] : counts;
        Span<int> tally = counts.AsSpan(0, combinations);
        tally.Clear();
        byte[] last = Column(set[set.Length - 1]);
        for (int run = 0; run < indices.Length; run++)
        {
            tally[(indices[run] * levels) + last[run]]++;
        }

        return tally;
    }

    private long Combinations(int[] set)
    {
        long product = 1;
        foreach (int column in set)
        {
            product = Integers.Times(product, matrix.LevelCounts[column]);
        }

        return product;
    }

    [MethodImpl(Hot.Loop)]
    private byte[] Column(int column)
    {
        if (Volatile.Read(ref columns[column]) is not byte[] cells)
        {
            cells = new byte[matrix.Runs];
            for (int run = 0, at = column; run < cells.Length; run++, at += matrix.Factors)
            {
                cells[run] = matrix.Cells[at];
            }

            Volatile.Write(ref columns[column], cells);
        }

        return cells;
    }
}
