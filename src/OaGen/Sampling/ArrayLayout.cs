namespace OaGen.Sampling;

/// <summary>Tang's hypercube: the array fixes the cells, and the seed deals the intervals inside them.</summary>
internal sealed class ArrayLayout(OrthogonalArray array) : Layout(array.Runs, array.Factors)
{
    public override OrthogonalArray Given => array;

    public override void Place(int factor, in Axis axis, ref Batch batch, Span<double> points)
    {
        batch.Scratch ??= (new IntervalDealer(array), new int[batch.Runs]);
        (IntervalDealer dealer, int[] intervals) = ((IntervalDealer, int[]))batch.Scratch;
        dealer.Deal(factor, batch.Random(SeedUse.Intervals, factor), batch.FirstRun, intervals);
        axis.Place(intervals, batch.Random(SeedUse.Jitter, factor).After(batch.FirstRun), points, batch.Stride);
    }
}
