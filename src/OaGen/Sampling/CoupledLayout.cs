using OaGen.Algebra;
using OaGen.Verification;

namespace OaGen.Sampling;

/// <summary>
/// A marginally coupled design (Deng, Hung and Lin 2015). The lists are an orthogonal array in blocks, each of which
/// cycles through the levels of every list. A block takes one stratum of each other input, from a searched hypercube
/// with a point for each block. So the runs at any one level of a list have a point in each of their own strata.
/// </summary>
/// <remarks>
/// The numbers are each factor's levels, or 0 if it is no list; then the array, run by run; and then the mark and the
/// numbers of the blocks' hypercube.
/// </remarks>
internal sealed class CoupledLayout : SearchedLayout
{
    public const char Mark = 'C';

    private readonly int[] levels;

    // Each factor's column in the array, or in the blocks' hypercube.
    private readonly int[] columns;
    private readonly int lists;
    private readonly int blockRuns;
    private readonly SearchedLayout strata;

    public CoupledLayout(int runs, int factors, int[] numbers)
        : base(runs, factors, numbers)
    {
        levels = [.. numbers.Take(factors)];
        columns = [.. levels.Select((own, factor) => levels.Take(factor).Count(other => (other > 0) == (own > 0)))];
        lists = levels.Count(count => count > 0);
        blockRuns = (int)CoupledArray.BlockRuns(levels.Where(count => count > 0));
        int mark = factors + (runs * lists);
        strata = Of((char)numbers[mark], runs / blockRuns, factors - lists, [.. numbers.Skip(mark + 1)]);
    }

    /// <summary>The strength that was proved of the lists, where the design was made.</summary>
    public int Strength { get; private set; }

    protected override char Kind => Mark;

    /// <param name="runs">The number of points.</param>
    /// <param name="levels">Each factor's levels, or 0 if it is no list.</param>
    /// <param name="effort">The limits.</param>
    /// <exception cref="OrthogonalArrayException">There is no design of this size.</exception>
    public static CoupledLayout Make(int runs, int[] levels, Effort effort)
    {
        int[] listed = System.Array.FindAll(levels, count => count > 0);
        byte[] table = new CoupledArray(listed, effort).Build(runs);
        int blocks = runs / (int)CoupledArray.BlockRuns(listed),
            others = levels.Length - listed.Length;
        SearchedLayout strata =
            blocks > 1 && others > 0
                ? Search(blocks, others, effort)
                : new LatticeLayout(blocks, others, new int[others]);
        var layout = new CoupledLayout(
            runs,
            levels.Length,
            [.. levels, .. table.Select(cell => (int)cell), .. strata.Marked]
        );
        layout.Prove(effort);
        return layout;
    }

    public override void Place(int factor, in Axis axis, ref Batch batch, Span<double> points)
    {
        SplitMix64 random = batch.Random(SeedUse.Order, factor + 1),
            jitters = batch.Random(SeedUse.Jitter, Factors + factor);
        if (levels[factor] > 0)
        {
            int[] relabelled = random.Permutation(levels[factor]);
            for (int i = 0; i < batch.Runs; i++)
            {
                int level = relabelled[Numbers[Factors + ((batch.FirstRun + i) * lists) + columns[factor]]];
                points[i * batch.Stride] = axis.At(level * (Runs / levels[factor]), 1UL << 63);
            }

            return;
        }

        // The blocks are dealt to the hypercube's points at random, or the two patterns could keep in step.
        ulong deal = batch.Random(SeedUse.Order, 0).Next(),
            turns = random.Next();
        var whole = new Axis(0, strata.Runs, strata.Runs, centered: true);
        Span<double> stratum = stackalloc double[1];
        for (int i = 0; i < batch.Runs; i++)
        {
            int run = batch.FirstRun + i,
                block = run / blockRuns;
            if (i == 0 || run % blockRuns == 0)
            {
                var point = new Batch(batch.Seed, KeyedOrder.At(block, strata.Runs, deal), 1, 1);
                strata.Place(columns[factor], whole, ref point, stratum);
            }

            // Turning a block keeps the cycles of its levels.
            int inside = (run + new SplitMix64(turns).After(block).Below(blockRuns)) % blockRuns;
            points[i * batch.Stride] = axis.At(((int)stratum[0] * blockRuns) + inside, jitters.After(run).Next());
        }
    }

    /// <summary>Counts every claim on finished points. Seeds only move whole strata, so one stands for all.</summary>
    private void Prove(Effort effort)
    {
        int[][] intervals = [.. Enumerable.Range(0, Factors).Select(factor => Intervals(factor, 0))];
        int[] listed = [.. Enumerable.Range(0, Factors).Where(factor => levels[factor] > 0)];
        var cells = new byte[Runs * lists];
        for (int cell = 0; cell < cells.Length; cell++)
        {
            int list = listed[cell % lists];
            cells[cell] = (byte)(intervals[list][cell / lists] / (Runs / levels[list]));
        }

        var matrix = new DesignMatrix(cells, [.. listed.Select(list => levels[list])]);
        Strength = StrengthProof.Find(matrix, Math.Min(2, lists), climb: true, effort).Strength;
        if (Strength < Math.Min(2, lists))
        {
            throw Refusal.False(Argument.Coupled, "The lists are no orthogonal array.");
        }

        foreach (int factor in Enumerable.Range(0, Factors).Except(listed))
        {
            effort.Token.ThrowIfCancellationRequested();
            bool isLatin = AreDistinct(run => intervals[factor][run]);
            for (int list = 0; isLatin && list < lists; list++)
            {
                int count = matrix.LevelCounts[list];
                isLatin = AreDistinct(run => (intervals[factor][run] / count * count) + cells[(run * lists) + list]);
            }

            if (!isLatin)
            {
                throw Refusal.False(Argument.Coupled, $"Factor {factor + 1} has two points in one stratum.");
            }
        }
    }

    private bool AreDistinct(Func<int, int> cellOf)
    {
        var isTaken = new bool[Runs];
        for (int run = 0; run < Runs; run++)
        {
            isTaken[cellOf(run)] = true;
        }

        return isTaken.All(taken => taken);
    }
}
