using System.Collections.ObjectModel;
using System.Security.Cryptography;

namespace OaGen;

/// <summary>
/// An immutable table of levels, one row per run and one column per factor. Nothing is known about it:
/// <c>Verifier</c> checks it, and <c>OrthogonalArray</c> is a table that has been checked.
/// </summary>
public sealed class DesignMatrix
{
    private string? sha256;

    /// <summary>Copies a table. Each factor gets one level more than its largest value, and at least two.</summary>
    /// <param name="runs">The number of rows.</param>
    /// <param name="factors">The number of columns.</param>
    /// <param name="cells">The levels, from 0, row by row.</param>
    public DesignMatrix(int runs, int factors, ReadOnlySpan<byte> cells)
        : this(CheckedCopy(runs, factors, cells), LevelsUsed(factors, cells)) { }

    /// <summary>
    /// Copies a table whose factors have known numbers of levels, so that a level that never occurs is noticed.
    /// </summary>
    /// <param name="runs">The number of rows.</param>
    /// <param name="levels">The number of levels of each column, from 2 to 256.</param>
    /// <param name="cells">The levels, from 0, row by row.</param>
    public DesignMatrix(int runs, IReadOnlyList<int> levels, ReadOnlySpan<byte> cells)
        : this(CheckedCopy(runs, (levels ?? throw new ArgumentNullException(nameof(levels))).Count, cells), [.. levels])
    {
        int[] used = LevelsUsed(Factors, cells);
        for (int factor = 0; factor < Factors; factor++)
        {
            if (LevelCounts[factor] is < 2 or > Limits.Levels)
            {
                throw new ArgumentException(
                    Invariant(
                        $"Column {factor + 1} is given {LevelCounts[factor]} levels; a factor has 2 to {Limits.Levels}."
                    ),
                    nameof(levels)
                );
            }

            if (used[factor] > LevelCounts[factor])
            {
                throw new ArgumentException(
                    Invariant(
                        $"Column {factor + 1} holds level {used[factor] - 1}, but its levels are 0 to {LevelCounts[factor] - 1}."
                    ),
                    nameof(cells)
                );
            }
        }
    }

    /// <summary>Takes ownership of both arrays, unchecked.</summary>
    internal DesignMatrix(byte[] cells, int[] levels)
    {
        Cells = cells;
        LevelCounts = levels;
        Factors = levels.Length;
        Runs = cells.Length / levels.Length;
    }

    /// <summary>The number of rows.</summary>
    public int Runs { get; }

    /// <summary>The number of columns.</summary>
    public int Factors { get; }

    /// <summary>The number of levels of each column.</summary>
    public IReadOnlyList<int> Levels => field ??= new ReadOnlyCollection<int>(LevelCounts);

    /// <summary>The levels, from 0, row by row.</summary>
    public ReadOnlySpan<byte> Table => Cells;

    /// <summary>The lower-case hexadecimal SHA-256 of <see cref="Table"/>.</summary>
    public string Sha256 => sha256 ??= Hash(Cells);

    internal byte[] Cells { get; }

    internal int[] LevelCounts { get; }

    internal bool IsMixed => Array.Exists(LevelCounts, levels => levels != LevelCounts[0]);

    /// <summary>One row, counted from 0.</summary>
    public ReadOnlySpan<byte> Run(int run) =>
        (uint)run < (uint)Runs
            ? Cells.AsSpan(run * Factors, Factors)
            : throw new ArgumentOutOfRangeException(nameof(run));

    /// <summary>One cell; runs and factors are counted from 0.</summary>
    public byte At(int run, int factor) =>
        (uint)factor < (uint)Factors ? Run(run)[factor] : throw new ArgumentOutOfRangeException(nameof(factor));

    /// <summary>One row as rules judge it.</summary>
    internal int[] LevelsOf(int run) => Array.ConvertAll(Run(run).ToArray(), level => (int)level);

