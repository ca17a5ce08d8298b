namespace OaGen.Sampling;

/// <summary>
/// The result of a search, held as a few whole numbers that the generator can embed. Any run can be computed alone.
/// </summary>
internal abstract class SearchedLayout(int runs, int factors, int[] numbers) : Layout(runs, factors)
{
    public const int MostRuns = 1 << 20;
    public const int MostFactors = 1000;

    /// <summary>Every number is below <see cref="MostRuns"/>, so three bytes hold it.</summary>
    private const int NumberBytes = 3;

    protected int[] Numbers => numbers;

    /// <summary>The best layout for averages: a digital net for a power of two, and otherwise a lattice.</summary>
    /// <exception cref="OrthogonalArrayException">The size is out of range or past a limit.</exception>
    public static SearchedLayout Search(int runs, int factors, Effort effort)
    {
        RequireSize(runs, factors, effort);
        SearchedLayout layout = IsPowerOfTwo(runs)
            ? new NetLayout(runs, factors, new NetSearch(runs, factors, effort).Run())
            : new LatticeLayout(runs, factors, new LatticeSearch(runs, factors, effort).Run());
        LatinCheck.Require(layout, effort);
        return layout;
    }

    public static void RequireSize(int runs, int factors, Effort effort)
    {
        if (runs < 2)
        {
            throw Refusal.Invalid(Argument.N, $"{Argument.N} is {runs}, but a hypercube has at least 2 points.");
        }

        if (factors < 1)
        {
            throw Refusal.Invalid(Argument.M, $"{Argument.M} is {factors}, but a hypercube has at least 1 factor.");
        }

        if (runs > MostRuns)
        {
            throw Refusal.PastLimit(Argument.N, $"{runs} points are past the limit of {MostRuns}.");
        }

        if (factors > MostFactors)
        {
            throw Refusal.PastLimit(Argument.M, $"{factors} factors are past a hypercube's limit of {MostFactors}.");
        }

        effort.RequireCells(runs, factors, Argument.N);
    }

    /// <summary>
    /// Reads what <see cref="ToBytes"/> wrote. Compiled programs hold these bytes, so the form is fixed.
    /// </summary>
    public static SearchedLayout FromBytes(int runs, int factors, ReadOnlySpan<byte> bytes)
    {
        var numbers = new int[(bytes.Length - 1) / NumberBytes];
        for (int i = 0; i < numbers.Length * NumberBytes; i++)
        {
            numbers[i / NumberBytes] |= bytes[i + 1] << (8 * (i % NumberBytes));
        }

        return Of((char)bytes[0], runs, factors, numbers);
    }

    /// <summary>The mark of the kind, and then each number with its low byte first.</summary>
    public byte[] ToBytes()
    {
        var bytes = new byte[1 + (numbers.Length * NumberBytes)];
        bytes[0] = (byte)Kind;
        for (int i = 0; i < bytes.Length - 1; i++)
        {
            bytes[i + 1] = (byte)(numbers[i / NumberBytes] >> (8 * (i % NumberBytes)));
        }

        return bytes;
    }

    /// <summary>The mark and the numbers, for a layout that holds this one.</summary>
    public int[] Marked => [Kind, .. numbers];

    protected abstract char Kind { get; }

    protected static SearchedLayout Of(char mark, int runs, int factors, int[] numbers) =>
        mark switch
        {
            NetLayout.Mark => new NetLayout(runs, factors, numbers),
            LatticeLayout.Mark or LatticeLayout.SlicedMark => new LatticeLayout(runs, factors, numbers),
            TableLayout.Mark => new TableLayout(runs, factors, numbers, null, 0),
            SequenceLayout.Mark => new SequenceLayout(runs, factors, numbers),
            CoupledLayout.Mark => new CoupledLayout(runs, factors, numbers),
            _ => throw new ArgumentException("The design was embedded by a later OaGen.", nameof(mark)),
        };

    /// <summary>Quarters where the runs allow them, else halves.</summary>
    public static int StagesOf(int runs) => (int)Integers.Gcd(runs, 4);

    /// <summary>A run of the same stage, for a factor that is left to chance because no good column remains.</summary>
    protected int Shuffled(int run, ulong key)
    {
        int size = Runs / Stages,
            start = run - (run % size);
        return start + KeyedOrder.At(run - start, size, Algebra.SplitMix64.Mix(key + (ulong)start));
    }

    private static bool IsPowerOfTwo(int runs) => (runs & (runs - 1)) == 0;
}
