using System.Runtime.CompilerServices;
using OaGen.Algebra;

namespace OaGen.Sampling;

/// <summary>
/// The start of a lattice sequence (Hickernell, Hong, L'Ecuyer and Lemieux 2000). Point i of a factor lies round a
/// circle at its multiplier times i's bits read backwards, so the first 2^k points are a lattice. The seed turns the
/// circle, which is then pressed flat as in <see cref="LatticeLayout"/>. No point depends on how many are asked for.
/// </summary>
internal sealed class SequenceLayout(int runs, int factors, int[] numbers) : SearchedLayout(runs, factors, numbers)
{
    public const char Mark = 'S';

    public override int Cells => 1;

    protected override char Kind => Mark;

    [MethodImpl(Hot.Loop)]
    public override void Place(int factor, in Axis axis, ref Batch batch, Span<double> points)
    {
        ulong turn = batch.Random(SeedUse.Intervals, factor).Next();
        for (int i = 0; i < batch.Runs; i++)
        {
            // Places on the circle are fractions of 2^64, so overflow takes them round it.
            ulong place = (Reversed(batch.FirstRun + i) * (ulong)Numbers[factor]) + turn,
                lowerArc = (ulong)((long)place >> 63);
            points[i * batch.Stride] = axis.At(0, (place << 1) ^ lowerArc);
        }
    }

    private static ulong Reversed(int run)
    {
        ulong reversed = 0;
        for (int bit = 63; run != 0; run >>= 1, bit--)
        {
            reversed |= (ulong)(uint)(run & 1) << bit;
        }

        return reversed;
    }
}
