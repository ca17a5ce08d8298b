using OaGen.Algebra;

namespace OaGen.Sampling;

/// <summary>
/// The interval of every run, factor by factor, as a search for a criterion left them. Any seed but the search's own
/// mirrors some factors. With no array to respect, it also reorders factors and runs. No criterion sees a difference.
/// </summary>
internal sealed class TableLayout(int runs, int factors, int[] intervals, OrthogonalArray? array, long ownSeed)
    : SearchedLayout(runs, factors, intervals)
{
    public const char Mark = 'T';

    public override OrthogonalArray? Given => array;

    protected override char Kind => Mark;

    public override void Place(int factor, in Axis axis, ref Batch batch, Span<double> points)
    {
        SplitMix64 orders = batch.Random(SeedUse.Order, 0);
        bool isMirrored = batch.Seed != ownSeed && batch.Random(SeedUse.Intervals, factor).Below(2) == 1,
            isReordered = batch.Seed != ownSeed && array is null;
        int column = isReordered ? KeyedOrder.At(factor, Factors, orders.Next()) : factor;
        ulong order = orders.Next();
        for (int i = 0; i < batch.Runs; i++)
        {
            int run = isReordered ? Shuffled(batch.FirstRun + i, order) : batch.FirstRun + i,
                interval = Numbers[(column * Runs) + run];
            points[i * batch.Stride] = axis.At(isMirrored ? Runs - 1 - interval : interval, 0);
        }
    }
}