    /// <summary>The table made of the given columns, counted from 0, in the given order.</summary>
    public DesignMatrix SelectColumns(IReadOnlyList<int> columns)
    {
        int[] picked = [.. columns ?? throw new ArgumentNullException(nameof(columns))];
        if (
            picked.Length == 0
            || (long)picked.Length * Runs > Limits.Runtime.Cells
            || picked.Any(column => (uint)column >= (uint)Factors)
        )
        {
            throw new ArgumentOutOfRangeException(
                nameof(columns),
                Invariant(
                    $"Pick at least one column, each from 0 to {Factors - 1}, and at most {Limits.Runtime.Cells} cells."
                )
            );
        }

        if (picked.SequenceEqual(Enumerable.Range(0, Factors)))
        {
            return this;
        }

        var cells = new byte[Runs * picked.Length];
        for (int run = 0; run < Runs; run++)
        {
            ReadOnlySpan<byte> from = Run(run);
            Span<byte> to = cells.AsSpan(run * picked.Length, picked.Length);
            for (int i = 0; i < picked.Length; i++)
            {
                to[i] = from[picked[i]];
            }
        }

        return new DesignMatrix(cells, Array.ConvertAll(picked, column => LevelCounts[column]));
    }

    /// <summary>Consecutive runs, with their levels collapsed if a projection is given.</summary>
    internal DesignMatrix Part(int firstRun, int runs, byte[]? projection = null)
    {
        byte[] cells = Cells.AsSpan(firstRun * Factors, runs * Factors).ToArray();
        if (projection is null)
        {
            return new DesignMatrix(cells, LevelCounts);
        }

        for (int i = 0; i < cells.Length; i++)
        {
            cells[i] = projection[cells[i]];
        }

        return Fixed(cells, Factors, projection.Max() + 1);
    }

    /// <summary>Takes ownership of a table whose factors all have the same number of levels.</summary>
    internal static DesignMatrix Fixed(byte[] cells, int factors, int levels) =>
        new(cells, [.. Enumerable.Repeat(levels, factors)]);

    internal static string Hash(byte[] bytes)
    {
#if NET
        byte[] hash = SHA256.HashData(bytes);
#else
        using var algorithm = SHA256.Create();
        byte[] hash = algorithm.ComputeHash(bytes);
#endif
        const string digits = "0123456789abcdef";
        var text = new char[2 * hash.Length];
        for (int i = 0; i < hash.Length; i++)
        {
            (text[2 * i], text[(2 * i) + 1]) = (digits[hash[i] >> 4], digits[hash[i] & 15]);
        }

        return new string(text);
    }

    private static byte[] CheckedCopy(int runs, int factors, ReadOnlySpan<byte> cells)
    {
        if (runs < 1 || factors < 1)
        {
            throw new ArgumentOutOfRangeException(
                runs < 1 ? nameof(runs) : nameof(factors),
                "A table has at least one run and one factor."
            );
        }

        if ((long)runs * factors != cells.Length)
        {
            throw new ArgumentException(
                Invariant(
                    $"{runs} runs of {factors} factors are {(long)runs * factors} cells, but {cells.Length} were given."
                ),
                nameof(cells)
            );
        }

        return cells.Length <= Limits.Runtime.Cells && factors <= Limits.Factors
            ? cells.ToArray()
            : throw new ArgumentException(
                Invariant($"A table has at most {Limits.Runtime.Cells} cells and {Limits.Factors} factors."),
                nameof(cells)
            );
    }

    private static int[] LevelsUsed(int factors, ReadOnlySpan<byte> cells)
    {
        var largest = new byte[factors];
        for (int start = 0; start < cells.Length; start += factors)
        {
            ReadOnlySpan<byte> run = cells.Slice(start, factors);
            for (int factor = 0; factor < largest.Length; factor++)
            {
                largest[factor] = Math.Max(largest[factor], run[factor]);
            }
        }

        return Array.ConvertAll(largest, level => Math.Max(2, level + 1));
    }
}
