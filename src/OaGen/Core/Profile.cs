namespace OaGen;

/// <summary>
/// The numbers of levels of a list of columns, as stretches of equal ones, so that a billion columns cost nothing until
/// some are built.
/// </summary>
internal sealed class Profile : IEquatable<Profile>
{
    private readonly (int Levels, int Count)[] stretches;

    private Profile(IEnumerable<(int Levels, int Count)> parts)
    {
        List<(int Levels, int Count)> merged = [];
        foreach ((int levels, int count) in parts)
        {
            Columns = Count((long)Columns + count);
            if (merged.Count > 0 && merged[merged.Count - 1].Levels == levels)
            {
                merged[merged.Count - 1] = (levels, merged[merged.Count - 1].Count + count);
            }
            else if (count > 0)
            {
                merged.Add((levels, count));
            }
        }

        stretches = [.. merged];
    }

    public static Profile Empty { get; } = new([]);

    public int Columns { get; }

    public IReadOnlyList<(int Levels, int Count)> Stretches => stretches;

    public bool IsFixed => stretches.Length == 1;

    /// <summary>
    /// The same columns with equal levels together, most levels first: the form in which profiles are compared as
    /// multisets.
    /// </summary>
    public Profile Sorted => field ??= IsFixed ? this : new(stretches.OrderByDescending(stretch => stretch.Levels));

    private int[] Starts => field ??= FindStarts();

    public int this[int column]
    {
        get
        {
            int at = IsFixed ? 0 : Array.BinarySearch(Starts, column);
            return stretches[at >= 0 ? at : ~at - 1].Levels;
        }
    }

    public static Profile operator +(Profile left, Profile right) => new([.. left.stretches, .. right.stretches]);

    public static Profile Of(int levels, int count) => new([(levels, count)]);

    public static Profile Of(IEnumerable<int> levels) => new(levels.Select(count => (count, 1)));

    public static Profile Of(IEnumerable<(int Levels, int Count)> stretches) => new(stretches);

    /// <summary>A number of columns, refused if it is too large to index.</summary>
    public static int Count(long columns) =>
        columns <= int.MaxValue
            ? (int)columns
            : throw Refusal.PastLimit(Argument.Recipe, $"A step has more than {int.MaxValue} columns.");

    public int CountOf(int levels)
    {
        int total = 0;
        foreach ((int Levels, int Count) stretch in stretches)
        {
            total += stretch.Levels == levels ? stretch.Count : 0;
        }

        return total;
    }

    /// <summary>
    /// The sorted columns that are left when each column of <paramref name="other"/> cancels one with as many levels.
    /// </summary>
    public Profile Without(Profile other) =>
        new(
            Sorted.stretches.Select(stretch =>
                (stretch.Levels, Math.Max(0, stretch.Count - other.CountOf(stretch.Levels)))
            )
        );

    /// <summary>The positions of the columns with that many levels.</summary>
    public IEnumerable<int> Positions(int levels) =>
        stretches.SelectMany((stretch, i) => Enumerable.Range(Starts[i], stretch.Levels == levels ? stretch.Count : 0));

    /// <summary>The position of one of the columns with that many levels, counted from 0.</summary>
    public int Position(int levels, int rank)
    {
        int i = 0;
        for (; stretches[i].Levels != levels || rank >= stretches[i].Count; i++)
        {
            rank -= stretches[i].Levels == levels ? stretches[i].Count : 0;
        }

        return Starts[i] + rank;
    }

    /// <summary>
    /// For each wanted number of levels, the first column in some order that has it and is still free.
    /// </summary>
    public int[] FirstWith(int[] wanted, IEnumerable<int> order)
    {
        Dictionary<int, Queue<int>> free = order
            .GroupBy(column => this[column])
            .ToDictionary(same => same.Key, same => new Queue<int>(same));
        return Array.ConvertAll(wanted, levels => free[levels].Dequeue());
    }

    public int[] ToArray() => [.. stretches.SelectMany(stretch => Enumerable.Repeat(stretch.Levels, stretch.Count))];

    /// <summary>
    /// The least common multiple of the products of any <paramref name="strength"/> levels, which divides the runs of
    /// every array.
    /// </summary>
    public long RunMultiple(int strength)
    {
        long multiple = 1;
        foreach (int p in Sorted.stretches.SelectMany(stretch => Integers.Primes(stretch.Levels)).Distinct())
        {
            int left = strength;
            foreach (
                (int part, int count) in Sorted
                    .stretches.Select(stretch => (Part: Integers.PrimePart(stretch.Levels, p), stretch.Count))
                    .OrderByDescending(stretch => stretch.Part)
            )
            {
                multiple = Integers.Times(multiple, Integers.Power(part, Math.Min(left, count)));
                left -= Math.Min(left, count);
            }
        }

        return multiple;
    }

    public bool Equals(Profile? other) => other is not null && stretches.AsSpan().SequenceEqual(other.stretches);

    public override bool Equals(object? obj) => Equals(obj as Profile);

    public override int GetHashCode() =>
        stretches.Aggregate(0, (hash, stretch) => unchecked((hash * 8191) + (stretch.Levels * 257) + stretch.Count));

    public override string ToString() =>
        string.Join(" ", stretches.Select(stretch => Invariant($"{stretch.Levels}^{stretch.Count}")));

    private int[] FindStarts()
    {
        var starts = new int[stretches.Length];
        for (int i = 1; i < starts.Length; i++)
        {
            starts[i] = starts[i - 1] + stretches[i - 1].Count;
        }

        return starts;
    }
}
